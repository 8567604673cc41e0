//! Collects a run's files in a temporary folder until all of them are ready.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::sync::{Mutex, PoisonError};

use tempfile::TempDir;

use super::ResultsError;
use super::adopt::adopt;
use super::commit::{self, Change};
use super::folder::Locked;
use super::names::{FEEDBACK, REVIEW, number_of, numbered};
use super::record::{Files, Record, fingerprint};
use crate::decisions::Fingerprint;

pub(super) struct Staging<'a> {
    locked: &'a Locked<'a>,
    partial: TempDir,
    /// The files of an earlier run, which this run may replace or delete.
    pub(super) old: Files,
    /// Whether the folder had no record, so that the `old` files were recognised only by their
    /// content.
    pub(super) is_adopted: bool,
    new: Mutex<Files>,
}

impl<'a> Staging<'a> {
    /// `upload` is the name of the upload file, if this run writes one.
    pub(super) fn begin(locked: &'a Locked, upload: Option<&str>) -> Result<Self, ResultsError> {
        let (root, failed) = (&locked.root, ResultsError::writing(locked.folder.path()));
        let record = Record::read(root);
        let mut old = match &record {
            Some(record) => record.untouched(root),
            None => adopt(root, upload).map_err(&failed)?,
        };
        old.retain(|name, _| number_of(REVIEW, name).is_none() || !locked.folder.is_input(name));
        let partial = commit::create_partial_folder(root).map_err(&failed)?;
        fs::create_dir(partial.path().join(FEEDBACK)).map_err(&failed)?;
        let is_adopted = record.is_none() && !old.is_empty();
        Ok(Self { locked, partial, old, is_adopted, new: Mutex::default() })
    }

    /// The first of `name`, `name-new` and so on that is not one of the instructor's files, and is
    /// not `reserved` for another file of this run.
    pub(super) fn free_name(&self, name: &str, reserved: impl Fn(&str) -> bool) -> String {
        let is_free = |found: &String| {
            (found == name || !reserved(found))
                && (self.old.contains_key(found)
                    || self.locked.root.join(found).symlink_metadata().is_err())
        };
        (0..).map(|number| numbered(name, number)).find(is_free).unwrap_or_default()
    }

    pub(super) fn add(&self, name: &str, bytes: &[u8]) -> Result<(), ResultsError> {
        let fingerprint = Fingerprint::of(bytes);
        if self.old.get(name) != Some(&fingerprint) {
            fs::write(self.partial.path().join(name), bytes)
                .map_err(|cause| self.failed(name, cause))?;
        }
        self.remember(name, fingerprint);
        Ok(())
    }

    pub(super) fn stream(
        &self,
        name: &str,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<(), ResultsError> {
        let path = self.partial.path().join(name);
        let written = File::create(&path).and_then(|file| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            write(&mut out).and_then(|()| out.flush())?;
            fingerprint(&path)
        });
        let fingerprint = written.map_err(|cause| self.failed(name, cause))?;
        if self.old.get(name) == Some(&fingerprint) {
            fs::remove_file(path).map_err(|cause| self.failed(name, cause))?;
        }
        self.remember(name, fingerprint);
        Ok(())
    }

    /// Replaces the old files with the new ones. A file that has not changed is left alone.
    pub(super) fn commit(self) -> Result<(), ResultsError> {
        let Self { locked, partial, old, new, .. } = self;
        let new = new.into_inner().unwrap_or_else(PoisonError::into_inner);
        let change = Change { removed: differing(&old, &new), added: differing(&new, &old) };
        let committed = Record::of(&[&old, &new])
            .save(&locked.root)
            .and_then(|()| change.commit(&locked.root, partial, locked.is_new))
            .and_then(|()| Record::of(&[&new]).save(&locked.root));
        committed.map_err(ResultsError::writing(locked.folder.path()))
    }

    fn remember(&self, name: &str, fingerprint: Fingerprint) {
        self.new.lock().unwrap_or_else(PoisonError::into_inner).insert(name.into(), fingerprint);
    }

    fn failed(&self, name: &str, cause: io::Error) -> ResultsError {
        ResultsError::Write(self.locked.folder.path().join(name), cause)
    }
}

/// The names of the `files` that are missing from `others`, or have different content there.
fn differing<'f>(files: &'f Files, others: &Files) -> Vec<&'f str> {
    let differ = files.iter().filter(|(name, fingerprint)| others.get(*name) != Some(fingerprint));
    differ.map(|(name, _)| name.as_str()).collect()
}
