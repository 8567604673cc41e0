//! Lists a zip, and reads its members in place.

use std::fs;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::read::ZipArchiveMetadata;
use zip::result::ZipError;
use zip::{ZipArchive, ZipReadOptions};

use super::{Entry, Kind, Skip, is_aside, spell, tidy};
use crate::collect::file::{Content, read_rest};
use crate::collect::{CollectError, ReadError, is_litter};

/// A zip's table of contents. Each read opens the zip anew, so threads share no position in it.
#[derive(Debug)]
pub(in crate::collect) struct Archive {
    path: PathBuf,
    contents: Arc<ZipArchiveMetadata>,
}

impl Archive {
    pub(in crate::collect) fn open(path: &Path) -> Result<Arc<Self>, CollectError> {
        let file = fs::File::open(path).map_err(|cause| CollectError::io(path, cause))?;
        let zip = ZipArchive::new(BufReader::new(file))
            .map_err(|cause| CollectError::DamagedZip { path: path.to_owned(), cause })?;
        Ok(Arc::new(Self { path: path.to_owned(), contents: zip.metadata() }))
    }

    /// Word, Excel and OpenDocument files are zips too.
    pub(in crate::collect) fn is_document(&self) -> bool {
        (0..self.contents.len())
            .filter_map(|index| self.contents.entry(index).ok())
            .any(|member| matches!(member.name_raw(), b"[Content_Types].xml" | b"mimetype"))
    }

    pub(in crate::collect) fn list(
        self: &Arc<Self>,
        skip: &Skip,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Entry>, CollectError> {
        let damaged = |cause: ZipError| CollectError::DamagedZip { path: self.path.clone(), cause };
        let mut entries = Vec::with_capacity(self.contents.len());
        let (mut locked, mut open) = (0, 0);
        for index in 0..self.contents.len() {
            let member = self.contents.entry(index).map_err(damaged)?;
            let name = spell(member.name().map_err(damaged)?.as_ref().as_ref());
            let parts: Vec<&str> =
                name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
            let mut path = parts.join("/");
            if parts.is_empty()
                || parts.iter().any(|part| is_litter(part))
                || parts.iter().any(|part| is_aside(part, &path, notes))
            {
                continue;
            }
            let kind = if name.ends_with(['/', '\\']) {
                path.push('/');
                Kind::Folder
            } else if member.is_symlink() {
                Kind::Refused("it is a link, which is not followed; ask for the file".into())
            } else {
                *(if member.encrypted() { &mut locked } else { &mut open }) += 1;
                Kind::File(Content::Member(Arc::clone(self), index))
            };
            entries.push(Entry { path: path.into(), kind });
        }
        if locked > 0 && open == 0 {
            return Err(CollectError::LockedZip(self.path.clone()));
        }
        if self.contents.has_duplicate_names() {
            let zip = self.path.display();
            notes.push(format!("{zip} holds several files of one name; only the last is read"));
        }
        let mut entries = tidy(entries);
        entries.retain(|entry| !skip.has_copy(entry));
        Ok(entries)
    }

    pub(in crate::collect) fn read(&self, index: usize) -> Result<Vec<u8>, ReadError> {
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
