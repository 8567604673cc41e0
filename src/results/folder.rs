//! Where results go, and the lock that lets one run write there at a time.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::ResultsError;
use super::commit;
use super::names::{
    DESK, FEEDBACK, LOCK, REPORT, RESULTS, REVIEW, SCORES, STATE, UPLOADS, rank_of,
};

pub(crate) struct Folder {
    /// As it was given.
    path: PathBuf,
    /// Canonical paths.
    inputs: Vec<PathBuf>,
}

/// The folder, which no other run writes to until this is dropped.
pub(crate) struct Locked<'a> {
    pub(super) folder: &'a Folder,
    /// Canonical, and so good even while the working directory is moved aside.
    pub(super) root: PathBuf,
    /// Whether it was not there before, so that no other program can have it open.
    pub(super) is_new: bool,
    _lock: File,
}

impl Folder {
    /// Refuses, before any grading, a folder in which the results could not stand. Writes nothing.
    pub(crate) fn open(
        path: &Path,
        own_files: &[PathBuf],
        submissions: &[PathBuf],
    ) -> Result<Self, ResultsError> {
        let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
        let feedback = path.join(FEEDBACK);
        if let Some(file) = feedback.ancestors().find(|above| above.exists() && !above.is_dir()) {
            let cause = io::Error::other("it is a file, not a folder");
            return Err(ResultsError::Write(file.to_owned(), cause));
        }
        let canonical = |path: &PathBuf| path.canonicalize().ok();
        let (root, submissions) =
            (path.canonicalize().ok(), submissions.iter().filter_map(canonical));
        let mut inputs: Vec<PathBuf> = own_files.iter().filter_map(canonical).collect();
        for input in submissions {
            match &root {
                Some(root) if *root == input => return Err(ResultsError::OverInput(path.into())),
                // A folder of submissions may hold the results, which are not read as a student's.
                Some(root) if !root.starts_with(&input) => inputs.push(input),
                _ => {}
            }
        }
        let folder = Self { path: path.to_owned(), inputs };
        let mut names = [SCORES, RESULTS, REPORT, FEEDBACK].into_iter().chain(UPLOADS);
        match names.find(|name| folder.is_input(name)) {
            Some(name) => Err(ResultsError::OverInput(path.join(name))),
            None => Ok(folder),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// The instructor's `own` file, then `review.toml`, `review-new.toml` and so on, and the desk's.
    pub(crate) fn override_files(&self, own: Option<&Path>) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        let mut reviews: Vec<(usize, PathBuf)> = entries
            .filter_map(|entry| Some((rank_of(REVIEW, entry.file_name().to_str()?)?, entry.path())))
            .collect();
        reviews.sort();
        let mut files: Vec<PathBuf> = reviews.into_iter().map(|(_, path)| path).collect();
        files.extend(Some(self.path.join(DESK)).filter(|desk| desk.exists()));
        let is_listed = |own: &&Path| {
            let own = own.canonicalize().ok();
            own.is_some() && files.iter().any(|file| file.canonicalize().ok() == own)
        };
        let own = own.filter(|own| !is_listed(own));
        files.splice(..0, own.map(Path::to_owned));
        files
    }

    /// Makes the folder, and takes away what a killed run left. `tell` hears of a wait.
    pub(crate) fn lock(&self, tell: impl FnOnce(&str)) -> Result<Locked<'_>, ResultsError> {
        let is_new = !self.path.exists();
        let take = || -> io::Result<(PathBuf, File)> {
            fs::create_dir_all(self.path.join(STATE))?;
            let root = self.path.canonicalize()?;
            let lock = File::options()
                .create(true)
                .write(true)
                .truncate(false)
                .open(root.join(STATE).join(LOCK))?;
            // A file system that has no locks still gets its results.
            if let Err(TryLockError::WouldBlock) = lock.try_lock() {
                tell(&format!("waiting for another run that writes to {}", self.path.display()));
                lock.lock()?;
            }
            Ok((root, lock))
        };
        let (root, lock) = take().map_err(ResultsError::writing(&self.path))?;
        commit::sweep(&root);
        Ok(Locked { folder: self, root, is_new, _lock: lock })
    }

    /// Whether that file or folder of the results is an input, or holds one.
    pub(super) fn is_input(&self, name: &str) -> bool {
        let target = self.path.join(name).canonicalize();
        target.is_ok_and(|target| self.inputs.iter().any(|input| input.starts_with(&target)))
    }
}
