//! Cuts lines into rows of cells, when bars, tabs or alignment show where the columns are.

use std::ops::Range;

use super::input::TraceInput;
use crate::sheet::Place;
use crate::sheet::markup::strip_cell;
use crate::words::Meanings;

pub(super) const BARS: [char; 6] = ['│', '┃', '║', '┆', '｜', '|'];
const TAB_STOP: usize = 8;
/// A row may be this long, which is room for a sentence about its step, plus the length of
/// `MAX_QUESTION_COPIES` copies of the question.
const MAX_ROW_BYTES: usize = 1000;
const MAX_QUESTION_COPIES: usize = 8;

pub(super) struct TraceLine<'a> {
    pub(super) place: Place,
    pub(super) text: &'a str,
    pub(super) kind: LineKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineKind {
    Blank,
    /// A table's border, such as `|---|---|`.
    Border,
    /// The line restates the question or gives the final answer.
    QuestionOrAnswer,
    /// A heading or a remark, with no token in it.
    Words,
    /// The line is too long to be a row.
    TooLong,
    Content,
}

#[derive(Clone, PartialEq)]
pub(super) struct CellRow {
    /// The index of the row's line.
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

impl CellRow {
    pub(super) fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

impl<'a> TraceLine<'a> {
    pub(super) fn new(place: Place, text: &'a str, input: &TraceInput) -> Self {
        let trimmed = text.trim();
        let has_columns = || {
            trimmed.contains(BARS) || trimmed.contains('\t') || trimmed.matches("   ").count() > 1
        };
        let kind = match trimmed {
            "" => LineKind::Blank,
            _ if text.len()
                > MAX_ROW_BYTES + MAX_QUESTION_COPIES * input.prompt.expression.len() =>
            {
                LineKind::TooLong
            }
            _ if is_border(trimmed) => LineKind::Border,
            _ if states_answer(trimmed) => LineKind::QuestionOrAnswer,
            _ if !has_columns() && input.is_restated_in(&strip_cell(trimmed)) => {
                LineKind::QuestionOrAnswer
            }
            _ if is_words(trimmed, input) => LineKind::Words,
            _ => LineKind::Content,
        };
        Self { place, text, kind }
    }
}

/// Marks the worksheet's table as blank if the student did not fill it in. Such a table has a row
/// for each token, and nothing else.
pub(super) fn skip_empty_table(lines: &mut [TraceLine], input: &TraceInput) {
    let cell = |line: &TraceLine| {
        strip_cell(
            line.text.trim_matches(|sign: char| sign.is_whitespace() || BARS.contains(&sign)),
        )
    };
    let mut rows: Vec<&mut TraceLine> =
        lines.iter_mut().filter(|line| line.kind == LineKind::Content).collect();
    let is_empty = |window: &[&mut TraceLine]| {
        window
            .iter()
            .zip(&input.tokens)
            .all(|(line, expected)| input.token(&cell(line)).as_ref() == Some(expected))
    };
    if let Some(first) = rows.windows(input.tokens.len().max(1)).position(is_empty) {
        let end = first + input.tokens.len();
        let end = end + usize::from(rows.get(end).is_some_and(|line| cell(line) == "end"));
        rows[first..end].iter_mut().for_each(|line| line.kind = LineKind::Blank);
    }
}

fn is_border(text: &str) -> bool {
    let is_drawn = |sign: char| "-=+|:_`~ \t".contains(sign) || ('─'..='╿').contains(&sign);
    text.chars().all(is_drawn)
        && ["---", "===", "___", "──", "══", "━━", "```", ":-"].iter().any(|run| text.contains(run))
}

fn states_answer(text: &str) -> bool {
    let text = text.trim_start_matches(['*', '_', '#', '>', ' ']).to_lowercase();
    let first = text.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default();
    Meanings::ANSWER_LINE.matches(first)
        || Meanings::CLOSING_LINE.matches(first)
            && text.contains([':', '='])
            && !Meanings::STACK.occurs_in(&text)
}

fn is_words(text: &str, input: &TraceInput) -> bool {
    let text = strip_cell(&text.replace(BARS, " "));
    let is_word = |word: &str| {
        !word.contains(|sign: char| sign.is_numeric() || sign == '[') && input.is_prose(word)
            || word == "#"
    };
    let mut words = text.split_whitespace().peekable();
    words.peek().is_some() && words.all(is_word) && !super::cell::says_end(&text)
}

/// Splits each line at its bars. A bar that is escaped or in backticks is an operator instead.
pub(super) fn split_at_bars(lines: &[(usize, &str)]) -> Vec<CellRow> {
    let row = |&(line, text): &(usize, &str)| {
        let bar = BARS.into_iter().find(|bar| text.contains(*bar))?;
        let (mut is_code, mut last) = (false, ' ');
        let parts = text.split(|sign: char| {
            is_code ^= sign == '`';
            std::mem::replace(&mut last, sign) != '\\' && sign == bar && !is_code
        });
        Some(CellRow { line, cells: parts.map(strip_cell).collect() })
    };
    lines.iter().filter_map(row).collect()
}

pub(super) fn split_at_tabs(lines: &[(usize, &str)]) -> Vec<CellRow> {
    let rows = lines.iter().filter(|(_, text)| text.contains('\t'));
    rows.map(|&(line, text)| CellRow { line, cells: text.split('\t').map(strip_cell).collect() })
        .collect()
}

/// Splits lines into cells that line up vertically, with at least two spaces between columns.
pub(super) fn split_by_alignment(lines: &[(usize, &str)]) -> Vec<CellRow> {
    let rows: Vec<_> = lines.iter().map(|&(line, text)| (line, text_runs(text))).collect();
    let full = rows.iter().filter(|(_, cells)| cells.len() > 1).flat_map(|(_, cells)| cells);
    let mut extents: Vec<Range<usize>> = full.map(|(extent, _)| extent.clone()).collect();
    extents.sort_by_key(|extent| extent.start);
    extents.dedup_by(|next, column| {
        let overlaps = next.start < column.end;
        column.end = if overlaps { column.end.max(next.end) } else { column.end };
        overlaps
    });
    let row = |(line, runs): (usize, Vec<(Range<usize>, String)>)| {
        let mut cells = vec![String::new(); extents.len()];
        for (extent, text) in runs {
            let column = extents.partition_point(|column| column.end <= extent.start);
            let cell = cells.get_mut(column)?;
            *cell = strip_cell(&format!("{cell} {text}"));
        }
        Some(CellRow { line, cells })
    };
    rows.into_iter().filter_map(row).collect()
}

/// Each run of text in the line, with the range of screen columns that it covers.
fn text_runs(text: &str) -> Vec<(Range<usize>, String)> {
    let (mut all, mut column): (Vec<(Range<usize>, String)>, usize) = (Vec::new(), 0);
    let mut is_separated = true;
    for character in text.chars() {
        match all.last_mut() {
            _ if character == '\t' => {
                (column, is_separated) = (column + TAB_STOP - 1 - column % TAB_STOP, true)
            }
            _ if BARS.contains(&character) => is_separated = true,
            _ if character.is_whitespace() => {}
            Some((extent, run)) if !is_separated && column <= extent.end + 1 => {
                run.extend((column > extent.end).then_some(' ').into_iter().chain([character]));
                extent.end = column + 1;
            }
            _ => {
                all.push((column..column + 1, character.to_string()));
                is_separated = false;
            }
        }
        column += 1;
    }
    all
}
