//! The class as a list, and one student's marks, as for an appeal.

use maud::{Markup, html};

use super::controls::{button, field, link, pager, search, take_back, who};
use super::rows;
use crate::decisions::{Decision, Override, Who};
use crate::gradebook::{Gradebook, Status, Student};
use crate::report::html::parts::prose;
use crate::text::count;
use crate::web::desk::address::Address;
use crate::web::desk::choice::Choice;
use crate::web::desk::state::State;

pub(super) fn list(gradebook: &Gradebook) -> Markup {
    html! {
        h2 { "Students" }
        p.aside { "Open anyone's marks beside their work, to check or to change them." }
        (search("Name or id", true))
        ul.list {
            @for student in &gradebook.students {
                li.findable {
                    (link(None, &address(student), who(student)))
                    span { (score(gradebook, student)) }
                }
            }
        }
    }
}

pub(super) fn one(state: &State, at: usize) -> Markup {
    let (gradebook, student) = (&state.gradebook, &state.gradebook.students[at]);
    let neighbour = |at: usize| gradebook.students.get(at).map(address);
    let place = format!("Student {} of {}", at + 1, gradebook.students.len());
    let notes: Vec<&str> = student.notes().collect();
    html! {
        (pager(&place, at.checked_sub(1).and_then(neighbour), neighbour(at + 1)))
        h2 { (who(student)) " " span.score { (score(gradebook, student)) } }
        @for note in &notes { p.aside { (prose(note)) } }
        @for entry in about_the_whole(state, at) {
            div.actions {
                (take_back(None, [entry], gradebook.set))
                small { (prose(&entry.decision.to_string())) }
            }
        }
        div.actions {
            (field(Some("G"), &Choice::Total { value: String::new() }, "total", "Set the total"))
            @if student.late {
                (button(Some("L"), &Choice::Late { is_late: false }, "Count as on time"))
            } @else if gradebook.set.late.is_some() && student.status != Status::Missing {
                (button(Some("L"), &Choice::Late { is_late: true }, "Count as late"))
            }
            @if gradebook.set.late.as_ref().is_some_and(|late| late.per_day) {
                (field(None, &Choice::DaysLate { value: String::new() }, "days", "Days late"))
            }
        }
        (rows::all(state, at, &notes))
    }
}

/// `17 of 19`, and what keeps that from being the plain, final score.
pub(super) fn score(gradebook: &Gradebook, student: &Student) -> Markup {
    html! {
        @if student.status != Status::Missing {
            (student.score.to_points()) " of " (gradebook.set.possible().to_points()) " "
        }
        @if student.status != Status::Graded { span.tag { (student.status) } " " }
        @if student.is_unmatched { span.tag { "not on the roster" } " " }
        @if student.late {
            span.tag {
                "late"
                @if !student.penalty.is_zero() {
                    ", " (count(student.penalty.to_points(), "point")) " off"
                }
            }
        }
    }
}

fn address(student: &Student) -> Address {
    Address::Student { student: student.id.clone() }
}

/// The student's total, lateness and place on the roster, where those have been decided.
fn about_the_whole(state: &State, at: usize) -> impl Iterator<Item = &Override> {
    let own = Who::Named(state.gradebook.students[at].id.clone());
    let entries = state.overrides.entries().iter().map(|stated| &*stated.entry);
    let others = entries.filter(move |entry| {
        entry.who == own && matches!(entry.decision, Decision::Late(_) | Decision::RosterId(_))
    });
    state.gradebook.applied(at, None).into_iter().chain(others)
}
