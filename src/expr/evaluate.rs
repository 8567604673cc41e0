//! Postfix evaluation, with a stack of values.
//!
//! ```text
//! for each token:
//!     an operand:   push its value
//!     an operator:  pop its operands, the right one first; push the result
//! the one value left is the answer
//!
//! 6 9 4 - -        token   stack
//!                  6       6
//!                  9       6 9
//!                  4       6 9 4
//!                  -       6 5        9 - 4
//!                  -       1          6 - 5
//! ```
//!
//! Prefix is evaluated in the same way from its right end, and then the left operand is popped first.

use smol_str::SmolStr;

use super::operator::Meaning;
use super::value::operation_text;
use super::{Direction, Division, EvalError, Number, Op, Role, Syntax, Table, Token, Tree, Value};

/// The names of the operands in a set's definition of an operator.
pub(super) const PARAMETERS: [&str; 3] = ["a", "b", "c"];

#[derive(Clone)]
pub(crate) struct Evaluator<'a> {
    arithmetic: Arithmetic<'a>,
    direction: Direction,
    /// Bottom first.
    pub(crate) stack: Vec<Value>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(arithmetic: Arithmetic<'a>, direction: Direction) -> Self {
        Self::resume(arithmetic, direction, Vec::with_capacity(8))
    }

    /// Continues from any stack, such as one that a student wrote down.
    pub(crate) fn resume(
        arithmetic: Arithmetic<'a>,
        direction: Direction,
        stack: Vec<Value>,
    ) -> Self {
        Self { arithmetic, direction, stack }
    }

    pub(crate) fn feed(&mut self, token: &Token) -> Result<(), EvalError> {
        let value = match token.op() {
            None => self.arithmetic.operand(token)?,
            Some(op) => {
                let operands = self.direction.pop_operands(&mut self.stack, op);
                self.arithmetic.apply(token, op, &operands.ok_or(EvalError::Malformed)?)?
            }
        };
        self.stack.push(value);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Value, EvalError> {
        self.stack.pop().filter(|_| self.stack.is_empty()).ok_or(EvalError::Malformed)
    }
}

/// Everything that is needed to give operands and operators their values.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<'a> {
    pub(crate) table: &'a Table,
    pub(crate) division: Division,
    pub(crate) values: &'a [(SmolStr, Number)],
}

impl<'a> Arithmetic<'a> {
    pub(crate) fn new(
        table: &'a Table,
        division: Division,
        values: &'a [(SmolStr, Number)],
    ) -> Self {
        Self { table, division, values }
    }

    /// The value of a tree, in which letters without a value stay as they are.
    pub(crate) fn value(self, tree: &Tree) -> Result<Value, EvalError> {
        self.value_of_postfix(tree.postfix())
    }

    fn value_of_postfix(self, postfix: &[Token]) -> Result<Value, EvalError> {
        let mut evaluator = Evaluator::new(self, Direction::Forward);
        for token in postfix {
            evaluator.feed(token)?;
        }
        evaluator.finish()
    }

    pub(crate) fn evaluate(self, tree: &Tree) -> Result<Number, EvalError> {
        self.value(tree)?.to_number()
    }

    /// The value of the subtree at each position of the postfix, or why it has none.
    pub(crate) fn parts(self, tree: &Tree) -> impl Iterator<Item = Result<Number, EvalError>> {
        let mut evaluator = Evaluator::new(self, Direction::Forward);
        tree.postfix().iter().map(move |token| {
            if let Err(error) = evaluator.feed(token) {
                evaluator.stack.push(Value::Symbolic(String::new(), error));
            }
            evaluator.stack.last().ok_or(EvalError::Malformed)?.to_number()
        })
    }

    fn operand(self, token: &Token) -> Result<Value, EvalError> {
        let Token { role, text, span } = token;
        if *role == Role::Number {
            return Number::parse(text).map(Value::Known).ok_or(EvalError::TooLong(*span));
        }
        Ok(match (self.values.iter().find(|(name, _)| name == text), token.truth()) {
            (Some((_, number)), _) => Value::Known(number.clone()),
            (None, Some(truth)) => Value::Truth(truth),
            (None, None) => {
                Value::Symbolic(text.to_string(), EvalError::NoValue(text.clone(), *span))
            }
        })
    }

    /// Applies one operator to its operands, which are given left first.
    fn apply(self, token: &Token, op: Op, operands: &[Value]) -> Result<Value, EvalError> {
        let numbers: Result<Vec<Number>, EvalError> =
            operands.iter().map(Value::to_number).collect();
        let result = match (&self.table.row(op).meaning, numbers) {
            (Meaning::Missing, _) => Err(EvalError::Undefined(token.text.clone(), token.span)),
            (Meaning::RightSide, _) => (operands.last().ok_or(EvalError::Malformed))
                .map(|right| right.number().map_or_else(|| right.clone(), Value::Known)),
            (_, Err(error)) => Ok(symbolic(token, op, operands, error)),
            (Meaning::Numeric(calculate), Ok(numbers)) => {
                calculate(&numbers, self.division).map(Value::Known)
            }
            (Meaning::Truth(test), Ok(numbers)) => Ok(Value::Truth(test(&numbers))),
            (Meaning::Formula(index), Ok(numbers)) => {
                let values: Vec<_> =
                    PARAMETERS.map(SmolStr::new_static).into_iter().zip(numbers).collect();
                Arithmetic { values: &values, ..self }.value_of_postfix(self.table.formula(*index))
            }
        };
        match result {
            Ok(Value::Known(number)) if number.is_too_long() => Err(EvalError::TooLong(token.span)),
            result => result.map_err(|error| error.at(token.span)),
        }
    }
}

/// The result of an operation with an operand that has no value: `(x + 2)` or `max(x, 2)`.
fn symbolic(token: &Token, op: Op, operands: &[Value], error: EvalError) -> Value {
    let text = operation_text(token, operands);
    Value::Symbolic(if op.syntax() == Syntax::Call { text } else { format!("({text})") }, error)
}
