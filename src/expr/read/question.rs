//! Reads a question, which has only itself to go by. Of its readings the first well-formed one
//! counts, and they come in an order that takes a word for a name wherever it can be one.

use super::infix::read_infix;
use super::polish::Polish;
use super::scan::scans;
use super::split::{Split, split};
use super::{Piece, Reading, Vocabulary};
use crate::expr::syntax::{check, check_infix_forms};
use crate::expr::table::WEDGE;
use crate::expr::{Family, Flaw, Kind, Names, Notation, Op, Span, SyntaxError, Table, Token};

/// A question's tokens, and where they break if they are no question of that kind.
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

/// The tokens of a well-formed expression, or where its likeliest reading breaks.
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

/// Whether a question, in whichever notation it is, shows that its set means AND by `∧`.
pub(crate) fn is_logic(text: &str, table: &Table) -> bool {
    let readings =
        Notation::ALL.into_iter().map(|notation| read(text, notation, table, Names::Words));
    let mut tokens =
        readings.filter(|reading| reading.error.is_none()).flat_map(|reading| reading.tokens);
    tokens.any(|token| shows_logic(&token, table, false))
}

/// A sign that a set declares shows nothing in a conversion, where it could mean anything.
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
    let simple = std::iter::once_with(|| scans(text, notation, table, Some(&arithmetic))).flatten();
    let mut likeliest: Option<Reading> = None;
    for pieces in scans(text, notation, table, None).chain(simple) {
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
    let has_marker = pieces.last().is_some_and(|last| last.token.op() == Some(Op::ASSIGN));
    let body = &pieces[..pieces.len() - usize::from(has_marker)];
    let is_compact =
        notation != Notation::Infix && body.len() > 1 && body.iter().skip(1).all(Piece::touches);
    let way = match names {
        _ if is_compact => Split::Characters,
        Names::Letters => Split::Letters,
        Names::Words => Split::Words,
    };
    let pieces = split(pieces, way, table).unwrap_or_default();
    let checked = |tokens: Vec<Token>| {
        let error = check(&tokens, notation).err();
        Reading::new(tokens, error)
    };
    if notation == Notation::Infix {
        return checked(read_infix(&pieces, table, None));
    }
    let readings = |words| {
        Polish { notation, question: None, is_compact, words }.readings(&pieces).map(checked)
    };
    let is_sound = |reading: &Reading| reading.error.is_none();
    let sound = readings(None).find(is_sound).or_else(|| readings(Some(table)).find(is_sound));
    sound.or_else(|| readings(Some(table)).next()).unwrap_or_else(empty)
}

fn empty() -> Reading {
    Reading::new(Vec::new(), Some(Flaw::Empty.at(Span::default())))
}
