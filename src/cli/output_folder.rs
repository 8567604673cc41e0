//! Writes files completely or not at all, and never overwrites an input. The files are written to a
//! hidden folder first, and moved into place only when all of them are ready.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::Failure;

const STAGING_PREFIX: &str = ".yardstick-partial-";

pub(super) struct OutputFolder {
    path: PathBuf,
    staging: TempDir,
    /// The canonical paths of the inputs, which must not be overwritten.
    inputs: Vec<PathBuf>,
}

impl OutputFolder {
    /// Creates the folder and a hidden one inside it, which also checks that it is writable.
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
            .prefix(STAGING_PREFIX)
            .tempdir_in(path)
            .map_err(Failure::writing(path))?;
        Ok(Self {
            path: path.to_owned(),
            staging,
            inputs: inputs.iter().filter_map(|input| input.canonicalize().ok()).collect(),
        })
    }

    /// Fails if writing a file with this name would overwrite an input or a folder.
    pub(super) fn check_name(&self, name: &str) -> Result<(), Failure> {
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
