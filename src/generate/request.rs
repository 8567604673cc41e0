//! What an author asks for.

use std::ops::RangeInclusive;

use super::GenerateError;
use crate::expr::{Division, Kind, Op, Table, Token};
use crate::set::STACK_KINDS;

pub(super) const PRACTICE_KINDS: [Kind; 3] =
    [Kind::InfixToPostfix, Kind::EvaluatePostfix, Kind::PostfixToInfix];

/// One for each letter that can be a section's id.
const MOST_SECTIONS: usize = 26;
const MOST_QUESTIONS: i64 = 1_000;
const MOST_TRACE_POINTS: i64 = 1_000;
const MOST_OPERATORS: i64 = 30;
const LARGEST_NUMBER: i64 = 1_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Request {
    /// A section for each. With none, it has the practice kinds.
    pub(crate) kinds: Vec<Kind>,
    /// Questions in each section.
    pub(crate) count: i64,
    /// Operators in the first and the last question of a section.
    pub(crate) operators: RangeInclusive<i64>,
    /// The points for each question's trace, beside the one for its answer.
    pub(crate) trace: Option<i64>,
    pub(crate) style: Style,
}

/// What questions are made of.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub(crate) using: Vec<Token>,
    pub(crate) has_letters: bool,
    /// The operands, or the values of the letters.
    pub(crate) numbers: RangeInclusive<i64>,
    pub(crate) division: Division,
    pub(crate) has_fractions: bool,
}

impl Default for Request {
    fn default() -> Self {
        Self { kinds: Vec::new(), count: 6, operators: 2..=5, trace: None, style: Style::default() }
    }
}

impl Default for Style {
    fn default() -> Self {
        let table = Table::default();
        Self {
            using: [Op::ADD, Op::SUBTRACT, Op::MULTIPLY, Op::DIVIDE]
                .map(|op| table.token(op))
                .into(),
            has_letters: false,
            numbers: 2..=12,
            division: Division::Exact,
            has_fractions: false,
        }
    }
}

impl Request {
    pub(super) fn check(&self) -> Result<(), GenerateError> {
        let Style { using, numbers, division, has_fractions, .. } = &self.style;
        within("--count", &(self.count..=self.count), 1, MOST_QUESTIONS)?;
        within("--operators", &self.operators, 1, MOST_OPERATORS)?;
        within("--numbers", numbers, -LARGEST_NUMBER, LARGEST_NUMBER)?;
        if let Some(points) = self.trace {
            within("--trace", &(points..=points), 1, MOST_TRACE_POINTS)?;
        }
        let using: Vec<Op> = using.iter().filter_map(Token::op).collect();
        if let Some(&kind) = self.kinds.iter().find(|kind| !self.serves(kind)) {
            Err(GenerateError::NoTrace(kind))
        } else if self.kinds.len() > MOST_SECTIONS {
            Err(GenerateError::TooManySections(MOST_SECTIONS))
        } else if using.iter().all(|op| op.arity() == 1) {
            Err(GenerateError::NoBinaryOperator)
        } else if *has_fractions && (*division != Division::Exact || !using.contains(&Op::DIVIDE)) {
            Err(GenerateError::NoFractions)
        } else {
            Ok(())
        }
    }

    /// The kind of each section.
    pub(super) fn sections(&self) -> Vec<Kind> {
        let kinds = if self.kinds.is_empty() { &PRACTICE_KINDS[..] } else { &self.kinds };
        kinds.iter().copied().filter(|kind| self.serves(kind)).collect()
    }

    fn serves(&self, kind: &Kind) -> bool {
        self.trace.is_none() || STACK_KINDS.contains(kind)
    }

    /// How many operators each question of a section has: an even climb that ends at the most.
    pub(super) fn sizes(&self) -> Vec<usize> {
        let (least, most) = (*self.operators.start(), *self.operators.end());
        let size = |left: i64| match self.count - 1 {
            steps if steps > most - least => most - left * (most - least + 1) / self.count,
            steps => most - left * (most - least) / steps.max(1),
        };
        (0..self.count).rev().map(|left| size(left) as usize).collect()
    }
}

impl Style {
    /// In the table's order, so that the order in which they were typed does not matter.
    pub(super) fn signs(&self) -> impl Iterator<Item = Token> {
        let mut signs = self.using.clone();
        signs.sort_by_key(Token::op);
        signs.dedup_by_key(|sign| sign.op());
        signs.into_iter()
    }
}

fn within(
    option: &'static str,
    range: &RangeInclusive<i64>,
    least: i64,
    most: i64,
) -> Result<(), GenerateError> {
    if range.is_empty() {
        Err(GenerateError::Backwards(option))
    } else if *range.start() < least || *range.end() > most {
        Err(GenerateError::OutOfRange { option, least, most })
    } else {
        Ok(())
    }
}
