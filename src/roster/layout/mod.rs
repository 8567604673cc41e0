//! What each column of a roster means. Each LMS has a file that knows its export.

mod blackboard;
mod brightspace;
mod canvas;
mod identity;
mod moodle;

pub(super) use identity::IdentityColumns;

use super::column::Column;
use super::name::words;
use super::table::RosterRow;
use crate::collect::Origin;

/// Works out what the columns mean. Returns `None` if `header` does not look like a header.
pub(super) fn recognise(
    header: &RosterRow,
    body: &[RosterRow],
) -> Option<(IdentityColumns, Option<GradeColumns>)> {
    let table = HeadedTable::new(header, body);
    let readers = [canvas::read, brightspace::read, blackboard::read, moodle::read];
    match readers.iter().find_map(|read| read(&table)) {
        Some((identity, grades)) => Some((identity, Some(grades))),
        None => Some((IdentityColumns::new(&table), None))
            .filter(|(identity, _)| identity.known_columns() > 0),
    }
}

/// The grade columns of an export, and the other columns that go into an upload.
#[derive(Debug)]
pub(crate) struct GradeColumns {
    pub(crate) lms: Origin,
    pub(crate) columns: Vec<Column>,
    /// The columns that every upload keeps.
    pub(crate) kept: Vec<usize>,
    pub(crate) is_translated_worksheet: bool,
}

impl GradeColumns {
    fn new(lms: Origin, columns: Vec<Column>, kept: Vec<usize>) -> Self {
        Self { lms, columns, kept, is_translated_worksheet: false }
    }
}

/// A header and the rows below it.
struct HeadedTable<'a> {
    header: &'a RosterRow,
    /// The headings without case, accents, spaces and punctuation.
    keys: Vec<String>,
    body: &'a [RosterRow],
}

impl<'a> HeadedTable<'a> {
    fn new(header: &'a RosterRow, body: &'a [RosterRow]) -> Self {
        Self { header, keys: header.cells.iter().map(|cell| words(cell).concat()).collect(), body }
    }

    /// Tries each of the space-separated `keys` in turn, and returns the first column with that
    /// heading.
    fn find(&self, keys: &str) -> Option<usize> {
        keys.split_whitespace().find_map(|key| self.keys.iter().position(|heading| heading == key))
    }

    fn headings(&self) -> impl DoubleEndedIterator<Item = (usize, &str)> {
        (0..self.keys.len()).map(|index| (index, self.header.cell(index)))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(column))
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_digit())
}
