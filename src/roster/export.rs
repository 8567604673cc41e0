//! An LMS's export, cell for cell, so that it can be filled in and handed back.

use super::column::{Column, decimal_mark, parse_number};
use super::layout::GradeColumns;
use super::person::Person;
use super::table::Style;
use crate::collect::Origin;

#[derive(Debug)]
pub(crate) struct Export {
    pub(crate) header: Vec<String>,
    /// Every row below the header, including Canvas's row of points. Each is as long as the header.
    pub(crate) rows: Vec<Vec<String>>,
    pub(crate) style: Style,
    pub(crate) is_named_xls: bool,
    pub(super) header_line: usize,
    pub(super) grades: GradeColumns,
}

impl Export {
    pub(crate) fn lms(&self) -> Origin {
        self.grades.lms
    }

    /// Whether it is a Moodle worksheet in a language other than English.
    pub(crate) fn is_translated_worksheet(&self) -> bool {
        self.grades.is_translated_worksheet
    }

    /// One of a person's cells, trimmed.
    pub(crate) fn cell(&self, person: &Person, column: usize) -> &str {
        self.rows.get(person.row).and_then(|row| row.get(column)).map_or("", |cell| cell.trim())
    }

    /// The columns of an upload, in order. Other assignments are left out, since a stale value
    /// would overwrite a newer grade.
    pub(crate) fn kept_columns(&self, column: &Column) -> Vec<usize> {
        let is_kept = |index: &usize| {
            *index == column.index
                || self.grades.kept.contains(index)
                || column.companions.contains(index)
        };
        (0..self.header.len()).filter(is_kept).collect()
    }

    /// The decimal mark that the export uses, judging by the numbers from the first grade column
    /// on. It is `.` if none of them has one.
    pub(crate) fn decimal_mark(&self) -> char {
        let first = self.grades.columns.first().map_or(0, |column| column.index);
        let cells = self.rows.iter().flat_map(|row| row.iter().skip(first));
        let mut numbers = cells.filter(|cell| parse_number(cell).is_some());
        numbers.find_map(|cell| decimal_mark(cell.trim())).unwrap_or('.')
    }
}
