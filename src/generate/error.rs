//! Why a request cannot be met, and what to loosen.

use thiserror::Error;

use crate::expr::Kind;
use crate::set::STACK_KINDS;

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
