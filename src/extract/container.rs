//! Detects a file's type. The content matters more than the file's name.

use serde::{Deserialize, Serialize};

use super::binary::{self, find};
use super::error::ExtractError;
use super::package::Package;

/// The possible names of a Word document's main part. Word on the web uses the second one.
const WORD_PARTS: [&str; 2] = ["word/document.xml", "word/document2.xml"];

/// The name that is shown to the instructor, and the extension that the student gave the file.
#[derive(Deserialize, Serialize)]
pub(super) struct FileName {
    pub(super) shown: String,
    /// In lower case and without the dot. It is empty if the file has no extension.
    pub(super) extension: String,
}

impl FileName {
    pub(super) fn new(shown: &str, path: &str) -> Self {
        let file = path.rsplit('/').next().unwrap_or(path);
        let extension = file.rsplit_once('.').map_or("", |(_, end)| end).to_ascii_lowercase();
        Self { shown: shown.to_owned(), extension }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Container {
    Zip,
    Pdf,
    Rtf,
    /// Anything else: text, a photo, or a file type that we cannot read.
    Other,
}

impl Container {
    pub(super) fn of(bytes: &[u8], extension: &str) -> Self {
        const PDF_HEADER_SEARCH_BYTES: usize = 1024;
        let start = bytes.trim_ascii_start();
        // A PDF may have other bytes before its header. We only allow that in a `.pdf` file.
        let has_late_header = || -> bool {
            find(&bytes[..bytes.len().min(PDF_HEADER_SEARCH_BYTES)], b"%PDF-").is_some()
        };
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            Self::Zip
        } else if start.starts_with(b"%PDF-") || (extension == "pdf" && has_late_header()) {
            Self::Pdf
        } else if start.starts_with(b"{\\rtf") {
            Self::Rtf
        } else {
            Self::Other
        }
    }
}

/// A document that is packed as a zip.
#[derive(Clone, Copy)]
pub(super) enum Office {
    /// Holds the name of the document's main part.
    Word(&'static str),
    Excel,
    OpenDocument,
}

impl Office {
    /// Returns `None` for an ordinary zip of files.
    pub(super) fn of(package: &Package, extension: &str) -> Result<Option<Self>, ExtractError> {
        let has = |name: &str| -> bool { package.has(name) };
        if let Some(part) = WORD_PARTS.into_iter().find(|part| has(part)) {
            Ok(Some(Self::Word(part)))
        } else if has("xl/workbook.xml") {
            Ok(Some(Self::Excel))
        } else if has("content.xml") && (has("mimetype") || has("META-INF/manifest.xml")) {
            Ok(Some(Self::OpenDocument))
        } else if has("Index/Document.iwa") || matches!(extension, "pages" | "numbers") {
            Err(binary::IWORK)
        } else if has("ppt/presentation.xml") {
            Err(ExtractError::Unsupported("a slide show"))
        } else if has("[Content_Types].xml") {
            Err(ExtractError::Unsupported("an Office file of another kind"))
        } else {
            Ok(None)
        }
    }
}
