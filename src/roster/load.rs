//! Loads a roster from a file, in whichever format a spreadsheet program saved it.

use std::cmp::Reverse;
use std::fs;
use std::path::Path;

use encoding_rs::UTF_16LE;

use super::error::{ErrorAtLine, RosterError, RosterErrorKind};
use super::export::Export;
use super::layout::{self, GradeColumns, IdentityColumns};
use super::table::{self, RosterRow, RosterTable, Style};
use super::{Roster, person, workbook};
use crate::collect::MAX_FILE_BYTES;
use crate::extract::decode;

/// How many title rows may come before the header.
const MAX_TITLE_ROWS: usize = 30;

/// One way to read the file: a choice of table (by separator, or by sheet), and of its header row.
struct Interpretation {
    table: usize,
    header: usize,
    identity: IdentityColumns,
    grades: Option<GradeColumns>,
    /// The line of the first row that is wider than the header.
    long_row: Option<usize>,
}

impl Roster {
    /// Reads a Canvas, Moodle, Blackboard or Brightspace export, or a plain list.
    pub(crate) fn load(path: &Path) -> Result<Self, RosterError> {
        let bytes = read(path).map_err(|cause| RosterError::new(path, (None, cause)))?;
        Self::from_bytes(path, &bytes)
    }

    /// `path` is used only for its extension and in error messages.
    pub(crate) fn from_bytes(path: &Path, bytes: &[u8]) -> Result<Self, RosterError> {
        parse(path, bytes).map_err(|error| RosterError::new(path, error))
    }
}

fn read(path: &Path) -> Result<Vec<u8>, RosterErrorKind> {
    let metadata = fs::metadata(path).map_err(RosterErrorKind::Unreadable)?;
    if !metadata.is_file() || metadata.len() > MAX_FILE_BYTES {
        return Err(RosterErrorKind::TooLargeOrNotAFile(MAX_FILE_BYTES >> 20));
    }
    fs::read(path).map_err(RosterErrorKind::Unreadable)
}

fn parse(path: &Path, bytes: &[u8]) -> Result<Roster, ErrorAtLine> {
    let is_named_xls =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xls"));
    let mut tables = tables(bytes, is_named_xls).map_err(|cause| (None, cause))?;
    let Interpretation { table, header, identity, grades, long_row } =
        best_interpretation(&tables)?;
    let RosterTable { mut rows, style } = tables.swap_remove(table);
    let mut body = rows.split_off(header + 1);
    let header = rows.swap_remove(header);
    // In a text file, a row that is too long has an extra separator, which has moved its cells
    // under the wrong headings.
    if long_row.is_some() && !workbook::is_workbook(bytes) {
        return Err((long_row, RosterErrorKind::LongRow(style.separator.into())));
    }
    body.iter_mut().for_each(|row| person::restore_ids(row, &identity));
    let people = person::people(&body, &identity)?;
    if people.is_empty() {
        return Err((Some(header.line), RosterErrorKind::NoStudents));
    }
    let first_id = identity.ids.first().zip(body.first()).map(|(&column, row)| row.cell(column));
    let blind_name = first_id
        .filter(|_| identity.has_participant_ids)
        .map(|id| id.replace(|c: char| c.is_ascii_digit(), ""));
    let width = header.width();
    let fit_to_header = |mut row: RosterRow| {
        row.cells.resize(width, String::new());
        row.cells
    };
    let export = grades.map(|grades| Export {
        header_line: header.line,
        header: fit_to_header(header),
        rows: body.into_iter().map(fit_to_header).collect(),
        style,
        is_named_xls,
        grades,
    });
    Ok(Roster { people, export, blind_name, path: path.to_owned() })
}

fn tables(bytes: &[u8], is_named_xls: bool) -> Result<Vec<RosterTable>, RosterErrorKind> {
    if workbook::is_workbook(bytes) {
        // Blackboard's `.xls` files are really tab-separated UTF-16 text.
        let xls = Style { encoding: UTF_16LE, has_bom: true, separator: b'\t', ..Style::CSV };
        return workbook::tables(bytes, if is_named_xls { xls } else { Style::CSV });
    }
    let decoded = decode(bytes);
    if decoded.text.contains('\0') || decoded.text.starts_with("%PDF") {
        return Err(RosterErrorKind::NotText);
    }
    Ok(table::candidate_tables(&decoded))
}

/// Prefers an LMS's export, then the header with the most known columns, then one that no row is
/// wider than, and then the first.
fn best_interpretation(tables: &[RosterTable]) -> Result<Interpretation, ErrorAtLine> {
    let candidates = tables.iter().enumerate().flat_map(|(table, RosterTable { rows, .. })| {
        rows.iter().enumerate().take(MAX_TITLE_ROWS + 1).filter_map(move |(header, row)| {
            let (body, width) = (&rows[header + 1..], row.width());
            let (identity, grades) = layout::recognise(row, body)?;
            let long_row = body.iter().find(|row| row.width() > width).map(|row| row.line);
            Some(Interpretation { table, header, identity, grades, long_row })
        })
    });
    let best = candidates.min_by_key(|candidate| {
        Reverse((
            candidate.grades.is_some(),
            candidate.identity.known_columns(),
            candidate.long_row.is_none(),
        ))
    });
    best.ok_or_else(|| match tables.first().and_then(|table| table.rows.first()) {
        Some(row) => {
            let found = row.cells.join(", ").chars().take(120).collect();
            (Some(row.line), RosterErrorKind::NoIdentity(found))
        }
        None => (None, RosterErrorKind::Empty),
    })
}
