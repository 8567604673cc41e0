//! Writes files whole or not at all, and never over an input. All are made in a hidden folder
//! first, and move into place only when every one is ready.

use std::fs;
use std::io::{self, BufWriter, Write};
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

    /// Takes away what an interrupted run left behind.
    pub(super) fn sweep(&self) {
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        for entry in entries.filter(|entry| {
            entry.file_name().to_string_lossy().starts_with(STAGING)
                && Some(&*entry.file_name()) != self.staging.path().file_name()
        }) {
            // What cannot be taken away does no harm.
            let _ = fs::remove_dir_all(entry.path());
        }
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// Refuses a name that an input has, or that something of the wrong sort is in the way of.
    pub(super) fn reserve(&self, name: &str, is_folder: bool) -> Result<(), Failure> {
        let target = self.path.join(name);
        let Ok(canonical) = target.canonicalize() else { return Ok(()) };
        if self
            .inputs
            .iter()
            .any(|input| input.starts_with(&canonical) || canonical.starts_with(input))
        {
            return Err(Failure::OverInput(target));
        }
        let in_the_way = if is_folder { "a file has that name" } else { "a folder has that name" };
        if canonical.is_dir() == is_folder {
            Ok(())
        } else {
            Err(Failure::Write(target, io::Error::other(in_the_way)))
        }
    }

    pub(super) fn add_folder(&self, name: &str) -> Result<(), Failure> {
        fs::create_dir(self.staging.path().join(name))
            .map_err(Failure::writing(&self.path.join(name)))
    }

    pub(super) fn add(&self, name: &str, bytes: &[u8]) -> Result<(), Failure> {
        fs::write(self.staging.path().join(name), bytes)
            .map_err(|cause| Failure::Write(self.path.join(name), cause))
    }

    pub(super) fn stream(
        &self,
        name: &str,
        write: impl FnOnce(&mut BufWriter<fs::File>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let written = fs::File::create(self.staging.path().join(name)).and_then(|file| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            write(&mut out).and_then(|()| out.flush())
        });
        written.map_err(Failure::writing(&self.path.join(name)))
    }

    /// Moves everything into place. Other files in the folder stay.
    pub(super) fn commit(self) -> Result<(), Failure> {
        merge(self.staging.path(), &self.path)
    }
}

fn merge(from: &Path, into: &Path) -> Result<(), Failure> {
    let entries: io::Result<Vec<fs::DirEntry>> = fs::read_dir(from).and_then(Iterator::collect);
    for entry in entries.map_err(Failure::writing(into))? {
        let target = into.join(entry.file_name());
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && target.is_dir() {
            merge(&entry.path(), &target)?;
        } else {
            fs::rename(entry.path(), &target).map_err(Failure::writing(&target))?;
        }
    }
    Ok(())
}
