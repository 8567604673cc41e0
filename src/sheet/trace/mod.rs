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
mod item;
mod loose;
mod markup;
mod phrases;
mod shape;
mod states;
mod upright;

use smol_str::SmolStr;

pub(crate) use item::{Item, alike};

use super::Place;
use crate::expr::{Method, Token};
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
    pub(crate) rows: Vec<Row>,
    /// Why the reading must not cost a point unseen.
    pub(crate) doubt: Option<(Place, String)>,
    places: Vec<Place>,
    last_state: Option<(SmolStr, Place)>,
}

/// The state after one token.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) place: Place,
    /// The token's place in reading order, from 1. The end is one past the last.
    pub(crate) position: usize,
    /// Bottom first. None where the cell could not be read.
    pub(crate) stack: Option<Vec<Item>>,
    /// In the order sent. None where the table has no output.
    pub(crate) output: Option<Vec<Token>>,
    /// The stack and the output as they were typed.
    pub(crate) typed: [String; 2],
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
    let rows = reading.placed().map(|(state, placing)| Row {
        place: lines[state.line].place,
        position: placing.position,
        stack: state.stack.clone(),
        output: state.output.clone(),
        typed: state.typed.clone(),
    });
    let own = lines[extent].iter().filter(|line| line.sort != grid::Sort::Apart);
    Trace {
        rows: rows.collect(),
        doubt,
        places: own.map(|line| line.place).collect(),
        last_state: last_state.map(|(text, line)| (text.into(), lines[line].place)),
    }
}
