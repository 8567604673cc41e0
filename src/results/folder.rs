//! Where results go, and the lock that lets one run write there at a time.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::ResultsError;
use super::commit;
use super::names::{
    DESK_DECISIONS, FEEDBACK, LOCK, REPORT, RESULTS, REVIEW, SCORES, STATE_FOLDER, UPLOADS,
    number_of,
};

pub(crate) struct Folder {
    /// The path as the user gave it.
    path: PathBuf,
    /// The canonical paths of the run's inputs, which must not be overwritten.
    inputs: Vec<PathBuf>,
}

/// The results folder while it is locked. No other run writes to it until this is dropped.
pub(crate) struct Locked<'a> {
    pub(super) folder: &'a Folder,
    /// The canonical path. It stays valid even while `commit` has moved the working directory
    /// aside.
    pub(super) root: PathBuf,
    /// Whether this run created the folder. If so, no other program can have it open.
    pub(super) is_new: bool,
    _lock: File,
}

impl Folder {
    /// Checks, before any grading, that the results can go into this folder: no file is in the way,
    /// and no input would be overwritten. It writes nothing.
    pub(crate) fn open(
        path: &Path,
        instructor_files: &[PathBuf],
        submissions: &[PathBuf],
    ) -> Result<Self, ResultsError> {
        let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
        let feedback = path.join(FEEDBACK);
        if let Some(file) =
            feedback.ancestors().find(|ancestor| ancestor.exists() && !ancestor.is_dir())
        {
            let cause = io::Error::other("it is a file, not a folder");
            return Err(ResultsError::Write(file.to_owned(), cause));
        }
        let canonical = |path: &PathBuf| path.canonicalize().ok();
        let (root, submissions) =
            (path.canonicalize().ok(), submissions.iter().filter_map(canonical));
        let mut inputs: Vec<PathBuf> = instructor_files.iter().filter_map(canonical).collect();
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

    /// The files of overrides, in the order in which they apply: `input_file` (from `--overrides`),
    /// then `review.toml`, `review-new.toml` and so on, and last the review desk's file.
    pub(crate) fn override_files(&self, input_file: Option<&Path>) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        let mut reviews: Vec<(usize, PathBuf)> = entries
            .filter_map(|entry| {
                Some((number_of(REVIEW, entry.file_name().to_str()?)?, entry.path()))
            })
            .collect();
        reviews.sort();
        let mut files: Vec<PathBuf> = reviews.into_iter().map(|(_, path)| path).collect();
        files.extend(Some(self.path.join(DESK_DECISIONS)).filter(|desk| desk.exists()));
        let is_listed = |path: &&Path| {
            let canonical = path.canonicalize().ok();
            canonical.is_some() && files.iter().any(|file| file.canonicalize().ok() == canonical)
        };
        let input_file = input_file.filter(|path| !is_listed(path));
        files.splice(..0, input_file.map(Path::to_owned));
        files
    }

    /// Creates and locks the folder, and removes what a killed run left behind. If it must wait for
    /// another run, it first calls `on_wait` with a message.
    pub(crate) fn lock(&self, on_wait: impl FnOnce(&str)) -> Result<Locked<'_>, ResultsError> {
        let is_new = !self.path.exists();
        let acquire = || -> io::Result<(PathBuf, File)> {
            fs::create_dir_all(self.path.join(STATE_FOLDER))?;
            let root = self.path.canonicalize()?;
            let lock = File::options()
                .create(true)
                .write(true)
                .truncate(false)
                .open(root.join(STATE_FOLDER).join(LOCK))?;
            // On a file system that has no locks, the results are still written.
            if let Err(TryLockError::WouldBlock) = lock.try_lock() {
                on_wait(&format!("waiting for another run that writes to {}", self.path.display()));
                lock.lock()?;
            }
            Ok((root, lock))
        };
        let (root, lock) = acquire().map_err(ResultsError::writing(&self.path))?;
        commit::remove_leftovers(&root);
        Ok(Locked { folder: self, root, is_new, _lock: lock })
    }

    /// Whether the file or folder called `name` in the results folder is an input, or contains one.
    pub(super) fn is_input(&self, name: &str) -> bool {
        let target = self.path.join(name).canonicalize();
        target.is_ok_and(|target| self.inputs.iter().any(|input| input.starts_with(&target)))
    }
}
