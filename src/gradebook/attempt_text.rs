//! Gets the text out of one attempt's files, and names each file that gives none.

use crate::collect::File;
use crate::extract::{Document, Extracted, PICTURE, extract_file};

#[derive(Default)]
pub(crate) struct AttemptText {
    /// Each document is named by its path in the download.
    pub(crate) documents: Vec<Document>,
    /// For each file or part of a file that gave no text: the reason, and whether it could hold
    /// answers.
    pub(crate) unread: Vec<(String, bool)>,
    /// The indexes of the files that have a picture, or another unread part that could hold
    /// answers.
    pub(crate) unread_files: Vec<usize>,
}

impl AttemptText {
    pub(crate) fn of(files: &[File]) -> Self {
        let mut extracted = Extracted::default();
        let mut unread_files = Vec::new();
        for (index, file) in files.iter().enumerate() {
            let (unread_before, documents_before) =
                (extracted.unread.len(), extracted.documents.len());
            extract_file(file, &mut extracted);
            if extracted.unread[unread_before..].iter().any(|unread| unread.could_hold_answers)
                || extracted.documents[documents_before..]
                    .iter()
                    .any(|document| document.text.contains(PICTURE))
            {
                unread_files.push(index);
            }
        }
        let unread = extracted.unread.iter();
        Self {
            unread: unread.map(|unread| (unread.to_string(), unread.could_hold_answers)).collect(),
            documents: extracted.documents,
            unread_files,
        }
    }

    /// The message about the first file or page that could hold answers and was not read.
    pub(crate) fn unread_reason(&self) -> Option<&str> {
        self.unread
            .iter()
            .find(|(_, could_hold_answers)| *could_hold_answers)
            .map(|(reason, _)| reason.as_str())
    }
}
