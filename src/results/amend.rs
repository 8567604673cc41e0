//! Adds overrides to their files, and takes them out, with all else left as it was typed.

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

/// What is added also takes out each entry that decides the same thing.
#[derive(Default)]
pub(crate) struct Amendment {
    pub(crate) added: Vec<Override>,
    pub(crate) removed: Vec<Override>,
}

impl Amendment {
    fn takes_out(&self, entry: &Override) -> bool {
        self.removed.contains(entry) || self.added.iter().any(|new| new.overlaps(entry))
    }
}

impl DecisionFiles {
    /// `overrides` are those that these files have.
    pub(crate) fn amended(
        &self,
        overrides: &Overrides,
        amendment: &Amendment,
        set: &Set,
    ) -> Result<Self, AmendError> {
        let mut texts: Vec<Option<String>> = vec![None; self.0.len()];
        // From the last to the first, so that the places of the others stay true.
        for stated in overrides.tables().rev() {
            if !stated.iter().any(|own| amendment.takes_out(&own.entry)) {
                continue;
            }
            let Stated { file, table: span, .. } = &stated[0];
            let text = texts[*file].get_or_insert_with(|| overrides.text(*file).to_owned());
            if self.0[*file].is_input {
                return Err(AmendError::Input(overrides.place(&stated[0])));
            } else if !text[span.start..].starts_with("[[") {
                return Err(AmendError::Inline(overrides.place(&stated[0])));
            }
            take_out(text, stated, amendment, set);
        }
        // A decision goes where the one that it replaces was, so that a kill leaves one of the two.
        let home = texts.iter().rposition(Option::is_some).unwrap_or(texts.len() - 1);
        let text = texts[home].get_or_insert_with(|| overrides.text(home).to_owned());
        let is_alike = |one: &Override, next: &Override| {
            (&one.decision, &one.judged) == (&next.decision, &next.judged)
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

/// A table that is as the desk writes it is deleted, and any other becomes a comment. Those of its
/// students who keep the decision get a new one.
fn take_out(text: &mut String, stated: &[Stated], amendment: &Amendment, set: &Set) {
    let span = &stated[0].table;
    let end = text[span.end..].find('\n').map_or(text.len(), |rest| span.end + rest + 1);
    let mut entries: Vec<Override> = stated.iter().map(|own| (*own.entry).clone()).collect();
    let old = &text[span.start..end];
    let mut new = String::new();
    if old != table(set, &entries) {
        new.extend(old.lines().map(|line| format!("# {line}\n")));
    }
    entries.retain(|entry| !amendment.takes_out(entry));
    new += &table(set, &entries);
    let gap = usize::from(new.is_empty() && text[..span.start].ends_with("\n\n"));
    text.replace_range(span.start - gap..end, &new);
}
