//! Reads handed-in files from folders and zips. Nothing is read until it is asked for.

use std::fs;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::read::ZipArchiveMetadata;
use zip::{ZipArchive, ZipReadOptions};

use super::MAX_FILE_BYTES;
use super::error::{CollectError, ReadError};

/// A file in a folder or a zip, or text typed into an LMS.
#[derive(Clone, Debug)]
pub(crate) struct File {
    /// Relative to the download, with `/` as the separator.
    pub(super) location: Box<str>,
    /// The byte offset in `location` of the name that the student gave the file.
    pub(super) name_start: usize,
    pub(super) content: Content,
}

/// Where the bytes are.
#[derive(Clone, Debug)]
pub(super) enum Content {
    /// At the file's location under this folder, which the whole class shares.
    InFolder(Arc<Path>),
    /// At this path, which cannot be rebuilt exactly from the location.
    AtPath(Box<Path>),
    /// In a zip, at this index.
    InZip(Arc<Archive>, usize),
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

    /// Reads the whole file, unless it is over the size limit. Many threads may read at once.
    pub(crate) fn read(&self) -> Result<Vec<u8>, ReadError> {
        self.content.read(&self.location)
    }
}

impl Content {
    pub(super) fn read(&self, location: &str) -> Result<Vec<u8>, ReadError> {
        match self {
            Self::InFolder(folder) => read_path(&folder.join(location)),
            Self::AtPath(path) => read_path(path),
            Self::InZip(archive, index) => archive.read(*index),
            Self::Typed(html) => Ok(html.as_bytes().to_vec()),
            Self::Piped(bytes) => read_rest(&bytes[..], bytes.len() as u64, Vec::new()),
        }
    }
}

/// A zip on disk, whose members are read without unpacking it. Each read opens the zip again, so
/// that threads do not share a position in the file.
#[derive(Debug)]
pub(super) struct Archive {
    pub(super) path: PathBuf,
    pub(super) contents: Arc<ZipArchiveMetadata>,
}

impl Archive {
    pub(super) fn open(path: &Path) -> Result<Arc<Self>, CollectError> {
        let file = fs::File::open(path).map_err(|cause| CollectError::io(path, cause))?;
        let zip = ZipArchive::new(BufReader::new(file))
            .map_err(|cause| CollectError::DamagedZip { path: path.to_owned(), cause })?;
        Ok(Arc::new(Self { path: path.to_owned(), contents: zip.metadata() }))
    }

    /// Word, Excel and OpenDocument files are zips too.
    pub(super) fn is_document(&self) -> bool {
        (0..self.contents.len())
            .filter_map(|index| self.contents.entry(index).ok())
            .any(|member| matches!(member.name_raw(), b"[Content_Types].xml" | b"mimetype"))
    }

    fn read(&self, index: usize) -> Result<Vec<u8>, ReadError> {
        let member = self.contents.entry(index).map_err(ReadError::Packed)?;
        if member.encrypted() {
            return Err(ReadError::Locked);
        }
        let size = member.size();
        let mut zip = BufReader::new(fs::File::open(&self.path)?);
        let reader =
            member.with_reader(&mut zip, ZipReadOptions::new()).map_err(ReadError::Packed)?;
        read_rest(reader, size, Vec::new()).map_err(|error| match error {
            ReadError::Io(cause) => ReadError::Packed(cause.into()),
            other => other,
        })
    }
}

/// Reads a whole file, up to the size limit. Most sheets fit in the first buffer, so the file
/// system is asked for the size only if that buffer fills up.
pub(super) fn read_path(path: &Path) -> Result<Vec<u8>, ReadError> {
    const FIRST_BUFFER: usize = 4096;
    let file = fs::File::open(path)?;
    let mut bytes = Vec::with_capacity(FIRST_BUFFER);
    if (&file).take(FIRST_BUFFER as u64).read_to_end(&mut bytes)? < FIRST_BUFFER {
        return Ok(bytes);
    }
    read_rest(&file, file.metadata()?.len(), bytes)
}

/// Appends the rest of `reader` to `bytes`. The stated size may be false, so the bytes that
/// actually arrive are checked against the limit too.
fn read_rest(
    reader: impl Read,
    stated_size: u64,
    mut bytes: Vec<u8>,
) -> Result<Vec<u8>, ReadError> {
    if stated_size > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    bytes.reserve_exact((stated_size as usize).saturating_sub(bytes.len()));
    reader.take(MAX_FILE_BYTES + 1 - bytes.len() as u64).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(ReadError::TooLarge) } else { Ok(bytes) }
}
