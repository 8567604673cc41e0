//! What the evaluator keeps on its stack.

use std::fmt;

use smol_str::SmolStr;

use super::{EvalError, Notation, Number, Op, Syntax, Token, read_truth, read_value};

/// The values of letters, in the author's order.
pub(crate) type Values = Vec<(SmolStr, Number)>;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Known(Number),
    /// What a comparison or a logical operator gives.
    Truth(bool),
    /// An expression such as `(x + 2)` in which a letter has no value, and the error that says so.
    Symbolic(String, EvalError),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(number) => number.fmt(f),
            Self::Truth(truth) => truth.fmt(f),
            Self::Symbolic(text, _) => f.write_str(text),
        }
    }
}

impl Value {
    /// As in C, true counts as 1.
    pub(crate) fn to_number(&self) -> Result<Number, EvalError> {
        match self {
            Self::Known(number) => Ok(number.clone()),
            Self::Truth(truth) => Ok(i64::from(*truth).into()),
            Self::Symbolic(_, error) => Err(error.clone()),
        }
    }

    pub(crate) fn number(&self) -> Option<Number> {
        self.to_number().ok()
    }

    /// Whether a text is this value in any usual form: `0.67` for 2/3, and `T` or `1` for true.
    pub(crate) fn is_written_as(&self, text: &str, decimals: u32) -> bool {
        let is_number = |number: Number| {
            read_value(text).iter().any(|written| written.stands_for(&number, decimals))
        };
        matches!(self, Self::Truth(truth) if read_truth(text) == Some(*truth))
            || self.number().is_some_and(is_number)
    }

    /// Puts a fraction or a negative number in parentheses. Without them, `(7/2) / 7` and
    /// `(-2) ^ 2` would be misread.
    fn as_operand(&self) -> String {
        match self {
            Self::Known(number) if !number.is_integer() || number.is_negative() => {
                format!("({number})")
            }
            _ => self.to_string(),
        }
    }
}

/// One operation, written out in infix: `7 - 2`, `-7`, `NOT true` or `max(7, 2)`.
pub(super) fn operation_text(operator: &Token, operands: &[Value]) -> String {
    let sign = operator.spelled(Notation::Infix);
    match (operator.op().map(Op::syntax), operands) {
        (Some(Syntax::Between), [left, right]) => {
            format!("{} {sign} {}", left.as_operand(), right.as_operand())
        }
        (Some(Syntax::Before), [only]) => {
            let gap = if operator.has_no_space_after(Notation::Infix) { "" } else { " " };
            format!("{sign}{gap}{}", only.as_operand())
        }
        _ => {
            let operands: Vec<String> = operands.iter().map(Value::to_string).collect();
            format!("{sign}({})", operands.join(", "))
        }
    }
}
