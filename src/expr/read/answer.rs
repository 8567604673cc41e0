//! Reads an answer with its question in hand.

use super::resolve::Resolver;
use super::scan::scan;
use super::split::{Split, split};
use super::{Piece, Vocabulary};
use crate::expr::syntax::check;
use crate::expr::{Notation, SyntaxError, Table, Token};

/// One way to read an answer as tokens.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) tokens: Vec<Token>,
    /// Where it breaks, if it is no expression in the notation.
    pub(crate) error: Option<SyntaxError>,
    /// How many operands and operators it has more or fewer than the question.
    pub(crate) distance: usize,
    /// Two operands that touch, of which one is longer than a character.
    pub(crate) run_together: Option<(Token, Token)>,
}

/// The readings that come closest to the question's operands and operators, the likeliest first.
/// There is at least one, and there are several only where the typing leaves a real choice.
pub(crate) fn read_answer(
    text: &str,
    notation: Notation,
    table: &Table,
    question: &Vocabulary,
) -> Vec<Reading> {
    let pieces = match scan(text, table, Some(question)) {
        Ok(pieces) => pieces,
        Err(error) => {
            return vec![Reading {
                tokens: Vec::new(),
                error: Some(error),
                distance: usize::MAX,
                run_together: None,
            }];
        }
    };
    let resolver = Resolver { notation, table, question: Some(question), is_compact: false };
    let rank = |reading: &Reading| (reading.distance, reading.error.is_some());
    let mut best: Vec<Reading> = Vec::new();
    // `457` is three operands with a slip only where no operand is longer than a character.
    let is_terse = question.operands.iter().all(|operand| operand.text.chars().nth(1).is_none());
    let ways = [Split::InOrder(question), Split::Known(question)];
    for way in ways.into_iter().chain(is_terse.then_some(Split::Loose(question))) {
        let Some(pieces) = split(&pieces, way, table) else { continue };
        let run_together = run_together(&pieces).filter(|_| notation != Notation::Infix);
        for tokens in resolver.readings(&pieces) {
            let (error, distance) = (check(&tokens, notation).err(), question.distance(&tokens));
            let reading = Reading { tokens, error, distance, run_together: run_together.clone() };
            best.retain(|other| rank(other) <= rank(&reading));
            if best
                .iter()
                .all(|other| rank(other) == rank(&reading) && other.tokens != reading.tokens)
            {
                best.push(reading);
            }
        }
        // No other way to part the words can do better than every operand in its place.
        let operands = pieces.iter().filter(|piece| piece.token.is_operand());
        if operands.map(|piece| &piece.token).eq(&question.operands) {
            break;
        }
    }
    best
}

fn run_together(pieces: &[Piece]) -> Option<(Token, Token)> {
    let pair = pieces.windows(2).find(|pair| {
        pair[1].touches
            && pair.iter().all(|piece| piece.token.is_operand())
            && pair.iter().any(|piece| piece.token.text.chars().nth(1).is_some())
    })?;
    Some((pair[0].token.clone(), pair[1].token.clone()))
}
