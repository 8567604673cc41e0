//! The operator table of one set: the built-in rows of `operator`, and the set's own.
//! It drives the reader, the converter, the evaluator, the printer and the traces.

mod declare;

use std::cmp::Reverse;
use std::sync::{Arc, LazyLock};

use smol_str::SmolStr;

pub(crate) use declare::Declaration;

use super::operator::{Meaning, ROWS, Row, UNLISTED};
use super::plain::is_wordy;
use super::{Family, Grouping, Op, Role, Token};

/// The one sign with two meanings: AND beside other logic, and else the caret of a power.
pub(super) const WEDGE: &str = "∧";

#[derive(Clone, Debug)]
pub(crate) struct Table {
    rows: Vec<Row>,
    /// By first character, and then the longest first.
    spellings: Arc<Vec<Spelling>>,
    declarations: Arc<Vec<Declaration>>,
    /// The values of the set's own operators, as postfix in `a`, `b` and `c`.
    formulas: Arc<Vec<Vec<Token>>>,
}

/// One way to write an operator.
#[derive(Clone, Debug)]
pub(super) struct Spelling {
    pub(super) text: SmolStr,
    /// In characters.
    pub(super) length: usize,
    pub(super) op: Op,
    /// Whether it is an operator wherever it stands. `mod` is, and `max` may be a name.
    pub(super) is_reserved: bool,
    /// In lower case.
    first: char,
}

impl Spelling {
    fn new(text: &str, op: Op, is_reserved: bool) -> Self {
        let first = text.chars().next().unwrap_or_default().to_ascii_lowercase();
        Self { text: text.into(), length: text.chars().count(), op, is_reserved, first }
    }

    pub(super) fn is_word(&self) -> bool {
        self.text.chars().all(is_wordy)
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

    pub(crate) fn row(&self, op: Op) -> &Row {
        self.rows.get(op.index()).unwrap_or(&UNLISTED)
    }

    /// The operator as it is written where no question says.
    pub(crate) fn token(&self, op: Op) -> Token {
        Token::new(Role::Operator(op), &self.row(op).symbol)
    }

    /// Of an operator from `ops`.
    pub(crate) fn row_mut(&mut self, op: Op) -> &mut Row {
        &mut self.rows[op.index()]
    }

    pub(crate) fn ops(&self) -> impl Iterator<Item = Op> + use<> {
        let ops = self.rows.iter().enumerate().map(|(at, row)| Op::of_row(at, row));
        ops.collect::<Vec<Op>>().into_iter()
    }

    pub(super) fn formula(&self, at: usize) -> &[Token] {
        self.formulas.get(at).map_or(&[], Vec::as_slice)
    }

    pub(super) fn set_formula(&mut self, op: Op, postfix: Vec<Token>) {
        self.row_mut(op).meaning = Meaning::Formula(self.formulas.len());
        Arc::make_mut(&mut self.formulas).push(postfix);
    }

    /// The operator that has this spelling, in any case.
    pub(crate) fn find(&self, text: &str) -> Option<Op> {
        self.spelling(text).map(|spelling| spelling.op)
    }

    pub(super) fn spelling(&self, text: &str) -> Option<&Spelling> {
        self.spelled_from(text.chars().next()?).find(|own| own.text.eq_ignore_ascii_case(text))
    }

    /// The spellings that begin with a character, the longest first.
    pub(super) fn spelled_from(&self, first: char) -> impl Iterator<Item = &Spelling> {
        let first = first.to_ascii_lowercase();
        let start = self.spellings.partition_point(|own| own.first < first);
        self.spellings[start..].iter().take_while(move |own| own.first == first)
    }

    /// The table in which `∧` is AND and never a power.
    pub(crate) fn for_logic(mut self) -> Self {
        Arc::make_mut(&mut self.spellings).retain(|own| own.text != WEDGE || own.op != Op::POWER);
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
        let order = |own: &Spelling| (own.first, Reverse(own.length));
        let at = self.spellings.partition_point(|own| order(own) <= order(&spelling));
        Arc::make_mut(&mut self.spellings).insert(at, spelling);
    }
}
