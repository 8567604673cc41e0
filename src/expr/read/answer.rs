//! Reads an answer with its question in hand.

use super::infix::read_infix;
use super::polish::Polish;
use super::scan::scans;
use super::split::{Split, split};
use super::{Piece, Reading, Vocabulary};
use crate::expr::syntax::check;
use crate::expr::{Notation, Table, Token};

/// The readings that come closest to the question's operands and operators, the likeliest first.
/// There is at least one, and there are several only where the typing leaves a real choice.
pub(crate) fn read_answer(
    text: &str,
    notation: Notation,
    table: &Table,
    question: &Vocabulary,
) -> Vec<Reading> {
    let mut best: Vec<Reading> = Vec::new();
    for pieces in scans(text, notation, table, Some(question)) {
        match pieces {
            Ok(pieces) => read_pieces(&pieces, notation, table, question, &mut best),
            Err(error) => {
                return vec![Reading {
                    distance: usize::MAX,
                    ..Reading::new(Vec::new(), Some(error))
                }];
            }
        }
        if best.first().is_some_and(|reading| rank(reading) == (0, false)) {
            break;
        }
    }
    best
}

fn rank(reading: &Reading) -> (usize, bool) {
    (reading.distance, reading.error.is_some())
}

/// Adds to `best` the readings that are as close, and takes out those that they better.
fn read_pieces(
    pieces: &[Piece],
    notation: Notation,
    table: &Table,
    question: &Vocabulary,
    best: &mut Vec<Reading>,
) {
    // `457` is three operands with a slip only where no operand is longer than a character.
    let is_terse = question.operands.iter().all(|operand| operand.text.chars().nth(1).is_none());
    let ways = [Split::InOrder(question), Split::Known(question)];
    for way in ways.into_iter().chain(is_terse.then_some(Split::Loose(question))) {
        let Some(pieces) = split(pieces, way, table) else { continue };
        let run_together = run_together(&pieces).filter(|_| notation != Notation::Infix);
        let readings = match notation {
            Notation::Infix => vec![read_infix(&pieces, table, Some(question))],
            _ => Polish::of_answer(notation, question).readings(&pieces).collect(),
        };
        for tokens in readings {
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
}

fn run_together(pieces: &[Piece]) -> Option<(Token, Token)> {
    let pair = pieces.windows(2).find(|pair| {
        pair[1].touches()
            && pair.iter().all(|piece| piece.token.is_operand())
            && pair.iter().any(|piece| piece.token.text.chars().nth(1).is_some())
    })?;
    Some((pair[0].token.clone(), pair[1].token.clone()))
}
