//! The stack machine that reads postfix forwards or prefix backwards. What it computes is up to
//! its algebra: a value, the same tree in another notation, a fingerprint.

use super::{Direction, EvalError, Op, Token};

pub(super) trait Algebra {
    type Value;

    fn operand(&mut self, token: &Token) -> Result<Self::Value, EvalError>;

    /// `left` is none for negation.
    fn apply(
        &mut self,
        token: &Token,
        op: Op,
        left: Option<Self::Value>,
        right: Self::Value,
    ) -> Result<Self::Value, EvalError>;
}

/// Where the two popped values change sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Swap {
    Never,
    /// At the token with this position.
    At(usize),
    /// Wherever the order matters.
    WhereItMatters,
    Always,
}

pub(super) struct Machine<A: Algebra> {
    algebra: A,
    direction: Direction,
    swap: Swap,
    position: usize,
    pub(super) stack: Vec<A::Value>,
}

impl<A: Algebra> Machine<A> {
    pub(super) fn new(algebra: A, direction: Direction, swap: Swap) -> Self {
        Self { algebra, direction, swap, position: 0, stack: Vec::with_capacity(8) }
    }

    pub(super) fn feed(&mut self, token: &Token) -> Result<(), EvalError> {
        let value = match token.op() {
            None => self.algebra.operand(token)?,
            Some(op) => {
                let (left, right) = self.pop_operands(op).ok_or(EvalError::Malformed)?;
                self.algebra.apply(token, op, left, right)?
            }
        };
        self.stack.push(value);
        self.position += 1;
        Ok(())
    }

    pub(super) fn run(mut self, tokens: &[Token]) -> Result<A::Value, EvalError> {
        self.direction.order(tokens).try_for_each(|token| self.feed(token))?;
        self.stack.pop().ok_or(EvalError::Malformed)
    }

    fn pop_operands(&mut self, op: Op) -> Option<(Option<A::Value>, A::Value)> {
        let first = self.stack.pop()?;
        if op.arity() == 1 {
            return Some((None, first));
        }
        let second = self.stack.pop()?;
        let is_swapped = match self.swap {
            Swap::Never => false,
            Swap::At(position) => position == self.position,
            Swap::WhereItMatters => !op.commutes(),
            Swap::Always => true,
        };
        let first_is_right = (self.direction == Direction::Forward) != is_swapped;
        Some(if first_is_right { (Some(second), first) } else { (Some(first), second) })
    }
}

/// Runs postfix through an algebra, with no fault.
pub(super) fn fold<A: Algebra>(algebra: A, postfix: &[Token]) -> Result<A::Value, EvalError> {
    Machine::new(algebra, Direction::Forward, Swap::Never).run(postfix)
}
