//! What is known about each operator: its spellings, operands, precedence, grouping and value.

mod built_in;
mod op;

use smol_str::SmolStr;

pub(super) use built_in::{CALL_PRECEDENCE, ROWS, UNLISTED};
pub(crate) use op::Op;

use crate::expr::{Division, EvalError, Number};

/// One operator's row in the operator table.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// How it is written where no question says.
    pub(crate) symbol: SmolStr,
    /// Every built-in way to write it.
    pub(in crate::expr) spellings: &'static [&'static str],
    pub(crate) syntax: Syntax,
    pub(in crate::expr) operands: u8,
    /// The higher binds tighter.
    pub(crate) precedence: i64,
    pub(crate) grouping: Grouping,
    pub(crate) family: Family,
    pub(in crate::expr) law: Law,
    pub(in crate::expr) meaning: Meaning,
}

/// Where an operator stands in infix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Syntax {
    /// `a + b`
    Between,
    /// `!a`
    Before,
    /// `max(a, b)`
    Call,
    /// Nowhere: it has three operands, or no precedence.
    PolishOnly,
}

/// The associativity: `a - b - c` is `(a - b) - c`, but `a ^ b ^ c` is `a ^ (b ^ c)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
}

/// Beyond arithmetic, a family's signs are operators only in the answer to a question that has
/// one of them. Elsewhere `→` and `>` are what students put before an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Arithmetic,
    Comparison,
    Logic,
    Arrow,
    Function,
    /// A set's own.
    Added,
}

/// How far operands may move without changing the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::expr) enum Law {
    /// Not at all: `a - b`.
    Ordered,
    /// They may change sides: `a == b`.
    Commutes,
    /// A whole chain may be put in any order and grouping: `a && b && c`.
    Chains,
}

/// An operator's value.
#[derive(Clone, Debug)]
pub(in crate::expr) enum Meaning {
    /// It converts, and cannot be evaluated.
    Missing,
    Numeric(fn(&[Number], Division) -> Result<Number, EvalError>),
    Truth(fn(&[Number]) -> bool),
    /// An assignment's, whose left side needs no value.
    RightSide,
    /// A set's definition, by its place among the table's formulas.
    Formula(usize),
}

impl Row {
    pub(crate) fn has_value(&self) -> bool {
        !matches!(self.meaning, Meaning::Missing)
    }

    pub(crate) fn gives_truth(&self) -> bool {
        matches!(self.meaning, Meaning::Truth(_))
    }
}

impl PartialEq for Row {
    fn eq(&self, other: &Self) -> bool {
        (self.precedence, self.grouping) == (other.precedence, other.grouping)
    }
}
