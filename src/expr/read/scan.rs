//! Characters become words, signs and parentheses.

use smol_str::SmolStr;

use super::choices::{Doubts, every_way};
use super::{Gap, Piece, Vocabulary};
use crate::expr::plain::{each_plain, is_wordy};
use crate::expr::table::Spelling;
use crate::expr::{Flaw, MAX_TOKENS, Notation, Op, Role, Span, SyntaxError, Table, Token};

type Letter = (char, Span);

/// How many signs such as `<=`, which may be two, are tried one by one.
const MOST_DOUBTS: u32 = 2;

/// Each way to part a text's signs, the longest signs first: in prefix, `!==` may be `!` and `==`.
/// Each run of letters and digits is one `Name` piece, whatever it will turn out to be.
pub(super) fn scans(
    text: &str,
    notation: Notation,
    table: &Table,
    question: Option<&Vocabulary>,
) -> impl Iterator<Item = Result<Vec<Piece>, SyntaxError>> {
    let mut letters: Vec<Letter> = Vec::with_capacity(text.len());
    each_plain(text, |letter, span| letters.push((letter, span)));
    let ways = if notation == Notation::Infix { 1 } else { usize::MAX };
    every_way(MOST_DOUBTS, move |doubts| scan(&letters, table, question, doubts)).take(ways)
}

fn scan(
    letters: &[Letter],
    table: &Table,
    question: Option<&Vocabulary>,
    doubts: &mut Doubts,
) -> Result<Vec<Piece>, SyntaxError> {
    let mut pieces: Vec<Piece> = Vec::with_capacity(letters.len().min(32));
    let mut rest = without_list_brackets(letters);
    let mut gap = Gap::Space;
    while let Some(&(letter, span)) = rest.first() {
        let (role, length) = match letter {
            '(' | '[' | '{' => (Role::Open, 1),
            ')' | ']' | '}' => (Role::Close, 1),
            _ if is_wordy(letter) => (Role::Name, word_length(rest, question)),
            _ if let Some(sign) = sign(rest, table, question, doubts) => {
                (Role::Operator(sign.op), sign.length)
            }
            _ if letter.is_whitespace() || ",;'\"‘’“”".contains(letter) => {
                gap = gap.max(if matches!(letter, ',' | ';') { Gap::Comma } else { Gap::Space });
                rest = &rest[1..];
                continue;
            }
            _ => (Role::Unknown, 1),
        };
        let (own, after) = rest.split_at(length);
        let span = own.last().map_or(span, |(_, last)| span.to(*last));
        pieces.push(Piece { token: Token { role, text: text_of(own), span }, gap });
        (rest, gap) = (after, Gap::None);
        // A sign and its number, or the stars of a power, may yet become one token.
        if pieces.len() > 2 * MAX_TOKENS {
            return Err(Flaw::TooManyTokens.at(span));
        }
    }
    pieces.pop_if(|last| last.token.role == Role::Unknown && last.token.text == "#");
    Ok(pieces)
}

fn sign<'t>(
    letters: &[Letter],
    table: &'t Table,
    question: Option<&Vocabulary>,
    doubts: &mut Doubts,
) -> Option<&'t Spelling> {
    let within = |most: usize| {
        longest_sign(letters.iter().take(most).map(|(letter, _)| *letter), table, question)
    };
    let long = within(usize::MAX)?;
    match (long.length > 1).then(|| within(long.length - 1)).flatten() {
        // Whether `**` is a power depends on what stands round it, and is settled later.
        Some(star) if long.op == Op::POWER => Some(star),
        Some(short) if !long.is_reserved && doubts.choose(false) => Some(short),
        _ => Some(long),
    }
}

/// The operator with which the characters begin. Of two as long, it is the one that the question has.
pub(super) fn longest_sign<'t>(
    letters: impl Iterator<Item = char> + Clone,
    table: &'t Table,
    question: Option<&Vocabulary>,
) -> Option<&'t Spelling> {
    let mut signs = table.spelled_from(letters.clone().next()?).filter(|own| {
        (own.length == 1 || own.text.chars().eq(letters.clone().take(own.length)))
            && question.is_none_or(|question| question.admits(own))
    });
    let first = signs.next()?;
    let is_asked = |own: &&Spelling| question.is_some_and(|question| question.has(own.op));
    signs.next().filter(|rival| rival.length == first.length).filter(is_asked).or(Some(first))
}

fn text_of(letters: &[Letter]) -> SmolStr {
    letters.iter().map(|(letter, _)| *letter).collect()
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
