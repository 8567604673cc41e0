//! Who is in the class, according to an LMS's gradebook export or a plain list.

mod column;
mod error;
mod export;
mod index;
mod join;
mod layout;
mod load;
mod name;
mod person;
mod status;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

use std::collections::HashSet;
use std::path::PathBuf;

pub(crate) use column::{Column, parse_number};
pub(crate) use error::RosterError;
pub(crate) use export::Export;
pub(crate) use join::{Identity, Match};
pub(crate) use name::{name_key, spellings};
pub(crate) use person::Person;
pub(crate) use status::{MoodleStatus, SubmissionState};
pub(crate) use table::Style;

use column::choose_column;
use error::RosterErrorKind;

/// The class, in the order of the file.
#[derive(Debug)]
pub(crate) struct Roster {
    pub(crate) people: Vec<Person>,
    /// The LMS's export, from which an upload is made. `None` for a plain list.
    pub(crate) export: Option<Export>,
    /// What Moodle calls everyone under blind marking, such as `Teilnehmer/in`.
    blind_name: Option<String>,
    path: PathBuf,
}

impl Roster {
    /// Whether an LMS wrote the file, so that an upload can be made from it.
    pub(crate) fn is_export(&self) -> bool {
        self.export.is_some()
    }

    pub(crate) fn ids(&self) -> HashSet<&str> {
        self.people.iter().map(|person| person.id.as_str()).collect()
    }

    /// The grade column whose name begins with `start`, or the only one.
    pub(crate) fn column(&self, start: Option<&str>) -> Result<Column, RosterError> {
        let export = self
            .export
            .as_ref()
            .ok_or(RosterError::new(&self.path, (None, RosterErrorKind::NotAnExport)))?;
        choose_column(&export.grades.columns, start.unwrap_or_default())
            .map_err(|cause| RosterError::new(&self.path, (Some(export.header_line), cause)))
    }

    /// Whether the export excuses a person from the assignment. `person` is an index into `people`.
    pub(crate) fn is_excused(&self, person: usize, column: &Column) -> bool {
        let grade =
            || self.export.as_ref()?.rows.get(self.people.get(person)?.row)?.get(column.index);
        grade().is_some_and(|grade| {
            ["EX", "Excused", "Exempt"].iter().any(|mark| mark.eq_ignore_ascii_case(grade.trim()))
        })
    }
}
