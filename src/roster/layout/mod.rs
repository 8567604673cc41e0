//! What each column of a roster means. Each LMS has a file that knows its export.

mod blackboard;
mod brightspace;
mod canvas;
mod grades;
mod grid;
mod moodle;
mod who;

pub(super) use grades::Grades;
pub(super) use who::Who;

use super::table::Row;
use grid::Grid;

/// The meaning of the columns, if `header` is a header at all.
pub(super) fn recognise(header: &Row, body: &[Row]) -> Option<(Who, Option<Grades>)> {
    let grid = Grid::new(header, body);
    let readers = [canvas::read, brightspace::read, blackboard::read, moodle::read];
    match readers.iter().find_map(|read| read(&grid)) {
        Some((who, grades)) => Some((who, Some(grades))),
        None => Some((Who::new(&grid), None)).filter(|(who, _)| who.known_columns() > 0),
    }
}
