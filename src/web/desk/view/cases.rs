//! One case of the queue.

use maud::{Markup, html};

use super::controls::{button, field, link, pager, reasons, who};
use super::roster::roster;
use super::rows::{self, Row};
use super::students::score;
use crate::gradebook::{Gradebook, Student};
use crate::mark::Verdict;
use crate::report::question::task;
use crate::text::{count, printable};
use crate::web::desk::address::Address;
use crate::web::desk::choice::Choice;
use crate::web::desk::queue::{Item, Kind};
use crate::web::desk::state::State;

/// How many students of a case are named.
const FEW: usize = 12;

/// The case at that position, beside the work of the student `shown`.
pub(super) fn case(state: &State, position: usize, shown: usize) -> Markup {
    let (gradebook, item) = (&state.gradebook, &state.queue[position]);
    let student = &gradebook.students[shown];
    let address = |position: usize| Some(state.queue.get(position)?.address(gradebook));
    let place = format!("Case {} of {}", position + 1, state.queue.len());
    let next = address(position + 1).unwrap_or(Address::Finish);
    html! {
        (pager(&place, position.checked_sub(1).and_then(address), Some(next)))
        @match item.kind {
            Kind::Roster => {
                h2 { "Whose work is this?" }
                (members(gradebook, item, shown))
                (reasons(item.case.reasons.iter().map(String::as_str)))
                (roster(gradebook, student))
            }
            Kind::Question(at) => {
                @let question = &gradebook.set.paper(student.variant)[at];
                @let points = count(question.points().to_points(), "point");
                h2 { (question.id()) " " small { (task(question)) ", " (points) } }
                (members(gradebook, item, shown))
                (Row::new(state, shown, at).alone())
            }
            Kind::Sheet => {
                h2 { (marks_of(student)) " " span.score { (score(gradebook, student)) } }
                @if item.case.students.len() > 1 { (members(gradebook, item, shown)) }
                (sheet(state, item, shown))
            }
        }
    }
}

fn marks_of(student: &Student) -> Markup {
    link(Some("H"), &Address::Student { student: student.id.clone() }, who(student))
}

fn members(gradebook: &Gradebook, item: &Item, shown: usize) -> Markup {
    let (all, student) = (&item.case.students, &gradebook.students[shown]);
    let others = all.iter().cycle().skip_while(|&&at| at != shown).skip(1).take(all.len() - 1);
    html! {
        p.members {
            (marks_of(student))
            @if all.len() > 1 {
                span { "One decision settles all " (all.len()) ". The others:" }
                @for (nth, &at) in others.take(FEW).enumerate() {
                    @let (other, key) = (&gradebook.students[at], (nth == 0).then_some("M"));
                    @let name = html! { bdi { (printable(other.name().unwrap_or(other.id()))) } };
                    (link(key, &item.address_with(gradebook, at), name))
                }
                @if all.len() > FEW + 1 { span { "…" } }
            }
        }
    }
}

fn sheet(state: &State, item: &Item, shown: usize) -> Markup {
    let student = &state.gradebook.students[shown];
    let open = || student.answers.iter().filter(|answer| answer.verdict() == Verdict::Review);
    // A reason that is one question's alone stands with that question.
    let is_shared = |reason: &&str| open().filter(|own| own.hint() == Some(reason)).count() != 1;
    let shared: Vec<&str> =
        item.case.reasons.iter().map(String::as_str).filter(is_shared).collect();
    let so_far = student.score.to_points();
    html! {
        (reasons(shared.iter().copied()))
        div.actions {
            @if open().count() > 0 {
                (button(Some("A"), &Choice::Rest { is_right: true }, "The rest is right"))
                (button(Some("X"), &Choice::Rest { is_right: false }, "The rest is wrong"))
            } @else {
                @let label = format!("Keep the score of {so_far}");
                (button(Some("K"), &Choice::Total { value: so_far }, label))
            }
            (field(Some("G"), &Choice::Total { value: String::new() }, "total", "Total"))
        }
        (rows::all(state, shown, &shared))
    }
}
