//! A header with the rows below it, as each system's reader sees them.

use crate::roster::name::words;
use crate::roster::table::Row;

pub(super) struct Grid<'a> {
    pub(super) header: &'a Row,
    /// The headings without case, accents, spaces and punctuation.
    pub(super) keys: Vec<String>,
    pub(super) body: &'a [Row],
}

impl<'a> Grid<'a> {
    pub(super) fn new(header: &'a Row, body: &'a [Row]) -> Self {
        Self { header, keys: header.cells.iter().map(|cell| words(cell).concat()).collect(), body }
    }

    /// The first column headed by the earliest of the space-parted keys that heads any.
    pub(super) fn find(&self, keys: &str) -> Option<usize> {
        keys.split_whitespace().find_map(|key| self.keys.iter().position(|own| own == key))
    }

    pub(super) fn headings(&self) -> impl DoubleEndedIterator<Item = (usize, &str)> {
        (0..self.keys.len()).map(|index| (index, self.header.cell(index)))
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(column))
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_digit())
}
