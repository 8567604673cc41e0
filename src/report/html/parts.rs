//! Markup that several sections use.

use std::io::{self, Write};

use maud::{Markup, html};

use crate::gradebook::Student;
use crate::mark::Verdict;
use crate::report::text::clip;
use crate::text::printable;

/// An answer can be of any length, so in a list it is cut off at this many columns. The dialog with
/// one student's answers shows more of it.
const MAX_LISTED_WIDTH: usize = 160;

/// Whether a column is sorted as text or as numbers.
#[derive(Clone, Copy)]
pub(super) enum Sort {
    Text,
    Number,
}

pub(super) fn write_markup(out: &mut impl Write, markup: Markup) -> io::Result<()> {
    writeln!(out, "{}", markup.into_string())
}

/// A table in a box that scrolls, written a row at a time.
pub(super) fn write_table(
    out: &mut impl Write,
    id: &'static str,
    label: &'static str,
    head: Markup,
    rows: impl Iterator<Item = Markup>,
) -> io::Result<()> {
    write!(out, r#"<div class="box" role="region" aria-label="{label}" tabindex="0">"#)?;
    writeln!(out, r#"<table id="{id}"><thead><tr>{}</tr></thead><tbody>"#, head.into_string())?;
    for row in rows {
        write_markup(out, row)?;
    }
    writeln!(out, "</tbody></table></div>")
}

pub(super) fn sortable(title: &str, sort: Sort) -> Markup {
    let sort = match sort {
        Sort::Text => "text",
        Sort::Number => "number",
    };
    html! { th scope="col" data-sort=(sort) { button { (title) } } }
}

/// A button with the student's name, which opens their answers. `index` is their position in the
/// gradebook.
pub(super) fn student_button(index: usize, student: &Student) -> Markup {
    html! { button data-student=(index) { (printable(student.name().unwrap_or(student.id()))) } }
}

/// A verdict's symbol on its colour.
pub(crate) fn mark(verdict: Verdict) -> Markup {
    let symbol = match verdict {
        Verdict::Correct => "✓",
        Verdict::Partial => "◐",
        Verdict::Wrong => "✕",
        Verdict::Blank => "–",
        Verdict::Review => "?",
    };
    html! { span class={ "mark " (verdict.name()) } { (symbol) } }
}

pub(crate) fn code(text: &str) -> Markup {
    html! { code { (clip(text, MAX_LISTED_WIDTH)) } }
}

/// A sentence in which the parts between backticks become `<code>`. If the backticks do not pair
/// up, it stays as it is.
pub(crate) fn prose(text: &str) -> Markup {
    let text = printable(text);
    html! {
        @if text.matches('`').count() % 2 == 1 { (text) } @else {
            @for (index, part) in text.split('`').enumerate() {
                @if index % 2 == 1 { code { (part) } } @else { (part) }
            }
        }
    }
}

/// A bar that fills `share` of its full length. It is an SVG, because the page's security policy
/// allows no inline style.
pub(crate) fn bar(share: f64) -> Markup {
    html! {
        svg.bar aria-hidden="true" { rect width=(percent_length(share)) height="100%" {} }
    }
}

pub(super) fn percent_length(share: f64) -> String {
    format!("{:.1}%", share * 100.0)
}
