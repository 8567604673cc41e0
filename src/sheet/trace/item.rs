//! One thing on a student's stack.

use smol_str::SmolStr;

use crate::expr::{Number, Op, Token};

#[derive(Clone, Debug)]
pub(crate) enum Item {
    /// An operator or a parenthesis; or, where a conversion went astray, an operand.
    Token(Token),
    /// A value as it was typed, and what that is exactly.
    Value(SmolStr, Number),
}

impl Item {
    pub(crate) fn token(&self) -> Option<&Token> {
        match self {
            Self::Token(token) => Some(token),
            Self::Value(..) => None,
        }
    }

    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Token(token) => &token.text,
            Self::Value(text, _) => text,
        }
    }

    pub(super) fn op(&self) -> Option<Op> {
        self.token()?.op()
    }

    pub(super) fn is_operand(&self) -> bool {
        self.token().is_none_or(Token::is_operand)
    }

    pub(super) fn is_parenthesis(&self) -> bool {
        self.token().is_some_and(Token::is_parenthesis)
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Token(own), Self::Token(other)) => alike(own, other),
            (Self::Value(_, own), Self::Value(_, other)) => own == other,
            _ => false,
        }
    }
}

/// Whether two tokens are one in a trace, where a negation may be written as a minus.
pub(crate) fn alike(one: &Token, other: &Token) -> bool {
    one == other || is_minus(one) && is_minus(other)
}

pub(super) fn is_minus(token: &Token) -> bool {
    matches!(token.op(), Some(Op::SUBTRACT | Op::NEGATE))
}
