//! The result of reading a file: its text and asides, or the reason why it could not be read.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::error::ExtractError;
use super::limits::{MAX_FILES, MAX_TEXT_BYTES};

/// The placeholder for a picture, which may contain an answer that we cannot read.
pub(crate) const PICTURE: &str = "\u{FFFC}";
/// Separates the paragraphs within one table cell.
pub(crate) const PARAGRAPH_IN_CELL: &str = "\u{1F}";

/// The text of one file, or of one member of a zip.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Document {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) doubtful_lines: Vec<DoubtfulLine>,
    pub(crate) asides: Vec<Aside>,
    /// The line on which each page of a PDF begins, counted from 1.
    pub(crate) pages: Vec<usize>,
}

/// A line of text outside the file's main body, such as program code, a page footer or a comment.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Aside {
    /// The line of the body that it belongs to, counted from 1, or zero if there is none.
    pub(crate) line: usize,
    pub(crate) text: String,
}

/// A line that may differ from what the student typed, because of the file's format or encoding.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct DoubtfulLine {
    /// Counted from 1.
    pub(crate) line: usize,
    pub(crate) reason: String,
}

/// A file, or a part of one, that could not be read.
#[derive(Debug, Deserialize, Error, Serialize)]
#[error("{name}: {reason}")]
pub(crate) struct Unread {
    pub(crate) name: String,
    pub(crate) reason: String,
    /// Whether it might contain answers. If so, a person should look at it before points are lost.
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

/// What the reader for each format returns: a document that has no name yet.
#[derive(Debug, Default)]
pub(super) struct Body {
    pub(super) text: String,
    pub(super) doubtful_lines: Vec<DoubtfulLine>,
    pub(super) asides: Vec<Aside>,
    pub(super) pages: Vec<usize>,
    /// The parts that were skipped although the rest was read, such as a damaged page.
    pub(super) unread_parts: Vec<ExtractError>,
}

impl Body {
    /// Adds each non-blank line of `text` as an aside that belongs to `line`.
    pub(super) fn add_asides(&mut self, line: usize, text: &str) {
        let lines = text.lines().map(str::trim).filter(|text| !text.is_empty());
        self.asides.extend(lines.map(|text| Aside { line, text: text.to_owned() }));
    }

    /// Appends another part of the file, and shifts its line numbers to follow the existing lines.
    pub(super) fn append(&mut self, mut part: Self) {
        let lines_before = self.text.bytes().filter(|byte| *byte == b'\n').count();
        part.doubtful_lines.iter_mut().for_each(|doubtful| doubtful.line += lines_before);
        part.asides.iter_mut().for_each(|aside| aside.line += lines_before);
        self.text += &part.text;
        self.doubtful_lines.append(&mut part.doubtful_lines);
        self.asides.append(&mut part.asides);
    }

    /// Drops the asides that exceed the size limit. Asides are counted separately from the text, so
    /// that a long script in a web page does not stop us from reading the answers.
    fn limit_asides(&mut self) {
        let mut size = 0;
        self.asides.retain(|aside| {
            size += aside.text.len();
            size <= MAX_TEXT_BYTES
        });
        self.unread_parts.extend((size > MAX_TEXT_BYTES).then_some(ExtractError::TooManyAsides));
    }
}

/// Everything that was read from one submission. The limit on text size applies to this total.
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
        let Body { text, doubtful_lines, asides, pages, unread_parts } = body;
        self.keep(Document { name: name.to_owned(), text, doubtful_lines, asides, pages });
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
