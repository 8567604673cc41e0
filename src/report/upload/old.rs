//! The instructor's own export with the grades filled in, ready for the LMS.

use super::fill::Filler;
use super::{Upload, encode, moodle};
use crate::collect::Origin;
use crate::expr::Number;
use crate::gradebook::roster::{Column, Roster};

/// What to do with one person's grade.
#[derive(Clone, Debug)]
pub(crate) enum Entry {
    Keep,
    /// Nothing was handed in.
    Missing,
    /// The score is exact, and out of the set's points. The feedback is plain text.
    Graded {
        score: Number,
        feedback: String,
    },
}

/// Fills in `column`, which `roster` gave. `entries` has one entry for each of its people.
pub(crate) fn upload(
    roster: &Roster,
    column: &Column,
    entries: &[Entry],
    possible: &Number,
    missing_zero: bool,
) -> Upload {
    let Some(export) = &roster.export else {
        // A plain list gives no column, so no caller comes here.
        return Upload { file_name: "upload.csv", bytes: Vec::new(), notes: Vec::new() };
    };
    let mut filler = Filler::new(export, column, possible, missing_zero);
    let mut rows = export.rows.clone();
    for (at, (person, entry)) in roster.people.iter().zip(entries).enumerate() {
        if let Some(row) = rows.get_mut(person.row) {
            filler.fill(row, person, entry, roster.is_excused(at, column));
        }
    }
    if export.lms() == Origin::Moodle {
        rows.iter_mut().for_each(|row| moodle::defuse(row, column));
    }
    let kept = export.kept_columns(column);
    let table = std::iter::once(&export.header)
        .chain(&rows)
        .map(|row| {
            kept.iter().filter_map(|&at| row.get(at)).map(String::as_str).collect::<Vec<_>>()
        })
        // Canvas's `Muted` row may have spoken only of columns that are left out.
        .filter(|cells| cells.iter().any(|cell| !cell.trim().is_empty()));
    Upload {
        file_name: if export.is_named_xls { "upload.xls" } else { "upload.csv" },
        bytes: encode::encode(table, export.style),
        notes: filler.notes,
    }
}
