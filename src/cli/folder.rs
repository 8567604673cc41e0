//! Writes files whole or not at all, and never over an input. All are made in a hidden folder
//! first, and move into place only when every one is ready.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::Failure;

const STAGING: &str = ".yardstick-partial-";

pub(super) struct Folder {
    path: PathBuf,
    staging: TempDir,
    /// Canonical paths.
    inputs: Vec<PathBuf>,
}

impl Folder {
    /// Makes the folder, which shows that it can be written to.
    pub(super) fn open(path: &Path, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
        if path.exists() && !path.is_dir() {
            return Err(Failure::Write(
                path.to_owned(),
                io::Error::other("it is a file, not a folder"),
            ));
        }
        fs::create_dir_all(path).map_err(Failure::writing(path))?;
        let staging = tempfile::Builder::new()
            .prefix(STAGING)
            .tempdir_in(path)
            .map_err(Failure::writing(path))?;
        Ok(Self {
            path: path.to_owned(),
            staging,
            inputs: inputs.iter().filter_map(|input| input.canonicalize().ok()).collect(),
        })
    }

    /// Refuses a name that an input has, or that a folder has.
    pub(super) fn reserve(&self, name: &str) -> Result<(), Failure> {
        let target = self.path.join(name);
        let Ok(canonical) = target.canonicalize() else { return Ok(()) };
        if self
            .inputs
            .iter()
            .any(|input| input.starts_with(&canonical) || canonical.starts_with(input))
        {
            return Err(Failure::OverInput(target));
        }
        if canonical.is_dir() {
            return Err(Failure::Write(target, io::Error::other("a folder has that name")));
        }
        Ok(())
    }

    pub(super) fn add(&self, name: &str, bytes: &[u8]) -> Result<(), Failure> {
        fs::write(self.staging.path().join(name), bytes)
            .map_err(|cause| Failure::Write(self.path.join(name), cause))
    }

    /// Moves everything into place. Other files in the folder stay.
    pub(super) fn commit(self) -> Result<(), Failure> {
        let entries: io::Result<Vec<fs::DirEntry>> =
            fs::read_dir(self.staging.path()).and_then(Iterator::collect);
        for entry in entries.map_err(Failure::writing(&self.path))? {
            let target = self.path.join(entry.file_name());
            fs::rename(entry.path(), &target).map_err(Failure::writing(&target))?;
        }
        Ok(())
    }
}
