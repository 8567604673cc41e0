//! A student's working becomes typed states.
//!
//! The lines are cut into cells in each way that they allow (`grid`, `loose`, `upright`). A
//! `dialect` says, for a whole table, which column is which and how a stack is written, and `align`
//! matches its `states` to the question's tokens. The reading that looks most like a stack at work
//! is taken (`shape`). That is told without precedence or arithmetic, so never by the key.

mod align;
mod cell;
mod choose;
mod columns;
mod dialect;
mod doubt;
mod grid;
mod input;
mod loose;
mod phrases;
mod shape;
mod states;
mod upright;

use smol_str::SmolStr;

use super::Place;
use crate::expr::Method;
use crate::mark::TraceRow;
use crate::set::{Form, Prompt, STACK_KINDS};
use choose::Reading;
use input::Input;

/// A row for each push and pop, a rule under each and some remarks come to far fewer.
const MOST_LINES_FOR_A_TOKEN: usize = 40;

/// What a question's lines hold by way of a trace.
#[derive(Debug)]
pub(crate) enum Working {
    None,
    /// It may be a trace, and a person must look, for this reason.
    Unreadable(Place, String),
    Trace(Trace),
}

#[derive(Debug)]
pub(crate) struct Trace {
    /// In the order of their tokens.
    pub(super) rows: Vec<TraceRow>,
    /// Where the first of the rows is.
    pub(super) start: Option<Place>,
    /// Why the reading must not cost a point unseen.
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
    /// Every line that it takes up, with its headings and borders.
    pub(crate) fn places(&self) -> &[Place] {
        &self.places
    }

    /// The state after the last token, as an answer.
    pub(crate) fn last_state(&self) -> Option<(SmolStr, Place)> {
        self.last_state.clone()
    }
}

/// `lines` are all that stand under the question, as they are in the file.
pub(crate) fn read(prompt: &Prompt, method: &Method, lines: &[(Place, &str)]) -> Working {
    if !STACK_KINDS.contains(&prompt.kind) {
        return Working::None;
    }
    let input = Input::new(prompt, &method.table);
    let mut written = lines.iter().filter(|(_, text)| !text.trim().is_empty());
    if let Some((place, _)) = written.nth(MOST_LINES_FOR_A_TOKEN * (input.tokens.len() + 1)) {
        let reason = "the working is far longer than a trace of this question";
        return Working::Unreadable(*place, reason.to_owned());
    }
    let mut lines: Vec<grid::Line> =
        lines.iter().map(|(place, text)| grid::Line::new(*place, text, &input)).collect();
    grid::pass_over_empty_table(&mut lines, &input);
    match choose::best(&lines, &input) {
        Some(reading) => Working::Trace(trace(reading, &lines, &input)),
        None => doubt::unread(&lines, &input)
            .map_or(Working::None, |(place, reason)| Working::Unreadable(place, reason)),
    }
}

fn trace(reading: Reading, lines: &[grid::Line], input: &Input) -> Trace {
    let extent = reading.extent(lines);
    let doubt = doubt::of_reading(&reading, lines, &extent, input);
    let last_state =
        reading.last_state(input).filter(|_| input.prompt.form == Form::of(input.prompt.kind));
    let rows = reading.placed().map(|(state, placing)| TraceRow {
        line: lines[state.line].place.line,
        position: placing.position,
        stack: state.stack.clone(),
        output: state.output.clone(),
        typed: state.typed.clone(),
    });
    let trace_lines = lines[extent].iter().filter(|line| line.sort != grid::Sort::Apart);
    Trace {
        rows: rows.collect(),
        start: reading.placed().next().map(|(state, _)| lines[state.line].place),
        doubt,
        places: trace_lines.map(|line| line.place).collect(),
        last_state: last_state.map(|(text, line)| (text.into(), lines[line].place)),
    }
}
