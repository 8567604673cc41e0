//! Reads an answer, using the question's operands and operators to resolve ambiguities.

use super::infix::read_infix;
use super::polish::PolishReader;
use super::scan::all_scans;
use super::split::{Split, split};
use super::{Piece, Reading, Vocabulary};
use crate::expr::syntax::check;
use crate::expr::{Notation, Table, Token};

/// The readings that come closest to the question's operands and operators, the likeliest first.
/// There is always at least one. There are several only if the text really is ambiguous.
pub(crate) fn read_answer(
    text: &str,
    notation: Notation,
    table: &Table,
    question: &Vocabulary,
) -> Vec<Reading> {
    let mut best: Vec<Reading> = Vec::new();
    for pieces in all_scans(text, notation, table, Some(question)) {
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

/// Adds to `best` each reading that is at least as close, and removes any that are worse than it.
fn read_pieces(
    pieces: &[Piece],
    notation: Notation,
    table: &Table,
    question: &Vocabulary,
    best: &mut Vec<Reading>,
) {
    // If every operand of the question is one character, `457` is read as three operands even when
    // one of them is wrong.
    let has_short_operands =
        question.operands.iter().all(|operand| operand.text.chars().nth(1).is_none());
    let strategies = [Split::InOrder(question), Split::Known(question)];
    for strategy in
        strategies.into_iter().chain(has_short_operands.then_some(Split::Loose(question)))
    {
        let Some(pieces) = split(pieces, strategy, table) else { continue };
        let run_together = run_together(&pieces).filter(|_| notation != Notation::Infix);
        let readings = match notation {
            Notation::Infix => vec![read_infix(&pieces, table, Some(question))],
            _ => PolishReader::for_answer(notation, question).readings(&pieces).collect(),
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
        // If all the operands are there in the right order, no other strategy can do better.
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
