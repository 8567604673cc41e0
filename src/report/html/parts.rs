//! Markup that several sections use.

use std::io::{self, Write};

use maud::{Markup, html};

use crate::gradebook::Student;
use crate::mark::Verdict;
use crate::report::text::clip;
use crate::text::printable;

/// An answer may be of any length; the student's own view has more of it.
const LONGEST_LISTED: usize = 160;

/// What a column is sorted as.
#[derive(Clone, Copy)]
pub(super) enum Sort {
    Text,
    Number,
}

pub(super) fn put(out: &mut impl Write, markup: Markup) -> io::Result<()> {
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
        put(out, row)?;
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

/// The name, which opens the answers of the student at that position.
pub(super) fn opener(at: usize, student: &Student) -> Markup {
    html! { button data-student=(at) { (printable(student.name().unwrap_or(student.id()))) } }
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
    html! { code { (clip(text, LONGEST_LISTED)) } }
}

/// A sentence with `code` between backticks. One whose backticks do not pair stays as it is.
pub(crate) fn prose(text: &str) -> Markup {
    let text = printable(text);
    html! {
        @if text.matches('`').count() % 2 == 1 { (text) } @else {
            @for (at, part) in text.split('`').enumerate() {
                @if at % 2 == 1 { code { (part) } } @else { (part) }
            }
        }
    }
}

/// A bar of that share of the full length. It is drawn, since the policy allows no inline style.
pub(crate) fn bar(share: f64) -> Markup {
    html! {
        svg.bar aria-hidden="true" { rect width=(length(share)) height="100%" {} }
    }
}

pub(super) fn length(share: f64) -> String {
    format!("{:.1}%", share * 100.0)
}
