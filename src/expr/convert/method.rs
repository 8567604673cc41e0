//! The rules that a conversion follows. A misconception is the same converter with another
//! table, or with one of these rules changed.

use crate::expr::{Table, Token};

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub(crate) table: Table,
    pub(crate) heeds_parentheses: bool,
    /// How many operators one arriving operator may pop.
    pub(crate) most_pops: usize,
    /// Whether the stack is emptied from the bottom at the end.
    pub(crate) ends_as_queue: bool,
}

impl Method {
    /// The method without a fault.
    pub(crate) fn new(table: Table) -> Self {
        Self { table, heeds_parentheses: true, most_pops: usize::MAX, ends_as_queue: false }
    }

    pub(super) fn overlooks(&self, token: &Token) -> bool {
        !self.heeds_parentheses && token.is_punctuation()
    }
}
