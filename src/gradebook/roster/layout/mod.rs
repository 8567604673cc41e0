//! What each column of a roster means. Each LMS has a file that knows its export.

mod blackboard;
mod brightspace;
mod canvas;
mod moodle;
mod who;

pub(super) use who::Who;

use super::column::Column;
use super::name::words;
use super::table::Row;
use crate::collect::Origin;

/// A header and the rows below it.
struct Grid<'a> {
    header: &'a Row,
    /// The headings without case, accents, spaces and punctuation.
    keys: Vec<String>,
    body: &'a [Row],
}

/// The grade columns of an export, and what goes with them into an upload.
#[derive(Debug)]
pub(super) struct Grades {
    pub(super) lms: Origin,
    pub(super) columns: Vec<Column>,
    /// The columns that every upload keeps.
    pub(super) kept: Vec<usize>,
}

/// The meaning of the columns, if `header` is a header at all.
pub(super) fn recognise(header: &Row, body: &[Row]) -> Option<(Who, Option<Grades>)> {
    let keys = header.cells.iter().map(|cell| words(cell).concat()).collect();
    let grid = Grid { header, keys, body };
    let readers = [canvas::read, brightspace::read, blackboard::read, moodle::read];
    match readers.iter().find_map(|read| read(&grid)) {
        Some((who, grades)) => Some((who, Some(grades))),
        None => Some((Who::new(&grid), None)).filter(|(who, _)| who.known_columns() > 0),
    }
}

impl Grid<'_> {
    /// The first column headed by the earliest of the space-parted keys that heads any.
    fn find(&self, keys: &str) -> Option<usize> {
        keys.split_whitespace().find_map(|key| self.keys.iter().position(|own| own == key))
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
