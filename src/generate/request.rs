//! What the author of a set asks for, and why a request can fail.

use std::ops::RangeInclusive;

use thiserror::Error;

use crate::expr::{Division, Family, Kind, Op, Role, Table, Token};
use crate::set::STACK_KINDS;

pub(super) const PRACTICE_KINDS: [Kind; 3] =
    [Kind::InfixToPostfix, Kind::EvaluatePostfix, Kind::PostfixToInfix];

/// One for each letter that can be a section's id.
const MAX_SECTIONS: usize = 26;
const MAX_QUESTIONS: i64 = 1_000;
const MAX_TRACE_POINTS: i64 = 1_000;
const MAX_OPERATORS: i64 = 30;
const MAX_NUMBER: i64 = 1_000_000;

const OPERATOR_GROUPS: [(&str, &str); 2] =
    [("logic", "&& || !"), ("comparisons", "< <= > >= == !=")];
/// The most characters in an operator's name, as in `floor`.
const MAX_SPELLING_LENGTH: usize = 5;

#[derive(Clone, Debug)]
pub(crate) struct Request {
    /// The set gets one section for each kind. If this is empty, it gets the practice kinds.
    pub(crate) kinds: Vec<Kind>,
    /// Questions in each section.
    pub(crate) count: i64,
    /// How many operators the first and the last question of a section have.
    pub(crate) operators: RangeInclusive<i64>,
    /// The points for each question's trace, in addition to the one point for its answer.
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

/// Why a request cannot be met, and what to change.
#[derive(Debug, Error, PartialEq, Eq)]
pub(crate) enum GenerateError {
    #[error("{option} must lie between {least} and {most}")]
    OutOfRange { option: &'static str, least: i64, most: i64 },
    #[error("the range of {0} is empty; write the smaller number first")]
    Backwards(&'static str),
    #[error("a set is generated with at most {0} sections; give --kind less often")]
    TooManySections(usize),
    #[error(
        "`{0}` is no operator; use + - * / % ^ ~, && || ! AND OR NOT XOR → ↔, < <= > >= == !=, \
         a function such as max, or the word logic or comparisons"
    )]
    UnknownOperator(String),
    #[error("--trace does not serve the kind `{0}`; use one of: {served}", served = STACK_KINDS.map(Kind::name).join(", "))]
    NoTrace(Kind),
    #[error("--using needs an operator with two operands; add one, such as + or &&")]
    NoBinaryOperator,
    #[error("--fractions needs exact division; have `/` in --using, and leave --division out")]
    NoFractions,
    #[error(
        "found only {found} of {wanted} different {kind} questions; lower --count, or widen \
         --operators, --numbers or --using"
    )]
    TooFew { kind: Kind, found: usize, wanted: usize },
    #[error("the variants of {0} students are too large for one set file; split the roster")]
    TooManyStudents(usize),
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
        check_range("--count", &(self.count..=self.count), 1, MAX_QUESTIONS)?;
        check_range("--operators", &self.operators, 1, MAX_OPERATORS)?;
        check_range("--numbers", numbers, -MAX_NUMBER, MAX_NUMBER)?;
        if let Some(points) = self.trace {
            check_range("--trace", &(points..=points), 1, MAX_TRACE_POINTS)?;
        }
        let using: Vec<Op> = using.iter().filter_map(Token::op).collect();
        if let Some(&kind) = self.kinds.iter().find(|kind| !self.supports(kind)) {
            Err(GenerateError::NoTrace(kind))
        } else if self.kinds.len() > MAX_SECTIONS {
            Err(GenerateError::TooManySections(MAX_SECTIONS))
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
        kinds.iter().copied().filter(|kind| self.supports(kind)).collect()
    }

    fn supports(&self, kind: &Kind) -> bool {
        self.trace.is_none() || STACK_KINDS.contains(kind)
    }

    /// How many operators each question of a section has. The number rises evenly, and ends at the
    /// maximum.
    pub(super) fn sizes(&self) -> Vec<usize> {
        let (min, max) = (*self.operators.start(), *self.operators.end());
        let size = |remaining: i64| match self.count - 1 {
            steps if steps > max - min => max - remaining * (max - min + 1) / self.count,
            steps => max - remaining * (max - min) / steps.max(1),
        };
        (0..self.count).rev().map(|remaining| size(remaining) as usize).collect()
    }
}

impl Style {
    /// The operators in the table's order, so that the order in which they were typed does not
    /// matter.
    pub(super) fn distinct_operators(&self) -> impl Iterator<Item = Token> {
        let mut operators = self.using.clone();
        operators.sort_by_key(Token::op);
        operators.dedup_by_key(|operator| operator.op());
        operators.into_iter()
    }
}

fn check_range(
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

/// Reads the value of `--using`, such as `+-*/`, `AND OR NOT`, `+ - max` or `logic, comparisons`.
pub(crate) fn operators(text: &str) -> Result<Vec<Token>, GenerateError> {
    let text = OPERATOR_GROUPS
        .iter()
        .fold(text.to_owned(), |text, (name, members)| text.replace(name, &format!(" {members} ")));
    let tokens = read_operators(&text, &Table::default())?;
    // Add arithmetic, because comparisons alone could only be chained, as in `2 < 9 >= 7`.
    let compares = |token: &Token| token.op().map(Op::family) == Some(Family::Comparison);
    if !tokens.is_empty() && tokens.iter().all(compares) {
        return operators(&format!("{text} + - * /"));
    }
    let is_logic = |op: Op| !matches!(op.family(), Family::Arithmetic | Family::Function);
    match tokens.iter().filter_map(Token::op).any(is_logic) {
        true => read_operators(&text, &Table::default().for_logic()),
        false => Ok(tokens),
    }
}

/// The longest spelling is taken first, so `<=` is one operator.
fn read_operators(text: &str, table: &Table) -> Result<Vec<Token>, GenerateError> {
    let mut tokens = Vec::new();
    for mut rest in text.split(|character: char| character.is_whitespace() || character == ',') {
        while !rest.is_empty() {
            let ends = rest.char_indices().map(|(start, character)| start + character.len_utf8());
            let known = |end: usize| Some((end, table.find(&rest[..end])?));
            let longest = ends.take(MAX_SPELLING_LENGTH).filter_map(known).last();
            let (end, op) = longest
                .filter(|(_, op)| *op != Op::ASSIGN)
                .ok_or_else(|| GenerateError::UnknownOperator(rest.escape_debug().to_string()))?;
            // Keep the author's spelling, since a course that writes `AND` does not want `&&`.
            // Arithmetic gets the standard spelling, since any kind of dash is meant as a minus.
            tokens.push(match op.family() {
                Family::Arithmetic => table.token(op),
                _ => Token::new(Role::Operator(op), &rest[..end]),
            });
            rest = &rest[end..];
        }
    }
    Ok(tokens)
}
