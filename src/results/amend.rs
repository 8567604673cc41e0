//! Adds overrides to their files and removes them, leaving everything else as it was typed.

use thiserror::Error;

use super::decision_files::DecisionFiles;
use crate::decisions::{Override, Overrides, Stated};
use crate::report::review::table;
use crate::set::Set;

#[derive(Debug, Error)]
pub(crate) enum AmendError {
    #[error("this is decided in {0}, and the desk never writes to --overrides; change it there")]
    Input(String),
    #[error("this is decided in {0}, and not as an [[override]] table; change it there")]
    Inline(String),
}

/// A change to the overrides. Adding an entry also removes every entry that decides the same thing.
#[derive(Default)]
pub(crate) struct Amendment {
    pub(crate) added: Vec<Override>,
    pub(crate) removed: Vec<Override>,
}

impl Amendment {
    fn removes(&self, entry: &Override) -> bool {
        self.removed.contains(entry) || self.added.iter().any(|new| new.overlaps(entry))
    }
}

impl DecisionFiles {
    /// The files with the amendment applied. `overrides` must have been parsed from these files.
    pub(crate) fn amended(
        &self,
        overrides: &Overrides,
        amendment: &Amendment,
        set: &Set,
    ) -> Result<Self, AmendError> {
        let mut texts: Vec<Option<String>> = vec![None; self.0.len()];
        // Go from the last table to the first, so that an edit does not move the tables still to
        // come.
        for stated in overrides.tables().rev() {
            if !stated.iter().any(|statement| amendment.removes(&statement.entry)) {
                continue;
            }
            let Stated { file, table: span, .. } = &stated[0];
            let text = texts[*file].get_or_insert_with(|| overrides.text(*file).to_owned());
            if self.0[*file].is_input {
                return Err(AmendError::Input(overrides.place(&stated[0])));
            } else if !text[span.start..].starts_with("[[") {
                return Err(AmendError::Inline(overrides.place(&stated[0])));
            }
            remove_table(text, stated, amendment, set);
        }
        // A new decision goes into the same file as the one that it replaces. Then one of the two
        // is always on disk, even if the process is killed.
        let target_file = texts.iter().rposition(Option::is_some).unwrap_or(texts.len() - 1);
        let text = texts[target_file].get_or_insert_with(|| overrides.text(target_file).to_owned());
        let is_alike = |previous: &Override, next: &Override| {
            (&previous.decision, &previous.judged) == (&next.decision, &next.judged)
        };
        for alike in amendment.added.chunk_by(is_alike) {
            text.push_str(if text.ends_with('\n') { "\n" } else { "\n\n" });
            text.push_str(&table(set, alike));
        }
        let mut files = self.0.clone();
        for (file, text) in files.iter_mut().zip(texts) {
            let line_end = if file.text.contains("\r\n") { "\r\n" } else { "\n" };
            text.into_iter().for_each(|text| file.text = text.replace('\n', line_end));
        }
        Ok(Self(files))
    }
}

/// Removes one `[[override]]` table. It is deleted if it is exactly as the review desk writes it,
/// and otherwise commented out. If some of its students keep the decision, they get a new table.
fn remove_table(text: &mut String, stated: &[Stated], amendment: &Amendment, set: &Set) {
    let span = &stated[0].table;
    let end = text[span.end..].find('\n').map_or(text.len(), |rest| span.end + rest + 1);
    let mut entries: Vec<Override> =
        stated.iter().map(|statement| (*statement.entry).clone()).collect();
    let old = &text[span.start..end];
    let mut new = String::new();
    if old != table(set, &entries) {
        new.extend(old.lines().map(|line| format!("# {line}\n")));
    }
    entries.retain(|entry| !amendment.removes(entry));
    new += &table(set, &entries);
    let gap = usize::from(new.is_empty() && text[..span.start].ends_with("\n\n"));
    text.replace_range(span.start - gap..end, &new);
}
