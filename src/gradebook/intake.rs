//! Gets the text out of one attempt's files, and names each file that gives none.

use crate::collect::File;
use crate::extract::{Document, Extracted, extract};

#[derive(Default)]
pub(super) struct Intake {
    /// Each is named by its place in the download.
    pub(super) documents: Vec<Document>,
    /// Why each other file gave no text, and whether it could hold answers.
    pub(super) unread: Vec<(String, bool)>,
}

impl Intake {
    pub(super) fn of(files: &[File]) -> Self {
        let mut intake = Self::default();
        let mut extracted = Extracted::default();
        for file in files {
            let before = (extracted.documents.len(), extracted.unread.len());
            match file.read() {
                Ok(bytes) => extract(file.name(), bytes, &mut extracted),
                Err(error) => intake.unread.push((format!("{}: {error}", file.location()), true)),
            }
            let documents =
                extracted.documents.iter_mut().skip(before.0).map(|document| &mut document.name);
            let names = documents
                .chain(extracted.unread.iter_mut().skip(before.1).map(|unread| &mut unread.name));
            for name in names.filter(|_| file.name() != file.location()) {
                *name = format!(
                    "{}{}",
                    file.location(),
                    name.strip_prefix(file.name()).unwrap_or_default()
                );
            }
        }
        let unread = extracted.unread.iter();
        intake.unread.extend(unread.map(|unread| {
            (format!("{}: {}", unread.name, unread.error), unread.error.could_hold_answers())
        }));
        Self { documents: extracted.documents, ..intake }
    }

    /// The first file that could hold answers and was not read.
    pub(super) fn hidden(&self) -> Option<&str> {
        self.unread
            .iter()
            .find(|(_, could_hold_answers)| *could_hold_answers)
            .map(|(reason, _)| reason.as_str())
    }
}
