//! Decides when a person must look at a student's working before it loses points.

use std::ops::Range;

use super::cell::ValueSeparator;
use super::choose::{Layout, TraceReading};
use super::grid::{BARS, LineKind, TraceLine};
use super::input::TraceInput;
use super::phrases::phrases;
use crate::extract::PICTURE;
use crate::sheet::Place;
use crate::sheet::markup::strip_cell;
use crate::words::Meanings;

/// An answer with a line or two of rough work is not a trace.
const MIN_WORKING_LINES: usize = 3;

/// For lines in which no trace was found, gives a reason to think that they may still contain one.
pub(super) fn of_unread_lines(lines: &[TraceLine], input: &TraceInput) -> Option<(Place, String)> {
    let working: Vec<&TraceLine> = lines.iter().filter(|line| is_working(line, input)).collect();
    let mentions_stack = |line: &&TraceLine| {
        let text = line.text.to_lowercase();
        line.kind == LineKind::TooLong
            || (Meanings::PUSH | Meanings::STACK).occurs_in(&text)
            || text.matches('[').count() > 1
            || text.contains(BARS) && !input.is_spelled_with("|")
    };
    let first = working
        .first()
        .filter(|_| working.len() >= MIN_WORKING_LINES || working.iter().any(mentions_stack));
    picture(lines).or(first.map(|line| {
        (line.place, "the working may be a stack trace, and could not be read as one".to_owned())
    }))
}

/// Gives a reason to think that a reading is not what the student meant, if there is one.
pub(super) fn of_reading(
    reading: &TraceReading,
    lines: &[TraceLine],
    extent: &Range<usize>,
    input: &TraceInput,
) -> Option<(Place, String)> {
    let place = |state: usize| lines[reading.states[state].line].place;
    let is_unread = |index: &usize| {
        let state = &reading.states[*index];
        state.stack.is_none() || reading.dialect.output.is_some() && state.output.is_none()
    };
    let placed = reading.alignment.matches.iter().map(|row_match| row_match.state);
    let unread = placed.filter(is_unread).chain(reading.alignment.strays.iter().copied()).next();
    let unread = unread.map(|state| (place(state), "a row of the trace could not be read"));
    let moves = reading.moves(input);
    let odd: Vec<usize> = moves
        .iter()
        .filter(|row_match| !row_match.is_plausible)
        .map(|row_match| row_match.state)
        .collect();
    // If the columns are clear, one implausible row (or up to a quarter of the moves) is taken as
    // the student's mistake, and more suggest another dialect. If we guessed the columns, allow
    // none.
    let is_guess = matches!(reading.layout, Layout::Loose(_))
        && reading.states.iter().any(|state| {
            strip_cell(lines[state.line].text) != state.typed[0] && !state.typed[0].starts_with('[')
        });
    let allowed = if is_guess { 0 } else { (moves.len() / 4).max(1) };
    let odd = odd
        .get(allowed)
        .map(|_| (place(odd[0]), "the trace is laid out in a way that may have been misread"));
    let others: Vec<&TraceLine> = lines[..extent.start]
        .iter()
        .chain(&lines[extent.end..])
        .filter(|line| is_working(line, input))
        .collect();
    let is_another = !input.prompt.is_part
        && others.len() >= reading.alignment.matches.len().max(MIN_WORKING_LINES);
    let mut later = lines[extent.end..].iter().filter(|line| is_working(line, input));
    let may_continue = !reading.shows_every_step(input)
        && (others.len() >= MIN_WORKING_LINES
            || later.any(|line| super::cell::says_end(line.text)));
    let more = others
        .last()
        .filter(|_| is_another || may_continue)
        .map(|line| (line.place, "there is more working than was read as the trace"));
    picture(lines).or(unread.or(odd).or(more).map(|(place, reason)| (place, reason.to_owned())))
}

fn picture(lines: &[TraceLine]) -> Option<(Place, String)> {
    let line = lines.iter().find(|line| line.text.contains(PICTURE))?;
    Some((line.place, "a picture stands here, which may be the trace".to_owned()))
}

/// Whether the line has tokens or values. A worksheet row that has only its printed token does not
/// count.
fn is_working(line: &TraceLine, input: &TraceInput) -> bool {
    let has_tokens = |word: &str| {
        input.token(word).is_some()
            || input.is_output(word)
            || input.stack(word, ValueSeparator::Any).is_some_and(|items| !items.is_empty())
    };
    match line.kind {
        LineKind::Content => {
            let phrases = phrases(line.text, input);
            let is_left_blank = matches!(&phrases[..], [only] if input.tokens.iter().any(|token| Some(token) == input.token(&only.text).as_ref()) || only.text == "end");
            !is_left_blank
                && phrases.iter().flat_map(|phrase| phrase.text.split(' ')).any(has_tokens)
        }
        kind => kind == LineKind::TooLong,
    }
}
