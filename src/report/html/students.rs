//! The table of students, which the script extends into the heat map, and the empty dialog for one
//! student's answers.

use std::io::{self, Write};

use maud::{Markup, html};

use super::parts::{Sort, mark, sortable, student_button, write_markup, write_table};
use crate::expr::Number;
use crate::gradebook::{Gradebook, Status, Student};
use crate::mark::Verdict;
use crate::report::scores::{is_overridden, share, total};
use crate::text::printable;

/// The script takes its symbols from the legend.
const LEGEND: [Verdict; 5] =
    [Verdict::Correct, Verdict::Partial, Verdict::Wrong, Verdict::Blank, Verdict::Review];

pub(super) fn write(gradebook: &Gradebook, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<section id="students"><h2>Students</h2>"#)?;
    write_markup(out, controls())?;
    let head = html! {
        (sortable("Student", Sort::Text))
        (sortable("Score", Sort::Number))
        (sortable("%", Sort::Number))
        (sortable("Id", Sort::Text))
        (sortable("Status", Sort::Text))
    };
    let possible = gradebook.set.possible();
    let rows = (gradebook.students().iter().enumerate())
        .map(|(index, student)| row(index, student, &possible));
    write_table(out, "heat-map", "Marks by student and question", head, rows)?;
    write_markup(out, html! { button #more hidden { "Show more students" } })?;
    writeln!(out, "</section>")
}

fn controls() -> Markup {
    html! {
        noscript { p.aside { "The heat map and each student's answers need JavaScript." } }
        p.aside.scripted.screen {
            "Choose a name or a mark to see the answers, and a heading to sort by it. A score \
            with ? is not final."
        }
        div.controls.scripted {
            input #search type="search" aria-label="Search students"
                placeholder="Search by name, id or status" autocomplete="off";
            span #found .aside role="status" {}
            ul.legend {
                @for verdict in LEGEND {
                    li { (mark(verdict)) (verdict.name()) }
                }
                li { span.mark.decided {} "override" }
            }
        }
    }
}

fn row(index: usize, student: &Student, possible: &Number) -> Markup {
    let late = match student.penalty.is_zero() {
        true => "late".to_owned(),
        false => format!("late (−{})", student.penalty.to_points()),
    };
    let remarks = [
        (student.late, late.as_str()),
        (student.is_test_student, "test student"),
        (student.is_unmatched, "not on roster"),
        (is_overridden(student), "override"),
        (student.notes().next().is_some(), "note"),
    ];
    html! {
        tr {
            th scope="row" { (student_button(index, student)) }
            td { (total(student)) }
            td { (share(student, possible)) }
            td { (printable(student.id())) }
            td {
                @if student.status() == Status::Graded { (student.status()) }
                @else { strong { (student.status()) } }
                @for (_, remark) in remarks.iter().filter(|(applies, _)| *applies) { ", " (remark) }
            }
        }
    }
}

pub(super) fn dialog() -> Markup {
    html! {
        dialog #answers aria-labelledby="answers-name" {
            header {
                div { h2 #answers-name {} p #answers-score .aside {} }
                button #close .screen { "Close" }
            }
            div #answers-body tabindex="0" role="region" aria-label="Answers" {}
        }
    }
}
