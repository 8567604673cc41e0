//! A word becomes operands: `529` may be one number or three.

use super::vocabulary::LONGEST_VALUE;
use super::{Gap, Piece, Vocabulary};
use crate::expr::{MAX_TOKENS, Op, Role, Span, Table, Token, fold_letter};

/// A way to part words.
#[derive(Clone, Copy)]
pub(super) enum Split<'a> {
    /// A word is one operand.
    Words,
    /// Each letter is one, with any digits after it, and so is each number.
    Letters,
    /// Each letter or digit is one.
    Characters,
    /// Words spell out the question's operands in their order, or this way fails.
    InOrder(&'a Vocabulary),
    /// A word is made of the question's operands in any order, or stays whole.
    Known(&'a Vocabulary),
    /// As `Known`, and any other letter or digit is an operand by itself.
    Loose(&'a Vocabulary),
}

pub(super) fn split(pieces: &[Piece], way: Split, table: &Table) -> Option<Vec<Piece>> {
    let mut splitter = Splitter { way, table, next: 0 };
    let mut parted: Vec<Piece> = Vec::with_capacity(pieces.len() + 8);
    for piece in pieces {
        if piece.token.role != Role::Name {
            parted.push(piece.clone());
            continue;
        }
        let first = parted.len();
        if splitter.word(piece, &mut parted).is_none() {
            if matches!(way, Split::InOrder(_)) {
                return None;
            }
            parted.truncate(first);
            let token = Token { span: piece.token.span, ..whole(&piece.token.text, table) };
            parted.push(Piece { token, gap: piece.gap });
        }
    }
    Some(parted)
}

struct Splitter<'a> {
    way: Split<'a>,
    table: &'a Table,
    /// Which of the question's operands is due.
    next: usize,
}

impl Splitter<'_> {
    fn word(&mut self, piece: &Piece, parted: &mut Vec<Piece>) -> Option<()> {
        let Token { text, span, .. } = &piece.token;
        let mut rest = text.as_str();
        while !rest.is_empty() && parted.len() <= 2 * MAX_TOKENS {
            let (token, after) = self.first(rest, rest.len() == text.len())?;
            // Places within a word are known only if it was typed in plain characters.
            let at = |rest: &str| span.end - rest.len() as u32;
            let is_plain = span.range().len() == text.len();
            let span = if is_plain { Span { start: at(rest), end: at(after) } } else { *span };
            let gap = if rest.len() < text.len() { Gap::None } else { piece.gap };
            parted.push(Piece { token: Token { span, ..token }, gap });
            rest = after;
        }
        rest.is_empty().then_some(())
    }

    /// The token with which a word begins, and what is left.
    fn first<'w>(&mut self, word: &'w str, is_whole: bool) -> Option<(Token, &'w str)> {
        let letter = || {
            let (letter, rest) = word.split_at(word.chars().next()?.len_utf8());
            Some((whole(letter, self.table), rest))
        };
        let known = |question: &Vocabulary| {
            let starts = question
                .operands
                .iter()
                .filter_map(|own| Some((own, question.strip(word, &own.text)?)));
            let longest = question
                .find(word)
                .map(|own| (own, ""))
                .or(starts.min_by_key(|(_, rest)| rest.len()));
            let operand = longest.map(|(own, rest)| (own.clone(), rest));
            // Of two as long, the first is taken: `x` is times only where it is no operand.
            [operand, operator(word, question, self.table)]
                .into_iter()
                .flatten()
                .min_by_key(|(_, rest)| rest.len())
        };
        match self.way {
            Split::Words => Some(cut(word, word.len(), self.table)),
            Split::Letters => {
                let is_kept = self.table.find(word).is_some() || whole(word, self.table).is_truth();
                let second = word.char_indices().skip(1).find(|(_, next)| next.is_alphabetic());
                let end = second.filter(|_| !is_kept).map_or(word.len(), |(at, _)| at);
                Some(cut(word, end, self.table))
            }
            Split::Characters if is_whole && whole(word, self.table).op().is_some() => None,
            Split::Characters => letter(),
            Split::Known(question) => known(question),
            Split::Loose(question) => known(question).or_else(letter),
            Split::InOrder(question) => {
                let due = question.operands.get(self.next).and_then(|due| {
                    let is_same_value = word.len() <= LONGEST_VALUE
                        && (word.contains(['.', ',']) || due.is_truth())
                        && question.find(word) == Some(due);
                    Some((
                        due.clone(),
                        if is_same_value { "" } else { question.strip(word, &due.text)? },
                    ))
                });
                self.next += usize::from(due.is_some());
                // A word that is one of the operands is an operator only if the question has both.
                due.or_else(|| {
                    operator(word, question, self.table).filter(|(sign, _)| {
                        question.find(&sign.text).is_none()
                            || question.function_or_word(&sign.text, self.table).is_some()
                    })
                })
            }
        }
    }
}

/// A word's first token, which ends at `end` or sooner: `2a` is a number and a name.
fn cut<'w>(word: &'w str, end: usize, table: &Table) -> (Token, &'w str) {
    let digits = word.find(char::is_alphabetic).filter(|&at| at > 0 && !word.starts_with('_'));
    let (first, rest) = word.split_at(digits.unwrap_or(end));
    (whole(first, table), rest)
}

/// The longest operator that is spelled in letters at the start of a word.
fn operator<'w>(word: &'w str, question: &Vocabulary, table: &Table) -> Option<(Token, &'w str)> {
    let first = word.chars().next().filter(|letter| letter.is_alphabetic())?;
    let times = (fold_letter(first) == 'x').then_some((first.len_utf8(), Op::MULTIPLY));
    let (length, op) = question.words_starting(word, table).max().or(times)?;
    let (sign, rest) = word.split_at(length);
    Some((Token::new(Role::Operator(op), sign), rest))
}

fn whole(word: &str, table: &Table) -> Token {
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
