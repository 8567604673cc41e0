//! Reads traces that run across the page: vertical stacks drawn side by side, or a table that has a
//! column for each step.
//!
//! ```text
//! | 9 | 3 | / |
//! |   | 3 |   |      becomes      9   9
//! | 9 | 9 | 3 |                   3   9 3
//!                                 /   3
//! ```

use super::grid::CellRow;
use super::input::TraceInput;

/// A row needs at least this many consecutive numbers to count as column numbers. A shorter series
/// could easily be values on a stack.
const MIN_NUMBERED_COLUMNS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowContent {
    Tokens,
    Stacks,
    Outputs,
    Remarks,
}

/// Turns each column into a row with three cells: the token, the stack and the output.
pub(super) fn transpose(rows: &[CellRow], input: &TraceInput) -> Vec<CellRow> {
    let roles: Vec<RowContent> = rows.iter().map(|row| row_content(row, input)).collect();
    let having = |role: RowContent| {
        rows.iter().zip(&roles).filter(move |(_, row_role)| **row_role == role).map(|(row, _)| row)
    };
    let Some(line) = having(RowContent::Stacks).next_back().map(|row| row.line) else {
        return Vec::new();
    };
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let column = |index: usize| {
        let first =
            |role: RowContent| having(role).next().map_or("", |row| row.get(index)).to_owned();
        let stack: Vec<&str> = having(RowContent::Stacks)
            .rev()
            .map(|row| row.get(index))
            .filter(|cell| !cell.is_empty())
            .collect();
        CellRow {
            line,
            cells: vec![first(RowContent::Tokens), stack.join(" "), first(RowContent::Outputs)],
        }
    };
    (0..width).map(column).filter(|row| row.cells.iter().any(|cell| !cell.is_empty())).collect()
}

fn row_content(row: &CellRow, input: &TraceInput) -> RowContent {
    let cells: Vec<&str> =
        row.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let count = |is: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| is(cell)).count();
    let is_most = |count: usize| 2 * count > cells.len();
    let numbers: Vec<usize> = cells.iter().filter_map(|cell| cell.parse().ok()).collect();
    let is_numbering = numbers.len() >= MIN_NUMBERED_COLUMNS
        && numbers.iter().zip(numbers[0]..).all(|(number, expected)| *number == expected)
        && numbers[0] <= 1
        && numbers.len() + 1 >= cells.len();
    let operators = count(&|cell| input.token_in(cell).is_some_and(|token| token.op().is_some()));
    let stacks = count(&|cell| input.is_stack(cell));
    let outputs = count(&|cell| input.is_output(cell));
    let tokens = count(&|cell| input.token(cell).is_some());
    if is_numbering {
        RowContent::Remarks
    } else if operators > 0 && is_most(tokens) && (outputs > 0 || !input.converts()) {
        RowContent::Tokens
    } else if is_most(outputs) {
        RowContent::Outputs
    } else if 2 * stacks >= cells.len() {
        RowContent::Stacks
    } else {
        RowContent::Remarks
    }
}
