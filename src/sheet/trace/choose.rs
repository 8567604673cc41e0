//! Tries each way to cut the lines, and each dialect, for the reading most like a stack at work.

use std::ops::Range;

use super::align::{Alignment, Placing, align};
use super::columns::Columns;
use super::dialect::{Dialect, Growth};
use super::grid::{self, Cells, Line, Sort};
use super::input::Input;
use super::loose::{self, Grain};
use super::states::{State, states};
use super::upright::turned;
use crate::expr::{Direction, Notation, spell};

/// More tables than this under one question are read as one only.
const MOST_BLOCKS: usize = 6;
/// A dialect differs from the usual one in no more things than this.
const MOST_CHANGES: usize = 4;
/// One row alone is an answer, and no trace.
const FEWEST_ROWS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    Columns(Ruling),
    Upright(Ruling),
    Loose(Grain),
    List,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ruling {
    Bars,
    Tabs,
    Alignment,
}

/// The surest first, which settles a tie.
#[rustfmt::skip]
const CUTS: [Cut; 11] = [
    Cut::Columns(Ruling::Bars), Cut::Columns(Ruling::Tabs), Cut::Columns(Ruling::Alignment), Cut::Loose(Grain::Phrases),
    Cut::Upright(Ruling::Bars), Cut::Upright(Ruling::Tabs), Cut::Upright(Ruling::Alignment), Cut::List,
    Cut::Loose(Grain::Words), Cut::Loose(Grain::LedRuns), Cut::Loose(Grain::Runs),
];

type Block<'a> = Vec<(usize, &'a str)>;

pub(super) struct Reading {
    pub(super) cut: Cut,
    pub(super) dialect: Dialect,
    pub(super) states: Vec<State>,
    pub(super) alignment: Alignment,
}

