//! Decisions for the whole class: the credit for a mistake, and full points for a bad question.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use maud::{Markup, html};

use super::controls::{button, field, take_back};
use crate::decisions::{Decision, Override, Who};
use crate::expr::{Mistake, Number};
use crate::gradebook::{Answer, Gradebook};
use crate::report::html::parts::{code, prose};
use crate::report::question::{asked, expected};
use crate::report::text::share_percent;
use crate::set::Question;
use crate::text::count;
use crate::web::desk::choice::Choice;
use crate::web::desk::state::DeskState;

/// The keyboard key, the share of the points, and the label of each credit button.
const SHARES: [(&str, &str, &str); 3] =
    [("R", "1", "Full"), ("H", "0.5", "Half"), ("W", "0", "None")];

/// How many answers have a certain mistake, and one example.
struct MistakeTally<'a> {
    answers: usize,
    example: (&'a Question, &'a Answer),
}

pub(super) fn class(state: &DeskState) -> Markup {
    let (gradebook, set) = (&state.gradebook, state.gradebook.set);
    let (tallies, shares) = (tallies(gradebook), gradebook.statistics().shares);
    html! {
        h2 { "Credit for a mistake" }
        p.aside { "One decision gives every answer with that mistake a share of its points." }
        @if tallies.is_empty() { p { "No answer has a named mistake." } }
        ol.rows { @for (mistake, tally) in &tallies { (credit(state, *mistake, tally)) } }
        h2 { "A bad question" }
        p.aside { "Everyone who handed in gets its points, but for those whom a decision names." }
        ol.rows {
            @for (index, question) in set.questions.iter().enumerate() {
                @let (id, value) = (question.id(), question.points().to_points());
                @let full = Choice::Points { question: id.to_owned(), value };
                li.row tabindex="-1" {
                    div.spread {
                        span { b { (id) } " " (code(&asked(question))) }
                        @if let Some(share) = shares[index] {
                            small { (share_percent(share)) " of its points" }
                        }
                        @match class_override(state, |decision| decision.question() == Some(index)) {
                            Some(entry) => (take_back(Some("B"), [entry], set)),
                            None => (button(Some("R"), &full, "Full points for all")),
                        }
                    }
                }
            }
        }
    }
}

fn credit(state: &DeskState, mistake: Mistake, tally: &MistakeTally) -> Markup {
    let (question, answer) = tally.example;
    let decided = class_override(
        state,
        |decision| matches!(decision, Decision::Credit(credited, _) if *credited == mistake),
    );
    let share: Number = match decided.map(|entry| &entry.decision) {
        Some(Decision::Credit(_, share)) => share.clone(),
        _ => question.conventions.credit(mistake),
    };
    let choice =
        |value: &str| Choice::Credit { mistake: mistake.name().into(), value: value.into() };
    html! {
        li.row data-mistake=(mistake) tabindex="-1" {
            div.spread {
                span { b { (mistake) } " " small { (count(tally.answers, "answer")) } }
                @if decided.is_some() { span.tag { "decided" } }
                span { "earns " b { (share_percent(share.to_f64())) } }
                span.actions {
                    @for (key, value, label) in SHARES { (button(Some(key), &choice(value), label)) }
                }
            }
            div.more {
                p { (prose(mistake.remark())) }
                p.aside {
                    "In " (question.id()) ", someone wrote " (code(answer.given().unwrap_or_default()))
                    " for " (code(&expected(question))) "."
                }
                div.actions {
                    (field(Some("P"), &choice(""), "share", "Share, 0 to 1"))
                    @if let Some(entry) = decided {
                        (take_back(Some("B"), [entry], state.gradebook.set))
                    }
                }
            }
        }
    }
}

/// The mistakes that the class made, the most common first.
fn tallies<'a>(gradebook: &'a Gradebook) -> Vec<(Mistake, MistakeTally<'a>)> {
    let mut tallies: BTreeMap<Mistake, MistakeTally> = BTreeMap::new();
    for example in gradebook.students.iter().flat_map(|student| gradebook.answers(student)) {
        if let Some(mistake) = example.1.mistake() {
            tallies.entry(mistake).or_insert(MistakeTally { answers: 0, example }).answers += 1;
        }
    }
    let mut tallies = Vec::from_iter(tallies);
    tallies.sort_by_key(|(_, tally)| Reverse(tally.answers));
    tallies
}

/// The last override with a matching decision that applies to everyone, whatever they wrote.
fn class_override(state: &DeskState, is_match: impl Fn(&Decision) -> bool) -> Option<&Override> {
    let mut entries = state.overrides.entries().iter().map(|stated| &*stated.entry);
    entries.rfind(|entry| {
        entry.who == Who::Everyone && entry.judged.given.is_none() && is_match(&entry.decision)
    })
}
