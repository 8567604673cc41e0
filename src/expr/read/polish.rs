//! What can be read in two ways in postfix and prefix: `-3`, `**`, `u-`, `—`, a closing `=`, and
//! a word such as `max`. Each has a likelier reading, and the count of operands decides.

use super::choices::{Doubts, every_way};
use super::{Piece, Vocabulary, join, negative};
use crate::expr::{Notation, Op, Role, Table, Token};

/// How many doubts are tried one by one.
const MOST_DOUBTS: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Polish<'a> {
    pub(super) notation: Notation,
    /// The question, where an answer is being read.
    pub(super) question: Option<&'a Vocabulary>,
    /// Whether a question has neither spaces nor commas.
    pub(super) is_compact: bool,
    /// Where the names of a question may be operators, the table that has them.
    pub(super) words: Option<&'a Table>,
}

impl<'a> Polish<'a> {
    pub(super) fn of_answer(notation: Notation, question: &'a Vocabulary) -> Self {
        Self { notation, question: Some(question), is_compact: false, words: None }
    }

    /// Every reading, the likeliest first.
    pub(super) fn readings(self, pieces: &[Piece]) -> impl Iterator<Item = Vec<Token>> {
        every_way(MOST_DOUBTS, move |doubts| self.read(pieces, doubts))
    }

    fn read(self, pieces: &[Piece], doubts: &mut Doubts) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(pieces.len());
        let mut rest = pieces;
        while let [Piece { token, .. }, after @ ..] = rest {
            let joined = self.joined(rest, doubts);
            rest = &after[usize::from(joined.is_some())..];
            // A phone turns `--` into one long dash.
            let has_two = || self.question.is_some_and(|question| question.count(Op::SUBTRACT) > 1);
            if token.text == "—" && joined.is_none() && has_two() && doubts.choose(false) {
                tokens.push(token.clone());
            }
            let word = self.words.filter(|_| token.role == Role::Name);
            let op = word.and_then(|table| table.find(&token.text)).filter(|_| doubts.choose(true));
            let role = op.map_or(token.role, Role::Operator);
            tokens.push(joined.unwrap_or_else(|| Token { role, ..token.clone() }));
        }
        let is_marker = self.has(Op::ASSIGN) != Some(true) || self.notation == Notation::Prefix;
        tokens.pop_if(|last| last.op() == Some(Op::ASSIGN) && doubts.choose(is_marker));
        tokens
    }

    /// The one token that the first two pieces are taken for.
    fn joined(self, pieces: &[Piece], doubts: &mut Doubts) -> Option<Token> {
        let [first, second, after @ ..] = pieces else { return None };
        let (token, next) = (&first.token, second.touches().then_some(&second.token)?);
        let stands_alone = !first.touches() && after.first().is_none_or(|third| !third.touches());
        match (token.text.as_str(), token.op(), next.role) {
            ("*", ..) if next.text == "*" => {
                let needs_products =
                    self.question.is_none_or(|question| question.count(Op::MULTIPLY) > 1);
                let likely =
                    self.has(Op::POWER) != Some(false) && (stands_alone || !needs_products);
                doubts.choose(likely).then(|| join(token, next, Op::POWER))
            }
            ("u", None, Role::Operator(Op::SUBTRACT)) if self.has(Op::NEGATE) != Some(false) => {
                let is_operand = self.question.is_some_and(|question| question.find("u").is_some());
                doubts.choose(stands_alone && !is_operand).then(|| join(token, next, Op::NEGATE))
            }
            (_, Some(Op::SUBTRACT), Role::Number) => match self.has(Op::NEGATE) {
                Some(can_be_sign) => can_be_sign && doubts.choose(!first.touches()),
                None if self.is_compact => doubts.choose(false),
                None => !first.touches(),
            }
            .then(|| negative(token, next)),
            _ => None,
        }
    }

    /// Whether the question has an operator; none where it is the question that is being read.
    fn has(self, op: Op) -> Option<bool> {
        self.question.map(|question| question.has(op))
    }
}
