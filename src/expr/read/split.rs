//! Splits a word into operands: `529` may be one number or three.

use super::vocabulary::MAX_VALUE_LENGTH;
use super::{Gap, Piece, Vocabulary};
use crate::expr::{MAX_TOKENS, Op, Role, Span, Table, Token, fold_letter};

/// A strategy for splitting words.
#[derive(Clone, Copy)]
pub(super) enum Split<'a> {
    /// A word is one operand.
    Words,
    /// Each letter is one operand, together with any digits after it. Each number is one too.
    Letters,
    /// Each letter or digit is one operand.
    Characters,
    /// The words must spell out the question's operands in order, or the split fails.
    InOrder(&'a Vocabulary),
    /// A word is made of the question's operands in any order, or stays whole.
    Known(&'a Vocabulary),
    /// Like `Known`, but any other letter or digit is an operand by itself.
    Loose(&'a Vocabulary),
}

pub(super) fn split(pieces: &[Piece], strategy: Split, table: &Table) -> Option<Vec<Piece>> {
    let mut splitter = Splitter { strategy, table, next: 0 };
    let mut output: Vec<Piece> = Vec::with_capacity(pieces.len() + 8);
    for piece in pieces {
        if piece.token.role != Role::Name {
            output.push(piece.clone());
            continue;
        }
        let first = output.len();
        if splitter.split_word(piece, &mut output).is_none() {
            if matches!(strategy, Split::InOrder(_)) {
                return None;
            }
            output.truncate(first);
            let token = Token { span: piece.token.span, ..word_token(&piece.token.text, table) };
            output.push(Piece { token, gap: piece.gap });
        }
    }
    Some(output)
}

struct Splitter<'a> {
    strategy: Split<'a>,
    table: &'a Table,
    /// The index of the question's operand that is expected next.
    next: usize,
}

impl Splitter<'_> {
    fn split_word(&mut self, piece: &Piece, output: &mut Vec<Piece>) -> Option<()> {
        let Token { text, span, .. } = &piece.token;
        let mut rest = text.as_str();
        while !rest.is_empty() && output.len() <= 2 * MAX_TOKENS {
            let (token, after) = self.first_token(rest, rest.len() == text.len())?;
            // Offsets within a word are known only if making it plain did not change its length.
            let offset = |rest: &str| span.end - rest.len() as u32;
            let is_unchanged = span.range().len() == text.len();
            let span =
                if is_unchanged { Span { start: offset(rest), end: offset(after) } } else { *span };
            let gap = if rest.len() < text.len() { Gap::None } else { piece.gap };
            output.push(Piece { token: Token { span, ..token }, gap });
            rest = after;
        }
        rest.is_empty().then_some(())
    }

    /// The token with which a word begins, and what is left.
    fn first_token<'w>(&mut self, word: &'w str, is_whole: bool) -> Option<(Token, &'w str)> {
        let first_character = || {
            let (character, rest) = word.split_at(word.chars().next()?.len_utf8());
            Some((word_token(character, self.table), rest))
        };
        let known = |question: &Vocabulary| {
            let starts = question.operands.iter().filter_map(|operand| {
                Some((operand, question.strip_operand(word, &operand.text)?))
            });
            let longest = question
                .find(word)
                .map(|operand| (operand, ""))
                .or(starts.min_by_key(|(_, rest)| rest.len()));
            let operand = longest.map(|(operand, rest)| (operand.clone(), rest));
            // If both are equally long the operand wins, so `x` means times only if the question
            // has no operand `x`.
            [operand, leading_operator(word, question, self.table)]
                .into_iter()
                .flatten()
                .min_by_key(|(_, rest)| rest.len())
        };
        match self.strategy {
            Split::Words => Some(cut_first_token(word, word.len(), self.table)),
            Split::Letters => {
                let is_kept =
                    self.table.find(word).is_some() || word_token(word, self.table).is_truth();
                let second = word.char_indices().skip(1).find(|(_, next)| next.is_alphabetic());
                let end = second.filter(|_| !is_kept).map_or(word.len(), |(offset, _)| offset);
                Some(cut_first_token(word, end, self.table))
            }
            Split::Characters if is_whole && word_token(word, self.table).op().is_some() => None,
            Split::Characters => first_character(),
            Split::Known(question) => known(question),
            Split::Loose(question) => known(question).or_else(first_character),
            Split::InOrder(question) => {
                let expected = question.operands.get(self.next).and_then(|expected| {
                    let is_same_value = word.len() <= MAX_VALUE_LENGTH
                        && (word.contains(['.', ',']) || expected.is_truth())
                        && question.find(word) == Some(expected);
                    Some((
                        expected.clone(),
                        if is_same_value {
                            ""
                        } else {
                            question.strip_operand(word, &expected.text)?
                        },
                    ))
                });
                self.next += usize::from(expected.is_some());
                // A word that is one of the operands is an operator only if the question has both.
                expected.or_else(|| {
                    leading_operator(word, question, self.table).filter(|(sign, _)| {
                        question.find(&sign.text).is_none()
                            || question.operator_named(&sign.text, self.table).is_some()
                    })
                })
            }
        }
    }
}

/// A word's first token, which ends at `end` or sooner: `2a` is a number and a name.
fn cut_first_token<'w>(word: &'w str, end: usize, table: &Table) -> (Token, &'w str) {
    let digits =
        word.find(char::is_alphabetic).filter(|&offset| offset > 0 && !word.starts_with('_'));
    let (first, rest) = word.split_at(digits.unwrap_or(end));
    (word_token(first, table), rest)
}

/// The longest operator that is spelled in letters at the start of a word.
fn leading_operator<'w>(
    word: &'w str,
    question: &Vocabulary,
    table: &Table,
) -> Option<(Token, &'w str)> {
    let first = word.chars().next().filter(|character| character.is_alphabetic())?;
    let times = (fold_letter(first) == 'x').then_some((first.len_utf8(), Op::MULTIPLY));
    let (length, op) = question.operators_starting(word, table).max().or(times)?;
    let (sign, rest) = word.split_at(length);
    Some((Token::new(Role::Operator(op), sign), rest))
}

fn word_token(word: &str, table: &Table) -> Token {
    let digits = word.bytes().filter(u8::is_ascii_digit).count();
    let points = word.bytes().filter(|&byte| byte == b'.').count();
    let role = if digits > 0 && points <= 1 && digits + points == word.len() {
        Role::Number
    } else if points > 0 || word.starts_with(char::is_numeric) {
        Role::Unknown
    } else {
        let reserved = table.spelling(word).filter(|spelling| spelling.is_reserved);
        reserved.map_or(Role::Name, |spelling| Role::Operator(spelling.op))
    };
    Token::new(role, word)
}
