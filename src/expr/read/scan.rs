//! Groups characters into words, signs and parentheses.

use smol_str::SmolStr;

use super::choices::{Choices, try_all_choices};
use super::{Gap, Piece, Vocabulary};
use crate::expr::plain::{for_each_plain_char, is_word_char};
use crate::expr::table::Spelling;
use crate::expr::{Flaw, MAX_TOKENS, Notation, Op, Role, Span, SyntaxError, Table, Token};

type SpannedChar = (char, Span);

/// How many ambiguous signs are tried separately. `<=` is one, since it may also be `<` and `=`.
const MAX_INDEPENDENT_CHOICES: u32 = 2;

/// Every way to split a text into pieces, with the longest signs first. In prefix, for example,
/// `!==` may be `!=` and `=`, or `!` and `==`. Each run of letters and digits is one `Name` piece
/// for now, even if it is a number.
pub(super) fn all_scans(
    text: &str,
    notation: Notation,
    table: &Table,
    question: Option<&Vocabulary>,
) -> impl Iterator<Item = Result<Vec<Piece>, SyntaxError>> {
    let mut characters: Vec<SpannedChar> = Vec::with_capacity(text.len());
    for_each_plain_char(text, |character, span| characters.push((character, span)));
    let max_scans = if notation == Notation::Infix { 1 } else { usize::MAX };
    try_all_choices(MAX_INDEPENDENT_CHOICES, move |choices| {
        scan(&characters, table, question, choices)
    })
    .take(max_scans)
}

fn scan(
    characters: &[SpannedChar],
    table: &Table,
    question: Option<&Vocabulary>,
    choices: &mut Choices,
) -> Result<Vec<Piece>, SyntaxError> {
    let mut pieces: Vec<Piece> = Vec::with_capacity(characters.len().min(32));
    let mut rest = without_list_brackets(characters);
    let mut gap = Gap::Space;
    while let Some(&(character, span)) = rest.first() {
        let (role, length) = match character {
            '(' | '[' | '{' => (Role::Open, 1),
            ')' | ']' | '}' => (Role::Close, 1),
            _ if is_word_char(character) => (Role::Name, word_length(rest, question)),
            _ if let Some(sign) = sign(rest, table, question, choices) => {
                (Role::Operator(sign.op), sign.length)
            }
            _ if character.is_whitespace() || ",;'\"‘’“”".contains(character) => {
                gap = gap.max(if matches!(character, ',' | ';') { Gap::Comma } else { Gap::Space });
                rest = &rest[1..];
                continue;
            }
            _ => (Role::Unknown, 1),
        };
        let (taken, after) = rest.split_at(length);
        let span = taken.last().map_or(span, |(_, last)| span.to(*last));
        pieces.push(Piece { token: Token { role, text: text_of(taken), span }, gap });
        (rest, gap) = (after, Gap::None);
        // The limit is doubled because two pieces may still become one token, as in `-3` and `**`.
        if pieces.len() > 2 * MAX_TOKENS {
            return Err(Flaw::TooManyTokens.at(span));
        }
    }
    pieces.pop_if(|last| last.token.role == Role::Unknown && last.token.text == "#");
    Ok(pieces)
}

fn sign<'t>(
    characters: &[SpannedChar],
    table: &'t Table,
    question: Option<&Vocabulary>,
    choices: &mut Choices,
) -> Option<&'t Spelling> {
    let longest_within = |max_length: usize| {
        longest_sign(
            characters.iter().take(max_length).map(|(character, _)| *character),
            table,
            question,
        )
    };
    let long = longest_within(usize::MAX)?;
    match (long.length > 1).then(|| longest_within(long.length - 1)).flatten() {
        // Whether `**` is a power depends on what is around it, and is decided later.
        Some(star) if long.op == Op::POWER => Some(star),
        Some(short) if !long.is_reserved && choices.choose(false) => Some(short),
        _ => Some(long),
    }
}

/// The longest operator at the start of the characters. If two are equally long, the one that the
/// question has is chosen.
pub(super) fn longest_sign<'t>(
    characters: impl Iterator<Item = char> + Clone,
    table: &'t Table,
    question: Option<&Vocabulary>,
) -> Option<&'t Spelling> {
    let mut signs = table.spellings_starting_with(characters.clone().next()?).filter(|spelling| {
        (spelling.length == 1 || spelling.text.chars().eq(characters.clone().take(spelling.length)))
            && question.is_none_or(|question| question.allows(spelling))
    });
    let first = signs.next()?;
    let is_in_question =
        |spelling: &&Spelling| question.is_some_and(|question| question.has(spelling.op));
    signs.next().filter(|rival| rival.length == first.length).filter(is_in_question).or(Some(first))
}

fn text_of(characters: &[SpannedChar]) -> SmolStr {
    characters.iter().map(|(character, _)| *character).collect()
}

/// A comma ends a word, unless the question shows that `2,5` or `1,000` is one number.
fn word_length(characters: &[SpannedChar], question: Option<&Vocabulary>) -> usize {
    let word_end = |from: usize| {
        from + characters[from..]
            .iter()
            .take_while(|(character, _)| is_word_char(*character))
            .count()
    };
    let short = word_end(0);
    let (Some(question), Some((',', _))) = (question, characters.get(short)) else { return short };
    let has = |characters: &[SpannedChar]| question.find(&text_of(characters)).is_some();
    let long = word_end(short + 1);
    let are_two = has(&characters[..short]) && has(&characters[short + 1..long]);
    if long > short + 1 && has(&characters[..long]) && !are_two { long } else { short }
}

/// `[4, 5, +]` is how a program prints a list of tokens.
fn without_list_brackets(characters: &[SpannedChar]) -> &[SpannedChar] {
    let has = |inner: &[SpannedChar], signs: &str| {
        inner.iter().any(|(character, _)| signs.contains(*character))
    };
    match characters {
        [('[', _), inner @ .., (']', _)] if has(inner, ",") && !has(inner, "[]") => inner,
        _ => characters,
    }
}
