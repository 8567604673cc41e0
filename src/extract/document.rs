//! What comes of a file: its text with what stands beside it, or the reason that there is none.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::error::ExtractError;
use super::limits::{MAX_FILES, MAX_TEXT_BYTES};

/// Stands for a picture, which may hold an answer that cannot be read.
pub(crate) const PICTURE: &str = "\u{FFFC}";
/// Parts the paragraphs of one table cell.
pub(crate) const PARAGRAPH_IN_CELL: &str = "\u{1F}";

/// The text of one file, or of one member of a zip.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Document {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) spoiled: Vec<Spoiled>,
    pub(crate) asides: Vec<Aside>,
    /// The line on which each page of a PDF begins, counted from 1.
    pub(crate) pages: Vec<usize>,
}

/// A line that a file says beside its body: a program's code, a page's footer, a comment.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Aside {
    /// The line of the body that it stands at, counted from 1; zero where it has none.
    pub(crate) line: usize,
    pub(crate) text: String,
}

/// A line whose container may have changed what it says.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Spoiled {
    /// Counted from 1.
    pub(crate) line: usize,
    pub(crate) reason: String,
}

/// A file, or a part of one, that gave no text.
#[derive(Debug, Deserialize, Error, Serialize)]
#[error("{name}: {reason}")]
pub(crate) struct Unread {
    pub(crate) name: String,
    pub(crate) reason: String,
    /// Whether someone should look at it before a lost point is final.
    pub(crate) could_hold_answers: bool,
}

impl Unread {
    pub(super) fn new(name: &str, error: &ExtractError) -> Self {
        Self {
            name: name.to_owned(),
            reason: error.to_string(),
            could_hold_answers: !matches!(error, ExtractError::Empty | ExtractError::NoDocument(_)),
        }
    }
}

/// What a format's reader gives: a document that has no name yet.
#[derive(Debug, Default)]
pub(super) struct Body {
    pub(super) text: String,
    pub(super) spoiled: Vec<Spoiled>,
    pub(super) asides: Vec<Aside>,
    pub(super) pages: Vec<usize>,
    /// What is left out although the rest was read, such as a damaged page.
    pub(super) unread_parts: Vec<ExtractError>,
}

impl Body {
    /// Adds each line of `text` that is not blank, as standing at `line`.
    pub(super) fn add_asides(&mut self, line: usize, text: &str) {
        let lines = text.lines().map(str::trim).filter(|text| !text.is_empty());
        self.asides.extend(lines.map(|text| Aside { line, text: text.to_owned() }));
    }

    /// Adds the lines of another part of the file, whose numbers go on from these.
    pub(super) fn append(&mut self, mut part: Self) {
        let lines_before = self.text.bytes().filter(|byte| *byte == b'\n').count();
        part.spoiled.iter_mut().for_each(|spoiled| spoiled.line += lines_before);
        part.asides.iter_mut().for_each(|aside| aside.line += lines_before);
        self.text += &part.text;
        self.spoiled.append(&mut part.spoiled);
        self.asides.append(&mut part.asides);
    }

    /// Asides have a limit of their own, so that a page's long script does not refuse its answers.
    fn limit_asides(&mut self) {
        let mut size = 0;
        self.asides.retain(|aside| {
            size += aside.text.len();
            size <= MAX_TEXT_BYTES
        });
        self.unread_parts.extend((size > MAX_TEXT_BYTES).then_some(ExtractError::TooManyAsides));
    }
}

/// All that was read of one submission, which is what the limit on text applies to.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Extracted {
    pub(crate) documents: Vec<Document>,
    pub(crate) unread: Vec<Unread>,
}

impl Extracted {
    pub(super) fn add(&mut self, name: &str, outcome: Result<Body, ExtractError>) {
        let mut body = match outcome {
            Ok(body) => body,
            Err(error) => return self.unread.push(Unread::new(name, &error)),
        };
        body.limit_asides();
        let Body { text, spoiled, asides, pages, unread_parts } = body;
        self.keep(Document { name: name.to_owned(), text, spoiled, asides, pages });
        self.unread.extend(unread_parts.iter().map(|error| Unread::new(name, error)));
    }

    pub(super) fn merge(&mut self, other: Self) {
        other.documents.into_iter().for_each(|document| self.keep(document));
        self.unread.extend(other.unread);
    }

    fn keep(&mut self, document: Document) {
        let kept_bytes: usize = self.documents.iter().map(|document| document.text.len()).sum();
        let refusal = if self.documents.len() >= MAX_FILES {
            ExtractError::TooManyFiles
        } else if kept_bytes + document.text.len() > MAX_TEXT_BYTES {
            ExtractError::TooMuchText
        } else if document.text.trim_start().is_empty() && document.asides.is_empty() {
            ExtractError::Empty
        } else {
            return self.documents.push(document);
        };
        self.unread.push(Unread::new(&document.name, &refusal));
    }
}
