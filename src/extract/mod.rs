//! A file's bytes become lines of text. Nothing here knows about expressions.
//!
//! Lines are parted by `\n`, a table row's cells by `\t`, and a cell's paragraphs by
//! [`PARAGRAPH_IN_CELL`]. List numbers are written out, a heading starts with `# `, a superscript
//! follows `^`, and [`PICTURE`] stands where there was a picture.

mod archive;
mod binary;
mod decode;
mod docx;
mod error;
mod guard;
mod html;
mod label;
mod latex;
mod legacy;
mod limits;
mod markup;
mod odf;
mod package;
mod pdf;
mod rtf;
mod sheets;
#[cfg(test)]
mod tests;
mod text;
mod write;

use archive::Allowance;
pub(crate) use decode::{Decoded, decode};
pub(crate) use error::ExtractError;
pub(crate) use latex::flatten_math;
use limits::{MAX_FILES, MAX_TEXT_BYTES};
use package::Package;

/// Stands for a picture, which may hold an answer that cannot be read.
pub(crate) const PICTURE: &str = "\u{FFFC}";
/// Parts the paragraphs of one table cell.
pub(crate) const PARAGRAPH_IN_CELL: &str = "\u{1F}";

/// The text of one file, or of one member of a zip.
#[derive(Debug, Default)]
pub(crate) struct Document {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) spoiled: Vec<Spoiled>,
    pub(crate) asides: Vec<Aside>,
    /// The line on which each page of a PDF begins, counted from 1.
    pub(crate) pages: Vec<usize>,
}

/// What a file says beside its body: a program's code, a page's header, a reviewer's comment.
#[derive(Debug)]
pub(crate) struct Aside {
    /// The line of the body that it stands at, counted from 1; zero where it has none.
    pub(crate) line: usize,
    pub(crate) text: String,
}

/// A line whose container may have changed what it says.
#[derive(Debug)]
pub(crate) struct Spoiled {
    /// Counted from 1.
    pub(crate) line: usize,
    pub(crate) reason: String,
}

/// A file that gave no text.
#[derive(Debug)]
pub(crate) struct Unread {
    pub(crate) name: String,
    pub(crate) error: ExtractError,
}

/// All that was read of one submission, which is what the limit on text applies to.
#[derive(Debug, Default)]
pub(crate) struct Extracted {
    pub(crate) documents: Vec<Document>,
    pub(crate) unread: Vec<Unread>,
}

/// What a format's reader gives: a document that has no name yet.
#[derive(Debug, Default)]
struct Body {
    text: String,
    spoiled: Vec<Spoiled>,
    asides: Vec<Aside>,
    pages: Vec<usize>,
}

/// Adds a file to `into`, as a document or as unread; a zip adds each of its members.
pub(crate) fn extract(name: &str, bytes: Vec<u8>, into: &mut Extracted) {
    extract_within(name, bytes, &mut Allowance::default(), into);
}

fn extract_within(name: &str, bytes: Vec<u8>, allowance: &mut Allowance, into: &mut Extracted) {
    if let Err(error) = add(name, bytes, allowance, into) {
        into.unread.push(Unread { name: name.to_owned(), error });
    }
}

fn add(
    name: &str,
    bytes: Vec<u8>,
    allowance: &mut Allowance,
    into: &mut Extracted,
) -> Result<(), ExtractError> {
    if bytes.len() > limits::MAX_BYTES {
        return Err(ExtractError::TooLarge);
    }
    let extension = extension(name);
    let body = if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        let mut package = Package::open(&bytes, allowance.bytes)?;
        let Some(body) = package.read_document(&extension) else {
            return archive::unpack(name, &mut package, allowance, into);
        };
        allowance.bytes = package.bytes_left();
        body?
    } else if pdf::is_pdf(&bytes, &extension) {
        pdf::read(&bytes)?
    } else if bytes.trim_ascii_start().starts_with(b"{\\rtf") {
        rtf::read(&bytes)?
    } else {
        text::read(bytes, &extension)?
    };
    into.keep(name, body)
}

impl Extracted {
    fn keep(&mut self, name: &str, body: Body) -> Result<(), ExtractError> {
        let Body { text, spoiled, asides, pages } = body;
        if self.documents.len() >= MAX_FILES {
            return Err(ExtractError::TooManyFiles);
        }
        let kept: usize = self.documents.iter().map(|document| document.text.len()).sum();
        if kept + text.len() > MAX_TEXT_BYTES {
            return Err(ExtractError::TooMuchText);
        }
        if text.trim_start().is_empty() {
            return Err(ExtractError::Empty);
        }
        self.documents.push(Document { name: name.to_owned(), text, spoiled, asides, pages });
        Ok(())
    }
}

/// In lower case and without the dot; empty where there is none.
fn extension(name: &str) -> String {
    let file = name.rsplit('/').next().unwrap_or(name);
    file.rsplit_once('.').map_or_else(String::new, |(_, end)| end.to_ascii_lowercase())
}
