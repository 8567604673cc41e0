//! Puts all of a run's files in place at once.
//!
//! No system can rename many files in one step, but Linux and macOS can exchange two folders in one
//! step. So the new files are written to a second folder next to the results folder, and every file
//! that stays is hard-linked into it. This spare folder takes the place of the real one while the
//! real one is updated. Then the two are exchanged back, so a shell or an editor that has the real
//! folder open never loses it.
//!
//! Where that is not possible, all the old files are deleted before any new one is moved in. If the
//! process is killed then, some files may be missing, but files of two runs are never mixed.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempDir};
use walkdir::WalkDir;

use super::names::{FEEDBACK, LOCK, STATE_FOLDER};
use super::record::Record;

/// The prefix for the name of a folder with unfinished files.
const PARTIAL: &str = ".yardstick-partial-";
/// The prefix for the name of the spare folder. While the two folders are exchanged, the real one
/// has this name.
const SPARE: &str = ".yardstick-spare-";
/// A folder with more entries than this outside `feedback/`, such as a home folder, is never
/// exchanged. Most of them must be the instructor's own files.
const MAX_OTHER_FILES: usize = 5_000;
const CAN_EXCHANGE: bool = cfg!(any(target_os = "linux", target_os = "macos"));

pub(super) struct Change<'a> {
    /// The files that are replaced or deleted.
    pub(super) removed: Vec<&'a str>,
    pub(super) added: Vec<&'a str>,
}

/// Creates a temporary folder for the new files. It is next to the results folder if the two can be
/// exchanged, and otherwise inside it.
pub(super) fn create_partial_folder(root: &Path) -> io::Result<TempDir> {
    let beside = || {
        let parent = root.parent().filter(|_| CAN_EXCHANGE)?;
        let partial =
            Builder::new().prefix(&sibling_prefix(root, PARTIAL)).tempdir_in(parent).ok()?;
        fs::set_permissions(&partial, root.metadata().ok()?.permissions()).ok()?;
        // This fails where the two are on different file systems, or on one that has no links.
        let probe = partial.path().join(LOCK);
        fs::hard_link(root.join(STATE_FOLDER).join(LOCK), &probe)
            .and_then(|()| fs::remove_file(probe))
            .ok()?;
        Some(partial)
    };
    beside().map_or_else(|| Builder::new().prefix(PARTIAL).tempdir_in(root), Ok)
}

/// Removes what a killed run left behind. Errors are ignored, because a leftover does no harm.
pub(super) fn remove_leftovers(root: &Path) {
    let parent = root.parent().unwrap_or(root);
    let partials = entries_starting_with(root, PARTIAL)
        .chain(entries_starting_with(parent, &sibling_prefix(root, PARTIAL)));
    partials.for_each(|path| drop(fs::remove_dir_all(path)));
    entries_starting_with(parent, &sibling_prefix(root, SPARE))
        .for_each(|spare| discard(&spare, root));
}

impl Change<'_> {
    /// Applies the change to `root`, with the new files from `partial`. If the folder `is_new`, no
    /// other program has it open, so the folders need not be exchanged back.
    pub(super) fn commit(&self, root: &Path, partial: TempDir, is_new: bool) -> io::Result<()> {
        let is_unchanged = self.removed.is_empty() && self.added.is_empty();
        if is_unchanged
            || partial.path().starts_with(root)
            || self.link_kept_files(root, partial.path()).is_err()
        {
            return self.apply(root, partial.path(), fs::rename);
        }
        let name = partial.path().file_name().unwrap_or_default().to_string_lossy();
        let spare = root.with_file_name(name.replacen(PARTIAL, SPARE, 1));
        fs::rename(&partial, &spare)?;
        let mut outcome = Ok(());
        if exchange(root, &spare).is_err() {
            outcome = self.apply(root, &spare, fs::rename);
        } else if !is_new && self.apply(&spare, root, fs::hard_link).is_ok() {
            // The spare folder has every file, so it can stay in place if this fails.
            drop(exchange(root, &spare));
        }
        discard(&spare, root);
        outcome
    }

    fn apply(
        &self,
        folder: &Path,
        source: &Path,
        transfer: fn(PathBuf, PathBuf) -> io::Result<()>,
    ) -> io::Result<()> {
        let named = |name: &str, cause: io::Error| io::Error::other(format!("{name}: {cause}"));
        // Delete the top-level files first. They are the ones that may be open in a spreadsheet,
        // and then Windows refuses.
        let (nested, top): (Vec<&str>, Vec<&str>) =
            self.removed.iter().partition(|name| name.contains('/'));
        for name in top.into_iter().rev().chain(nested) {
            fs::remove_file(folder.join(name)).map_err(|cause| named(name, cause))?;
        }
        fs::create_dir_all(folder.join(FEEDBACK))?;
        self.added.iter().try_for_each(|name| {
            transfer(source.join(name), folder.join(name)).map_err(|cause| named(name, cause))
        })
    }

    /// Hard-links every file that stays in `root` into the spare folder.
    fn link_kept_files(&self, root: &Path, spare: &Path) -> io::Result<()> {
        let removed: HashSet<&Path> = self.removed.iter().map(Path::new).collect();
        let mut remaining = MAX_OTHER_FILES;
        for entry in WalkDir::new(root).min_depth(1) {
            let entry = entry?;
            let name = entry.path().strip_prefix(root).map_err(io::Error::other)?;
            if !name.starts_with(FEEDBACK) {
                remaining = remaining.checked_sub(1).ok_or(io::ErrorKind::QuotaExceeded)?;
            }
            if entry.file_type().is_dir() {
                fs::create_dir_all(spare.join(name))?;
            } else if !removed.contains(name) {
                fs::hard_link(entry.path(), spare.join(name))?;
            }
        }
        Ok(())
    }
}

/// Deletes a spare folder, but keeps any file that someone saved there and that exists nowhere
/// else.
fn discard(spare: &Path, root: &Path) {
    let record = std::cell::LazyCell::new(|| Record::read(root));
    for entry in WalkDir::new(spare).contents_first(true).into_iter().flatten() {
        let is_from_a_run = || {
            let name = entry.path().strip_prefix(spare).ok().and_then(Path::to_str);
            record.as_ref().zip(name).is_some_and(|(record, name)| record.is_untouched(spare, name))
        };
        if entry.file_type().is_dir() {
            drop(fs::remove_dir(entry.path()));
        } else if has_another_link(entry.path()) || is_from_a_run() {
            drop(fs::remove_file(entry.path()));
        }
    }
}

/// The prefix for a hidden folder next to `root`, such as `.results.yardstick-spare-`.
fn sibling_prefix(root: &Path, prefix: &str) -> String {
    format!(".{}{prefix}", root.file_name().unwrap_or_default().to_string_lossy())
}

fn entries_starting_with(folder: &Path, start: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let found = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(start));
    found.map(|entry| entry.path()).collect::<Vec<_>>().into_iter()
}

/// Swaps the names of two folders in one step.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(first: &Path, second: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, first, CWD, second, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_first: &Path, _second: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(unix)]
fn has_another_link(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.symlink_metadata().is_ok_and(|metadata| metadata.nlink() > 1)
}

#[cfg(not(unix))]
fn has_another_link(_path: &Path) -> bool {
    false
}
