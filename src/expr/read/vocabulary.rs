//! What a question is made of. It says nothing of the question's shape, and so nothing of its answer.

use smol_str::SmolStr;

use crate::expr::{Number, Op, Role, Token, fold_letter, read_value};

/// A longer word is many operands, and reading each of its tails as a value would take long.
pub(super) const LONGEST_VALUE: usize = 40;

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    /// Without signs, and in the order that every notation keeps.
    pub(crate) operands: Vec<Token>,
    /// A negative number counts as a negation.
    pub(crate) ops: Vec<Op>,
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
        Self { operands, ops: tokens().filter_map(|token| token.op()).collect(), minds_case }
    }

    pub(crate) fn count(&self, op: Op) -> usize {
        self.ops.iter().filter(|&&own| own == op).count()
    }

    /// The operand that a whole word is: `A` may be typed `a`, and `2.5` may be typed `2,50`.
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
                token.op(),
                if token.op().is_some() { "" } else { token.magnitude().unwrap_or(&token.text) },
            )
        }
        let signs = tokens.iter().filter_map(Token::magnitude).map(|_| (Some(Op::NEGATE), ""));
        let typed = tokens.iter().filter(|token| !token.is_parenthesis()).map(key).chain(signs);
        let asked = self.operands.iter().map(key).chain(self.ops.iter().map(|op| (Some(*op), "")));
        let mut all: Vec<_> =
            typed.map(|key| (key, 1_isize)).chain(asked.map(|key| (key, -1))).collect();
        all.sort_unstable();
        let kinds = all.chunk_by(|a, b| a.0 == b.0);
        kinds.map(|kind| kind.iter().map(|(_, count)| count).sum::<isize>().unsigned_abs()).sum()
    }
}
