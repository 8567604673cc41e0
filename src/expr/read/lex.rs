//! Splits any line of text into numbers, words and signs, for code that searches text for
//! expressions.

use std::ops::Range;

use super::Vocabulary;
use super::scan::longest_sign;
use crate::expr::plain::{for_each_plain_char, is_invisible, is_raised, is_word_char};
use crate::expr::{Op, Table, plain};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    /// A range of bytes in the text. It is empty only for the `^` that a superscript implies.
    pub(crate) span: Range<usize>,
    pub(crate) class: Class,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// A number without a sign: `12`, `3.5`, `.5`.
    Number,
    /// A letter, and the letters and digits after it.
    Word,
    /// All spellings of an operator give the same `Op`. A minus is always a subtraction.
    Operator(Op),
    Open,
    Close,
    Comma,
    /// Any other one character.
    Other,
}

/// Every character except spaces and invisible ones is in exactly one lexeme.
pub(crate) fn lex<'a>(
    text: &'a str,
    table: &'a Table,
    vocabulary: &'a Vocabulary,
) -> impl Iterator<Item = Lexeme> + 'a {
    let (mut offset, mut is_after_caret) = (0, false);
    std::iter::from_fn(move || {
        let rest = text[offset..].trim_start_matches(|character: char| {
            character.is_whitespace() || is_invisible(character)
        });
        let first = rest.chars().next()?;
        let start = text.len() - rest.len();
        is_after_caret = is_raised(first) && !is_after_caret;
        let (class, length) = if is_after_caret {
            (Class::Operator(Op::POWER), 0)
        } else {
            first_lexeme(rest, first, table, vocabulary)
        };
        offset = start + length;
        Some(Lexeme { span: start..offset, class })
    })
}

/// The class of the first lexeme, and its length in bytes.
fn first_lexeme(text: &str, first: char, table: &Table, vocabulary: &Vocabulary) -> (Class, usize) {
    let class = match plain_char(first) {
        _ if is_raised(first) => {
            let length = text.find(|character| !is_raised(character)).unwrap_or(text.len());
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
        character if is_word_char(character) && (character.is_alphabetic() || character == '_') => {
            let length = run_length(text, |character| {
                character != '.' && is_word_char(character) && !is_raised(character)
            });
            let op = vocabulary.operator_named(&plain(&text[..length]), table);
            return (op.map_or(Class::Word, |op| Class::Operator(op.canonical())), length);
        }
        _ if let Some(sign) =
            longest_sign(text.chars().map(plain_char), table, Some(vocabulary)) =>
        {
            let length = text.chars().take(sign.length).map(char::len_utf8).sum();
            return (Class::Operator(sign.op.canonical()), length);
        }
        _ => Class::Other,
    };
    (class, first.len_utf8())
}

/// A point belongs to a number only before a digit: `12.` ends a sentence.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| run_length(text, |character| character.is_ascii_digit());
    let whole = digits(text);
    let places = text[whole..].strip_prefix(|character| plain_char(character) == '.');
    match places.map(|places| (places.len(), digits(places))) {
        Some((remaining, count @ 1..)) => text.len() - remaining + count,
        _ => whole,
    }
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(plain_char(character))).unwrap_or(text.len())
}

/// A character's plain form if that is a single character, and otherwise the character itself.
fn plain_char(character: char) -> char {
    if character.is_ascii() {
        return character;
    }
    let (mut last, mut count) = (character, 0);
    for_each_plain_char(character.encode_utf8(&mut [0; 4]), |plain, _| {
        (last, count) = (plain, count + 1)
    });
    if count == 1 { last } else { character }
}
