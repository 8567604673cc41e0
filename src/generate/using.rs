//! The operators that `--using` names.

use super::GenerateError;
use crate::expr::{Family, Op, Role, Table, Token};

const GROUPS: [(&str, &str); 2] = [("logic", "&& || !"), ("comparisons", "< <= > >= == !=")];
/// In characters, as of `floor`.
const LONGEST_SPELLING: usize = 5;

/// Reads `+-*/`, `AND OR NOT`, `+ - max` or `logic, comparisons`.
pub(crate) fn operators(text: &str) -> Result<Vec<Token>, GenerateError> {
    let text = GROUPS
        .iter()
        .fold(text.to_owned(), |text, (name, signs)| text.replace(name, &format!(" {signs} ")));
    let signs = read(&text, &Table::default())?;
    // Alone, comparisons could only be chained: `2 < 9 >= 7`.
    let compares = |sign: &Token| sign.op().map(Op::family) == Some(Family::Comparison);
    if !signs.is_empty() && signs.iter().all(compares) {
        return operators(&format!("{text} + - * /"));
    }
    let is_logic = |op: Op| !matches!(op.family(), Family::Arithmetic | Family::Function);
    match signs.iter().filter_map(Token::op).any(is_logic) {
        true => read(&text, &Table::default().for_logic()),
        false => Ok(signs),
    }
}

/// The longest spelling is taken first, so `<=` is one operator.
fn read(text: &str, table: &Table) -> Result<Vec<Token>, GenerateError> {
    let mut signs = Vec::new();
    for mut rest in text.split(|letter: char| letter.is_whitespace() || letter == ',') {
        while !rest.is_empty() {
            let ends = rest.char_indices().map(|(at, letter)| at + letter.len_utf8());
            let known = |end: usize| Some((end, table.find(&rest[..end])?));
            let longest = ends.take(LONGEST_SPELLING).filter_map(known).last();
            let (end, op) = longest
                .filter(|(_, op)| *op != Op::ASSIGN)
                .ok_or_else(|| GenerateError::UnknownOperator(rest.escape_debug().to_string()))?;
            // A course that writes `AND` wants no `&&`, while every dash is typed for a minus.
            signs.push(match op.family() {
                Family::Arithmetic => table.token(op),
                _ => Token::new(Role::Operator(op), &rest[..end]),
            });
            rest = &rest[end..];
        }
    }
    Ok(signs)
}
