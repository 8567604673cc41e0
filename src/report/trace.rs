//! A student's own trace, with its wrong steps marked. It reveals nothing of the correct trace.

use maud::{Markup, html};

use super::table;
use super::text::{WIDTH, clip};
use crate::mark::trace::{MarkedRow, MarkedTrace, RowMark};
use crate::text::count;

/// A cell can be of any length, so it is cut off at this many columns.
const MAX_CELL_WIDTH: usize = 200;

/// `5 of 6 steps right`.
pub(crate) fn summary(trace: &MarkedTrace) -> String {
    format!("{} of {} right", trace.right, count(trace.steps, "step"))
}

/// The trace as a text table. It is empty if the student showed no trace.
pub(crate) fn text(trace: &MarkedTrace, indent: &str) -> String {
    if trace.rows.is_empty() {
        return String::new();
    }
    let header: Vec<String> = headings(trace).map(str::to_owned).collect();
    let rows = trace.rows.iter().map(|row| cells(row).collect()).collect();
    textwrap::indent(&table::draw(&header, rows, 0..1, WIDTH.saturating_sub(indent.len())), indent)
}

/// The trace as an HTML table. It is empty if the student showed no trace.
pub(crate) fn html(trace: &MarkedTrace) -> Markup {
    html! {
        @if !trace.rows.is_empty() {
            table.trace {
                thead { tr { @for heading in headings(trace) { th scope="col" { (heading) } } } }
                tbody {
                    @for row in &trace.rows {
                        tr class=[class(row.mark)] { @for cell in cells(row) { td { (cell) } } }
                    }
                }
            }
        }
    }
}

fn headings(trace: &MarkedTrace) -> impl Iterator<Item = &'static str> {
    ["Line"].into_iter().chain(trace.headings.iter().copied()).chain(["Step"])
}

fn cells(row: &MarkedRow) -> impl Iterator<Item = String> {
    let line = if row.line == 0 { String::new() } else { row.line.to_string() };
    let written = row.cells.iter().map(|cell| clip(cell, MAX_CELL_WIDTH));
    [line].into_iter().chain(written).chain([word(row.mark).to_owned()])
}

pub(crate) fn word(mark: RowMark) -> &'static str {
    match mark {
        RowMark::Unmarked => "",
        RowMark::Right => "right",
        RowMark::FollowsOn => "follows on",
        RowMark::Wrong => "WRONG",
        RowMark::Missing => "not shown",
        RowMark::Slip => "slip",
    }
}

fn class(mark: RowMark) -> Option<&'static str> {
    match mark {
        RowMark::Unmarked | RowMark::Right => None,
        RowMark::FollowsOn => Some("follows"),
        RowMark::Wrong | RowMark::Slip => Some("wrong"),
        RowMark::Missing => Some("missing"),
    }
}
