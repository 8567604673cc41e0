//! Turns what was typed into the page into a plain-text worksheet. The same text is both checked
//! and saved, so the page shows the marks that `grade` will give the saved file.

use axum::http::StatusCode;
use serde::Deserialize;

use crate::report::worksheet::plain;
use crate::set::Set;
use crate::text::printable;
use crate::web::problem::Problem;
use crate::worksheet::{Filling, Grid, Worksheet};

/// The label in the token column of a conversion's last row.
const END: &str = "end";
/// This limit and the next are counted in characters.
pub(super) const MAX_TEXT_LENGTH: usize = 5000;
pub(super) const MAX_NAME_LENGTH: usize = 100;

/// The body of a request to `/check` or `/save`: everything typed into the worksheet.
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
    /// The question as the page shows it. The instructor may have changed the set since it loaded.
    expression: String,
    text: String,
    /// The rows of the answer's trace, without the token column.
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
        // Anyone can type any id, so we use the typed name and never reveal the name on the roster.
        sheet.name = one_line(&self.name, MAX_NAME_LENGTH)?;
        let tasks = sheet.parts.iter_mut().flat_map(|part| &mut part.tasks);
        for (slot, typed) in tasks.flat_map(|task| &mut task.slots).zip(&self.answers) {
            slot.answer = Some(one_line(&typed.text, MAX_TEXT_LENGTH)?);
            slot.grid.as_mut().map(|grid| fill(grid, &typed.rows)).transpose()?;
            slot.grid.take_if(|grid| grid.rows.is_empty());
        }
        Ok(plain::saved(&sheet))
    }
}

/// Copies the typed rows into `grid`. Rows that the student has not reached are removed, because an
/// empty cell would be read as an empty stack.
fn fill(grid: &mut Grid, rows: &[Vec<String>]) -> Result<(), Problem> {
    for (row, typed) in grid.rows.iter_mut().zip(rows) {
        for (cell, text) in row.iter_mut().skip(1).zip(typed) {
            // The table is drawn with `│` wherever a cell has `|`.
            *cell = one_line(text, MAX_TEXT_LENGTH)?.replace('│', "|");
        }
    }
    let is_filled = |row: &Vec<String>| row.iter().skip(1).any(|cell| !cell.is_empty());
    let reached = grid.rows.iter().rposition(is_filled).map_or(0, |last| last + 1);
    // Keep the `end` row if it is the only one left. The stack is empty there, so a student who
    // leaves out the output column has nothing to type in it.
    let is_at_end = matches!(&grid.rows[reached..], [last] if last[0] == END);
    grid.rows.truncate(reached + usize::from(is_at_end));
    Ok(())
}

pub(super) fn one_line(text: &str, max_length: usize) -> Result<String, Problem> {
    if text.chars().nth(max_length).is_some() {
        return Err(Problem::bad_request(format!(
            "A box holds more than {max_length} characters."
        )));
    }
    Ok(printable(text).split_whitespace().collect::<Vec<_>>().join(" "))
}
