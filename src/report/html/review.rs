//! What a person must look at, and what one has already decided.

use std::io::{self, Write};

use maud::{Markup, html};

use super::parts::{code, opener, prose, put, write_table};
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
        put(out, html! { p.aside { "Nothing needs review." } })?;
    }
    CONCERNS.write(out, students().flat_map(|(at, student)| concerns(gradebook, at, student)))?;
    let strangers = students().filter(|(_, student)| student.is_unmatched);
    UNMATCHED.write(out, strangers.map(|(at, student)| unmatched(at, student)))?;
    let missing = students().filter(|(_, student)| student.status() == Status::Missing);
    write_list(out, "Missing", "names", missing.map(|(at, student)| who(at, student)))?;
    OVERRIDES
        .write(out, gradebook.shared_decisions().iter().map(|each| decided(gradebook, each)))?;
    write_list(out, "Class notes", "notes", gradebook.notes().iter().map(|note| prose(note)))?;
    writeln!(out, "</section>")
}

impl Listing {
    fn write(&self, out: &mut impl Write, rows: impl Iterator<Item = Markup>) -> io::Result<()> {
        let mut rows = rows.peekable();
        if rows.peek().is_none() {
            return Ok(());
        }
        put(out, html! { h3 { (self.title) } p.aside { (prose(self.lead)) } })?;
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
    items.try_for_each(|item| put(out, html! { li { (item) } }))?;
    writeln!(out, "</ul>")
}

/// Questions that share a reason, a line and a text share a row.
fn concerns(gradebook: &Gradebook, at: usize, student: &Student) -> Vec<Markup> {
    let read = |concern: &Concern| {
        let answer = concern.question.and_then(|at| student.answers().get(at));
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
                th scope="row" { (who(at, student)) }
                td { @if ids.is_empty() { "Whole submission" } @else { (ids.join(", ")) } }
                td { (printable(&place.unwrap_or_else(|| files(student)))) }
                td { @if let Some(given) = given { (code(given)) } }
                td { (prose(first.reason)) }
            }
        })
    };
    let all = student.concerns();
    all.chunk_by(|a, b| a.reason == b.reason && read(a) == read(b)).filter_map(row).collect()
}

fn unmatched(at: usize, student: &Student) -> Markup {
    html! { tr { th scope="row" { (who(at, student)) } td { (printable(&files(student))) } } }
}

fn decided(gradebook: &Gradebook, decision: &Decision) -> Markup {
    html! {
        tr {
            th scope="row" {
                @if let [at] = decision.students[..] { (who(at, &gradebook.students[at])) } @else {
                    details {
                        summary { (count(decision.students.len(), "student")) }
                        @for &at in &decision.students { div { (opener(at, &gradebook.students[at])) } }
                    }
                }
            }
            td { (decision.subject) }
            td { (count(decision.points.to_points(), "point")) }
            td { (printable(decision.reason)) }
        }
    }
}

fn who(at: usize, student: &Student) -> Markup {
    html! {
        (opener(at, student))
        @if student.name().is_some() { " " small { (printable(student.id())) } }
    }
}

fn files(student: &Student) -> String {
    student.files.iter().map(|file| file.name()).collect::<Vec<_>>().join(", ")
}
