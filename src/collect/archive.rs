//! A zip on disk, whose members are read in place.

use std::fs;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::read::ZipArchiveMetadata;
use zip::{ZipArchive, ZipReadOptions};

use super::bytes::read_rest;
use super::error::{CollectError, ReadError};

/// A zip's table of contents. Each read opens the zip anew, so threads share no position in it.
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

    pub(super) fn read(&self, index: usize) -> Result<Vec<u8>, ReadError> {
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
