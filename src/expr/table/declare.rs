//! What a set's `[operators]` does to the table.

use std::sync::Arc;

use smol_str::SmolStr;

use super::{Spelling, Table};
use crate::expr::operator::{
    CALL_PRECEDENCE, Family, Grouping, Law, Meaning, Op, OperatorRow, Syntax,
};
use crate::expr::plain::is_word_char;

/// One entry of `[operators]`, as it was stated.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declaration {
    pub(crate) symbol: SmolStr,
    pub(crate) operands: Option<u8>,
    pub(crate) precedence: Option<i64>,
    pub(crate) grouping: Option<Grouping>,
    pub(crate) value: Option<String>,
}

impl Table {
    pub(crate) fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    /// Changes a built-in operator, or adds a new operator that takes over the spelling. A `value`
    /// is set later, by `define`, because it may use operators that are declared after this one.
    pub(crate) fn declare(&mut self, stated: Declaration) -> Op {
        let old = self.find(&stated.symbol);
        let is_arithmetic = |op: &Op| op.family() == Family::Arithmetic;
        let default_operands = old.filter(is_arithmetic).map_or(2, |op| self.row(op).operands);
        let operands = stated.operands.unwrap_or(default_operands);
        let base = old.filter(|op| op.arity() == usize::from(operands));
        let row = self.row_for(&stated, operands, base);
        // A set that declares both `&&` and `AND` has two operators.
        let is_undeclared = |op: &Op| {
            self.spellings.iter().all(|spelling| spelling.op != *op || !spelling.is_reserved)
        };
        let changed = base
            .filter(|op| stated.value.is_none() && op.syntax() == row.syntax)
            .filter(|op| is_arithmetic(op) || is_undeclared(op));
        let op = changed.unwrap_or(Op::of_row(self.rows.len(), &row));
        if changed.is_some() {
            let existing = self.row_mut(op);
            (existing.precedence, existing.grouping) = (row.precedence, row.grouping);
        } else {
            self.rows.push(row);
        }
        if changed.is_none_or(|op| !is_arithmetic(&op)) {
            self.reserve(&stated.symbol, op);
        }
        Arc::make_mut(&mut self.declarations).push(stated);
        op
    }

    /// Whatever the declaration leaves out is copied from `base`, the operator that had this
    /// spelling.
    fn row_for(&self, stated: &Declaration, operands: u8, base: Option<Op>) -> OperatorRow {
        let base = base.map(|op| self.row(op));
        let in_infix = base.filter(|row| matches!(row.syntax, Syntax::Between | Syntax::Before));
        let precedence = stated.precedence.or(in_infix.map(|row| row.precedence));
        let (syntax, precedence) = match (operands, precedence) {
            (1, Some(precedence)) => (Syntax::Before, precedence),
            (2, Some(precedence)) => (Syntax::Between, precedence),
            _ if stated.symbol.chars().all(is_word_char) => (Syntax::Call, CALL_PRECEDENCE),
            _ => (Syntax::PolishOnly, 0),
        };
        // Except in arithmetic, a sign that is given a precedence groups from the left by default.
        // That includes `→`, which otherwise groups from the right.
        let kept =
            base.filter(|row| row.family == Family::Arithmetic || stated.precedence.is_none());
        OperatorRow {
            symbol: stated.symbol.clone(),
            spellings: &[],
            syntax,
            operands,
            precedence,
            grouping: stated.grouping.or(kept.map(|row| row.grouping)).unwrap_or(Grouping::Left),
            family: Family::Added,
            law: Law::Ordered,
            meaning: base.map_or(Meaning::Missing, |row| row.meaning.clone()),
        }
    }

    fn reserve(&mut self, symbol: &str, op: Op) {
        Arc::make_mut(&mut self.spellings)
            .retain(|spelling| !spelling.text.eq_ignore_ascii_case(symbol));
        self.insert(Spelling::new(symbol, op, true));
        self.row_mut(op).symbol = symbol.into();
    }
}
