//! The grade column that an upload fills in, and the ways in which its numbers are written.

use super::error::RosterErrorKind;
use super::table::RosterRow;
use crate::expr::Number;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    /// The whole heading.
    pub(crate) name: String,
    pub(crate) maximum: Option<Number>,
    pub(crate) index: usize,
    /// The index of Moodle's column of feedback comments.
    pub(crate) feedback: Option<usize>,
    /// The index of Moodle's column that says whether a grade can be changed.
    pub(crate) can_change: Option<usize>,
    /// The index of Moodle's column that says when the grade was last changed.
    pub(crate) modified: Option<usize>,
    /// The index of Moodle's column that repeats what the student typed.
    pub(crate) online_text: Option<usize>,
    /// The heading without what the LMS adds to it.
    pub(super) title: String,
    /// Columns that an upload keeps only along with this one.
    pub(super) companions: Vec<usize>,
}

impl Column {
    pub(super) fn new(
        header: &RosterRow,
        index: usize,
        title: &str,
        maximum: Option<Number>,
    ) -> Self {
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
pub(super) fn choose_column(columns: &[Column], start: &str) -> Result<Column, RosterErrorKind> {
    let normalise =
        |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    let wanted = normalise(start);
    let mut matching: Vec<&Column> =
        columns.iter().filter(|column| normalise(&column.name).starts_with(&wanted)).collect();
    // `HW1` is the whole title of one column, and only the start of `HW10`.
    if !wanted.is_empty() && matching.iter().any(|column| normalise(&column.title) == wanted) {
        matching.retain(|column| normalise(&column.title) == wanted);
    }
    let name = |column: &Column| column.name.clone();
    match matching[..] {
        [column] => Ok(column.clone()),
        [] if columns.is_empty() => Err(RosterErrorKind::NoGradeColumn),
        [] => Err(RosterErrorKind::NoSuchColumn {
            start: start.into(),
            names: columns.iter().map(name).collect(),
        }),
        _ => Err(RosterErrorKind::SeveralColumns(matching.into_iter().map(name).collect())),
    }
}

/// Reads `8.5`, `8,50`, `1,000` and `1.000,00`.
pub(crate) fn parse_number(cell: &str) -> Option<Number> {
    let cell = cell.trim();
    let (whole, fraction) = match decimal_mark(cell) {
        Some(mark) => cell.rsplit_once(mark)?,
        None => (cell, ""),
    };
    let whole = whole.replace([',', '.', ' ', '\u{a0}', '\u{202f}'], "");
    Number::parse(&format!("{whole}.{fraction}"))
}

/// The last `.` or `,` in a number, unless it is a comma that separates thousands, as in `1,000`.
pub(super) fn decimal_mark(cell: &str) -> Option<char> {
    let position = cell.rfind([',', '.'])?;
    let (whole, fraction) = (&cell[..position], &cell[position + 1..]);
    let mark = if cell[position..].starts_with(',') { ',' } else { '.' };
    let separates_thousands =
        mark == ',' && fraction.len() == 3 && !whole.contains('.') && whole != "0";
    (!separates_thousands).then_some(mark)
}
