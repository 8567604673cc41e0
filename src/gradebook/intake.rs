//! Gets the text out of one attempt's files, and names each file that gives none.

use crate::collect::File;
use crate::extract::{Document, Extracted, PICTURE, extract_file};

#[derive(Default)]
pub(crate) struct Intake {
    /// Each is named by its place in the download.
    pub(crate) documents: Vec<Document>,
    /// Why each other file, or a part of one, gave no text, and whether it could hold answers.
    pub(crate) unread: Vec<(String, bool)>,
    /// The positions of the files with a picture, or another unread part that could hold answers.
    pub(crate) unread_files: Vec<usize>,
}

impl Intake {
    pub(crate) fn of(files: &[File]) -> Self {
        let mut extracted = Extracted::default();
        let mut unread_files = Vec::new();
        for (at, file) in files.iter().enumerate() {
            let (unread, documents) = (extracted.unread.len(), extracted.documents.len());
            extract_file(file, &mut extracted);
            if extracted.unread[unread..].iter().any(|unread| unread.could_hold_answers)
                || extracted.documents[documents..].iter().any(|own| own.text.contains(PICTURE))
            {
                unread_files.push(at);
            }
        }
        let unread = extracted.unread.iter();
        Self {
            unread: unread.map(|unread| (unread.to_string(), unread.could_hold_answers)).collect(),
            documents: extracted.documents,
            unread_files,
        }
    }

    /// The first file or page that could hold answers and was not read.
    pub(crate) fn hidden(&self) -> Option<&str> {
        self.unread
            .iter()
            .find(|(_, could_hold_answers)| *could_hold_answers)
            .map(|(reason, _)| reason.as_str())
    }
}
