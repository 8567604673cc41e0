//! Cuts any line of text into numbers, words and signs, for those who must find the expressions in it.

use std::ops::Range;

use super::Vocabulary;
use super::scan::longest_sign;
use crate::expr::plain::{each_plain, is_invisible, is_raised, is_wordy};
use crate::expr::{Op, Table, plain};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    /// Bytes of the text. Only the `^` that a superscript implies has none.
    pub(crate) span: Range<usize>,
    pub(crate) class: Class,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// Without a sign: `12`, `3.5`, `.5`.
    Number,
    /// A letter, and the letters and digits after it.
    Word,
    /// The same for every spelling. A minus is always a subtraction.
    Operator(Op),
    Open,
    Close,
    Comma,
    /// Any other one character.
    Other,
}

/// Every character but spaces and invisible ones is in exactly one lexeme.
pub(crate) fn lex<'a>(
    text: &'a str,
    table: &'a Table,
    vocabulary: &'a Vocabulary,
) -> impl Iterator<Item = Lexeme> + 'a {
    let (mut at, mut is_after_caret) = (0, false);
    std::iter::from_fn(move || {
        let rest =
            text[at..].trim_start_matches(|own: char| own.is_whitespace() || is_invisible(own));
        let first = rest.chars().next()?;
        let start = text.len() - rest.len();
        is_after_caret = is_raised(first) && !is_after_caret;
        let (class, length) = if is_after_caret {
            (Class::Operator(Op::POWER), 0)
        } else {
            first_lexeme(rest, first, table, vocabulary)
        };
        at = start + length;
        Some(Lexeme { span: start..at, class })
    })
}

/// Its class, and its length in bytes.
fn first_lexeme(text: &str, first: char, table: &Table, vocabulary: &Vocabulary) -> (Class, usize) {
    let class = match simple(first) {
        _ if is_raised(first) => {
            let length = text.find(|own| !is_raised(own)).unwrap_or(text.len());
            let is_word = plain(&text[..length]).contains(char::is_alphabetic);
            return (if is_word { Class::Word } else { Class::Number }, length);
        }
        '(' | '[' | '{' => Class::Open,
        ')' | ']' | '}' => Class::Close,
        ',' => Class::Comma,
        '0'..='9' | '.' if let length @ 1.. = number_length(text) => {
            return (Class::Number, length);
        }
        '¼'..='¾' | '⅐'..='⅞' => Class::Number,
        letter if is_wordy(letter) && (letter.is_alphabetic() || letter == '_') => {
            let length = run(text, |own| own != '.' && is_wordy(own) && !is_raised(own));
            let op = vocabulary.function_or_word(&plain(&text[..length]), table);
            return (op.map_or(Class::Word, |op| Class::Operator(op.canonical())), length);
        }
        _ if let Some(sign) = longest_sign(text.chars().map(simple), table, Some(vocabulary)) => {
            let length = text.chars().take(sign.length).map(char::len_utf8).sum();
            return (Class::Operator(sign.op.canonical()), length);
        }
        _ => Class::Other,
    };
    (class, first.len_utf8())
}

/// A point belongs to a number only before a digit: `12.` ends a sentence.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| run(text, |own| own.is_ascii_digit());
    let whole = digits(text);
    let places = text[whole..].strip_prefix(|own| simple(own) == '.');
    match places.map(|places| (places.len(), digits(places))) {
        Some((left, count @ 1..)) => text.len() - left + count,
        _ => whole,
    }
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|own| !belongs(simple(own))).unwrap_or(text.len())
}

/// A character's plain form, where that is one character.
fn simple(letter: char) -> char {
    if letter.is_ascii() {
        return letter;
    }
    let (mut last, mut count) = (letter, 0);
    each_plain(letter.encode_utf8(&mut [0; 4]), |own, _| (last, count) = (own, count + 1));
    if count == 1 { last } else { letter }
}
