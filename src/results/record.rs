//! Which of the folder's files a run wrote, each with the fingerprint of what it wrote.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::{Component, Path};

use rayon::prelude::*;

use super::names::STATE_FOLDER;
use crate::decisions::Fingerprint;

const NAME: &str = "written";

/// Fingerprints of files, by their path in the folder. A path is separated by `/` on every system.
pub(super) type Files = BTreeMap<String, Fingerprint>;

/// While one run's files replace another's, the record lists both. Then every file is still
/// recognised if the process is killed halfway.
pub(super) struct Record(BTreeSet<(String, Fingerprint)>);

impl Record {
    pub(super) fn of(runs: &[&Files]) -> Self {
        let files = runs.iter().copied().flatten();
        Self(files.map(|(name, fingerprint)| (name.clone(), *fingerprint)).collect())
    }

    /// Returns `None` if the folder has no record.
    pub(super) fn read(folder: &Path) -> Option<Self> {
        let entry = |line: &str| {
            let (fingerprint, name) = line.split_once(' ')?;
            let is_inside =
                Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
            is_inside.then_some((name.to_owned(), Fingerprint::parse(fingerprint)?))
        };
        let text = fs::read_to_string(folder.join(STATE_FOLDER).join(NAME)).ok()?;
        Some(Self(text.lines().filter_map(entry).collect()))
    }

    pub(super) fn save(&self, folder: &Path) -> io::Result<()> {
        let line = |(name, fingerprint): &(String, Fingerprint)| format!("{fingerprint} {name}\n");
        let path = folder.join(STATE_FOLDER).join(NAME);
        let partial = path.with_extension("partial");
        fs::write(&partial, self.0.iter().map(line).collect::<String>())?;
        fs::rename(partial, path)
    }

    /// The files that are unchanged since a run wrote them.
    pub(super) fn untouched(&self, folder: &Path) -> Files {
        let is_same = |(name, written): &&(String, Fingerprint)| {
            fingerprint(&folder.join(name)).is_ok_and(|found| found == *written)
        };
        self.0.par_iter().filter(is_same).cloned().collect()
    }

    pub(super) fn is_untouched(&self, folder: &Path, name: &str) -> bool {
        fingerprint(&folder.join(name)).is_ok_and(|found| self.0.contains(&(name.into(), found)))
    }
}

/// The fingerprint of a regular file. A symbolic link is an error, because no run writes one.
pub(super) fn fingerprint(path: &Path) -> io::Result<Fingerprint> {
    if !path.symlink_metadata()?.is_file() {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    Fingerprint::of_stream(BufReader::new(File::open(path)?))
}
