//! The operands and operators that a question uses. This says nothing about how they are combined,
//! so it does not reveal the answer.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::expr::table::Spelling;
use crate::expr::{Number, Op, Role, Table, Token, fold_letter, read_truth, read_value};

/// A longer word is taken to be many operands. Trying to read each of its suffixes as a number
/// would be slow.
pub(super) const MAX_VALUE_LENGTH: usize = 40;

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// The operands, without minus signs. Their order is the same in every notation.
    pub(crate) operands: Vec<Token>,
    /// A negative number counts as a negation.
    pub(crate) ops: Vec<Op>,
    /// The functions that no table lists.
    unlisted: Vec<Token>,
    /// Whether the question has two operands that differ only in case.
    is_case_sensitive: bool,
}

impl Vocabulary {
    pub(crate) fn new(question: &[Token]) -> Self {
        let tokens = || question.iter().flat_map(Token::unsigned);
        let operands: Vec<Token> = tokens().filter(Token::is_operand).collect();
        let names = operands.iter().filter(|token| token.role == Role::Name);
        let mut names: Vec<(SmolStr, &str)> = names
            .map(|name| (name.text.chars().map(fold_letter).collect(), name.text.as_str()))
            .collect();
        names.sort_unstable();
        let is_case_sensitive =
            names.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1);
        let ops = tokens().filter_map(|token| token.op()).map(Op::canonical).collect();
        let unlisted = tokens().filter(|token| token.op().is_some_and(Op::is_unlisted)).collect();
        Self { operands, ops, unlisted, is_case_sensitive }
    }

    /// The combined vocabulary of several questions, with each operand and operator once.
    pub(crate) fn merge<'a>(vocabularies: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut seen = FxHashSet::default();
        let mut tokens: Vec<Token> = Vec::new();
        for vocabulary in vocabularies {
            let listed = vocabulary.ops.iter().filter(|op| !op.is_unlisted());
            let signs = listed.map(|op| Token::new(Role::Operator(*op), ""));
            let candidates =
                vocabulary.operands.iter().chain(&vocabulary.unlisted).cloned().chain(signs);
            tokens.extend(candidates.filter(|token| seen.insert((token.op(), token.text.clone()))));
        }
        Self::new(&tokens)
    }

    pub(crate) fn count(&self, op: Op) -> usize {
        self.ops.iter().filter(|&&used| used == op.canonical()).count()
    }

    pub(super) fn has(&self, op: Op) -> bool {
        self.ops.contains(&op.canonical())
    }

    /// Whether a spelling counts as an operator in an answer. `||` does if the question has any
    /// logical operator. `or` may be ordinary English, so it counts only if the question has OR
    /// itself.
    pub(super) fn allows(&self, spelling: &Spelling) -> bool {
        spelling.is_reserved
            || self.has(spelling.op)
            || !spelling.is_word() && self.ops.iter().any(|op| op.family() == spelling.op.family())
    }

    /// The operators with which a word may begin, each with its length in bytes.
    pub(super) fn operators_starting<'a>(
        &'a self,
        word: &'a str,
        table: &'a Table,
    ) -> impl Iterator<Item = (usize, Op)> {
        let spellings = word.chars().take(1).flat_map(|first| table.spellings_starting_with(first));
        let listed = spellings
            .filter(|spelling| self.allows(spelling))
            .map(|spelling| (&spelling.text, spelling.op));
        let unlisted =
            self.unlisted.iter().filter_map(|function| Some((&function.text, function.op()?)));
        let starts = |text: &str| {
            word.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
        };
        listed
            .chain(unlisted)
            .filter(move |(text, _)| starts(text))
            .map(|(text, op)| (text.len(), op))
    }

    /// The operator that a whole word means in an answer, such as `max` or `AND`.
    pub(super) fn operator_named(&self, word: &str, table: &Table) -> Option<Op> {
        self.operators_starting(word, table)
            .filter(|(length, _)| *length == word.len())
            .last()
            .map(|(_, op)| op)
    }

    /// The operand that a whole word means. `a` may mean `A`, `2,50` may mean `2.5`, and `T` may
    /// mean `true`.
    pub(crate) fn find(&self, word: &str) -> Option<&Token> {
        let by_value = || {
            // `05` may be two operands, so only a word with a point or a comma is tried as a value.
            let has_point = |text: &str| text.contains(['.', ',']);
            let mut numbers =
                self.operands.iter().filter(|operand| has_point(word) || has_point(&operand.text));
            numbers.find(|operand| {
                Number::parse(&operand.text)
                    .is_some_and(|value| read_value(word).iter().any(|read| read.number == value))
            })
        };
        self.operands
            .iter()
            .find(|operand| self.strip_operand(word, &operand.text) == Some(""))
            .or_else(|| (word.len() <= MAX_VALUE_LENGTH).then(by_value)?)
            .or_else(|| {
                let is_same =
                    |operand: &&Token| operand.is_truth() && operand.truth() == read_truth(word);
                self.operands.iter().find(is_same)
            })
    }

    /// The rest of the word, if it begins with the operand.
    pub(super) fn strip_operand<'a>(&self, word: &'a str, operand: &str) -> Option<&'a str> {
        let mut characters = word.chars();
        let is_same = |a: char, b: char| {
            a == b || !self.is_case_sensitive && fold_letter(a) == fold_letter(b)
        };
        let starts = operand
            .chars()
            .all(|expected| characters.next().is_some_and(|typed| is_same(expected, typed)));
        starts.then_some(characters.as_str())
    }

    /// How many operands and operators are extra or missing in the tokens, compared with the
    /// question.
    pub(crate) fn distance(&self, tokens: &[Token]) -> usize {
        fn key(token: &Token) -> (Option<Op>, &str) {
            (
                token.op().map(Op::canonical),
                if token.op().is_some() { "" } else { token.magnitude().unwrap_or(&token.text) },
            )
        }
        let signs = tokens.iter().filter_map(Token::magnitude).map(|_| (Some(Op::NEGATE), ""));
        let typed = tokens.iter().filter(|token| !token.is_punctuation()).map(key).chain(signs);
        let asked = self.operands.iter().map(key).chain(self.ops.iter().map(|op| (Some(*op), "")));
        let mut all: Vec<_> =
            typed.map(|key| (key, 1_isize)).chain(asked.map(|key| (key, -1))).collect();
        all.sort_unstable();
        let groups = all.chunk_by(|a, b| a.0 == b.0);
        groups.map(|group| group.iter().map(|(_, count)| count).sum::<isize>().unsigned_abs()).sum()
    }
}
