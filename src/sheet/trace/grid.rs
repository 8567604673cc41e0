//! Lines become rows of cells, where bars, tabs or alignment show the columns.

use std::ops::Range;

use super::input::Input;
use crate::sheet::Place;
use crate::sheet::markup::strip_cell;
use crate::sheet::words::Meanings;

pub(super) const BARS: [char; 6] = ['│', '┃', '║', '┆', '｜', '|'];
const TAB_STOP: usize = 8;
/// A row may repeat the question, and have a sentence about its step.
const LONGEST_ROW: (usize, usize) = (1000, 8);

pub(super) struct Line<'a> {
    pub(super) place: Place,
    pub(super) text: &'a str,
    pub(super) sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Blank,
    /// `|---|---|`
    Rule,
    /// The question again, or the final answer.
    Apart,
    /// A heading or a remark, with no token in it.
    Words,
    /// Too long to be a row.
    Endless,
    Content,
}

#[derive(Clone, PartialEq)]
pub(super) struct Cells {
    /// Its position among the lines.
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

impl Cells {
    pub(super) fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

impl<'a> Line<'a> {
    pub(super) fn new(place: Place, text: &'a str, input: &Input) -> Self {
        let (room, copies) = LONGEST_ROW;
        let trimmed = text.trim();
        let has_columns = || {
            trimmed.contains(BARS) || trimmed.contains('\t') || trimmed.matches("   ").count() > 1
        };
        let sort = match trimmed {
            "" => Sort::Blank,
            _ if text.len() > room + copies * input.prompt.expression.len() => Sort::Endless,
            _ if is_rule(trimmed) => Sort::Rule,
            _ if states_answer(trimmed) => Sort::Apart,
            _ if !has_columns() && input.is_restated_in(&strip_cell(trimmed)) => Sort::Apart,
            _ if is_words(trimmed, input) => Sort::Words,
            _ => Sort::Content,
        };
        Self { place, text, sort }
    }
}

/// The worksheet's table, left as it was printed, has a row for each token and nothing else.
pub(super) fn pass_over_empty_table(lines: &mut [Line], input: &Input) {
    let cell = |line: &Line| {
        strip_cell(
            line.text.trim_matches(|sign: char| sign.is_whitespace() || BARS.contains(&sign)),
        )
    };
    let mut rows: Vec<&mut Line> =
        lines.iter_mut().filter(|line| line.sort == Sort::Content).collect();
    let is_empty = |window: &[&mut Line]| {
        window
            .iter()
            .zip(&input.tokens)
            .all(|(line, due)| input.token(&cell(line)).as_ref() == Some(due))
    };
    if let Some(first) = rows.windows(input.tokens.len().max(1)).position(is_empty) {
        let end = first + input.tokens.len();
        let end = end + usize::from(rows.get(end).is_some_and(|line| cell(line) == "end"));
        rows[first..end].iter_mut().for_each(|line| line.sort = Sort::Blank);
    }
}

fn is_rule(text: &str) -> bool {
    let is_drawn = |sign: char| "-=+|:_`~ \t".contains(sign) || ('─'..='╿').contains(&sign);
    text.chars().all(is_drawn)
        && ["---", "===", "___", "──", "══", "━━", "```", ":-"].iter().any(|run| text.contains(run))
}

fn states_answer(text: &str) -> bool {
    let text = text.trim_start_matches(['*', '_', '#', '>', ' ']).to_lowercase();
    let first = text.split(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
    Meanings::ANSWER_LINE.matches(first)
        || Meanings::CLOSING_LINE.matches(first)
            && text.contains([':', '='])
            && !Meanings::STACK.occurs_in(&text)
}

fn is_words(text: &str, input: &Input) -> bool {
    let text = strip_cell(&text.replace(BARS, " "));
    let is_word = |word: &str| {
        !word.contains(|sign: char| sign.is_numeric() || sign == '[') && input.is_prose(word)
            || word == "#"
    };
    let mut words = text.split_whitespace().peekable();
    words.peek().is_some() && words.all(is_word) && !super::cell::says_end(&text)
}

/// Cells between bars. A bar that is escaped or in backticks is an operator.
pub(super) fn barred(lines: &[(usize, &str)]) -> Vec<Cells> {
    let row = |&(line, text): &(usize, &str)| {
        let bar = BARS.into_iter().find(|bar| text.contains(*bar))?;
        let (mut is_code, mut last) = (false, ' ');
        let parts = text.split(|sign: char| {
            is_code ^= sign == '`';
            std::mem::replace(&mut last, sign) != '\\' && sign == bar && !is_code
        });
        Some(Cells { line, cells: parts.map(strip_cell).collect() })
    };
    lines.iter().filter_map(row).collect()
}

pub(super) fn tabbed(lines: &[(usize, &str)]) -> Vec<Cells> {
    let rows = lines.iter().filter(|(_, text)| text.contains('\t'));
    rows.map(|&(line, text)| Cells { line, cells: text.split('\t').map(strip_cell).collect() })
        .collect()
}

/// Cells that stand under each other, with two spaces or more between them.
pub(super) fn aligned(lines: &[(usize, &str)]) -> Vec<Cells> {
    let rows: Vec<_> = lines.iter().map(|&(line, text)| (line, islands(text))).collect();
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
        Some(Cells { line, cells })
    };
    rows.into_iter().filter_map(row).collect()
}

/// Each run of text, with the columns of the screen that it takes.
fn islands(text: &str) -> Vec<(Range<usize>, String)> {
    let (mut all, mut column): (Vec<(Range<usize>, String)>, usize) = (Vec::new(), 0);
    let mut is_parted = true;
    for letter in text.chars() {
        match all.last_mut() {
            _ if letter == '\t' => {
                (column, is_parted) = (column + TAB_STOP - 1 - column % TAB_STOP, true)
            }
            _ if BARS.contains(&letter) => is_parted = true,
            _ if letter.is_whitespace() => {}
            Some((extent, run)) if !is_parted && column <= extent.end + 1 => {
                run.extend((column > extent.end).then_some(' ').into_iter().chain([letter]));
                extent.end = column + 1;
            }
            _ => {
                all.push((column..column + 1, letter.to_string()));
                is_parted = false;
            }
        }
        column += 1;
    }
    all
}
