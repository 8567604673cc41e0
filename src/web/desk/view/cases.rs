//! The view of one case in the queue.

use maud::{Markup, html};

use super::controls::{button, field, link, pager, reasons, search, student_name};
use super::rows::{self, AnswerRow};
use super::students::score;
use crate::gradebook::{Gradebook, Status, Student};
use crate::mark::Verdict;
use crate::report::question::task;
use crate::roster::name_key;
use crate::text::{count, printable};
use crate::web::desk::address::Address;
use crate::web::desk::choice::Choice;
use crate::web::desk::queue::{CaseKind, QueuedCase};
use crate::web::desk::state::DeskState;

/// How many of a case's other students are listed by name.
const MAX_NAMED_STUDENTS: usize = 12;
const DIGIT_KEYS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

/// The case at `position` in the queue. `shown` is the student whose work is displayed next to it.
pub(super) fn case(state: &DeskState, position: usize, shown: usize) -> Markup {
    let (gradebook, queued) = (&state.gradebook, &state.queue[position]);
    let student = &gradebook.students[shown];
    let address = |position: usize| Some(state.queue.get(position)?.address(gradebook));
    let label = format!("Case {} of {}", position + 1, state.queue.len());
    let next = address(position + 1).unwrap_or(Address::Finish);
    html! {
        (pager(&label, position.checked_sub(1).and_then(address), Some(next)))
        @match queued.kind {
            CaseKind::Roster => {
                h2 { "Whose work is this?" }
                (members(gradebook, queued, shown))
                (reasons(queued.case.reasons.iter().map(String::as_str)))
                (roster_choices(gradebook, student))
            }
            CaseKind::Question(index) => {
                @let question = &gradebook.set.paper(student.variant)[index];
                @let points = count(question.points().to_points(), "point");
                h2 { (question.id()) " " small { (task(question)) ", " (points) } }
                (members(gradebook, queued, shown))
                (AnswerRow::new(state, shown, index).standalone())
            }
            CaseKind::Sheet => {
                h2 { (student_link(student)) " " span.score { (score(gradebook, student)) } }
                @if queued.case.students.len() > 1 { (members(gradebook, queued, shown)) }
                (sheet(state, queued, shown))
            }
        }
    }
}

fn student_link(student: &Student) -> Markup {
    link(Some("H"), &Address::Student { student: student.id.clone() }, student_name(student))
}

/// The student whose work is shown, followed by links to the others in the same case.
fn members(gradebook: &Gradebook, queued: &QueuedCase, shown: usize) -> Markup {
    let (students, student) = (&queued.case.students, &gradebook.students[shown]);
    let others = students
        .iter()
        .cycle()
        .skip_while(|&&index| index != shown)
        .skip(1)
        .take(students.len() - 1);
    html! {
        p.members {
            (student_link(student))
            @if students.len() > 1 {
                span { "One decision settles all " (students.len()) ". The others:" }
                @for (nth, &index) in others.take(MAX_NAMED_STUDENTS).enumerate() {
                    @let (other, key) = (&gradebook.students[index], (nth == 0).then_some("M"));
                    @let name = html! { bdi { (printable(other.name().unwrap_or(other.id()))) } };
                    (link(key, &queued.address_with(gradebook, index), name))
                }
                @if students.len() > MAX_NAMED_STUDENTS + 1 { span { "…" } }
            }
        }
    }
}

fn sheet(state: &DeskState, queued: &QueuedCase, shown: usize) -> Markup {
    let student = &state.gradebook.students[shown];
    let open = || student.answers.iter().filter(|answer| answer.verdict() == Verdict::Review);
    // A reason that belongs to exactly one question is shown in that question's row instead.
    let is_shared =
        |reason: &&str| open().filter(|answer| answer.hint() == Some(reason)).count() != 1;
    let shared: Vec<&str> =
        queued.case.reasons.iter().map(String::as_str).filter(is_shared).collect();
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

/// A button for each person on the roster who has no submission. Those whose id or name is most
/// similar to the submission's come first.
fn roster_choices(gradebook: &Gradebook, submission: &Student) -> Markup {
    let submitted = name_keys(submission);
    let similarity = |person: &Student| {
        let listed = name_keys(person);
        let pairs = submitted.iter().flat_map(|left| listed.iter().map(move |right| (left, right)));
        pairs.map(|(left, right)| strsim::sorensen_dice(left, right)).fold(0.0, f64::max)
    };
    let missing = gradebook.students.iter().filter(|student| student.status == Status::Missing);
    let mut people: Vec<(f64, &Student)> =
        missing.map(|person| (similarity(person), person)).collect();
    people.sort_by(|left, right| right.0.total_cmp(&left.0));
    html! {
        @if people.is_empty() {
            p { "Everyone on the roster has a submission, so this one goes into no upload." }
        } @else {
            p.aside { "These people have no submission. The likeliest are first." }
            (search("Find", false))
            div.options {
                @for (nth, (_, person)) in people.into_iter().enumerate() {
                    @let choice = Choice::Roster { id: person.id.clone() };
                    div.findable { (button(DIGIT_KEYS.get(nth).copied(), &choice, html! { span { (student_name(person)) } })) }
                }
            }
        }
    }
}

fn name_keys(student: &Student) -> Vec<String> {
    [Some(student.id()), student.name()].into_iter().flatten().map(name_key).collect()
}
