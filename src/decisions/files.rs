//! All the overrides of a run, each with its position in its file.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use super::entry::{Decision, Override};
use crate::roster::Roster;
use crate::set::source::{Fault, Refusal};

#[derive(Default)]
pub(crate) struct Overrides {
    /// The name and text of each file, in the order of loading.
    pub(super) files: Vec<(String, String)>,
    pub(super) entries: Vec<Stated>,
}

/// An override, and where it is written. A table that lists several students gives one of these for
/// each student.
pub(crate) struct Stated {
    pub(crate) entry: Arc<Override>,
    /// An index into `Overrides::files`.
    pub(crate) file: usize,
    /// The table's bytes in that file, from `[[override]]` to the end of the last value.
    pub(crate) table: Range<usize>,
    /// The line that the student's name is on.
    pub(super) line: usize,
    /// The bytes of the student's name in the file.
    pub(super) span: Range<usize>,
}

impl Overrides {
    /// Entries that are not in any file, for trying a decision before it is saved.
    pub(crate) fn unsaved(entries: impl IntoIterator<Item = Arc<Override>>) -> Self {
        let without_file = |entry| Stated { entry, file: 0, table: 0..0, line: 0, span: 0..0 };
        Self { files: Vec::new(), entries: entries.into_iter().map(without_file).collect() }
    }

    pub(crate) fn entries(&self) -> &[Stated] {
        &self.entries
    }

    /// The entries, grouped by the `[[override]]` table that they come from.
    pub(crate) fn tables(&self) -> impl DoubleEndedIterator<Item = &[Stated]> {
        self.entries
            .chunk_by(|previous, next| (previous.file, &previous.table) == (next.file, &next.table))
    }

    /// The text of the file at this index, with its quotes and line ends normalised.
    pub(crate) fn text(&self, file: usize) -> &str {
        self.files.get(file).map_or("", |(_, text)| text)
    }

    /// Where an override is written, such as `mine.toml, line 4`.
    pub(crate) fn place(&self, stated: &Stated) -> String {
        match self.files.get(stated.file) {
            Some((name, _)) => format!("{name}, line {}", stated.line),
            None => format!("line {}", stated.line),
        }
    }

    pub(crate) fn roster_ids(&self) -> HashMap<&str, &str> {
        let stated = self.entries.iter().filter_map(|Stated { entry, .. }| match &entry.decision {
            Decision::RosterId(id) => Some((entry.who.name(), id.as_str())),
            _ => None,
        });
        stated.collect()
    }

    pub(crate) fn check_roster_ids(&self, roster: &Roster) -> Result<(), Refusal> {
        let people: HashSet<&str> = roster.ids();
        self.refuse(|entry| match &entry.decision {
            Decision::RosterId(id) if !people.contains(id.as_str()) => Some((
                format!("nobody on the roster has the id `{id}`"),
                "use the id that the table shows for the missing student".into(),
            )),
            _ => None,
        })
    }

    /// Runs a check on every entry. `fault` returns a message and a fix for a bad entry. The error
    /// lists the faults of the first file that has any.
    pub(crate) fn refuse(
        &self,
        mut fault: impl FnMut(&Override) -> Option<(String, String)>,
    ) -> Result<(), Refusal> {
        for in_file in self.entries.chunk_by(|previous, next| previous.file == next.file) {
            let faults = in_file.iter().filter_map(|Stated { entry, span, .. }| {
                fault(entry).map(|(message, fix)| Fault::new(span.clone(), message, fix))
            });
            let faults: Vec<Fault> = faults.collect();
            if !faults.is_empty() {
                let (name, text) = &self.files[in_file[0].file];
                return Err(Refusal::new(name, text.clone(), faults));
            }
        }
        Ok(())
    }
}
