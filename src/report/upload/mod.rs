//! The file to upload to the LMS: the instructor's own export, with the grades filled in. It has
//! the export's header, and a row for each grade that is posted.

mod moodle;

use encoding_rs::{UTF_16BE, UTF_16LE};

use crate::collect::Origin;
use crate::gradebook::enrol::{Missing, Posting, postings};
use crate::gradebook::{Gradebook, Status};
use crate::report::feedback;
use crate::roster::{Column, Export, Roster, Style, parse_number};

#[derive(Debug)]
pub(crate) struct UploadFile {
    pub(crate) file_name: &'static str,
    pub(crate) bytes: Vec<u8>,
    /// Notes for the instructor about any scaling, each existing grade that would change, and
    /// anything that the LMS would skip.
    pub(crate) notes: Vec<String>,
}

/// Fills in the grades in `column`, which must be a column of `roster`.
pub(crate) fn render(
    gradebook: &Gradebook,
    roster: &Roster,
    column: &Column,
    missing: Missing,
) -> UploadFile {
    let mut notes = Vec::new();
    let Some(export) = &roster.export else {
        // This cannot happen: a roster that is only a list of students has no column to fill in.
        return UploadFile { file_name: "upload.csv", bytes: Vec::new(), notes };
    };
    let postings = postings(gradebook, roster, column, missing, &mut notes);
    let decimal_mark = export.decimal_mark().to_string();
    let mut rows = vec![export.header.clone()];
    if export.lms() == Origin::Canvas {
        // Keep Canvas's `Points Possible` row, and any row before it.
        let first_person = roster.people.first().map_or(0, |person| person.row);
        rows.extend(export.rows.iter().take(first_person).cloned());
    }
    for posting in &postings {
        let grade = posting.grade.to_points().replace('.', &decimal_mark);
        notes.extend(change_note(export, column, posting, &grade));
        let mut row = export.rows.get(posting.person.row).cloned().unwrap_or_default();
        if let Some(cell) = row.get_mut(column.index) {
            *cell = grade;
        }
        if export.lms() == Origin::Moodle {
            let feedback = match posting.student.status {
                Status::Graded => feedback::brief(gradebook, posting.student),
                Status::Missing | Status::Review => String::new(),
            };
            moodle::add_feedback(&mut row, column, &feedback);
            moodle::escape_online_text(&mut row, column);
        }
        rows.push(row);
    }
    if export.lms() == Origin::Moodle {
        notes.extend(moodle::warnings(export, column, &postings));
    }
    let kept = export.kept_columns(column);
    let table = (rows.iter())
        .map(|row| {
            kept.iter().filter_map(|&index| row.get(index)).map(String::as_str).collect::<Vec<_>>()
        })
        // Canvas's `Muted` row is empty if it only had text in columns that are left out.
        .filter(|cells| cells.iter().any(|cell| !cell.trim().is_empty()));
    let file_name = if export.is_named_xls { "upload.xls" } else { "upload.csv" };
    UploadFile { file_name, bytes: encode(table, export.style), notes }
}

/// A note for the instructor, if the new grade replaces a different one.
fn change_note(export: &Export, column: &Column, posting: &Posting, new: &str) -> Option<String> {
    // Blackboard and Moodle put words or a dash in a cell that has no grade yet.
    const NO_GRADE: [&str; 5] = ["", "-", "Needs Grading", "Needs Marking", "In Progress"];
    let old = export.cell(posting.person, column.index);
    let is_grade = !NO_GRADE.iter().any(|none| none.eq_ignore_ascii_case(old));
    (is_grade && parse_number(old) != parse_number(new)).then(|| {
        format!("{}: the upload changes the grade from {old} to {new}", posting.person.label())
    })
}

/// Turns the rows into bytes, with the same separator, quoting and encoding as the export.
fn encode<'a>(rows: impl Iterator<Item = Vec<&'a str>>, style: Style) -> Vec<u8> {
    let separator = char::from(style.separator);
    let quote = |cell: &str| {
        if style.quotes_every_cell || cell.contains([separator, '"', '\r', '\n']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.to_owned()
        }
    };
    let mut text = String::from(if style.has_bom { "\u{feff}" } else { "" });
    for row in rows {
        text += &row.into_iter().map(quote).collect::<Vec<_>>().join(&separator.to_string());
        text += style.line_end;
    }
    if style.encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if style.encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        // Only the feedback can have characters that a legacy encoding lacks. They become HTML
        // entities, which is fine because the feedback is HTML.
        style.encoding.encode(&text).0.into_owned()
    }
}
