//! What an author asks for.

use std::ops::RangeInclusive;

use super::GenerateError;
use crate::expr::{Division, Kind, Op, Role, Table, Token};

pub(super) const PRACTICE_KINDS: [Kind; 3] =
    [Kind::InfixToPostfix, Kind::EvaluatePostfix, Kind::PostfixToInfix];

/// One for each letter that can be a section's id.
const MOST_SECTIONS: usize = 26;
const MOST_QUESTIONS: i64 = 1_000;
const MOST_OPERATORS: i64 = 30;
const LARGEST_NUMBER: i64 = 1_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Request {
    /// A section for each.
    pub(crate) kinds: Vec<Kind>,
    /// Questions in each section.
    pub(crate) count: i64,
    /// Operators in the first and the last question of a section.
    pub(crate) operators: RangeInclusive<i64>,
    pub(crate) style: Style,
}

/// What questions are made of.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub(crate) using: Vec<Op>,
    pub(crate) has_letters: bool,
    /// The operands, or the values of the letters.
    pub(crate) numbers: RangeInclusive<i64>,
    pub(crate) division: Division,
    pub(crate) has_fractions: bool,
}

impl Default for Request {
    fn default() -> Self {
        Self { kinds: PRACTICE_KINDS.into(), count: 6, operators: 2..=5, style: Style::default() }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self {
            using: vec![Op::ADD, Op::SUBTRACT, Op::MULTIPLY, Op::DIVIDE],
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
        if self.kinds.len() > MOST_SECTIONS {
            Err(GenerateError::TooManySections(MOST_SECTIONS))
        } else if using.iter().all(|op| op.arity() == 1) {
            Err(GenerateError::NoBinaryOperator)
        } else if *has_fractions && (*division != Division::Exact || !using.contains(&Op::DIVIDE)) {
            Err(GenerateError::NoFractions)
        } else {
            Ok(())
        }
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
    pub(super) fn signs(&self, table: &Table) -> Vec<Token> {
        let used = table.ops().filter(|op| self.using.contains(op));
        used.map(|op| Token::new(Role::Operator(op), &table.row(op).symbol)).collect()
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
