//! The grade column that an upload fills in.

use super::error::Cause;
use super::table::Row;
use crate::expr::Number;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    /// The whole heading.
    pub(crate) name: String,
    pub(crate) maximum: Option<Number>,
    pub(crate) index: usize,
    /// Where Moodle has its comments.
    pub(crate) feedback: Option<usize>,
    /// Where Moodle says whether a grade can be changed.
    pub(crate) can_change: Option<usize>,
    /// Where Moodle says when the grade was last changed.
    pub(crate) modified: Option<usize>,
    /// Where Moodle repeats what the student typed.
    pub(crate) online_text: Option<usize>,
    /// The heading without what the LMS adds to it.
    pub(super) title: String,
    /// Columns that an upload keeps only along with this one.
    pub(super) companions: Vec<usize>,
}

impl Column {
    pub(super) fn new(header: &Row, index: usize, title: &str, maximum: Option<Number>) -> Self {
        Self {
            name: header.cell(index).to_owned(),
            maximum,
            index,
            feedback: None,
            can_change: None,
            modified: None,
            online_text: None,
            title: title.trim().to_owned(),
            companions: Vec::new(),
        }
    }
}

/// The column whose name begins with `start`, or the only one.
pub(super) fn choose(columns: &[Column], start: &str) -> Result<Column, Cause> {
    let fold = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    let wanted = fold(start);
    let mut fitting: Vec<&Column> =
        columns.iter().filter(|column| fold(&column.name).starts_with(&wanted)).collect();
    // `HW1` is the whole title of one column, and only the start of `HW10`.
    if !wanted.is_empty() && fitting.iter().any(|column| fold(&column.title) == wanted) {
        fitting.retain(|column| fold(&column.title) == wanted);
    }
    let name = |column: &Column| column.name.clone();
    match fitting[..] {
        [column] => Ok(column.clone()),
        [] if columns.is_empty() => Err(Cause::NoGradeColumn),
        [] => Err(Cause::NoSuchColumn {
            start: start.into(),
            names: columns.iter().map(name).collect(),
        }),
        _ => Err(Cause::SeveralColumns(fitting.into_iter().map(name).collect())),
    }
}
