//! The rules that a conversion follows. A misconception is the same converter with another
//! table, or with one of these rules changed.

use crate::expr::{Table, Token};

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub(crate) table: Table,
    pub(crate) respects_parentheses: bool,
    /// How many operators one arriving operator may pop.
    pub(crate) max_pops: usize,
    /// Whether the stack is emptied from the bottom at the end.
    pub(crate) ends_as_queue: bool,
}

impl Method {
    /// The correct method.
    pub(crate) fn new(table: Table) -> Self {
        Self { table, respects_parentheses: true, max_pops: usize::MAX, ends_as_queue: false }
    }

    pub(super) fn ignores(&self, token: &Token) -> bool {
        !self.respects_parentheses && token.is_punctuation()
    }
}
