//! Diagnoses the answer to a question that is invalid on purpose, and the answer `invalid` to a
//! question that is not.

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

/// The diagnosis for an answer that says `invalid` when the question is valid.
pub(super) fn wrong_claim(question: &Question, answer: &str) -> Option<Diagnosis> {
    let is_claim = says_invalid(answer) && !question.is_answered_by(answer);
    is_claim.then(|| Diagnosis::only(Finding::unnamed(check_again(question), None)))
}

/// The hint is the same for a missing `invalid` and for a wrong one, so it does not reveal whether
/// the question is valid.
fn check_again(question: &Question) -> String {
    let how = match question.kind().source() {
        Notation::Infix => "check what stands on each side of every operator and parenthesis",
        _ => "count what the stack holds before and after every operator",
    };
    format!("Go through the question again, one token at a time, and {how}.")
}

/// Whether the answer has a word that is not in the question, or a symbol such as `∞`.
fn is_prose(question: &Question, answer: &str) -> bool {
    let vocabulary = &question.prompt.vocabulary;
    let is_attempt = || {
        let readings = question.kind().target().map(|target| question.read(answer, target));
        let mut tokens = readings.iter().flatten().take(1).flat_map(|(reading, _)| &reading.tokens);
        readings.is_some()
            && tokens.all(|token| !token.is_operand() || vocabulary.find(&token.text).is_some())
    };
    let is_unknown_word = |text: &str| {
        text.chars().nth(1).is_some()
            && vocabulary.find(text).is_none()
            && !text.eq_ignore_ascii_case("valid")
    };
    let has_word = lex(answer, question.table(), vocabulary)
        .any(|lexeme| lexeme.class == Class::Word && is_unknown_word(&answer[lexeme.span]));
    answer.contains(['∞', '∅', '⊥']) || has_word && read_truth(answer).is_none() && !is_attempt()
}
