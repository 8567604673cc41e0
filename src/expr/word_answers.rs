//! Answers that are words: a truth value, or the claim that a question has no answer.

use super::{plain, read_value};
use crate::words::Meanings;

/// `true`, `false`, `T` or `F`, in any case.
pub(crate) fn read_truth(text: &str) -> Option<bool> {
    let text = plain(text);
    let word = text.trim().trim_end_matches('.');
    match (Meanings::TRUE.matches(word), Meanings::FALSE.matches(word)) {
        (false, false) => None,
        (truth, _) => Some(truth),
    }
}

/// Whether a text says that the question is malformed or has no value. It may also give a reason.
pub(crate) fn says_invalid(text: &str) -> bool {
    const MAX_LENGTH: usize = 300;
    if text.len() > MAX_LENGTH || text.contains('?') || !text.contains(char::is_alphabetic) {
        return false;
    }
    let text = plain(text).to_lowercase().replace('’', "'");
    let text = [("can't", "can not"), ("cant", "can not"), ("cannot", "can not"), ("n't", " not")]
        .iter()
        .fold(text, |text, (short, long)| text.replace(short, long));
    let separated = [" because ", " since ", " as ", " due to ", " - "]
        .iter()
        .fold(text, |text, link| text.replace(link, ";"));
    let mut clauses = separated.split([':', ';', ',', '(', ')', '.', '–', '—', '\n']);
    let starts_with_value =
        clauses.clone().next().is_some_and(|first| !read_value(first).is_empty());
    !starts_with_value
        && !words(&separated).any(|word| Meanings::HEDGE.matches(word))
        && clauses.any(is_claim)
}

fn is_claim(clause: &str) -> bool {
    // The table joins the words of a phrase with `_`, so the clause is written in the same way.
    let joined = format!("_{}_", words(clause).collect::<Vec<_>>().join("_"));
    let mut rest = joined.clone();
    for claim in Meanings::INVALID.words() {
        if rest.contains(claim) {
            rest = rest.replace(&format!("_{claim}_"), "_");
        }
    }
    // Single letters and numbers may be quoted from the question: "a b + * is invalid".
    let is_filler = |word: &str| {
        word.len() == 1 && word != "i"
            || word.starts_with(char::is_numeric)
            || Meanings::AROUND_INVALID.matches(word)
    };
    rest != joined && words(&rest).all(is_filler)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty())
}
