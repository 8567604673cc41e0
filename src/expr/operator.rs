//! The operator table, which drives the converter, the printer and the traces.

use smol_str::SmolStr;

/// An operator's row in a table. The built-in ones have the same row in every table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Op(u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) symbol: SmolStr,
    pub(crate) precedence: i64,
    pub(crate) grouping: Grouping,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table(Vec<Row>);

const BUILT_IN: [(&str, i64, Grouping); 8] = [
    ("=", 10, Grouping::Right),
    ("+", 20, Grouping::Left),
    ("-", 20, Grouping::Left),
    ("*", 30, Grouping::Left),
    ("/", 30, Grouping::Left),
    ("%", 30, Grouping::Left),
    ("~", 40, Grouping::Right),
    ("^", 50, Grouping::Right),
];

impl Op {
    pub(crate) const ASSIGN: Self = Self(0);
    pub(crate) const ADD: Self = Self(1);
    pub(crate) const SUBTRACT: Self = Self(2);
    pub(crate) const MULTIPLY: Self = Self(3);
    pub(crate) const DIVIDE: Self = Self(4);
    pub(crate) const REMAINDER: Self = Self(5);
    pub(crate) const NEGATE: Self = Self(6);
    pub(crate) const POWER: Self = Self(7);

    /// The built-in operator that one character stands for.
    pub(crate) fn of_sign(sign: char) -> Option<Self> {
        Some(match sign {
            '=' => Self::ASSIGN,
            '+' | '➕' => Self::ADD,
            '-' | '\u{2010}'..='\u{2015}' | '−' | '⁃' | '˗' | '⸺' | '⸻' | '➖' => {
                Self::SUBTRACT
            }
            '*' | '×' | '·' | '∗' | '⋅' | '∙' | '•' | '⁎' | '✕' | '✖' | '⨯' => {
                Self::MULTIPLY
            }
            '/' | '÷' | '⁄' | '∕' | '➗' => Self::DIVIDE,
            '%' => Self::REMAINDER,
            '~' | '∼' | '˜' => Self::NEGATE,
            '^' | '$' | '↑' | 'ˆ' | '∧' => Self::POWER,
            _ => return None,
        })
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    pub(crate) fn is_added(self) -> bool {
        self.index() >= BUILT_IN.len()
    }

    pub(crate) fn arity(self) -> usize {
        if self == Self::NEGATE { 1 } else { 2 }
    }

    /// Whether its value depends on the rule for division.
    pub(crate) fn divides(self) -> bool {
        self == Self::DIVIDE || self == Self::REMAINDER
    }

    pub(crate) fn commutes(self) -> bool {
        self == Self::ADD || self == Self::MULTIPLY
    }
}

impl Default for Table {
    fn default() -> Self {
        let row = |(symbol, precedence, grouping): (&'static str, i64, Grouping)| Row {
            symbol: SmolStr::new_static(symbol),
            precedence,
            grouping,
        };
        Self(BUILT_IN.map(row).into())
    }
}

impl Table {
    pub(crate) fn row(&self, op: Op) -> &Row {
        &self.0[op.index()]
    }

    pub(crate) fn row_mut(&mut self, op: Op) -> &mut Row {
        &mut self.0[op.index()]
    }

    pub(crate) fn ops(&self) -> impl Iterator<Item = Op> + use<> {
        (0..self.0.len()).map(|index| Op(index as u8))
    }

    /// The operators that a set has added, with their symbols.
    pub(crate) fn added(&self) -> impl Iterator<Item = (Op, &str)> {
        self.ops().skip(BUILT_IN.len()).map(|op| (op, self.row(op).symbol.as_str()))
    }

    /// None once the table is full.
    pub(crate) fn add(&mut self, symbol: &str, precedence: i64) -> Option<Op> {
        let op = Op(self.0.len().try_into().ok()?);
        self.0.push(Row { symbol: symbol.into(), precedence, grouping: Grouping::Left });
        Some(op)
    }

    /// The operator that has this spelling.
    pub(crate) fn find(&self, spelling: &str) -> Option<Op> {
        let is = |other: &str| other.eq_ignore_ascii_case(spelling);
        let words = [("mod", Op::REMAINDER), ("neg", Op::NEGATE), ("u-", Op::NEGATE)];
        let mut signs = spelling.chars();
        match (self.added().find(|(_, symbol)| is(symbol)), signs.next(), signs.next()) {
            (Some((op, _)), ..) => Some(op),
            (None, Some(sign), None) => Op::of_sign(sign),
            _ if spelling == "**" => Some(Op::POWER),
            _ => words.into_iter().find(|(word, _)| is(word)).map(|(_, op)| op),
        }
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
}
