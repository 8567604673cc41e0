//! The algorithm at work, as a frame for each token: the input, the stack and the output.

use maud::{Markup, html};

use super::tree;
use crate::expr::{Direction, Notation, Step};
use crate::practice::Ask;
use crate::report::html::parts::prose;
use crate::set::Question;

/// Every frame and the tree, with the controls by which `stepper.js` goes through them.
pub(super) fn stepper(question: &Question) -> Markup {
    let steps = question.steps();
    html! {
        div.stepper {
            h3 { "Step by step" }
            div.actions {
                button.button.back type="button" { "← Back" }
                input type="range" min="0" max=(steps.len()) value="0" aria-label="Step";
                button.button.forward type="button" { "Forward →" }
            }
            div.scene {
                div.frames { @for done in 0..=steps.len() { (frame(question, &steps, done, done)) } }
                (tree::draw(question))
            }
        }
    }
}

/// How things stand when that is asked.
pub(super) fn before(question: &Question, ask: Ask) -> Markup {
    let position = match ask {
        Ask::Stack { after } => after,
        Ask::Answer => question.tokens.len() + 1,
    };
    frame(question, &question.steps(), position - 1, position)
}

/// The state after `done` steps, with the token at `pointed` marked. Both count from 1.
fn frame(question: &Question, steps: &[Step], done: usize, pointed: usize) -> Markup {
    let step = |number: usize| steps.get(number.checked_sub(1)?);
    let (now, earlier) = (step(done), step(done.saturating_sub(1)));
    let [stack, old_stack] = [now, earlier].map(|step| step.map_or(&[][..], |own| &own.stack));
    let [output, old_output] = [now, earlier].map(|step| step.map_or(&[][..], |own| &own.output));
    html! {
        div.frame {
            (input(question, pointed))
            div.state {
                @match (question.kind().source(), question.kind().target()) {
                    (Notation::Infix, None | Some(Notation::Infix)) => {
                        (pile("Operators", stack, old_stack))
                        (pile("Operands", output, old_output))
                    }
                    (Notation::Infix, _) => {
                        (pile("Stack", stack, old_stack))
                        figure.output {
                            ol.tokens { @for token in output { li { (token) } } }
                            figcaption { "Output" }
                        }
                    }
                    _ => (pile("Stack", stack, old_stack)),
                }
            }
            p.action {
                @if let Some(step) = now {
                    small { "At " code { (step.token) } } " " (prose(&step.action))
                } @else {
                    small { "At the start" } " the stack is empty"
                }
            }
        }
    }
}

fn input(question: &Question, pointed: usize) -> Markup {
    let mut tokens: Vec<(usize, String)> = (1..).zip(question.tokens_as_read()).collect();
    if Direction::of(question.kind()) == Direction::Backward {
        tokens.reverse();
    }
    html! {
        ol.tokens aria-label="Input" {
            @for (position, token) in tokens {
                li.is-read[position < pointed] aria-current=[(position == pointed).then_some("step")] { (token) }
            }
        }
    }
}

/// An upright stack, in which what this step has pushed stands out.
fn pile(title: &str, items: &[String], before: &[String]) -> Markup {
    let kept = items.iter().zip(before).take_while(|(item, old)| item == old).count();
    html! {
        figure {
            ol.pile aria-label={ (title) ", bottom first" } {
                @for (at, item) in items.iter().enumerate() { li.is-new[at >= kept] { (item) } }
            }
            figcaption { (title) }
        }
    }
}
