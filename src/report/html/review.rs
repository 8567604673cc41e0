//! What the instructor must still look at, and what they have already decided.

use std::io::{self, Write};

use maud::{Markup, html};

use super::parts::{code, prose, student_button, write_markup, write_table};
use crate::gradebook::analysis::Decision;
use crate::gradebook::{Concern, Gradebook, Status, Student};
use crate::text::{count, printable};

/// A table that is left out when it has no rows.
struct Listing {
    id: &'static str,
    title: &'static str,
    lead: &'static str,
    columns: &'static [&'static str],
}

const CONCERNS: Listing = Listing {
    id: "concerns",
    title: "Waiting for your decision",
    lead: "These scores are not final. Decide each with `yardstick review`, or in the review file \
           beside this report and grade again.",
    columns: &["Student", "Question", "Where", "Read as", "Reason"],
};
const UNMATCHED: Listing = Listing {
    id: "unmatched",
    title: "Not on the roster",
    lead: "These submissions match no one person. Give each a `roster_id` in the review file.",
    columns: &["Submission", "Files"],
};
const OVERRIDES: Listing = Listing {
    id: "overrides",
    title: "Overrides",
    lead: "Your decisions, which the scores include.",
    columns: &["Student", "Question", "Earns", "Reason"],
};

pub(super) fn write(gradebook: &Gradebook, out: &mut impl Write) -> io::Result<()> {
    let students = || gradebook.students().iter().enumerate();
    writeln!(out, r#"<section id="review"><h2>Needs review</h2>"#)?;
    if students().all(|(_, student)| student.status() != Status::Review && !student.is_unmatched) {
        write_markup(out, html! { p.aside { "Nothing needs review." } })?;
    }
    CONCERNS.write(
        out,
        students().flat_map(|(index, student)| concern_rows(gradebook, index, student)),
    )?;
    let not_on_roster = students().filter(|(_, student)| student.is_unmatched);
    UNMATCHED.write(out, not_on_roster.map(|(index, student)| unmatched_row(index, student)))?;
    let missing = students().filter(|(_, student)| student.status() == Status::Missing);
    write_list(
        out,
        "Missing",
        "names",
        missing.map(|(index, student)| name_and_id(index, student)),
    )?;
    OVERRIDES.write(
        out,
        gradebook.shared_decisions().iter().map(|decision| override_row(gradebook, decision)),
    )?;
    write_list(out, "Class notes", "notes", gradebook.notes().iter().map(|note| prose(note)))?;
    writeln!(out, "</section>")
}

impl Listing {
    fn write(&self, out: &mut impl Write, rows: impl Iterator<Item = Markup>) -> io::Result<()> {
        let mut rows = rows.peekable();
        if rows.peek().is_none() {
            return Ok(());
        }
        write_markup(out, html! { h3 { (self.title) } p.aside { (prose(self.lead)) } })?;
        let head = html! { @for column in self.columns { th scope="col" { (column) } } };
        write_table(out, self.id, self.title, head, rows)
    }
}

fn write_list(
    out: &mut impl Write,
    title: &'static str,
    class: &'static str,
    items: impl Iterator<Item = Markup>,
) -> io::Result<()> {
    let mut items = items.peekable();
    if items.peek().is_none() {
        return Ok(());
    }
    writeln!(out, r#"<h3>{title}</h3><ul class="box {class}">"#)?;
    items.try_for_each(|item| write_markup(out, html! { li { (item) } }))?;
    writeln!(out, "</ul>")
}

/// The rows that say why a student needs review. Neighbouring questions with the same reason, place
/// and answer share a row.
fn concern_rows(gradebook: &Gradebook, index: usize, student: &Student) -> Vec<Markup> {
    let read = |concern: &Concern| {
        let answer = concern.question.and_then(|question| student.answers().get(question));
        answer.map_or((None, None), |answer| (student.place(answer), answer.given()))
    };
    let row = |group: &[Concern]| {
        let first = group.first()?;
        let (place, given) = read(first);
        let ids: Vec<&str> = (group.iter())
            .filter_map(|concern| Some(gradebook.set.questions().get(concern.question?)?.id()))
            .collect();
        Some(html! {
            tr {
                th scope="row" { (name_and_id(index, student)) }
                td { @if ids.is_empty() { "Whole submission" } @else { (ids.join(", ")) } }
                td { (printable(&place.unwrap_or_else(|| files(student)))) }
                td { @if let Some(given) = given { (code(given)) } }
                td { (prose(first.reason)) }
            }
        })
    };
    let concerns = student.concerns();
    concerns.chunk_by(|a, b| a.reason == b.reason && read(a) == read(b)).filter_map(row).collect()
}

fn unmatched_row(index: usize, student: &Student) -> Markup {
    html! { tr { th scope="row" { (name_and_id(index, student)) } td { (printable(&files(student))) } } }
}

fn override_row(gradebook: &Gradebook, decision: &Decision) -> Markup {
    html! {
        tr {
            th scope="row" {
                @if let [index] = decision.students[..] { (name_and_id(index, &gradebook.students[index])) } @else {
                    details {
                        summary { (count(decision.students.len(), "student")) }
                        @for &index in &decision.students { div { (student_button(index, &gradebook.students[index])) } }
                    }
                }
            }
            td { (decision.subject) }
            td { (count(decision.points.to_points(), "point")) }
            td { (printable(decision.reason)) }
        }
    }
}

fn name_and_id(index: usize, student: &Student) -> Markup {
    html! {
        (student_button(index, student))
        @if student.name().is_some() { " " small { (printable(student.id())) } }
    }
}

fn files(student: &Student) -> String {
    student.files.iter().map(|file| file.name()).collect::<Vec<_>>().join(", ")
}
