//! All the entries of a run, each with the place where it stands.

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

/// An override in its file. An entry that lists several students states one for each.
pub(crate) struct Stated {
    pub(crate) entry: Arc<Override>,
    /// A position among the files.
    pub(crate) file: usize,
    /// In that file's text, from `[[override]]` to the end of the last value.
    pub(crate) table: Range<usize>,
    /// Of the student's name.
    pub(super) line: usize,
    pub(super) span: Range<usize>,
}

impl Overrides {
    /// Entries that are not in any file, for trying a decision before it is saved.
    pub(crate) fn unsaved(entries: impl IntoIterator<Item = Arc<Override>>) -> Self {
        let unfiled = |entry| Stated { entry, file: 0, table: 0..0, line: 0, span: 0..0 };
        Self { files: Vec::new(), entries: entries.into_iter().map(unfiled).collect() }
    }

    pub(crate) fn entries(&self) -> &[Stated] {
        &self.entries
    }

    /// The entries of each `[[override]]` table together.
    pub(crate) fn tables(&self) -> impl DoubleEndedIterator<Item = &[Stated]> {
        self.entries.chunk_by(|one, next| (one.file, &one.table) == (next.file, &next.table))
    }

    /// Of that one of the files, with plain quotes and line ends.
    pub(crate) fn text(&self, file: usize) -> &str {
        self.files.get(file).map_or("", |(_, text)| text)
    }

    /// `mine.toml, line 4`.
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

    /// Gives the first file in which `fault` has a message and a fix for any entry.
    pub(crate) fn refuse(
        &self,
        mut fault: impl FnMut(&Override) -> Option<(String, String)>,
    ) -> Result<(), Refusal> {
        for own in self.entries.chunk_by(|one, next| one.file == next.file) {
            let faults = own.iter().filter_map(|Stated { entry, span, .. }| {
                fault(entry).map(|(message, fix)| Fault::new(span.clone(), message, fix))
            });
            let faults: Vec<Fault> = faults.collect();
            if !faults.is_empty() {
                let (name, text) = &self.files[own[0].file];
                return Err(Refusal::new(name, text.clone(), faults));
            }
        }
        Ok(())
    }
}
