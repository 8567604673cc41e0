//! Diagnoses the answer to an evaluation.

use super::conversion::could_be;
use super::{Diagnosis, Finding, Marker, MistakeSet, Outcome, hint};
use crate::expr::{Flaw, MAX_DIGITS, Mistake, Notation, Written, read_truth};
use crate::set::Question;

/// Only this many of a question's tokens are searched for a part that has the student's value.
const MAX_TOKENS_FOR_PARTS: usize = 200;

pub(super) fn diagnose(marker: &Marker, answer: &str) -> Diagnosis {
    let question = marker.question;
    let readings = question.read_value(answer);
    if readings.iter().any(|written| question.has_value(written)) {
        return Diagnosis::Right;
    }
    if readings.is_empty() {
        return diagnose_non_number(question, answer);
    }
    if question.is_truth()
        && readings
            .iter()
            .all(|written| written.number.to_integer().is_none_or(|integer| integer >> 1 != 0))
    {
        return Diagnosis::only(not_truth(question));
    }
    let decimals = question.rules.decimals;
    let replays = marker.replays().iter().filter(|replay| match &replay.outcome {
        Outcome::Value(value) => readings.iter().any(|written| written.stands_for(value, decimals)),
        Outcome::Tree(_) => false,
    });
    let mut findings: Vec<Finding> =
        replays.map(|replay| hint::from_replay(question, replay)).collect();
    if question
        .value
        .as_ref()
        .is_some_and(|value| readings.iter().any(|written| written.shortens(value)))
    {
        let places = if decimals == 1 { "place" } else { "places" };
        findings.push(Finding::new(
            Mistake::Rounding,
            &format!("Give a fraction, or at least {decimals} decimal {places}."),
            None,
        ));
    }
    if findings.is_empty() {
        findings.push(unexplained_value(question, &readings));
    }
    Diagnosis::Faulty(findings, MistakeSet::default())
}

fn diagnose_non_number(question: &Question, answer: &str) -> Diagnosis {
    if answer
        .split(|character: char| !character.is_numeric() && character != '.')
        .any(|digits| digits.len() > MAX_DIGITS as usize)
    {
        return Diagnosis::Unmarkable(Flaw::TooManyDigits.to_string());
    }
    let (form, or) = if question.is_truth() {
        ("a truth value", "")
    } else {
        ("a single number", " or fraction")
    };
    let notations = Notation::ALL.into_iter().filter(|&notation| could_be(answer, notation));
    for (reading, tree) in notations.flat_map(|notation| question.read(answer, notation)) {
        if let Some(error) = reading.error.filter(|error| error.flaw == Flaw::TooManyTokens) {
            return Diagnosis::Unmarkable(error.to_string());
        }
        let tree = tree.filter(|_| read_truth(answer).is_none());
        if tree.is_some_and(|tree| question.arithmetic().evaluate(&tree).ok() == question.value) {
            return Diagnosis::only(Finding::new(
                Mistake::WrongNotation,
                &format!("Work the expression out to {form}."),
                None,
            ));
        }
    }
    Diagnosis::only(Finding::new(
        Mistake::Malformed,
        &format!("The answer should be {form}{or}."),
        None,
    ))
}

/// The hint for an answer that is a number when it should be true or false.
fn not_truth(question: &Question) -> Finding {
    let last = question.tree.postfix().last().map_or("", |token| &token.text);
    Finding::unnamed(format!("The last operation is `{last}`, which gives a truth value."), None)
}

/// The hint for a value that no mistake explains. A value shows no working, so the hint can only
/// say where the student stopped, or where to begin.
fn unexplained_value(question: &Question, readings: &[Written]) -> Finding {
    let tree = &question.tree;
    let inner = 0..tree.postfix().len().saturating_sub(1).min(MAX_TOKENS_FOR_PARTS);
    let mut parts = inner.filter(|&node| tree.postfix()[node].op().is_some());
    let first = parts.clone().next();
    // About half of all parts have a given truth value, so a match with one means nothing.
    let reached = parts.rfind(|&node| {
        let value = question.arithmetic().evaluate(&tree.subtree(node));
        !question.is_truth()
            && value.is_ok_and(|value| readings.iter().any(|written| written.number == value))
    });
    let hint = match (reached, first) {
        (Some(node), _) => format!(
            "That is the value of {} alone. Carry on with the operators that are left.",
            hint::part(question, node)
        ),
        (None, Some(node)) => format!(
            "No usual mistake gives this value. Start again with {}, and write down the stack at each step.",
            hint::part(question, node)
        ),
        (None, None) => {
            "No usual mistake gives this value. Check the arithmetic and the signs.".to_owned()
        }
    };
    Finding::unnamed(hint, None)
}
