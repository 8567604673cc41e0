//! The class as a roster has it.

use std::collections::HashSet;
use std::path::PathBuf;

use super::column::{Column, choose};
use super::error::{Cause, RosterError};
use super::export::Export;
use super::person::Person;

/// The class, in the order of the file.
#[derive(Debug)]
pub(crate) struct Roster {
    pub(crate) people: Vec<Person>,
    /// What an upload is made from; none for a plain list.
    pub(crate) export: Option<Export>,
    /// What Moodle calls everyone under blind marking, such as `Teilnehmer/in`.
    pub(super) blind_name: Option<String>,
    pub(super) path: PathBuf,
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
        let export =
            self.export.as_ref().ok_or(RosterError::new(&self.path, (None, Cause::NotAnExport)))?;
        choose(&export.grades.columns, start.unwrap_or_default())
            .map_err(|cause| RosterError::new(&self.path, (Some(export.header_line), cause)))
    }

    /// Whether the export excuses that one of `people` from the assignment.
    pub(crate) fn is_excused(&self, person: usize, column: &Column) -> bool {
        let grade =
            || self.export.as_ref()?.rows.get(self.people.get(person)?.row)?.get(column.index);
        grade().is_some_and(|grade| {
            ["EX", "Excused", "Exempt"].iter().any(|mark| mark.eq_ignore_ascii_case(grade.trim()))
        })
    }
}
