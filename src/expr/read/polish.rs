//! Resolves the ambiguities of postfix and prefix: `-3`, `**`, `u-`, `—`, a final `=`, and a word
//! such as `max`. Each has a likelier reading, but the count of operands decides.

use super::choices::{Choices, try_all_choices};
use super::{Piece, Vocabulary, join, negative_number};
use crate::expr::{Notation, Op, Role, Table, Token};

/// How many ambiguities are tried separately.
const MAX_INDEPENDENT_CHOICES: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct PolishReader<'a> {
    pub(super) notation: Notation,
    /// The question, if the text being read is an answer.
    pub(super) question: Option<&'a Vocabulary>,
    /// Whether the text is a question with neither spaces nor commas, such as `AB+C*`.
    pub(super) is_compact: bool,
    /// If this is given, a name in a question may be one of this table's operators, such as `max`.
    pub(super) word_operators: Option<&'a Table>,
}

impl<'a> PolishReader<'a> {
    pub(super) fn for_answer(notation: Notation, question: &'a Vocabulary) -> Self {
        Self { notation, question: Some(question), is_compact: false, word_operators: None }
    }

    /// Every reading, the likeliest first.
    pub(super) fn readings(self, pieces: &[Piece]) -> impl Iterator<Item = Vec<Token>> {
        try_all_choices(MAX_INDEPENDENT_CHOICES, move |choices| self.read(pieces, choices))
    }

    fn read(self, pieces: &[Piece], choices: &mut Choices) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(pieces.len());
        let mut rest = pieces;
        while let [Piece { token, .. }, after @ ..] = rest {
            let joined = self.join_first_two(rest, choices);
            rest = &after[usize::from(joined.is_some())..];
            // A phone turns `--` into one long dash.
            let has_two_subtractions =
                || self.question.is_some_and(|question| question.count(Op::SUBTRACT) > 1);
            if token.text == "—"
                && joined.is_none()
                && has_two_subtractions()
                && choices.choose(false)
            {
                tokens.push(token.clone());
            }
            let table = self.word_operators.filter(|_| token.role == Role::Name);
            let op =
                table.and_then(|table| table.find(&token.text)).filter(|_| choices.choose(true));
            let role = op.map_or(token.role, Role::Operator);
            tokens.push(joined.unwrap_or_else(|| Token { role, ..token.clone() }));
        }
        let introduces_answer =
            self.question_has(Op::ASSIGN) != Some(true) || self.notation == Notation::Prefix;
        tokens.pop_if(|last| last.op() == Some(Op::ASSIGN) && choices.choose(introduces_answer));
        tokens
    }

    /// Joins the first two pieces, if they are read as one token: `**`, `u-` or a negative number.
    fn join_first_two(self, pieces: &[Piece], choices: &mut Choices) -> Option<Token> {
        let [first, second, after @ ..] = pieces else { return None };
        let (token, next) = (&first.token, second.touches().then_some(&second.token)?);
        let is_separate = !first.touches() && after.first().is_none_or(|third| !third.touches());
        match (token.text.as_str(), token.op(), next.role) {
            ("*", ..) if next.text == "*" => {
                let needs_products =
                    self.question.is_none_or(|question| question.count(Op::MULTIPLY) > 1);
                let likely =
                    self.question_has(Op::POWER) != Some(false) && (is_separate || !needs_products);
                choices.choose(likely).then(|| join(token, next, Op::POWER))
            }
            ("u", None, Role::Operator(Op::SUBTRACT))
                if self.question_has(Op::NEGATE) != Some(false) =>
            {
                let is_operand = self.question.is_some_and(|question| question.find("u").is_some());
                choices.choose(is_separate && !is_operand).then(|| join(token, next, Op::NEGATE))
            }
            (_, Some(Op::SUBTRACT), Role::Number) => match self.question_has(Op::NEGATE) {
                Some(can_be_sign) => can_be_sign && choices.choose(!first.touches()),
                None if self.is_compact => choices.choose(false),
                None => !first.touches(),
            }
            .then(|| negative_number(token, next)),
            _ => None,
        }
    }

    /// Whether the question has this operator, or `None` if the text being read is itself a
    /// question.
    fn question_has(self, op: Op) -> Option<bool> {
        self.question.map(|question| question.has(op))
    }
}