pub(super) fn best(lines: &[Line], input: &Input) -> Option<Reading> {
    let blocks = blocks(lines);
    let several = if (2..=MOST_BLOCKS).contains(&blocks.len()) { &blocks[..] } else { &[] };
    let mut best: Option<Reading> = None;
    let mut tried: Vec<Vec<Cells>> = Vec::new();
    for cut in CUTS {
        for selection in [&blocks[..]].into_iter().chain(several.chunks(1)) {
            let rows = cut.rows(selection, input);
            if rows.len() < FEWEST_ROWS || tried.contains(&rows) {
                continue;
            }
            match read(&rows, cut, input).filter(|reading| reading.is_trace(input)) {
                Some(reading) if reading.is_flawless(input) => return Some(reading),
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

/// The runs of lines that no heading, blank line or answer parts.
fn blocks<'a>(lines: &[Line<'a>]) -> Vec<Block<'a>> {
    let numbered: Vec<(usize, &Line)> =
        lines.iter().enumerate().filter(|(_, line)| line.sort != Sort::Rule).collect();
    let runs = numbered.split(|(_, line)| line.sort != Sort::Content).filter(|run| !run.is_empty());
    runs.map(|run| run.iter().map(|(index, line)| (*index, line.text)).collect()).collect()
}

impl Cut {
    fn rows(self, blocks: &[Block], input: &Input) -> Vec<Cells> {
        let ruled = |ruling: Ruling, lines: &[(usize, &str)]| match ruling {
            Ruling::Bars => grid::barred(lines),
            Ruling::Tabs => grid::tabbed(lines),
            Ruling::Alignment => grid::aligned(lines),
        };
        match self {
            Self::Columns(ruling) => ruled(ruling, &blocks.concat()),
            Self::Upright(ruling) => {
                blocks.iter().flat_map(|band| turned(&ruled(ruling, band), input)).collect()
            }
            Self::Loose(grain) => loose::sorted(&blocks.concat(), grain, input),
            Self::List => loose::listed(&blocks.concat(), input),
        }
    }
}

/// Starts from the usual dialect, and changes one thing at a time for as long as that helps.
fn read(rows: &[Cells], cut: Cut, input: &Input) -> Option<Reading> {
    let columns = Columns::of(rows, input)?;
    let read_as = |dialect: Dialect| {
        let states = states(rows, &columns.anchors, dialect, input);
        Reading { cut, dialect, alignment: align(&states, dialect.timing, input), states }
    };
    let mut best = read_as(Dialect::usual(&columns)?);
    let mut tried = vec![best.dialect];
    for _ in 0..MOST_CHANGES {
        let start = best.dialect;
        for dialect in start.neighbours(&columns, input) {
            if !best.is_flawless(input) && !tried.contains(&dialect) {
                tried.push(dialect);
                let reading = read_as(dialect);
                best = if reading.beats(&best) { reading } else { best };
            }
        }
    }
    Some(best)
}

impl Reading {
    pub(super) fn placed(&self) -> impl DoubleEndedIterator<Item = (&State, &Placing)> {
        self.alignment.placings.iter().map(|placing| (&self.states[placing.state], placing))
    }

    fn beats(&self, other: &Self) -> bool {
        self.alignment.evidence > other.alignment.evidence
    }

    /// The rows in which the stack is to change.
    pub(super) fn moves(&self, input: &Input) -> Vec<&Placing> {
        let moves = |placing: &&Placing| {
            !input.converts() || input.at(placing.position).is_none_or(|token| !token.is_operand())
        };
        self.alignment.placings.iter().filter(moves).collect()
    }

    fn shown_steps(&self, input: &Input) -> usize {
        self.placed()
            .filter(|(_, placing)| {
                input.tally(placing.position).steps > input.tally(placing.position - 1).steps
            })
            .count()
    }

    pub(super) fn shows_every_step(&self, input: &Input) -> bool {
        let is_emptied = self.placed().next_back().is_some_and(|(last, _)| last.items().is_empty());
        self.shown_steps(input) == input.tally(input.last()).steps
            && (is_emptied || !input.converts())
    }

    fn is_trace(&self, input: &Input) -> bool {
        let (all, moves) = (&self.alignment.placings, self.moves(input));
        all.len() >= FEWEST_ROWS
            && self.shown_steps(input) > 0
            && 2 * moves.iter().filter(|placing| placing.is_sound).count() > moves.len()
            && 4 * all.iter().filter(|placing| placing.is_misnamed).count() <= all.len()
            && 2 * self.alignment.strays.len() < all.len()
    }

    fn is_flawless(&self, input: &Input) -> bool {
        self.alignment.strays.is_empty()
            && self.shows_every_step(input)
            && self.placed().all(|(_, placing)| placing.is_sound && !placing.is_misnamed)
            && (self.dialect.output.is_some()
                || !matches!(self.cut, Cut::List)
                || !input.converts())
    }

    /// The lines from its heading to its last rule.
    pub(super) fn extent(&self, lines: &[Line]) -> Range<usize> {
        let mut state_lines = self.placed().map(|(state, _)| state.line);
        let first = state_lines.next().unwrap_or(0);
        let last = state_lines.next_back().unwrap_or(first);
        let is_ruled = |line: &Line| line.text.contains(grid::BARS) || line.text.contains('\t');
        let is_part = |line: &&Line| match line.sort {
            Sort::Rule => true,
            Sort::Words => is_ruled(line) || line.text.trim().contains("  "),
            Sort::Content => {
                is_ruled(line) && is_ruled(&lines[first])
                    || matches!(self.cut, Cut::Upright(_)) && line.text.starts_with(' ')
            }
            _ => false,
        };
        first - lines[..first].iter().rev().take_while(is_part).count()
            ..last + 1 + lines[last + 1..].iter().take_while(is_part).count()
    }

    /// The text, and its position among the lines.
    pub(super) fn last_state(&self, input: &Input) -> Option<(String, usize)> {
        let (last, placing) = self
            .placed()
            .next_back()
            .filter(|(_, placing)| placing.position >= input.tokens.len())?;
        let Some((_, growth)) = self.dialect.output else {
            let [value] = last.items() else { return None };
            return (!input.converts()).then(|| (value.text().to_owned(), last.line));
        };
        // Mirrored work ends with a row that turns the output round.
        let turned = self.states.get(placing.state + 1).filter(|next| {
            input.direction == Direction::Backward && next.sent().iter().rev().eq(last.sent())
        });
        let last = turned.unwrap_or(last);
        let mut tokens = last.output.clone().filter(|tokens| !tokens.is_empty())?;
        if growth == Growth::AtTheFront {
            tokens.reverse();
        }
        let is_as_typed = growth != Growth::Additions
            && input.output(&last.typed[1]).is_some_and(|as_typed| as_typed == tokens);
        let typed = crate::expr::stack_listing(&last.typed[1]).filter(|_| is_as_typed);
        Some((typed.unwrap_or_else(|| spell(&tokens, Notation::Postfix)), last.line))
    }
}
