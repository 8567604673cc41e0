//! Reads a student's working as a stack trace: the stack and the output after each token.
//!
//! 1. `grid`, `loose` and `upright` cut the lines into cells, in every way that is possible.
//! 2. A `dialect` says, for a whole table, which column is which and how a stack is written.
//!    `states` reads the rows in that dialect.
//! 3. `align` matches the rows to the question's tokens, and `fit` scores each match.
//! 4. `choose` takes the reading that behaves most like a stack, and `doubt` decides whether a
//!    person should check it.
//!
//! The scores use neither precedence nor arithmetic, so the answer key never affects the choice.

mod align;
mod cell;
mod choose;
mod columns;
mod dialect;
mod doubt;
mod fit;
mod grid;
mod input;
mod loose;
mod phrases;
mod states;
mod upright;

use smol_str::SmolStr;

use super::Place;
use crate::expr::Method;
use crate::mark::TraceRow;
use crate::set::{Form, Prompt, STACK_KINDS};
use choose::TraceReading;
use input::TraceInput;

/// Working with more lines than this for each token is not read. A real trace has far fewer, even
/// with a row for each push and pop, a border under each row, and some remarks.
const MAX_LINES_PER_TOKEN: usize = 40;

/// The result of looking for a trace in a question's lines.
#[derive(Debug)]
pub(crate) enum Working {
    None,
    /// The lines may be a trace, but could not be read. A person must look, for the given reason.
    Unreadable(Place, String),
    Trace(Trace),
}

#[derive(Debug)]
pub(crate) struct Trace {
    /// The rows are in the order of their tokens.
    pub(super) rows: Vec<TraceRow>,
    /// Where the first row is.
    pub(super) start: Option<Place>,
    /// Where and why the trace may have been misread. A person must look before it loses points.
    pub(super) doubt: Option<(Place, String)>,
    places: Vec<Place>,
    last_state: Option<(SmolStr, Place)>,
}

impl Working {
    /// The rows that could be read.
    pub(crate) fn rows(&self) -> &[TraceRow] {
        match self {
            Self::Trace(trace) => &trace.rows,
            Self::None | Self::Unreadable(..) => &[],
        }
    }

    /// Where and why a person must look before the trace loses a point.
    pub(crate) fn doubt(&self) -> Option<(Place, &str)> {
        match self {
            Self::None => None,
            Self::Unreadable(place, reason) => Some((*place, reason)),
            Self::Trace(trace) => trace.doubt.as_ref().map(|(place, reason)| (*place, &**reason)),
        }
    }
}

impl Trace {
    /// Every line of the trace, including its headings and borders.
    pub(crate) fn places(&self) -> &[Place] {
        &self.places
    }

    /// The output or value after the last token, written as an answer.
    pub(crate) fn last_state(&self) -> Option<(SmolStr, Place)> {
        self.last_state.clone()
    }
}

/// Reads a trace from `lines`, which are all the lines under the question, as written in the file.
pub(crate) fn read(prompt: &Prompt, method: &Method, lines: &[(Place, &str)]) -> Working {
    if !STACK_KINDS.contains(&prompt.kind) {
        return Working::None;
    }
    let input = TraceInput::new(prompt, &method.table);
    let mut written = lines.iter().filter(|(_, text)| !text.trim().is_empty());
    if let Some((place, _)) = written.nth(MAX_LINES_PER_TOKEN * (input.tokens.len() + 1)) {
        let reason = "the working is far longer than a trace of this question";
        return Working::Unreadable(*place, reason.to_owned());
    }
    let mut lines: Vec<grid::TraceLine> =
        lines.iter().map(|(place, text)| grid::TraceLine::new(*place, text, &input)).collect();
    grid::skip_empty_table(&mut lines, &input);
    match choose::best(&lines, &input) {
        Some(reading) => Working::Trace(trace(reading, &lines, &input)),
        None => doubt::of_unread_lines(&lines, &input)
            .map_or(Working::None, |(place, reason)| Working::Unreadable(place, reason)),
    }
}

fn trace(reading: TraceReading, lines: &[grid::TraceLine], input: &TraceInput) -> Trace {
    let extent = reading.extent(lines);
    let doubt = doubt::of_reading(&reading, lines, &extent, input);
    let last_state =
        reading.last_state(input).filter(|_| input.prompt.form == Form::of(input.prompt.kind));
    let rows = reading.placed().map(|(state, row_match)| TraceRow {
        line: lines[state.line].place.line,
        position: row_match.position,
        stack: state.stack.clone(),
        output: state.output.clone(),
        typed: state.typed.clone(),
    });
    let trace_lines =
        lines[extent].iter().filter(|line| line.kind != grid::LineKind::QuestionOrAnswer);
    Trace {
        rows: rows.collect(),
        start: reading.placed().next().map(|(state, _)| lines[state.line].place),
        doubt,
        places: trace_lines.map(|line| line.place).collect(),
        last_state: last_state.map(|(text, line)| (text.into(), lines[line].place)),
    }
}
