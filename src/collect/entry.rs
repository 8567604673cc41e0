//! One path of a folder or a zip.

use std::ffi::OsStr;

use unicode_normalization::UnicodeNormalization;

use super::error::ReadError;
use super::file::Content;

/// One thing in a download.
#[derive(Clone)]
pub(super) struct Entry {
    /// Relative to the download, composed (NFC) and parted by `/`. A folder's ends in `/`.
    pub(super) path: Box<str>,
    pub(super) kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    File(Content),
    /// Listed only when empty, so that its student is not lost.
    Folder,
    /// Something that may hold answers and is not opened, with the reason.
    Refused(Box<str>),
}

impl Entry {
    /// The path below the wrapping folders, which take up its first `depth` bytes.
    pub(super) fn below(&self, depth: usize) -> &str {
        self.path.get(depth..).unwrap_or_default()
    }

    /// The name of the file or folder that stands first below the wrapping folders.
    pub(super) fn top(&self, depth: usize) -> &str {
        let below = self.below(depth);
        below.split_once('/').map_or(below, |(top, _)| top)
    }

    pub(super) fn is_nested(&self, depth: usize) -> bool {
        self.below(depth).contains('/')
    }

    pub(super) fn file_name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub(super) fn read(&self) -> Result<Vec<u8>, ReadError> {
        match &self.kind {
            Kind::File(content) => content.read(&self.path),
            Kind::Folder => Ok(Vec::new()),
            Kind::Refused(reason) => Err(std::io::Error::other(reason.to_string()).into()),
        }
    }
}

/// The depth below the one folder that holds every entry, if there is such a folder.
pub(super) fn unwrap_folder(entries: &[Entry], depth: usize) -> Option<usize> {
    let top = entries.first()?.top(depth);
    let holds_all = entries.iter().all(|entry| entry.is_nested(depth) && entry.top(depth) == top);
    holds_all.then_some(depth + top.len() + 1)
}

/// Sorts, so that no result depends on the file system's order, and drops folders that hold something.
pub(super) fn tidy(mut entries: Vec<Entry>) -> Vec<Entry> {
    entries.sort_unstable_by(|a, b| b.path.cmp(&a.path));
    entries.dedup_by(|entry, next| {
        matches!(entry.kind, Kind::Folder) && next.path.starts_with(&*entry.path)
    });
    entries.reverse();
    entries
}

/// A name as text. macOS stores `ë` as two characters, and old archives unpack to Latin-1.
pub(super) fn spell(name: &OsStr) -> String {
    match name.to_str() {
        Some(text) if text.is_ascii() => text.to_owned(),
        Some(text) => text.nfc().collect(),
        None => encoding_rs::WINDOWS_1252.decode(name.as_encoded_bytes()).0.into_owned(),
    }
}

/// Whether a name is that of a hidden file or an editor's backup, which is then noted as skipped.
pub(super) fn is_aside(name: &str, path: &str, notes: &mut Vec<String>) -> bool {
    let is_aside = name.starts_with('.') || name.ends_with('~');
    if is_aside {
        notes.push(format!("skipped {path}: it is hidden, or an editor's backup"));
    }
    is_aside
}
