//! Traces that run across the page: upright stacks side by side, or a table on its side.
//!
//! ```text
//! | 9 | 3 | / |
//! |   | 3 |   |      becomes      9   9
//! | 9 | 9 | 3 |                   3   9 3
//!                                 /   3
//! ```

use super::grid::Cells;
use super::input::Input;

/// Fewer rising numbers may well be values on a stack.
const FEWEST_NUMBERED: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Tokens,
    Stacks,
    Outputs,
    Remarks,
}

/// A row of token, stack and output for each column.
pub(super) fn turned(rows: &[Cells], input: &Input) -> Vec<Cells> {
    let roles: Vec<Holds> = rows.iter().map(|row| holds(row, input)).collect();
    let having = |role: Holds| {
        rows.iter().zip(&roles).filter(move |(_, row_role)| **row_role == role).map(|(row, _)| row)
    };
    let Some(line) = having(Holds::Stacks).next_back().map(|row| row.line) else {
        return Vec::new();
    };
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let column = |index: usize| {
        let first = |role: Holds| having(role).next().map_or("", |row| row.get(index)).to_owned();
        let stack: Vec<&str> = having(Holds::Stacks)
            .rev()
            .map(|row| row.get(index))
            .filter(|cell| !cell.is_empty())
            .collect();
        Cells { line, cells: vec![first(Holds::Tokens), stack.join(" "), first(Holds::Outputs)] }
    };
    (0..width).map(column).filter(|row| row.cells.iter().any(|cell| !cell.is_empty())).collect()
}

fn holds(row: &Cells, input: &Input) -> Holds {
    let cells: Vec<&str> =
        row.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let count = |is: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| is(cell)).count();
    let is_most = |count: usize| 2 * count > cells.len();
    let numbers: Vec<usize> = cells.iter().filter_map(|cell| cell.parse().ok()).collect();
    let is_numbering = numbers.len() >= FEWEST_NUMBERED
        && numbers.iter().zip(numbers[0]..).all(|(number, due)| *number == due)
        && numbers[0] <= 1
        && numbers.len() + 1 >= cells.len();
    let operators = count(&|cell| input.token_in(cell).is_some_and(|token| token.op().is_some()));
    let stacks = count(&|cell| input.is_stack(cell));
    let outputs = count(&|cell| input.is_output(cell));
    let tokens = count(&|cell| input.token(cell).is_some());
    match () {
        () if is_numbering => Holds::Remarks,
        () if operators > 0 && is_most(tokens) && (outputs > 0 || !input.converts()) => {
            Holds::Tokens
        }
        () if is_most(outputs) => Holds::Outputs,
        () if 2 * stacks >= cells.len() => Holds::Stacks,
        () => Holds::Remarks,
    }
}
