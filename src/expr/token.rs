//! The smallest pieces of an expression, each with its place in the text.

use std::ops::Range;

use smol_str::SmolStr;

use super::Op;

/// Bytes of the text as it was typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Number,
    Name,
    Operator(Op),
    Open,
    Close,
    /// Kept, so that a stray character can be pointed at.
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) role: Role,
    /// As it is printed.
    pub(crate) text: SmolStr,
    pub(crate) span: Span,
}

impl Token {
    /// A token that stands in no text.
    pub(crate) fn new(role: Role, text: &str) -> Self {
        Self { role, text: text.into(), span: Span::default() }
    }

    pub(crate) fn op(&self) -> Option<Op> {
        match self.role {
            Role::Operator(op) => Some(op),
            _ => None,
        }
    }

    pub(crate) fn is_operand(&self) -> bool {
        matches!(self.role, Role::Number | Role::Name)
    }

    pub(crate) fn is_parenthesis(&self) -> bool {
        matches!(self.role, Role::Open | Role::Close)
    }

    /// A negative number without its sign.
    pub(crate) fn magnitude(&self) -> Option<&str> {
        self.text.strip_prefix('-').filter(|_| self.role == Role::Number)
    }

    /// The token, or for `-5` the two tokens of `5 ~`, which is the same answer.
    pub(crate) fn unsigned(&self) -> impl Iterator<Item = Self> + use<> {
        let with = |role: Role, text: &str| Self { role, text: text.into(), span: self.span };
        let number = self.magnitude().map(|digits| with(Role::Number, digits));
        let sign = number.as_ref().map(|_| with(Role::Operator(Op::NEGATE), "~"));
        [number.or_else(|| Some(self.clone())), sign].into_iter().flatten()
    }
}

/// Tokens are equal when they mean the same, wherever they stand and however an operator is spelled.
impl PartialEq for Token {
    fn eq(&self, other: &Self) -> bool {
        self.role == other.role && (!self.is_operand() || self.text == other.text)
    }
}
