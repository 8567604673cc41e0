//! Tries each way to cut the lines into cells, and each dialect, to find the reading that behaves
//! most like a stack.

use std::ops::Range;

use super::align::{Alignment, RowMatch, align};
use super::columns::ColumnRoles;
use super::dialect::{Dialect, OutputStyle};
use super::grid::{self, CellRow, LineKind, TraceLine};
use super::input::TraceInput;
use super::loose::{self, Granularity};
use super::states::{RowState, states};
use super::upright::transpose;
use crate::expr::{Direction, Notation, spell};

/// The blocks of lines under a question are first read together as one table. If there are at most
/// this many, each is also tried separately.
const MAX_BLOCKS: usize = 6;
/// The search for a dialect makes at most this many rounds of changes to the usual one.
const MAX_CHANGES: usize = 4;
/// A single row is an answer, not a trace.
const MIN_ROWS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Columns(ColumnSeparator),
    Upright(ColumnSeparator),
    Loose(Granularity),
    List,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ColumnSeparator {
    Bars,
    Tabs,
    Alignment,
}

/// The most reliable layouts come first. If two readings tie, the earlier layout wins.
#[rustfmt::skip]
const LAYOUTS: [Layout; 11] = [
    Layout::Columns(ColumnSeparator::Bars), Layout::Columns(ColumnSeparator::Tabs), Layout::Columns(ColumnSeparator::Alignment), Layout::Loose(Granularity::Phrases),
    Layout::Upright(ColumnSeparator::Bars), Layout::Upright(ColumnSeparator::Tabs), Layout::Upright(ColumnSeparator::Alignment), Layout::List,
    Layout::Loose(Granularity::Words), Layout::Loose(Granularity::TokenThenRuns), Layout::Loose(Granularity::Runs),
];

type LineGroup<'a> = Vec<(usize, &'a str)>;

pub(super) struct TraceReading {
    pub(super) layout: Layout,
    pub(super) dialect: Dialect,
    pub(super) states: Vec<RowState>,
    pub(super) alignment: Alignment,
}

pub(super) fn best(lines: &[TraceLine], input: &TraceInput) -> Option<TraceReading> {
    let blocks = blocks(lines);
    let several = if (2..=MAX_BLOCKS).contains(&blocks.len()) { &blocks[..] } else { &[] };
    let mut best: Option<TraceReading> = None;
    let mut tried: Vec<Vec<CellRow>> = Vec::new();
    for layout in LAYOUTS {
        for selection in [&blocks[..]].into_iter().chain(several.chunks(1)) {
            let rows = layout.rows(selection, input);
            if rows.len() < MIN_ROWS || tried.contains(&rows) {
                continue;
            }
            match read(&rows, layout, input).filter(|reading| reading.is_trace(input)) {
                Some(reading) if reading.is_perfect(input) => return Some(reading),
                Some(reading) if best.as_ref().is_none_or(|best| reading.beats(best)) => {
                    best = Some(reading)
                }
                _ => {}
            }
            tried.push(rows);
        }
    }
    best
}

/// Groups consecutive lines into blocks. A blank line, heading, remark, question, answer or
/// overlong line ends a block. Borders are skipped.
fn blocks<'a>(lines: &[TraceLine<'a>]) -> Vec<LineGroup<'a>> {
    let numbered: Vec<(usize, &TraceLine)> =
        lines.iter().enumerate().filter(|(_, line)| line.kind != LineKind::Border).collect();
    let runs =
        numbered.split(|(_, line)| line.kind != LineKind::Content).filter(|run| !run.is_empty());
    runs.map(|run| run.iter().map(|(index, line)| (*index, line.text)).collect()).collect()
}

impl Layout {
    fn rows(self, blocks: &[LineGroup], input: &TraceInput) -> Vec<CellRow> {
        let split = |separator: ColumnSeparator, lines: &[(usize, &str)]| match separator {
            ColumnSeparator::Bars => grid::split_at_bars(lines),
            ColumnSeparator::Tabs => grid::split_at_tabs(lines),
            ColumnSeparator::Alignment => grid::split_by_alignment(lines),
        };
        match self {
            Self::Columns(separator) => split(separator, &blocks.concat()),
            Self::Upright(separator) => {
                blocks.iter().flat_map(|band| transpose(&split(separator, band), input)).collect()
            }
            Self::Loose(granularity) => {
                loose::rows_by_content(&blocks.concat(), granularity, input)
            }
            Self::List => loose::rows_from_lists(&blocks.concat(), input),
        }
    }
}

/// Starts from the usual dialect, and changes one thing at a time for as long as that helps.
fn read(rows: &[CellRow], layout: Layout, input: &TraceInput) -> Option<TraceReading> {
    let columns = ColumnRoles::of(rows, input)?;
    let read_as = |dialect: Dialect| {
        let states = states(rows, &columns.anchors, dialect, input);
        TraceReading { layout, dialect, alignment: align(&states, dialect.timing, input), states }
    };
    let mut best = read_as(Dialect::usual(&columns)?);
    let mut tried = vec![best.dialect];
    for _ in 0..MAX_CHANGES {
        let start = best.dialect;
        for dialect in start.neighbours(&columns, input) {
            if !best.is_perfect(input) && !tried.contains(&dialect) {
                tried.push(dialect);
                let reading = read_as(dialect);
                best = if reading.beats(&best) { reading } else { best };
            }
        }
    }
    Some(best)
}

