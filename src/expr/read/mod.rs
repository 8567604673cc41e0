//! Text becomes tokens in three steps: `scan` finds words and signs, `split` parts a word into
//! operands, and `resolve` settles the signs that can be read in two ways.

mod answer;
mod question;
mod resolve;
mod scan;
mod split;
mod vocabulary;

pub(crate) use answer::{Reading, read_answer};
pub(crate) use question::read_question;
pub(crate) use vocabulary::Vocabulary;

use super::Token;

/// A token that may yet be split or joined with its neighbour.
#[derive(Clone, Debug)]
struct Piece {
    token: Token,
    /// Whether no space or comma parts it from the piece before.
    touches: bool,
}
