//! The list of students, and the view of one student's marks, which is useful for an appeal.

use maud::{Markup, html};

use super::controls::{button, field, link, pager, search, student_name, take_back};
use super::rows;
use crate::decisions::{Decision, Override, Who};
use crate::gradebook::{Gradebook, Status, Student};
use crate::report::html::parts::prose;
use crate::text::count;
use crate::web::desk::address::Address;
use crate::web::desk::choice::Choice;
use crate::web::desk::state::DeskState;

pub(super) fn list(gradebook: &Gradebook) -> Markup {
    html! {
        h2 { "Students" }
        p.aside { "Open anyone's marks beside their work, to check or to change them." }
        (search("Name or id", true))
        ul.list {
            @for student in &gradebook.students {
                li.findable {
                    (link(None, &address(student), student_name(student)))
                    span { (score(gradebook, student)) }
                }
            }
        }
    }
}

pub(super) fn details(state: &DeskState, index: usize) -> Markup {
    let (gradebook, student) = (&state.gradebook, &state.gradebook.students[index]);
    let neighbour = |index: usize| gradebook.students.get(index).map(address);
    let label = format!("Student {} of {}", index + 1, gradebook.students.len());
    let notes: Vec<&str> = student.notes().collect();
    html! {
        (pager(&label, index.checked_sub(1).and_then(neighbour), neighbour(index + 1)))
        h2 { (student_name(student)) " " span.score { (score(gradebook, student)) } }
        @for note in &notes { p.aside { (prose(note)) } }
        @for entry in submission_overrides(state, index) {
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
        (rows::all(state, index, &notes))
    }
}

/// The score, such as `17 of 19`, with tags if the work is missing, under review, not on the roster
/// or late.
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

/// The overrides about the whole submission: its total, its lateness, and whose it is on the
/// roster.
fn submission_overrides(state: &DeskState, index: usize) -> impl Iterator<Item = &Override> {
    let student = Who::Named(state.gradebook.students[index].id.clone());
    let entries = state.overrides.entries().iter().map(|stated| &*stated.entry);
    let others = entries.filter(move |entry| {
        entry.who == student && matches!(entry.decision, Decision::Late(_) | Decision::RosterId(_))
    });
    state.gradebook.applied(index, None).into_iter().chain(others)
}