impl TraceReading {
    pub(super) fn placed(&self) -> impl DoubleEndedIterator<Item = (&RowState, &RowMatch)> {
        self.alignment.matches.iter().map(|row_match| (&self.states[row_match.state], row_match))
    }

    fn beats(&self, other: &Self) -> bool {
        self.alignment.score > other.alignment.score
    }

    /// The rows in which the stack should change: all of them, except a conversion's operand rows.
    pub(super) fn moves(&self, input: &TraceInput) -> Vec<&RowMatch> {
        let moves = |row_match: &&RowMatch| {
            !input.converts()
                || input.at(row_match.position).is_none_or(|token| !token.is_operand())
        };
        self.alignment.matches.iter().filter(moves).collect()
    }

    fn shown_steps(&self, input: &TraceInput) -> usize {
        self.placed()
            .filter(|(_, row_match)| {
                input.counts_at(row_match.position).steps
                    > input.counts_at(row_match.position - 1).steps
            })
            .count()
    }

    pub(super) fn shows_every_step(&self, input: &TraceInput) -> bool {
        let is_emptied = self.placed().next_back().is_some_and(|(last, _)| last.items().is_empty());
        self.shown_steps(input) == input.counts_at(input.last_position()).steps
            && (is_emptied || !input.converts())
    }

    /// Whether the reading is good enough to count as a trace. It must show a step, and more than
    /// half of its moves must be plausible. At most a quarter of its matched rows may name the
    /// wrong token, and there must be fewer than half as many stray rows as matched ones.
    fn is_trace(&self, input: &TraceInput) -> bool {
        let (all, moves) = (&self.alignment.matches, self.moves(input));
        all.len() >= MIN_ROWS
            && self.shown_steps(input) > 0
            && 2 * moves.iter().filter(|row_match| row_match.is_plausible).count() > moves.len()
            && 4 * all.iter().filter(|row_match| row_match.is_misnamed).count() <= all.len()
            && 2 * self.alignment.strays.len() < all.len()
    }

    fn is_perfect(&self, input: &TraceInput) -> bool {
        self.alignment.strays.is_empty()
            && self.shows_every_step(input)
            && self.placed().all(|(_, row_match)| row_match.is_plausible && !row_match.is_misnamed)
            && (self.dialect.output.is_some()
                || !matches!(self.layout, Layout::List)
                || !input.converts())
    }

    /// The range of lines that the trace covers, from its headings to its last border.
    pub(super) fn extent(&self, lines: &[TraceLine]) -> Range<usize> {
        let mut state_lines = self.placed().map(|(state, _)| state.line);
        let first = state_lines.next().unwrap_or(0);
        let last = state_lines.next_back().unwrap_or(first);
        let has_columns =
            |line: &TraceLine| line.text.contains(grid::BARS) || line.text.contains('\t');
        let is_part = |line: &&TraceLine| match line.kind {
            LineKind::Border => true,
            LineKind::Words => has_columns(line) || line.text.trim().contains("  "),
            LineKind::Content => {
                has_columns(line) && has_columns(&lines[first])
                    || matches!(self.layout, Layout::Upright(_)) && line.text.starts_with(' ')
            }
            _ => false,
        };
        first - lines[..first].iter().rev().take_while(is_part).count()
            ..last + 1 + lines[last + 1..].iter().take_while(is_part).count()
    }

    /// The final output or value, with the index of its line. Returns `None` if the trace stops
    /// before the last token.
    pub(super) fn last_state(&self, input: &TraceInput) -> Option<(String, usize)> {
        let (last, row_match) = self
            .placed()
            .next_back()
            .filter(|(_, row_match)| row_match.position >= input.tokens.len())?;
        let Some((_, style)) = self.dialect.output else {
            let [value] = last.items() else { return None };
            return (!input.converts()).then(|| (value.text().to_owned(), last.line));
        };
        // A conversion that is worked backwards may end with a row that reverses the output.
        let reversed = self.states.get(row_match.state + 1).filter(|next| {
            input.direction == Direction::Backward
                && next.output_tokens().iter().rev().eq(last.output_tokens())
        });
        let last = reversed.unwrap_or(last);
        let mut tokens = last.output.clone().filter(|tokens| !tokens.is_empty())?;
        if style == OutputStyle::AtTheFront {
            tokens.reverse();
        }
        let is_as_typed = style != OutputStyle::Additions
            && input.output(&last.typed[1]).is_some_and(|as_typed| as_typed == tokens);
        let typed = crate::expr::stack_listing(&last.typed[1]).filter(|_| is_as_typed);
        Some((typed.unwrap_or_else(|| spell(&tokens, Notation::Postfix)), last.line))
    }
}
