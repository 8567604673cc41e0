//! What was typed into the page, as the plain worksheet. That one text is both checked and saved,
//! so the page's marks are those that `grade` gives the saved file.

use axum::http::StatusCode;
use serde::Deserialize;

use crate::report::worksheet::plain;
use crate::set::Set;
use crate::text::printable;
use crate::web::problem::Problem;
use crate::worksheet::{Filling, Grid, Worksheet};

/// The token of a conversion's last row.
const END: &str = "end";
/// In characters.
pub(super) const LONGEST_TEXT: usize = 5000;
pub(super) const LONGEST_NAME: usize = 100;

#[derive(Deserialize)]
pub(super) struct Typed {
    #[serde(default)]
    pub(super) student: String,
    #[serde(default)]
    name: String,
    /// One for each question.
    answers: Vec<TypedAnswer>,
}

#[derive(Deserialize)]
struct TypedAnswer {
    /// The question as the page has it, which an instructor may have changed since.
    expression: String,
    text: String,
    /// The rows of its trace, without their tokens.
    #[serde(default)]
    rows: Vec<Vec<String>>,
}

impl Typed {
    pub(super) fn to_sheet(&self, set: &Set, variant: Option<usize>) -> Result<String, Problem> {
        let asked = set.paper(variant).iter().map(|question| question.expression());
        if !asked.eq(self.answers.iter().map(|answer| answer.expression.as_str())) {
            let message = "The questions have changed. Reload the page; your work is kept.";
            return Err(Problem::new(StatusCode::CONFLICT, message));
        }
        let mut sheet = Worksheet::new(set, variant, Filling::Blank);
        // An id is no password, so the roster's name for it is never sent.
        sheet.name = one_line(&self.name, LONGEST_NAME)?;
        let tasks = sheet.parts.iter_mut().flat_map(|part| &mut part.tasks);
        for (slot, typed) in tasks.flat_map(|task| &mut task.slots).zip(&self.answers) {
            slot.answer = Some(one_line(&typed.text, LONGEST_TEXT)?);
            slot.grid.as_mut().map(|grid| fill(grid, &typed.rows)).transpose()?;
            slot.grid.take_if(|grid| grid.rows.is_empty());
        }
        Ok(plain::saved(&sheet))
    }
}

/// Rows that the student has not come to are left out, since an empty cell is an empty stack.
fn fill(grid: &mut Grid, rows: &[Vec<String>]) -> Result<(), Problem> {
    for (row, typed) in grid.rows.iter_mut().zip(rows) {
        for (cell, text) in row.iter_mut().skip(1).zip(typed) {
            // The table is drawn with `│` wherever a cell has `|`.
            *cell = one_line(text, LONGEST_TEXT)?.replace('│', "|");
        }
    }
    let is_filled = |row: &Vec<String>| row.iter().skip(1).any(|cell| !cell.is_empty());
    let reached = grid.rows.iter().rposition(is_filled).map_or(0, |last| last + 1);
    // At the end the stack is empty, so whoever writes no output has nothing to type there.
    let is_at_end = matches!(&grid.rows[reached..], [last] if last[0] == END);
    grid.rows.truncate(reached + usize::from(is_at_end));
    Ok(())
}

pub(super) fn one_line(text: &str, longest: usize) -> Result<String, Problem> {
    if text.chars().nth(longest).is_some() {
        return Err(Problem::bad_request(format!("A box holds more than {longest} characters.")));
    }
    Ok(printable(text).split_whitespace().collect::<Vec<_>>().join(" "))
}
