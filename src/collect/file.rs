//! One handed-in file, whose bytes are fetched only when asked for.

use std::path::Path;
use std::sync::Arc;

use super::archive::Archive;
use super::bytes::{read_path, read_rest};
use super::error::ReadError;

/// A file in a folder or a zip, or text typed into an LMS.
#[derive(Clone, Debug)]
pub(crate) struct File {
    /// Relative to the download, parted by `/`.
    pub(super) location: Box<str>,
    /// Where in the location the student's own name for the file begins.
    pub(super) name_start: usize,
    pub(super) content: Content,
}

/// Where the bytes are.
#[derive(Clone, Debug)]
pub(super) enum Content {
    /// At the file's location under this folder, which the whole class shares.
    Under(Arc<Path>),
    /// At a path that the location does not spell exactly.
    At(Box<Path>),
    Member(Arc<Archive>, usize),
    /// HTML that was typed into the LMS.
    Typed(Box<str>),
    /// What came on standard input, or in a request.
    Piped(Box<[u8]>),
}

impl File {
    /// The name that the student gave it, with its extension.
    pub(crate) fn name(&self) -> &str {
        match self.content {
            Content::Typed(_) => "text.html",
            _ => self.location.get(self.name_start..).unwrap_or(&self.location),
        }
    }

    /// Where the instructor finds it, relative to the download.
    pub(crate) fn location(&self) -> &str {
        &self.location
    }

    /// The bytes, up to the limit. Any number of threads may read at once.
    pub(crate) fn read(&self) -> Result<Vec<u8>, ReadError> {
        self.content.read(&self.location)
    }
}

impl Content {
    pub(super) fn read(&self, location: &str) -> Result<Vec<u8>, ReadError> {
        match self {
            Self::Under(folder) => read_path(&folder.join(location)),
            Self::At(path) => read_path(path),
            Self::Member(archive, index) => archive.read(*index),
            Self::Typed(html) => Ok(html.as_bytes().to_vec()),
            Self::Piped(bytes) => read_rest(&bytes[..], bytes.len() as u64, Vec::new()),
        }
    }
}
