//! The instructor's own files, which may lie among the submissions.

use std::path::{Path, PathBuf};

use crate::collect::bytes::read_path;
use crate::collect::entry::{Entry, spell};

pub(in crate::collect) struct Skip {
    /// Canonical paths.
    paths: Vec<PathBuf>,
    /// The name and canonical path of each that is a file.
    files: Vec<(String, PathBuf)>,
}

impl Skip {
    pub(in crate::collect) fn new(paths: &[PathBuf]) -> Self {
        let paths: Vec<PathBuf> =
            paths.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let files = paths
            .iter()
            .filter(|path| path.is_file())
            .filter_map(|path| Some((spell(path.file_name()?), path.clone())))
            .collect();
        Self { paths, files }
    }

    pub(in crate::collect) fn has(&self, canonical: &Path) -> bool {
        self.paths.iter().any(|path| path.as_os_str() == canonical.as_os_str())
    }

    /// Whether a folder holds one of them, and so is no student's empty folder.
    pub(super) fn lies_in(&self, canonical: &Path) -> bool {
        self.paths.iter().any(|path| path.starts_with(canonical))
    }

    /// A zip has no paths to compare, so a copy is known by its name and its bytes.
    pub(super) fn has_copy(&self, entry: &Entry) -> bool {
        self.files.iter().any(|(name, path)| {
            entry.path.ends_with(name.as_str())
                && entry.file_name() == name
                && matches!((entry.read(), read_path(path)), (Ok(copy), Ok(own)) if copy == own)
        })
    }
}
