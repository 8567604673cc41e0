//! The end from which tokens are read. Prefix is the mirror image of postfix, so each algorithm for
//! postfix also works for prefix when it is run from the right.

use super::{Kind, Notation, Op, Role, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// How a question of this kind is read.
    pub(crate) fn of(kind: Kind) -> Self {
        match (kind.source(), kind.target()) {
            (Notation::Prefix, _) | (Notation::Infix, Some(Notation::Prefix)) => Self::Backward,
            _ => Self::Forward,
        }
    }

    pub(crate) fn opposite(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }

    pub(crate) fn order(self, tokens: &[Token]) -> impl Iterator<Item = &Token> {
        let (forward, backward) =
            if self == Self::Forward { (tokens, &[][..]) } else { (&[][..], tokens) };
        forward.iter().chain(backward.iter().rev())
    }

    /// The parenthesis that is met first.
    pub(crate) fn opener(self) -> Role {
        if self == Self::Forward { Role::Open } else { Role::Close }
    }

    /// Whether a trace is graded at this token: an operator, or the parenthesis that ends a pair.
    pub(crate) fn is_step(self, token: &Token) -> bool {
        token.op().is_some() || token.is_parenthesis() && token.role != self.opener()
    }

    /// Pops an operator's operands and returns them left first. If the stack has too few, it pops
    /// nothing and returns `None`.
    pub(super) fn pop_operands<T>(self, stack: &mut Vec<T>, op: Op) -> Option<Vec<T>> {
        let popped = stack.drain(stack.len().checked_sub(op.arity())?..);
        Some(if self == Self::Forward { popped.collect() } else { popped.rev().collect() })
    }

    /// What `pop_operands` would return, without changing the stack.
    pub(super) fn peek_operands<T: Clone>(self, stack: &[T], op: Op) -> Option<Vec<T>> {
        self.pop_operands(&mut stack[stack.len().checked_sub(op.arity())?..].to_vec(), op)
    }
}
