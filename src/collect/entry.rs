//! The files and folders in a download, and which of them are ignored.

use std::ffi::OsStr;

use unicode_normalization::UnicodeNormalization;

use super::error::ReadError;
use super::file::Content;

/// One file or folder in a download.
#[derive(Clone)]
pub(super) struct PathEntry {
    /// Relative to the download, in Unicode NFC, with `/` as the separator. A folder's path ends in
    /// `/`.
    pub(super) path: Box<str>,
    pub(super) kind: EntryKind,
}

#[derive(Clone)]
pub(super) enum EntryKind {
    File(Content),
    /// Only empty folders are listed, so that a student whose folder is empty still appears.
    Folder,
    /// Something that may hold answers and is not opened, with the reason.
    Refused(Box<str>),
}

impl PathEntry {
    /// The path without its first `prefix_len` bytes, which are the folders that wrap the whole
    /// download. For `class/ada/hw.txt` with the prefix `class/`, it is `ada/hw.txt`.
    pub(super) fn without_prefix(&self, prefix_len: usize) -> &str {
        self.path.get(prefix_len..).unwrap_or_default()
    }

    /// The first file or folder name after the prefix: `ada` in the example above.
    pub(super) fn top_name(&self, prefix_len: usize) -> &str {
        let path = self.without_prefix(prefix_len);
        path.split_once('/').map_or(path, |(first, _)| first)
    }

    pub(super) fn is_nested(&self, prefix_len: usize) -> bool {
        self.without_prefix(prefix_len).contains('/')
    }

    pub(super) fn file_name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub(super) fn read(&self) -> Result<Vec<u8>, ReadError> {
        match &self.kind {
            EntryKind::File(content) => content.read(&self.path),
            EntryKind::Folder => Ok(Vec::new()),
            EntryKind::Refused(reason) => Err(std::io::Error::other(reason.to_string()).into()),
        }
    }
}

/// If one folder after the prefix holds every entry, the length of the prefix with that folder
/// added.
pub(super) fn extend_prefix(entries: &[PathEntry], prefix_len: usize) -> Option<usize> {
    let top_name = entries.first()?.top_name(prefix_len);
    let holds_all = entries
        .iter()
        .all(|entry| entry.is_nested(prefix_len) && entry.top_name(prefix_len) == top_name);
    holds_all.then_some(prefix_len + top_name.len() + 1)
}

/// Sorts by path, so that no result depends on the file system's order. Drops the entries of
/// folders that are not empty.
pub(super) fn sort_and_prune(mut entries: Vec<PathEntry>) -> Vec<PathEntry> {
    entries.sort_unstable_by(|a, b| b.path.cmp(&a.path));
    entries.dedup_by(|entry, next| {
        matches!(entry.kind, EntryKind::Folder) && next.path.starts_with(&*entry.path)
    });
    entries.reverse();
    entries
}

/// A file name as normalised text. macOS stores `ë` as two characters, and old archives unpack to
/// names in Latin-1.
pub(super) fn normalise_name(name: &OsStr) -> String {
    match name.to_str() {
        Some(text) if text.is_ascii() => text.to_owned(),
        Some(text) => text.nfc().collect(),
        None => encoding_rs::WINDOWS_1252.decode(name.as_encoded_bytes()).0.into_owned(),
    }
}

/// Returns true for a hidden file or an editor's backup, and adds a note that it was skipped.
pub(super) fn skip_if_hidden(name: &str, path: &str, notes: &mut Vec<String>) -> bool {
    let is_skipped = name.starts_with('.') || name.ends_with('~');
    if is_skipped {
        notes.push(format!("skipped {path}: it is hidden, or an editor's backup"));
    }
    is_skipped
}

/// Whether a file or folder with this name was left behind by an operating system or an editor.
pub(crate) fn is_system_file(name: &str) -> bool {
    const NAMES: [&str; 5] = [".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini", ".git"];
    NAMES.iter().any(|known| known.eq_ignore_ascii_case(name))
        || ["._", "~$", ".~lock."].iter().any(|start| name.starts_with(start))
}
