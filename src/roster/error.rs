//! Why a roster cannot be used.

use std::path::{Path, PathBuf};

use thiserror::Error;

#[derive(Debug, Error)]
#[error("{}{}: {cause}", path.display(), line.map(|line| format!(", line {line}")).unwrap_or_default())]
pub(crate) struct RosterError {
    path: PathBuf,
    line: Option<usize>,
    cause: RosterErrorKind,
}

#[derive(Debug, Error)]
pub(super) enum RosterErrorKind {
    #[error("cannot read the roster: {0}")]
    Unreadable(std::io::Error),
    #[error("the roster is not a file of at most {0} MB")]
    TooLargeOrNotAFile(u64),
    #[error("the roster is empty")]
    Empty,
    #[error("the roster is neither text nor a spreadsheet; save it as CSV")]
    NotText,
    #[error("the spreadsheet cannot be read ({0}); save it as CSV")]
    Workbook(String),
    #[error("no column is headed as an id or a name (found: {0}); head one `id` or `name`")]
    NoIdentity(String),
    #[error("the roster lists no student under its header")]
    NoStudents,
    #[error("the id {id} is also on line {first}; remove one of the rows")]
    DuplicateId { id: String, first: usize },
    #[error("a quote is opened and not closed; close or remove it")]
    OpenQuote,
    #[error("the row has more cells than the header; put quotes round a cell that holds `{0}`")]
    LongRow(char),
    #[error("a plain list has no grade column; for an upload, give the LMS's own export")]
    NotAnExport,
    #[error("the export has no column that takes points; add one in the LMS and export again")]
    NoGradeColumn,
    #[error("there are several grade columns; give --column the start of one's name:{}", list(.0))]
    SeveralColumns(Vec<String>),
    #[error("no grade column starts with \"{start}\"; give --column one of:{}", list(names))]
    NoSuchColumn { start: String, names: Vec<String> },
}

/// A line number, if there is one, and what is wrong. The caller adds the file's path.
pub(super) type ErrorAtLine = (Option<usize>, RosterErrorKind);

impl RosterError {
    pub(super) fn new(path: &Path, (line, cause): ErrorAtLine) -> Self {
        Self { path: path.to_owned(), line, cause }
    }
}

fn list(names: &[String]) -> String {
    names.iter().flat_map(|name| ["\n  ", name]).collect()
}
