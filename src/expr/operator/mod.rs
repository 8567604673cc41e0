//! What is known about each operator: its spellings, operands, precedence, grouping and value.

mod built_in;
mod op;

use smol_str::SmolStr;

pub(super) use built_in::{CALL_PRECEDENCE, ROWS, UNLISTED};
pub(crate) use op::Op;

use crate::expr::{Division, EvalError, Number};

/// One operator's row in the operator table.
#[derive(Clone, Debug)]
pub(crate) struct OperatorRow {
    /// The spelling to use when there is no question to copy it from.
    pub(crate) symbol: SmolStr,
    /// Every built-in way to write it.
    pub(in crate::expr) spellings: &'static [&'static str],
    pub(crate) syntax: Syntax,
    pub(in crate::expr) operands: u8,
    /// An operator with a higher precedence binds tighter.
    pub(crate) precedence: i64,
    pub(crate) grouping: Grouping,
    pub(crate) family: Family,
    pub(in crate::expr) law: Law,
    pub(in crate::expr) meaning: Meaning,
}

/// Where an operator is written in infix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Syntax {
    /// `a + b`
    Between,
    /// `!a`
    Before,
    /// `max(a, b)`
    Call,
    /// It cannot be written in infix, because it has three operands or no precedence.
    PolishOnly,
}

/// The associativity: `a - b - c` is `(a - b) - c`, but `a ^ b ^ c` is `a ^ (b ^ c)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
}

/// A group of related operators. Except for arithmetic, a family's signs count as operators in an
/// answer only if the question uses that family. This is because students also write `→` and `>`
/// just to introduce an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Arithmetic,
    Comparison,
    Logic,
    Arrow,
    Function,
    /// An operator that a set declares.
    Added,
}

/// How the operands may be rearranged without changing the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::expr) enum Law {
    /// Not at all: `a - b`.
    Ordered,
    /// They may change sides: `a == b`.
    Commutes,
    /// A whole chain may be put in any order and grouping: `a && b && c`.
    Chains,
}

/// How an operator's value is calculated.
#[derive(Clone, Debug)]
pub(in crate::expr) enum Meaning {
    /// The operator can be converted but not evaluated, like `log`.
    Missing,
    Numeric(fn(&[Number], Division) -> Result<Number, EvalError>),
    Truth(fn(&[Number]) -> bool),
    /// The value is that of the right operand, as in an assignment. The left one needs no value.
    RightSide,
    /// The set defines the value. This is an index into the table's formulas.
    Formula(usize),
}

impl OperatorRow {
    pub(crate) fn has_value(&self) -> bool {
        !matches!(self.meaning, Meaning::Missing)
    }

    pub(crate) fn gives_truth(&self) -> bool {
        matches!(self.meaning, Meaning::Truth(_))
    }
}

impl PartialEq for OperatorRow {
    fn eq(&self, other: &Self) -> bool {
        (self.precedence, self.grouping) == (other.precedence, other.grouping)
    }
}
