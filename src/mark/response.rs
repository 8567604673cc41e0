//! What a student gave for one question. It is all that the marker is told about their work.

use smol_str::SmolStr;

use crate::expr::{Number, Op, Token};

/// What a student gave for one question.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Response<'a> {
    /// The final answer, without a label or working. It is empty if none was given.
    pub(crate) answer: &'a str,
    /// The rows of the trace in the order of their tokens, or no rows if none was shown.
    /// With `None`, the final answer alone is marked, out of all the question's points.
    pub(crate) trace: Option<&'a [TraceRow]>,
}

/// The student's stack and output after one token.
#[derive(Clone, Debug)]
pub(crate) struct TraceRow {
    /// The row's line in the student's file, counted from 1.
    pub(crate) line: u32,
    /// The token's place in reading order, from 1. The end is one past the last.
    pub(crate) position: usize,
    /// The bottom comes first. `None` if the cell could not be read.
    pub(crate) stack: Option<Vec<StackItem>>,
    /// In the order in which the tokens were output. `None` if the table has no output column.
    pub(crate) output: Option<Vec<Token>>,
    /// The stack and the output as they were typed.
    pub(crate) typed: [String; 2],
}

/// One thing on a student's stack.
#[derive(Clone, Debug)]
pub(crate) enum StackItem {
    /// An operator or a parenthesis. In a wrong conversion, it may also be an operand.
    Token(Token),
    /// A value as it was typed, and the exact number that it means.
    Value(SmolStr, Number),
}

impl<'a> Response<'a> {
    pub(crate) fn answer_only(answer: &'a str) -> Self {
        Self { answer, trace: None }
    }
}

impl StackItem {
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

    pub(crate) fn op(&self) -> Option<Op> {
        self.token()?.op()
    }

    pub(crate) fn is_operand(&self) -> bool {
        self.token().is_none_or(Token::is_operand)
    }

    pub(crate) fn is_parenthesis(&self) -> bool {
        self.token().is_some_and(Token::is_parenthesis)
    }
}

impl PartialEq for StackItem {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Token(one), Self::Token(other)) => same_in_trace(one, other),
            (Self::Value(_, one), Self::Value(_, other)) => one == other,
            _ => false,
        }
    }
}

/// Whether two tokens count as the same in a trace, where a negation may be written as a minus.
pub(crate) fn same_in_trace(one: &Token, other: &Token) -> bool {
    one == other || is_minus(one) && is_minus(other)
}

pub(crate) fn is_minus(token: &Token) -> bool {
    matches!(token.op(), Some(Op::SUBTRACT | Op::NEGATE))
}
