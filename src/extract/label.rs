//! Recognises the label that starts a new item, for formats that do not mark where items start.

/// True for `A1. x`, `(b) x`, `10) x`, `A1 x` and `• x`. False for `3.5`, `(b + c)` and `12 4 /`.
pub(super) fn starts_with_label(line: &str) -> bool {
    let word = line.split_whitespace().next().unwrap_or_default();
    let bare = word.trim_start_matches('(').trim_end_matches(['.', ')', ':']);
    let has_punctuation = word.ends_with(['.', ')', ':']);
    word == "•" || (is_label(bare) && (has_punctuation || is_question_id(bare)))
}

/// Whether the word looks like a label, such as `A`, `12`, `A1`, `4a`, `A.1` or `iii`.
pub(super) fn is_label(word: &str) -> bool {
    let letters = word.bytes().filter(u8::is_ascii_alphabetic).count();
    (1..=5).contains(&word.len())
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.')
        && (letters <= 2 || word.bytes().all(|byte| b"ivx".contains(&byte)))
}

/// Whether the word is one capital letter followed by digits.
fn is_question_id(word: &str) -> bool {
    word.strip_prefix(|first: char| first.is_ascii_uppercase()).is_some_and(is_digits)
}

pub(super) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text has three letters in a row, which is common in prose but rare in an answer.
pub(super) fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().nth(2).is_some())
}
