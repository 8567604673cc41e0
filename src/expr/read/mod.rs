//! Text becomes tokens in three steps: `scan` finds words and signs, `split` splits a word into
//! operands, and `infix` or `polish` resolves whatever is ambiguous.

mod answer;
mod choices;
mod infix;
mod lex;
mod polish;
mod question;
mod scan;
mod split;
mod vocabulary;

pub(crate) use answer::read_answer;
pub(crate) use lex::{Class, Lexeme, lex};
pub(crate) use question::{is_logic, read_expression, read_question};
pub(crate) use vocabulary::Vocabulary;

use smol_str::format_smolstr;

use super::{Op, Role, SyntaxError, Token};

/// One way to read a text as tokens.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) tokens: Vec<Token>,
    /// The first error, if the tokens are not a well-formed expression in the notation.
    pub(crate) error: Option<SyntaxError>,
    /// How many operands and operators are extra or missing in an answer, compared with its
    /// question.
    pub(crate) distance: usize,
    /// Two operands with no space between them, at least one of which is longer than a character.
    pub(crate) run_together: Option<(Token, Token)>,
}

impl Reading {
    fn new(tokens: Vec<Token>, error: Option<SyntaxError>) -> Self {
        Self { tokens, error, distance: 0, run_together: None }
    }
}

/// A token that may still be split, or joined with its neighbour.
#[derive(Clone, Debug)]
struct Piece {
    token: Token,
    /// What separates it from the previous piece.
    gap: Gap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Space,
    Comma,
}

impl Piece {
    fn touches(&self) -> bool {
        self.gap == Gap::None
    }
}

/// Joins `*` and `*` into a power, or `u` and `-` into a negation.
fn join(first: &Token, second: &Token, op: Op) -> Token {
    let text = format_smolstr!("{}{}", first.text, second.text);
    Token { role: Role::Operator(op), text, span: first.span.to(second.span) }
}

fn negative_number(sign: &Token, number: &Token) -> Token {
    let text = format_smolstr!("-{}", number.text);
    Token { role: Role::Number, text, span: sign.span.to(number.span) }
}
