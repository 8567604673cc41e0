//! Uses the contents of the columns to find which may hold the tokens, the stack and the output.

use std::cmp::Reverse;

use super::cell::{ValueSeparator, is_dashes, says_end};
use super::grid::CellRow;
use super::input::TraceInput;
use crate::mark::StackItem;
use crate::words::Meanings;

/// A table with more columns than this is not read as a trace with one row for each step.
const MAX_COLUMNS: usize = 24;

/// What a row says about which token it belongs to.
#[derive(Clone, Debug)]
pub(super) enum Anchor {
    Token(StackItem),
    /// The token cell is empty, and this is the nearest token above it.
    TokenAbove(StackItem),
    /// The row shows the remaining input, which begins at this position.
    Unread(usize),
    End,
    Unknown,
}

pub(super) struct ColumnRoles {
    /// There is one anchor for each row.
    pub(super) anchors: Vec<Anchor>,
    /// The columns that may hold the stack. The one with the most stack text comes first.
    pub(super) stacks: Vec<usize>,
    pub(super) outputs: Vec<usize>,
}

impl ColumnRoles {
    pub(super) fn of(rows: &[CellRow], input: &TraceInput) -> Option<Self> {
        let width =
            rows.iter().map(|row| row.cells.len()).max().filter(|width| *width <= MAX_COLUMNS)?;
        let filled = |column: usize| {
            rows.iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
        };
        let mostly = |column: usize, holds: &dyn Fn(&str) -> bool| {
            let count = filled(column).filter(|cell| holds(cell)).count();
            let others = filled(column).filter(|cell| {
                !holds(cell)
                    && !is_dashes(cell)
                    && input.stack(cell, ValueSeparator::Any).is_none_or(|items| !items.is_empty())
            });
            count > 0 && count >= others.count()
        };
        let columns_holding = |holds: &dyn Fn(&str) -> bool| {
            let mut columns: Vec<usize> =
                (0..width).filter(|&column| mostly(column, holds)).collect();
            columns.sort_by_cached_key(|&column| {
                Reverse((
                    filled(column).filter(|cell| holds(cell)).map(str::len).sum::<usize>(),
                    column,
                ))
            });
            columns
        };
        let mut stacks =
            Some(columns_holding(&|cell| input.is_stack(cell))).filter(|all| !all.is_empty())?;
        let readings = (0..width).flat_map(|column| {
            [(column, unread(rows, column, input)), (column, tokens(rows, column, input))]
        });
        // A stack of one operator looks like a token. So if only one column could be the stack, it
        // is never taken as the token column.
        let readings = readings.filter(|(column, _)| stacks != [*column]);
        let token_column =
            readings.map(|(column, anchors)| (in_order(&anchors, input), Reverse(column), anchors));
        let token_column = token_column.max_by_key(|(count, column, _)| (*count, *column)).filter(
            |(count, Reverse(column), _)| {
                *count > 0 && 3 * count >= filled(*column).count().min(input.tokens.len())
            },
        );
        let token_index = token_column.as_ref().map(|(_, Reverse(column), _)| *column);
        let mut outputs = columns_holding(&|cell| input.is_output(cell));
        let is_input = |column: usize| {
            filled(column)
                .filter(|cell| input.is_output(cell))
                .all(|cell| input.starts_with(cell) || input.unread_from(cell).is_some())
        };
        outputs.retain(|&column| Some(column) != token_index && !is_input(column));
        stacks.retain(|&column| Some(column) != token_index);
        let anchors =
            token_column.map_or_else(|| vec![Anchor::Unknown; rows.len()], |(.., anchors)| anchors);
        Some(Self { anchors, stacks, outputs })
    }
}

fn tokens(rows: &[CellRow], column: usize, input: &TraceInput) -> Vec<Anchor> {
    let mut above = Anchor::Unknown;
    let anchor = |row: &CellRow| {
        let cell = row.get(column);
        above = match (input.token(cell), &above) {
            (Some(token), _) => Anchor::Token(token),
            _ if says_end(cell) && !Meanings::PUSH.occurs_in(&cell.to_lowercase()) => Anchor::End,
            (_, Anchor::Token(token) | Anchor::TokenAbove(token)) if cell.is_empty() => {
                Anchor::TokenAbove(token.clone())
            }
            _ if cell.split(' ').any(|word| input.is_prose(word)) => {
                input.token_in(cell).map_or(Anchor::Unknown, Anchor::Token)
            }
            _ => Anchor::Unknown,
        };
        above.clone()
    };
    rows.iter().map(anchor).collect()
}

fn unread(rows: &[CellRow], column: usize, input: &TraceInput) -> Vec<Anchor> {
    let anchor =
        |row: &CellRow| input.unread_from(row.get(column)).map_or(Anchor::Unknown, Anchor::Unread);
    rows.iter().map(anchor).collect()
}

/// Counts the rows that name the question's tokens in order, allowing small gaps. Returns zero if
/// none of those tokens is an operator.
fn in_order(anchors: &[Anchor], input: &TraceInput) -> usize {
    const MAX_ADVANCE: usize = 4;
    let (mut read, mut count, mut has_step) = (0, 0, false);
    for anchor in anchors {
        let next = match anchor {
            Anchor::Token(token) => (read + 1..=read + MAX_ADVANCE)
                .find(|&position| names_token_at(token, position, input)),
            Anchor::Unread(from) => Some(*from).filter(|from| *from > read),
            _ => None,
        };
        if let Some(next) = next {
            has_step |= input.at(next).is_some_and(|token| token.op().is_some());
            (read, count) = (next, count + 1);
        }
    }
    if has_step { count } else { 0 }
}

/// Whether this is the question's token at the position. When the question is read backwards,
/// either parenthesis matches, because reversed infix may have `(` in place of `)`.
pub(super) fn names_token_at(token: &StackItem, position: usize, input: &TraceInput) -> bool {
    let is_mirrored = input.direction == crate::expr::Direction::Backward;
    input.at(position).is_some_and(|expected| {
        expected == token || is_mirrored && expected.is_parenthesis() && token.is_parenthesis()
    })
}
