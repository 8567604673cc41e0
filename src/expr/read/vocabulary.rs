//! What a question is made of. It says nothing of the question's shape, and so nothing of its answer.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::expr::table::Spelling;
use crate::expr::{Number, Op, Role, Table, Token, fold_letter, read_truth, read_value};

/// A longer word is many operands, and reading each of its tails as a value would take long.
pub(super) const LONGEST_VALUE: usize = 40;

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// Without signs, and in the order that every notation keeps.
    pub(crate) operands: Vec<Token>,
    /// A negative number counts as a negation.
    pub(crate) ops: Vec<Op>,
    /// The functions that no table lists.
    unlisted: Vec<Token>,
    /// Whether the question has two operands that differ only in case.
    minds_case: bool,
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
        let minds_case = names.windows(2).any(|two| two[0].0 == two[1].0 && two[0].1 != two[1].1);
        let ops = tokens().filter_map(|token| token.op()).map(Op::canonical).collect();
        let unlisted = tokens().filter(|token| token.op().is_some_and(Op::is_unlisted)).collect();
        Self { operands, ops, unlisted, minds_case }
    }

    /// All that several questions are made of, each operand and operator once.
    pub(crate) fn merge<'a>(all: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut seen = FxHashSet::default();
        let mut tokens: Vec<Token> = Vec::new();
        for own in all {
            let listed = own.ops.iter().filter(|op| !op.is_unlisted());
            let signs = listed.map(|op| Token::new(Role::Operator(*op), ""));
            let each = own.operands.iter().chain(&own.unlisted).cloned().chain(signs);
            tokens.extend(each.filter(|token| seen.insert((token.op(), token.text.clone()))));
        }
        Self::new(&tokens)
    }

    pub(crate) fn count(&self, op: Op) -> usize {
        self.ops.iter().filter(|&&own| own == op.canonical()).count()
    }

    pub(super) fn has(&self, op: Op) -> bool {
        self.ops.contains(&op.canonical())
    }

    /// Whether a spelling is an operator in an answer: `||` if the question has any logic, but
    /// `or`, which may be prose, only if it has that very operator.
    pub(super) fn admits(&self, spelling: &Spelling) -> bool {
        spelling.is_reserved
            || self.has(spelling.op)
            || !spelling.is_word() && self.ops.iter().any(|op| op.family() == spelling.op.family())
    }

    /// The operators with which a word may begin, each with its length in bytes.
    pub(super) fn words_starting<'a>(
        &'a self,
        word: &'a str,
        table: &'a Table,
    ) -> impl Iterator<Item = (usize, Op)> {
        let spellings = word.chars().take(1).flat_map(|first| table.spelled_from(first));
        let listed = spellings.filter(|own| self.admits(own)).map(|own| (&own.text, own.op));
        let unlisted = self.unlisted.iter().filter_map(|own| Some((&own.text, own.op()?)));
        let starts =
            |text: &str| word.get(..text.len()).is_some_and(|own| own.eq_ignore_ascii_case(text));
        listed
            .chain(unlisted)
            .filter(move |(text, _)| starts(text))
            .map(|(text, op)| (text.len(), op))
    }

    /// The operator that a whole word is in an answer.
    pub(super) fn function_or_word(&self, word: &str, table: &Table) -> Option<Op> {
        self.words_starting(word, table)
            .filter(|(length, _)| *length == word.len())
            .last()
            .map(|(_, op)| op)
    }

    /// The operand that a whole word is: `A` may be typed `a`, `2.5` `2,50`, and `true` `T`.
    pub(crate) fn find(&self, word: &str) -> Option<&Token> {
        let by_value = || {
            // `05` may be two operands, so only a word with a point or a comma is tried as a value.
            let has_point = |text: &str| text.contains(['.', ',']);
            let mut numbers =
                self.operands.iter().filter(|own| has_point(word) || has_point(&own.text));
            numbers.find(|own| {
                Number::parse(&own.text)
                    .is_some_and(|own| read_value(word).iter().any(|read| read.number == own))
            })
        };
        self.operands
            .iter()
            .find(|own| self.strip(word, &own.text) == Some(""))
            .or_else(|| (word.len() <= LONGEST_VALUE).then(by_value)?)
            .or_else(|| {
                let is_same = |own: &&Token| own.is_truth() && own.truth() == read_truth(word);
                self.operands.iter().find(is_same)
            })
    }

    /// What is left of a word that begins with the operand.
    pub(super) fn strip<'a>(&self, word: &'a str, operand: &str) -> Option<&'a str> {
        let mut letters = word.chars();
        let is_same =
            |a: char, b: char| a == b || !self.minds_case && fold_letter(a) == fold_letter(b);
        let starts =
            operand.chars().all(|own| letters.next().is_some_and(|typed| is_same(own, typed)));
        starts.then_some(letters.as_str())
    }

    /// How many operands and operators the tokens have too many or too few.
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
        let kinds = all.chunk_by(|a, b| a.0 == b.0);
        kinds.map(|kind| kind.iter().map(|(_, count)| count).sum::<isize>().unsigned_abs()).sum()
    }
}
