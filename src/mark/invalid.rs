//! Diagnoses the answer to a question that is invalid on purpose, and a wrong claim that one is.

use super::{Diagnosis, Finding};
use crate::expr::{Class, Notation, lex, read_truth, says_invalid};
use crate::set::Question;

pub(super) fn diagnose(question: &Question, answer: &str) -> Diagnosis {
    if says_invalid(answer) {
        return Diagnosis::Right;
    }
    if is_prose(question, answer) {
        return Diagnosis::Unmarkable(
            "the answer is in words, and their meaning is not plain".into(),
        );
    }
    Diagnosis::only(Finding::unnamed(check_again(question), None))
}

/// For a text that is not the right answer.
pub(super) fn wrong_claim(question: &Question, answer: &str) -> Option<Diagnosis> {
    let is_claim = says_invalid(answer) && !question.is_answered_by(answer);
    is_claim.then(|| Diagnosis::only(Finding::unnamed(check_again(question), None)))
}

/// The same hint for a claim that is missing and for one that is wrong, so that it tells neither.
fn check_again(question: &Question) -> String {
    let how = match question.kind().source() {
        Notation::Infix => "check what stands on each side of every operator and parenthesis",
        _ => "count what the stack holds before and after every operator",
    };
    format!("Go through the question again, one token at a time, and {how}.")
}

/// Whether it has a word that is not the question's, or a sign such as `∞`.
fn is_prose(question: &Question, answer: &str) -> bool {
    let vocabulary = &question.prompt.vocabulary;
    let is_attempt = || {
        let readings = question.kind().target().map(|target| question.read(answer, target));
        let mut tokens = readings.iter().flatten().take(1).flat_map(|(reading, _)| &reading.tokens);
        readings.is_some()
            && tokens.all(|token| !token.is_operand() || vocabulary.find(&token.text).is_some())
    };
    let is_foreign = |text: &str| {
        text.chars().nth(1).is_some()
            && vocabulary.find(text).is_none()
            && !text.eq_ignore_ascii_case("valid")
    };
    let has_word = lex(answer, question.table(), vocabulary)
        .any(|own| own.class == Class::Word && is_foreign(&answer[own.span]));
    answer.contains(['∞', '∅', '⊥']) || has_word && read_truth(answer).is_none() && !is_attempt()
}
