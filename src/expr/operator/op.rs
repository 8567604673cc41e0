//! The handle by which tokens refer to a row of the table.

use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHasher};

use super::built_in::ROWS;
use super::{Family, Law, OperatorRow, Syntax};
use crate::expr::fold_letter;

/// An operator or a function. A built-in one is the same in every table.
///
/// It holds the facts that no set can change, so that a tree can be walked without the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Op {
    /// The index of its row. For an unlisted function, a hash of its name, at least
    /// `FIRST_UNLISTED`.
    id: u32,
    operands: u8,
    syntax: Syntax,
}

const FIRST_UNLISTED: u32 = 1 << 31;

impl Op {
    pub(crate) const ASSIGN: Self = Self::built_in("=");
    pub(crate) const ADD: Self = Self::built_in("+");
    pub(crate) const SUBTRACT: Self = Self::built_in("-");
    pub(crate) const MULTIPLY: Self = Self::built_in("*");
    pub(crate) const DIVIDE: Self = Self::built_in("/");
    pub(crate) const REMAINDER: Self = Self::built_in("%");
    pub(crate) const NEGATE: Self = Self::built_in("~");
    pub(crate) const POWER: Self = Self::built_in("^");
    pub(crate) const IFF: Self = Self::built_in("↔");
    pub(crate) const IMPLIES: Self = Self::built_in("→");
    pub(crate) const OR: Self = Self::built_in("||");
    pub(crate) const XOR: Self = Self::built_in("XOR");
    pub(crate) const AND: Self = Self::built_in("&&");
    pub(crate) const NOT_WORD: Self = Self::built_in("NOT");
    pub(crate) const EQUAL: Self = Self::built_in("==");
    pub(crate) const UNEQUAL: Self = Self::built_in("!=");
    pub(crate) const LESS: Self = Self::built_in("<");
    pub(crate) const AT_MOST: Self = Self::built_in("<=");
    pub(crate) const GREATER: Self = Self::built_in(">");
    pub(crate) const AT_LEAST: Self = Self::built_in(">=");
    pub(crate) const NOT: Self = Self::built_in("!");

    /// Runs at compile time, so the build fails if no row has the symbol.
    const fn built_in(symbol: &str) -> Self {
        let mut index = 0;
        while !ROWS[index].spellings[0].eq_ignore_ascii_case(symbol) {
            index += 1;
        }
        Self::of_row(index, &ROWS[index])
    }

    pub(in crate::expr) const fn of_row(index: usize, row: &OperatorRow) -> Self {
        Self { id: index as u32, operands: row.operands, syntax: row.syntax }
    }

    /// A function that no table lists. It is identified by its name, ignoring case.
    pub(in crate::expr) fn unlisted(name: &str, operands: u8) -> Self {
        let mut hasher = FxHasher::default();
        name.chars().for_each(|character| fold_letter(character).hash(&mut hasher));
        Self { id: hasher.finish() as u32 | FIRST_UNLISTED, operands, syntax: Syntax::Call }
    }

    /// The arithmetic operator that a single character stands for.
    pub(crate) fn of_sign(sign: char) -> Option<Self> {
        static SIGNS: LazyLock<FxHashMap<char, Op>> = LazyLock::new(|| {
            let rows = ROWS.iter().enumerate().filter(|(_, row)| row.family == Family::Arithmetic);
            let signs = rows.flat_map(|(index, row)| {
                let single = row.spellings.iter().filter_map(|text| text.parse().ok());
                single.map(move |sign| (sign, Op::of_row(index, row)))
            });
            signs.collect()
        });
        SIGNS.get(&sign).copied()
    }

    pub(crate) fn index(self) -> usize {
        self.id as usize
    }

    /// How many operands it takes.
    pub(crate) fn arity(self) -> usize {
        self.operands.into()
    }

    pub(crate) fn syntax(self) -> Syntax {
        self.syntax
    }

    /// Turns `NOT` into `!`. They differ in precedence, but are the same operator in a tree.
    pub(crate) fn canonical(self) -> Self {
        if self == Self::NOT_WORD { Self::NOT } else { self }
    }

    pub(crate) fn family(self) -> Family {
        let other = if self.is_unlisted() { Family::Function } else { Family::Added };
        ROWS.get(self.index()).map_or(other, |row| row.family)
    }

    pub(crate) fn is_added(self) -> bool {
        self.family() == Family::Added
    }

    pub(in crate::expr) fn is_unlisted(self) -> bool {
        self.id >= FIRST_UNLISTED
    }

    /// Whether its value depends on the rule for division.
    pub(crate) fn divides(self) -> bool {
        self == Self::DIVIDE || self == Self::REMAINDER
    }

    pub(crate) fn commutes(self) -> bool {
        self.law() != Law::Ordered
    }

    pub(in crate::expr) fn law(self) -> Law {
        ROWS.get(self.index()).map_or(Law::Ordered, |row| row.law)
    }
}
