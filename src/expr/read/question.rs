//! Reads a question, which has only itself to go by.

use super::resolve::Resolver;
use super::scan::scan;
use super::split::{Split, split};
use crate::expr::syntax::check;
use crate::expr::{Flaw, Notation, Op, Span, SyntaxError, Table, Token};

/// The tokens of a well-formed expression, or where its likeliest reading breaks.
pub(crate) fn read_question(
    text: &str,
    notation: Notation,
    table: &Table,
) -> Result<Vec<Token>, SyntaxError> {
    let pieces = scan(text, table, None)?;
    // The space before a closing `=` does not make `AB+ =` a spaced question.
    let has_marker = pieces.last().is_some_and(|last| last.token.op() == Some(Op::ASSIGN));
    let body = &pieces[..pieces.len() - usize::from(has_marker)];
    let is_compact = notation != Notation::Infix
        && body.len() > 1
        && body.iter().skip(1).all(|piece| piece.touches);
    let way = if is_compact { Split::Letters } else { Split::Words };
    let pieces = split(&pieces, way, table).unwrap_or_default();
    let mut first_error = None;
    for tokens in (Resolver { notation, table, question: None, is_compact }).readings(&pieces) {
        match check(&tokens, notation) {
            Ok(()) => return Ok(tokens),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or(Flaw::Empty.at(Span::default())))
}
