//! The smallest pieces of an expression, each with its place in the text.

use smol_str::SmolStr;

use super::plain::is_word_char;
use super::{Notation, Op, Span, Syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Number,
    Name,
    Operator(Op),
    Open,
    Close,
    /// Separates the operands of a function, in infix.
    Comma,
    /// A stray character or word. It is kept so that an error can point at it.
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
    /// A token that does not come from any text, so its span is empty.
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

    pub(crate) fn is_punctuation(&self) -> bool {
        self.is_parenthesis() || self.role == Role::Comma
    }

    pub(crate) fn is_function(&self) -> bool {
        self.op().is_some_and(|op| op.syntax() == Syntax::Call)
    }

    /// Whether it is an implied `*`, as in `3a`. Its span has a position but no width.
    pub(crate) fn is_unwritten(&self) -> bool {
        self.span.start > 0 && self.span.start == self.span.end
    }

    /// The meaning of the names `true` and `false`, unless a set gives them other values.
    pub(crate) fn truth(&self) -> Option<bool> {
        let names = [("true", true), ("false", false)];
        names
            .into_iter()
            .find(|(name, _)| self.text.eq_ignore_ascii_case(name))
            .map(|(_, truth)| truth)
    }

    pub(crate) fn is_truth(&self) -> bool {
        self.truth().is_some()
    }

    /// Negation is spelled `-` in infix. In postfix and prefix it is `~`, unless the question uses
    /// a word such as `neg`. Every other token is spelled as in the question.
    pub(crate) fn spelled(&self, notation: Notation) -> &str {
        match (self.op(), notation) {
            (Some(Op::NEGATE), Notation::Infix) => "-",
            (Some(Op::NEGATE), _) if !self.text.starts_with(char::is_alphabetic) => "~",
            _ => &self.text,
        }
    }

    /// There is no space after the first token of `(a`, `-a` and `log(`, but there is in `NOT a`.
    pub(super) fn has_no_space_after(&self, notation: Notation) -> bool {
        match (self.op().map(Op::syntax), notation) {
            (Some(Syntax::Call), Notation::Infix) => true,
            (Some(Syntax::Before), Notation::Infix) => {
                !self.spelled(notation).ends_with(is_word_char)
            }
            _ => self.role == Role::Open,
        }
    }

    /// A negative number without its sign.
    pub(crate) fn magnitude(&self) -> Option<&str> {
        self.text.strip_prefix('-').filter(|_| self.role == Role::Number)
    }

    /// Splits a negative number: `-5` becomes `5 ~`, which is the same answer. Any other token is
    /// returned unchanged.
    pub(crate) fn unsigned(&self) -> impl Iterator<Item = Self> + use<> {
        let with = |role: Role, text: &str| Self { role, text: text.into(), span: self.span };
        let number = self.magnitude().map(|digits| with(Role::Number, digits));
        let sign = number.as_ref().map(|_| with(Role::Operator(Op::NEGATE), "~"));
        [number.or_else(|| Some(self.clone())), sign].into_iter().flatten()
    }
}

/// Tokens are equal when they mean the same. Spans and the spelling of operators are ignored.
impl PartialEq for Token {
    fn eq(&self, other: &Self) -> bool {
        match (self.op(), other.op()) {
            (Some(op), Some(other_op)) => op.canonical() == other_op.canonical(),
            _ => self.role == other.role && (!self.is_operand() || self.text == other.text),
        }
    }
}

/// Tokens as text: `max(a, -b) * (c + d)`, or `a b ~ max c d + *`.
pub(crate) fn spell(tokens: &[Token], notation: Notation) -> String {
    let mut text = String::new();
    let mut omits_space = true;
    for token in tokens {
        if !omits_space && !matches!(token.role, Role::Close | Role::Comma) {
            text.push(' ');
        }
        text.push_str(token.spelled(notation));
        omits_space = token.has_no_space_after(notation);
    }
    text
}
