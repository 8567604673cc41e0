//! The grade columns of an export, and what goes with them into an upload.

use crate::collect::Origin;
use crate::roster::column::Column;

#[derive(Debug)]
pub(crate) struct Grades {
    pub(crate) lms: Origin,
    pub(crate) columns: Vec<Column>,
    /// The columns that every upload keeps.
    pub(crate) kept: Vec<usize>,
    pub(crate) is_translated_worksheet: bool,
}

impl Grades {
    pub(super) fn new(lms: Origin, columns: Vec<Column>, kept: Vec<usize>) -> Self {
        Self { lms, columns, kept, is_translated_worksheet: false }
    }
}
