//! Reads a question. Unlike an answer, it has nothing to be compared with, so the first well-formed
//! reading is used. Readings that treat a word as a name are tried first.

use super::infix::read_infix;
use super::polish::PolishReader;
use super::scan::all_scans;
use super::split::{Split, split};
use super::{Piece, Reading, Vocabulary};
use crate::expr::syntax::{check, check_infix_forms};
use crate::expr::table::WEDGE;
use crate::expr::{Family, Flaw, Kind, Names, Notation, Op, Span, SyntaxError, Table, Token};

/// A question's tokens, with the first error if they are not a valid question of that kind.
pub(crate) fn read_expression(text: &str, kind: Kind, table: &Table, names: Names) -> Reading {
    let mut reading = read(text, kind.source(), table, names);
    let is_evaluated = kind.target().is_none();
    if text.contains(WEDGE)
        && reading.tokens.iter().any(|token| shows_logic(token, table, is_evaluated))
    {
        reading = read(text, kind.source(), &table.clone().for_logic(), names);
    }
    if kind.target() == Some(Notation::Infix) {
        reading.error = reading.error.or_else(|| check_infix_forms(&reading.tokens).err());
    }
    reading
}

/// The tokens of a well-formed expression, or else the error in its likeliest reading.
pub(crate) fn read_question(
    text: &str,
    notation: Notation,
    table: &Table,
) -> Result<Vec<Token>, SyntaxError> {
    let kind = match notation {
        Notation::Infix => Kind::EvaluateInfix,
        Notation::Postfix => Kind::EvaluatePostfix,
        Notation::Prefix => Kind::EvaluatePrefix,
    };
    let Reading { tokens, error, .. } = read_expression(text, kind, table, Names::Words);
    error.map_or(Ok(tokens), Err)
}

/// Whether a question, in any notation, shows that `∧` means AND in its set.
pub(crate) fn is_logic(text: &str, table: &Table) -> bool {
    let readings =
        Notation::ALL.into_iter().map(|notation| read(text, notation, table, Names::Words));
    let mut tokens =
        readings.filter(|reading| reading.error.is_none()).flat_map(|reading| reading.tokens);
    tokens.any(|token| shows_logic(&token, table, false))
}

/// Whether a token shows that its question is about logic. In a conversion, a sign that the set
/// declares does not show that, because it could mean anything.
fn shows_logic(token: &Token, table: &Table, is_evaluated: bool) -> bool {
    let is_declared = || table.spelling(&token.text).is_some_and(|spelling| spelling.is_reserved);
    match token.op().map(Op::family) {
        Some(Family::Logic | Family::Arrow | Family::Comparison) => is_evaluated || !is_declared(),
        _ => token.is_truth(),
    }
}

fn read(text: &str, notation: Notation, table: &Table, names: Names) -> Reading {
    // With an empty vocabulary, `abcd===` is three assignments and has no `==`.
    let arithmetic = Vocabulary::default();
    let arithmetic_only =
        std::iter::once_with(|| all_scans(text, notation, table, Some(&arithmetic))).flatten();
    let mut likeliest: Option<Reading> = None;
    for pieces in all_scans(text, notation, table, None).chain(arithmetic_only) {
        let reading = match pieces {
            Ok(pieces) => read_pieces(&pieces, notation, table, names),
            Err(error) => Reading::new(Vec::new(), Some(error)),
        };
        if reading.error.is_none() {
            return reading;
        }
        likeliest.get_or_insert(reading);
    }
    likeliest.unwrap_or_else(empty)
}

fn read_pieces(pieces: &[Piece], notation: Notation, table: &Table, names: Names) -> Reading {
    // The space before a closing `=` does not make `AB+ =` a spaced question.
    let ends_with_equals = pieces.last().is_some_and(|last| last.token.op() == Some(Op::ASSIGN));
    let body = &pieces[..pieces.len() - usize::from(ends_with_equals)];
    let is_compact =
        notation != Notation::Infix && body.len() > 1 && body.iter().skip(1).all(Piece::touches);
    let strategy = match names {
        _ if is_compact => Split::Characters,
        Names::Letters => Split::Letters,
        Names::Words => Split::Words,
    };
    let pieces = split(pieces, strategy, table).unwrap_or_default();
    let checked = |tokens: Vec<Token>| {
        let error = check(&tokens, notation).err();
        Reading::new(tokens, error)
    };
    if notation == Notation::Infix {
        return checked(read_infix(&pieces, table, None));
    }
    let readings = |word_operators| {
        PolishReader { notation, question: None, is_compact, word_operators }
            .readings(&pieces)
            .map(checked)
    };
    let is_well_formed = |reading: &Reading| reading.error.is_none();
    let well_formed =
        readings(None).find(is_well_formed).or_else(|| readings(Some(table)).find(is_well_formed));
    well_formed.or_else(|| readings(Some(table)).next()).unwrap_or_else(empty)
}

fn empty() -> Reading {
    Reading::new(Vec::new(), Some(Flaw::Empty.at(Span::default())))
}
