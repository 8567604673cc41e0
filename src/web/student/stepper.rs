//! Shows the algorithm step by step. Each token gets a frame with the input, the stack and the
//! output.

use maud::{Markup, html};

use super::tree;
use crate::expr::{Direction, Notation, Step};
use crate::practice::Ask;
use crate::report::html::parts::prose;
use crate::set::Question;

/// All the frames and the tree, with the controls that `stepper.js` uses to step through them.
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

/// The frame that shows the state just before the step that `ask` is about.
pub(super) fn frame_before(question: &Question, ask: Ask) -> Markup {
    let position = match ask {
        Ask::Stack { after } => after,
        Ask::Answer => question.tokens.len() + 1,
    };
    frame(question, &question.steps(), position - 1, position)
}

/// The state after `done` steps, with token number `highlighted` marked. Both count from 1.
fn frame(question: &Question, steps: &[Step], done: usize, highlighted: usize) -> Markup {
    let step = |number: usize| steps.get(number.checked_sub(1)?);
    let (now, earlier) = (step(done), step(done.saturating_sub(1)));
    let [stack, old_stack] = [now, earlier].map(|step| step.map_or(&[][..], |step| &step.stack));
    let [output, old_output] = [now, earlier].map(|step| step.map_or(&[][..], |step| &step.output));
    html! {
        div.frame {
            (input(question, highlighted))
            div.state {
                @match (question.kind().source(), question.kind().target()) {
                    (Notation::Infix, None | Some(Notation::Infix)) => {
                        (draw_stack("Operators", stack, old_stack))
                        (draw_stack("Operands", output, old_output))
                    }
                    (Notation::Infix, _) => {
                        (draw_stack("Stack", stack, old_stack))
                        figure.output {
                            ol.tokens { @for token in output { li { (token) } } }
                            figcaption { "Output" }
                        }
                    }
                    _ => (draw_stack("Stack", stack, old_stack)),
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

fn input(question: &Question, highlighted: usize) -> Markup {
    let mut tokens: Vec<(usize, String)> = (1..).zip(question.tokens_as_read()).collect();
    if Direction::of(question.kind()) == Direction::Backward {
        tokens.reverse();
    }
    html! {
        ol.tokens aria-label="Input" {
            @for (position, token) in tokens {
                li.is-read[position < highlighted] aria-current=[(position == highlighted).then_some("step")] { (token) }
            }
        }
    }
}

/// Draws a stack vertically, and highlights the items that this step pushed.
fn draw_stack(title: &str, items: &[String], before: &[String]) -> Markup {
    let kept = items.iter().zip(before).take_while(|(item, old)| item == old).count();
    html! {
        figure {
            ol.pile aria-label={ (title) ", bottom first" } {
                @for (index, item) in items.iter().enumerate() { li.is-new[index >= kept] { (item) } }
            }
            figcaption { (title) }
        }
    }
}
