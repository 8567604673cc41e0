//! Runs the real converter or evaluator from one of a student's rows, and compares the result with
//! the next row.

use crate::expr::{Algorithm, Token, Value};
use crate::mark::response::{StackItem, TraceRow, same_in_trace};
use crate::set::Question;

/// The algorithm, with its stack and output replaced by those of the row.
pub(super) fn from_row<'a>(mut algorithm: Algorithm<'a>, row: &TraceRow) -> Option<Algorithm<'a>> {
    let items = row.stack.as_ref()?.iter();
    match &mut algorithm {
        Algorithm::Conversion(converter) => {
            converter.stack = items.map(|item| item.token().cloned()).collect::<Option<_>>()?;
            converter.output = row.output.clone().unwrap_or_default();
        }
        Algorithm::Evaluation(evaluator) => {
            let value = |item: &StackItem| {
                if let StackItem::Value(_, number) = item {
                    Some(Value::Known(number.clone()))
                } else {
                    None
                }
            };
            evaluator.stack = items.map(value).collect::<Option<_>>()?;
        }
    }
    Some(algorithm)
}

/// Feeds the algorithm the tokens after position `from`, up to and including position `to`. Returns
/// `None` if an evaluation fails, for example because there is nothing to pop.
pub(super) fn run<'a>(
    mut algorithm: Algorithm<'a>,
    input: &[&Token],
    from: usize,
    to: usize,
) -> Option<Algorithm<'a>> {
    for index in from..to {
        match (&mut algorithm, input.get(index)) {
            (Algorithm::Conversion(converter), Some(token)) => converter.feed(token),
            (Algorithm::Conversion(converter), None) => converter.finish(),
            (Algorithm::Evaluation(evaluator), token) => evaluator.feed(token?).ok()?,
        }
    }
    Some(algorithm)
}

/// Whether a row shows the algorithm's state. A table with no output is judged by its stack.
pub(super) fn shows(row: &TraceRow, state: &Algorithm, question: &Question) -> bool {
    let Some(stack) = &row.stack else { return false };
    match state {
        Algorithm::Conversion(converter) => {
            let expected: Vec<Token> = converter.output.iter().flat_map(Token::unsigned).collect();
            let is_right_output = |output: &Vec<Token>| {
                output.len() == expected.len()
                    && output
                        .iter()
                        .zip(&expected)
                        .all(|(token, expected)| same_in_trace(token, expected))
            };
            stack.len() == converter.stack.len()
                && matching_depth(stack, &converter.stack) == stack.len()
                && row.output.as_ref().is_none_or(is_right_output)
        }
        Algorithm::Evaluation(evaluator) => {
            stack.len() == evaluator.stack.len()
                && stack
                    .iter()
                    .zip(&evaluator.stack)
                    .all(|(item, expected)| has_value(item, expected, question))
        }
    }
}

/// How many items of a student's stack, counted from the bottom, match the expected operators.
pub(super) fn matching_depth(stack: &[StackItem], expected: &[Token]) -> usize {
    stack
        .iter()
        .zip(expected)
        .take_while(|(item, expected)| {
            item.token().is_some_and(|token| same_in_trace(token, expected))
        })
        .count()
}

pub(super) fn has_value(item: &StackItem, expected: &Value, question: &Question) -> bool {
    matches!(item, StackItem::Value(text, number) if expected.number().as_ref() == Some(number) || expected.is_written_as(text, question.rules.decimals))
}
