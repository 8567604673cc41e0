//! Rejoins text that was split to fit the page: wrapped lines, and table rows of several lines.

use super::geometry::PdfPage;
use super::rows::{PdfRow, TextRun};
use crate::extract::label::{has_word, starts_with_label};
use crate::extract::write::{TextEffects, Writer};

const WRAPPED_DOUBT: &str = "the PDF wraps this line, and its parts may have been joined wrongly";
/// The widest margin that we assume, so that indented text does not make the page seem narrow.
const MAX_MARGIN: f64 = 135.0;

pub(super) fn write(mut rows: Vec<PdfRow>, page: &PdfPage, number: usize, out: &mut Writer) {
    rows.pop_if(|last| is_page_number(last, number));
    let runs = || rows.iter().flat_map(|row| row.cells.iter().flatten());
    // Assume that both margins are equal, unless some text shows that the right one is narrower.
    let left = runs().map(|run| run.left).fold(f64::INFINITY, f64::min);
    let mirrored = page.width - left.min(MAX_MARGIN);
    let margin = runs().map(|run| run.right).fold(mirrored, f64::max);
    for group in rows.chunk_by(|above, below| belong_together(above, below, page)) {
        let Some(top) = group.first() else { continue };
        let is_used = |column: usize| -> bool {
            group
                .iter()
                .any(|row| row.cells[column].is_some() || row.comments_in(column).next().is_some())
        };
        let last = top.borders.len();
        out.start_row();
        // The areas to the left and right of a table's frame only count as cells if they are used.
        for column in (0..=last).filter(|&column| (1..last).contains(&column) || is_used(column)) {
            let edge = top.borders.get(column).map_or(margin, |border| border - 0.5 * top.size);
            write_column(group, column, edge, out);
            out.end_cell();
        }
        out.end_row();
    }
}

/// Whether the row is just the page number, which could be mistaken for an answer.
fn is_page_number(row: &PdfRow, number: usize) -> bool {
    const FOOTER_HEIGHT: f64 = 160.0;
    let [Some(run)] = &row.cells[..] else { return false };
    run.text == number.to_string()
        && row.baseline < FOOTER_HEIGHT
        && run.left > 1.5 * MAX_MARGIN
        && row.comments.is_empty()
}

/// Whether two rows are written as one group. Rows outside a table always are. In a table, they are
/// if no bar separates them and they do not both look like complete table rows.
fn belong_together(above: &PdfRow, below: &PdfRow, page: &PdfPage) -> bool {
    if above.borders.len() != below.borders.len() {
        return false;
    }
    let Some(first_border) = above.borders.first() else { return true };
    let is_separated = page.bars.iter().any(|bar| {
        (below.baseline..above.baseline).contains(&bar.center().y)
            && bar.x0 < first_border + 3.0
            && bar.x1 > first_border - 3.0
    });
    let first_filled =
        |row: &PdfRow| -> Option<usize> { row.cells.iter().position(Option::is_some) };
    let filled = |row: &PdfRow| -> usize { row.cells.iter().flatten().count() };
    !is_separated
        && (first_filled(above) != first_filled(below) || filled(above).min(filled(below)) == 1)
}

/// Writes one column of a group of rows. Each comment is written after the end of its line.
fn write_column(rows: &[PdfRow], column: usize, edge: f64, out: &mut Writer) {
    let mut previous: Option<(&PdfRow, &TextRun)> = None;
    let mut comments = Vec::new();
    for row in rows {
        if let Some(run) = &row.cells[column] {
            if previous.is_some_and(|(above, start)| {
                above.baseline - row.baseline < 2.5 * row.size && wraps(start, run, edge - row.size)
            }) {
                out.text(" ");
                out.doubt(WRAPPED_DOUBT);
            } else {
                end_line(&mut comments, out);
                out.indent(if row.borders.is_empty() { run.tabs } else { 0 });
            }
            out.text(&run.text);
            run.doubt.into_iter().for_each(|reason| out.doubt(reason));
            previous = Some((row, run));
        }
        comments.extend(row.comments_in(column));
    }
    end_line(&mut comments, out);
}

fn end_line(comments: &mut Vec<&str>, out: &mut Writer) {
    out.end_line();
    for comment in comments.drain(..) {
        out.lines(comment, TextEffects::default());
        out.end_line();
    }
}

/// Whether `next` continues `start`, because its first word did not fit on that line. This is false
/// for wrapped prose, which does not need to be joined.
fn wraps(start: &TextRun, next: &TextRun, edge: f64) -> bool {
    let last_word = start.text.split_whitespace().next_back().unwrap_or_default();
    let has_open_bracket = start.text.matches('(').count() > start.text.matches(')').count();
    start.right + next.first_word_width > edge
        && next.left < start.right
        && !(has_word(last_word) && has_word(&next.text))
        && !last_word.ends_with(['.', ':', '?'])
        && (has_open_bracket || !starts_with_label(&next.text))
        && !next
            .text
            .split_whitespace()
            .next()
            .is_some_and(|word| has_word(word) && word.starts_with(char::is_uppercase))
}
