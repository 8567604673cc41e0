//! The operator table of one set: the built-in rows from `operator`, and those that the set adds.
//! The reader, the converter, the evaluator, the printer and the traces all use it.

mod declare;

use std::cmp::Reverse;
use std::sync::{Arc, LazyLock};

use smol_str::SmolStr;

pub(crate) use declare::Declaration;

use super::operator::{Meaning, OperatorRow, ROWS, UNLISTED};
use super::plain::is_word_char;
use super::{Family, Grouping, Op, Role, Token};

/// The only sign with two meanings: AND if there are other logical operators, and otherwise a
/// power.
pub(super) const WEDGE: &str = "∧";

#[derive(Clone, Debug)]
pub(crate) struct Table {
    rows: Vec<OperatorRow>,
    /// Sorted by first character, and then longest first.
    spellings: Arc<Vec<Spelling>>,
    declarations: Arc<Vec<Declaration>>,
    /// The formulas of the operators that the set defines, as postfix over `a`, `b` and `c`.
    formulas: Arc<Vec<Vec<Token>>>,
}

/// One way to write an operator.
#[derive(Clone, Debug)]
pub(super) struct Spelling {
    pub(super) text: SmolStr,
    /// The length in characters.
    pub(super) length: usize,
    pub(super) op: Op,
    /// Whether it is always an operator. `mod` is, but `max` may also be a name.
    pub(super) is_reserved: bool,
    /// The first character, in lower case.
    first: char,
}

impl Spelling {
    fn new(text: &str, op: Op, is_reserved: bool) -> Self {
        let first = text.chars().next().unwrap_or_default().to_ascii_lowercase();
        Self { text: text.into(), length: text.chars().count(), op, is_reserved, first }
    }

    pub(super) fn is_word(&self) -> bool {
        self.text.chars().all(is_word_char)
    }
}

impl Default for Table {
    fn default() -> Self {
        Self::standard().clone()
    }
}

impl Table {
    fn standard() -> &'static Self {
        static STANDARD: LazyLock<Table> = LazyLock::new(|| {
            let (spellings, declarations, formulas) = Default::default();
            let mut table = Table { rows: ROWS.to_vec(), spellings, declarations, formulas };
            for (op, row) in table.ops().collect::<Vec<_>>().into_iter().zip(ROWS) {
                let is_reserved = row.family == Family::Arithmetic;
                row.spellings
                    .iter()
                    .for_each(|text| table.insert(Spelling::new(text, op, is_reserved)));
            }
            table
        });
        &STANDARD
    }

    pub(crate) fn row(&self, op: Op) -> &OperatorRow {
        self.rows.get(op.index()).unwrap_or(&UNLISTED)
    }

    /// A token for the operator, with its default spelling.
    pub(crate) fn token(&self, op: Op) -> Token {
        Token::new(Role::Operator(op), &self.row(op).symbol)
    }

    /// The operator must be one of `ops`, because an unlisted function has no row to change.
    pub(crate) fn row_mut(&mut self, op: Op) -> &mut OperatorRow {
        &mut self.rows[op.index()]
    }

    pub(crate) fn ops(&self) -> impl Iterator<Item = Op> + use<> {
        let ops = self.rows.iter().enumerate().map(|(index, row)| Op::of_row(index, row));
        ops.collect::<Vec<Op>>().into_iter()
    }

    pub(super) fn formula(&self, index: usize) -> &[Token] {
        self.formulas.get(index).map_or(&[], Vec::as_slice)
    }

    pub(super) fn set_formula(&mut self, op: Op, postfix: Vec<Token>) {
        self.row_mut(op).meaning = Meaning::Formula(self.formulas.len());
        Arc::make_mut(&mut self.formulas).push(postfix);
    }

    /// The operator that has this spelling, ignoring case.
    pub(crate) fn find(&self, text: &str) -> Option<Op> {
        self.spelling(text).map(|spelling| spelling.op)
    }

    pub(super) fn spelling(&self, text: &str) -> Option<&Spelling> {
        self.spellings_starting_with(text.chars().next()?)
            .find(|spelling| spelling.text.eq_ignore_ascii_case(text))
    }

    /// The spellings that begin with a character, the longest first.
    pub(super) fn spellings_starting_with(&self, first: char) -> impl Iterator<Item = &Spelling> {
        let first = first.to_ascii_lowercase();
        let start = self.spellings.partition_point(|spelling| spelling.first < first);
        self.spellings[start..].iter().take_while(move |spelling| spelling.first == first)
    }

    /// The table in which `∧` is AND and never a power.
    pub(crate) fn for_logic(mut self) -> Self {
        Arc::make_mut(&mut self.spellings)
            .retain(|spelling| spelling.text != WEDGE || spelling.op != Op::POWER);
        self
    }

    /// How firmly a waiting operator holds the operand on its right.
    pub(crate) fn on_stack(&self, op: Op) -> i64 {
        2 * self.row(op).precedence
    }

    /// How firmly an arriving operator pulls at the operand on its left.
    pub(crate) fn incoming(&self, op: Op) -> i64 {
        self.on_stack(op) + i64::from(self.row(op).grouping == Grouping::Right)
    }

    /// In `a LEFT b RIGHT c`, whether `b` belongs to the left operator.
    pub(crate) fn goes_first(&self, left: Op, right: Op) -> bool {
        self.on_stack(left) >= self.incoming(right)
    }

    fn insert(&mut self, spelling: Spelling) {
        let order = |other: &Spelling| (other.first, Reverse(other.length));
        let index = self.spellings.partition_point(|other| order(other) <= order(&spelling));
        Arc::make_mut(&mut self.spellings).insert(index, spelling);
    }
}
