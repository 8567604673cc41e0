//! From a file, however a spreadsheet saved it, to a roster.

use std::cmp::Reverse;
use std::fs;
use std::path::Path;

use encoding_rs::UTF_16LE;

use super::class::Roster;
use super::error::{Cause, Fault, RosterError};
use super::export::Export;
use super::layout::{self, Grades, Who};
use super::table::{self, Row, Style, Table};
use super::{person, workbook};
use crate::collect::MAX_FILE_BYTES;
use crate::extract::decode;

/// How many rows of titles may stand above the header.
const MAX_TITLE_ROWS: usize = 30;

/// One way to read the file: a separator or a sheet, and one of its rows as the header.
struct Reading {
    table: usize,
    header: usize,
    who: Who,
    grades: Option<Grades>,
    /// The line of the first row that is wider than the header.
    long_row: Option<usize>,
}

impl Roster {
    /// Reads a Canvas, Moodle, Blackboard or Brightspace export, or a plain list.
    pub(crate) fn load(path: &Path) -> Result<Self, RosterError> {
        let bytes = read(path).map_err(|cause| RosterError::new(path, (None, cause)))?;
        Self::from_bytes(path, &bytes)
    }

    /// `path` serves its extension and the messages.
    pub(crate) fn from_bytes(path: &Path, bytes: &[u8]) -> Result<Self, RosterError> {
        parse(path, bytes).map_err(|fault| RosterError::new(path, fault))
    }
}

fn read(path: &Path) -> Result<Vec<u8>, Cause> {
    let about = fs::metadata(path).map_err(Cause::Unreadable)?;
    if !about.is_file() || about.len() > MAX_FILE_BYTES {
        return Err(Cause::Unfit(MAX_FILE_BYTES >> 20));
    }
    fs::read(path).map_err(Cause::Unreadable)
}

fn parse(path: &Path, bytes: &[u8]) -> Result<Roster, Fault> {
    let is_named_xls =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xls"));
    let mut tables = tables(bytes, is_named_xls).map_err(|cause| (None, cause))?;
    let Reading { table, header, who, grades, long_row } = best_reading(&tables)?;
    let Table { mut rows, style } = tables.swap_remove(table);
    let mut body = rows.split_off(header + 1);
    let header = rows.swap_remove(header);
    // In text, a stray separator has moved the row's cells under the wrong headings.
    if long_row.is_some() && !workbook::is_workbook(bytes) {
        return Err((long_row, Cause::LongRow(style.separator.into())));
    }
    body.iter_mut().for_each(|row| person::restore_ids(row, &who));
    let people = person::people(&body, &who)?;
    if people.is_empty() {
        return Err((Some(header.line), Cause::NoStudents));
    }
    let first_id = who.ids.first().zip(body.first()).map(|(&at, row)| row.cell(at));
    let blind_name = first_id
        .filter(|_| who.has_participant_ids)
        .map(|id| id.replace(|c: char| c.is_ascii_digit(), ""));
    let width = header.width();
    let fit = |mut row: Row| {
        row.cells.resize(width, String::new());
        row.cells
    };
    let export = grades.map(|grades| Export {
        header_line: header.line,
        header: fit(header),
        rows: body.into_iter().map(fit).collect(),
        style,
        is_named_xls,
        grades,
    });
    Ok(Roster { people, export, blind_name, path: path.to_owned() })
}

fn tables(bytes: &[u8], is_named_xls: bool) -> Result<Vec<Table>, Cause> {
    if workbook::is_workbook(bytes) {
        // What Blackboard means by `.xls`.
        let xls = Style { encoding: UTF_16LE, has_bom: true, separator: b'\t', ..Style::CSV };
        return workbook::readings(bytes, if is_named_xls { xls } else { Style::CSV });
    }
    let decoded = decode(bytes);
    if decoded.text.contains('\0') || decoded.text.starts_with("%PDF") {
        return Err(Cause::NotText);
    }
    Ok(table::readings(&decoded))
}

/// An export, else the header with most known columns, else the one that its rows fit, else the first.
fn best_reading(tables: &[Table]) -> Result<Reading, Fault> {
    let readings = tables.iter().enumerate().flat_map(|(table, Table { rows, .. })| {
        rows.iter().enumerate().take(MAX_TITLE_ROWS + 1).filter_map(move |(header, row)| {
            let (body, width) = (&rows[header + 1..], row.width());
            let (who, grades) = layout::recognise(row, body)?;
            let long_row = body.iter().find(|row| row.width() > width).map(|row| row.line);
            Some(Reading { table, header, who, grades, long_row })
        })
    });
    let best = readings.min_by_key(|reading| {
        Reverse((reading.grades.is_some(), reading.who.known_columns(), reading.long_row.is_none()))
    });
    best.ok_or_else(|| match tables.first().and_then(|table| table.rows.first()) {
        Some(row) => {
            let found = row.cells.join(", ").chars().take(120).collect();
            (Some(row.line), Cause::NoIdentity(found))
        }
        None => (None, Cause::Empty),
    })
}
