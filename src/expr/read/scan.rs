//! Characters become words, signs and parentheses.

use smol_str::SmolStr;

use super::{Piece, Vocabulary};
use crate::expr::plain::each_plain;
use crate::expr::{Flaw, MAX_TOKENS, Op, Role, Span, SyntaxError, Table, Token};

type Letter = (char, Span);

/// Each run of letters and digits is one `Name` piece, whatever it will turn out to be.
pub(super) fn scan(
    text: &str,
    table: &Table,
    question: Option<&Vocabulary>,
) -> Result<Vec<Piece>, SyntaxError> {
    let mut letters: Vec<Letter> = Vec::with_capacity(text.len());
    each_plain(text, |letter, span| letters.push((letter, span)));
    let mut pieces: Vec<Piece> = Vec::with_capacity(text.len().min(32));
    let mut rest = without_list_brackets(&letters);
    let mut touches = false;
    while let Some(&(letter, span)) = rest.first() {
        let added = table.added().filter(|(_, symbol)| starts_with_sign(rest, symbol));
        let (role, length) = match (added.max_by_key(|(_, symbol)| symbol.len()), letter) {
            (Some((op, symbol)), _) => (Role::Operator(op), symbol.chars().count()),
            _ if letter.is_whitespace() || ",;'\"‘’“”".contains(letter) => {
                (rest, touches) = (&rest[1..], false);
                continue;
            }
            (_, '(' | '[' | '{') => (Role::Open, 1),
            (_, ')' | ']' | '}') => (Role::Close, 1),
            _ if is_wordy(letter) => (Role::Name, word_length(rest, question)),
            _ => (Op::of_sign(letter).map_or(Role::Unknown, Role::Operator), 1),
        };
        let (own, after) = rest.split_at(length);
        let span = own.last().map_or(span, |(_, last)| span.to(*last));
        pieces.push(Piece { token: Token { role, text: text_of(own), span }, touches });
        (rest, touches) = (after, true);
        // A sign and its number, or the stars of a power, may yet become one token.
        if pieces.len() > 2 * MAX_TOKENS {
            return Err(Flaw::TooManyTokens.at(span));
        }
    }
    pieces.pop_if(|last| last.token.role == Role::Unknown && last.token.text == "#");
    Ok(pieces)
}

fn text_of(letters: &[Letter]) -> SmolStr {
    letters.iter().map(|(letter, _)| *letter).collect()
}

fn is_wordy(letter: char) -> bool {
    (letter.is_alphanumeric() || matches!(letter, '_' | '.')) && Op::of_sign(letter).is_none()
}

/// Added operators that are words are found when words are split.
fn starts_with_sign(letters: &[Letter], symbol: &str) -> bool {
    let mut letters = letters.iter().map(|(letter, _)| *letter);
    !symbol.chars().all(is_wordy) && symbol.chars().all(|sign| letters.next() == Some(sign))
}

/// A comma parts tokens, unless the question shows that `2,5` or `1,000` is one number.
fn word_length(letters: &[Letter], question: Option<&Vocabulary>) -> usize {
    let run = |from: usize| from + letters[from..].iter().take_while(|(c, _)| is_wordy(*c)).count();
    let short = run(0);
    let (Some(question), Some((',', _))) = (question, letters.get(short)) else { return short };
    let has = |letters: &[Letter]| question.find(&text_of(letters)).is_some();
    let long = run(short + 1);
    let are_two = has(&letters[..short]) && has(&letters[short + 1..long]);
    if long > short + 1 && has(&letters[..long]) && !are_two { long } else { short }
}

/// `[4, 5, +]` is how a program prints a list of tokens.
fn without_list_brackets(letters: &[Letter]) -> &[Letter] {
    let has =
        |inner: &[Letter], signs: &str| inner.iter().any(|(letter, _)| signs.contains(*letter));
    match letters {
        [('[', _), inner @ .., (']', _)] if has(inner, ",") && !has(inner, "[]") => inner,
        _ => letters,
    }
}
