//! Reads a sheet that was saved from the students' page. Its layout is fixed, so there is no need
//! to guess:
//!
//! ```text
//! Homework 3
//! Saved by Yardstick. Hand this file in as it is.
//!
//! Name: Ada Quill
//!
//! A1. 4 + 5 * 6
//!     Answer: 4 5 6 * +
//!     | Token | Stack | Output |
//! ```
//!
//! If any line is out of place, or the questions are different, it is read like any other sheet.

use std::iter::Peekable;

use super::trace::{self, Working};
use super::{Explained, Found, Paper, Place, Quote, Sheet};
use crate::extract::Document;
use crate::set::Prompt;
use crate::worksheet::SAVED_MARK;

/// A table needs its headings, the border under them, and two rows. A row for the first token alone
/// does not show a step.
const MIN_TABLE_LINES: usize = 4;

type SavedLine<'a> = (Place, &'a str);

/// The remaining lines that are not blank, and an explanation of each line that has been read.
struct Cursor<'a, I: Iterator<Item = SavedLine<'a>>> {
    lines: Peekable<I>,
    taken: Vec<Explained>,
}

impl<'a, I: Iterator<Item = SavedLine<'a>>> Cursor<'a, I> {
    /// If `fits` accepts the next line, consumes that line and returns the text that `fits` gave.
    fn take(
        &mut self,
        role: &str,
        fits: impl Fn(&'a str) -> Option<&'a str>,
    ) -> Option<SavedLine<'a>> {
        let (place, line) = *self.lines.peek()?;
        let text = fits(line)?;
        self.lines.next();
        self.taken.push(Explained { place, text: line.into(), taken_for: vec![role.into()] });
        Some((place, text))
    }

    /// If the next line starts with `label:`, consumes it and returns the rest of it.
    fn field(&mut self, role: &str, label: &str) -> Option<SavedLine<'a>> {
        self.take(role, |line| {
            let (key, text) = line.split_once(':')?;
            key.eq_ignore_ascii_case(label).then_some(text.trim())
        })
    }

    fn header(&mut self, label: &str) -> Option<String> {
        self.field("header", label).map(|(_, text)| text.to_owned()).filter(|text| !text.is_empty())
    }
}

pub(super) fn read(documents: &[Document], paper: &Paper) -> Option<(Sheet, Vec<Explained>)> {
    let [document] = documents else { return None };
    if document.text.lines().nth(1)? != SAVED_MARK || !document.doubtful_lines.is_empty() {
        return None;
    }
    let lines = (1..).zip(document.text.lines().map(str::trim));
    let lines = lines.map(|(line, text)| (Place { document: 0, line }, text)).skip(2);
    let lines = lines.filter(|(_, text)| !text.is_empty()).peekable();
    let mut cursor = Cursor { lines, taken: Vec::new() };
    let mut sheet = Sheet { is_saved: true, ..Sheet::default() };
    sheet.header.name = cursor.header("Name");
    sheet.header.id = cursor.header("Student ID");
    for task in &paper.tasks {
        let prompts = || task.iter().map(|&question| paper.prompts[question]);
        let role = format!("question {}, written again", prompts().next()?.item());
        cursor
            .take(&role, |line| prompts().all(|prompt| restates(line, prompt)).then_some(line))?;
        for (&question, prompt) in task.iter().zip(prompts()) {
            let (found, working) = answer(&mut cursor, prompt, paper)?;
            sheet.answers.push(found);
            sheet.traces.extend(prompt.asks_trace.then_some((question, working)));
        }
    }
    cursor.lines.peek().is_none().then_some((sheet, cursor.taken))
}

/// Whether the line is the question as the page writes it:
/// `B2. A B + (where A = 3, B = 4; 2 points)`.
fn restates(line: &str, prompt: &Prompt) -> bool {
    let Some(rest) = line.strip_prefix(&format!("{}. {}", prompt.item(), prompt.expression)) else {
        return false;
    };
    let remarks = rest.strip_prefix(" (").and_then(|rest| rest.strip_suffix(')'));
    let has_values = |givens: String| {
        remarks.is_some_and(|all| all.split("; ").any(|remark| remark == format!("where {givens}")))
    };
    (rest.is_empty() || remarks.is_some()) && prompt.givens().is_none_or(has_values)
}

/// Reads an answer's line, and the trace table under it if there is one.
fn answer<'a>(
    cursor: &mut Cursor<'a, impl Iterator<Item = SavedLine<'a>>>,
    prompt: &Prompt,
    paper: &Paper,
) -> Option<(Found, Working)> {
    let part = prompt.id.rsplit('.').next().filter(|_| prompt.is_part);
    let (place, text) =
        cursor.field(&format!("answer to {}", prompt.id), part.unwrap_or("Answer"))?;
    let role = format!("trace of {}", prompt.id);
    let row = |line: &'a str| (prompt.asks_trace && line.starts_with(['|', '│'])).then_some(line);
    let rows: Vec<SavedLine> = std::iter::from_fn(|| cursor.take(&role, row)).collect();
    let is_table = rows.len() >= MIN_TABLE_LINES;
    let working = if is_table { trace::read(prompt, paper.method, &rows) } else { Working::None };
    let given = match &working {
        _ if !text.is_empty() => Some((text.into(), place)),
        Working::Trace(trace) => trace.last_state(),
        _ => None,
    };
    Some((
        given.map_or(Found::Blank, |(text, place)| Found::Answer(Quote { text, place })),
        working,
    ))
}
