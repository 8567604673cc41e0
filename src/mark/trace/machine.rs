//! The real converter and evaluator, started from a student's row and held against the next.

use crate::expr::{Algorithm, Token, Value};
use crate::mark::response::{StackItem, TraceRow, same_in_trace};
use crate::set::Question;

/// The algorithm with the row's state in place of its own.
pub(super) fn from_row<'a>(mut algorithm: Algorithm<'a>, row: &TraceRow) -> Option<Algorithm<'a>> {
    let items = row.stack.as_ref()?.iter();
    match &mut algorithm {
        Algorithm::Conversion(converter) => {
            converter.stack = items.map(|item| item.token().cloned()).collect::<Option<_>>()?;
            converter.output = row.output.clone().unwrap_or_default();
        }
        Algorithm::Evaluation(evaluator) => {
            let value = |item: &StackItem| {
                if let StackItem::Value(_, own) = item {
                    Some(Value::Known(own.clone()))
                } else {
                    None
                }
            };
            evaluator.stack = items.map(value).collect::<Option<_>>()?;
        }
    }
    Some(algorithm)
}

/// Deals with the tokens after one position, as far as another. None if there is nothing to pop.
pub(super) fn run<'a>(
    mut algorithm: Algorithm<'a>,
    input: &[&Token],
    from: usize,
    to: usize,
) -> Option<Algorithm<'a>> {
    for at in from..to {
        match (&mut algorithm, input.get(at)) {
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
            let due: Vec<Token> = converter.output.iter().flat_map(Token::unsigned).collect();
            let is_sent = |own: &Vec<Token>| {
                own.len() == due.len()
                    && own.iter().zip(&due).all(|(own, due)| same_in_trace(own, due))
            };
            stack.len() == converter.stack.len()
                && kept(stack, &converter.stack) == stack.len()
                && row.output.as_ref().is_none_or(is_sent)
        }
        Algorithm::Evaluation(evaluator) => {
            stack.len() == evaluator.stack.len()
                && stack.iter().zip(&evaluator.stack).all(|(own, due)| is_value(own, due, question))
        }
    }
}

/// How far up from the bottom a student's stack agrees with one of operators.
pub(super) fn kept(stack: &[StackItem], due: &[Token]) -> usize {
    stack
        .iter()
        .zip(due)
        .take_while(|(own, due)| own.token().is_some_and(|own| same_in_trace(own, due)))
        .count()
}

pub(super) fn is_value(item: &StackItem, due: &Value, question: &Question) -> bool {
    matches!(item, StackItem::Value(text, own) if due.number().as_ref() == Some(own) || due.is_written_as(text, question.rules.decimals))
}
