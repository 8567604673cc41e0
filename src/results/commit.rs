//! Shows all of a run's files at once.
//!
//! No system renames many files in one step, but Linux and macOS exchange two folders in one. So
//! the new files are made beside the folder, and joined by hard links to all that stays. That
//! stand-in takes the folder's place while the folder is brought up to date, and then the two are
//! exchanged back: a shell or an editor that has the folder open never loses it.
//!
//! Where that cannot be done, the old files all go before any new one comes. A kill then leaves
//! some of one run's files, and still no mix.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempDir};
use walkdir::WalkDir;

use super::names::{FEEDBACK, LOCK, STATE};
use super::record::Record;

/// Starts the name of a folder with unfinished files.
const PARTIAL: &str = ".yardstick-partial-";
/// Starts the name of a stand-in, or of the folder that it stands in for.
const SPARE: &str = ".yardstick-spare-";
/// A folder with more of the instructor's own files, such as a home folder, is never moved.
const MOST_OWN_FILES: usize = 5_000;
const CAN_EXCHANGE: bool = cfg!(any(target_os = "linux", target_os = "macos"));

pub(super) struct Change<'a> {
    /// The files that are replaced or deleted.
    pub(super) gone: Vec<&'a str>,
    pub(super) made: Vec<&'a str>,
}

/// A place for the new files: beside the folder if the two can be exchanged, and else in it.
pub(super) fn partial(root: &Path) -> io::Result<TempDir> {
    let beside = || {
        let parent = root.parent().filter(|_| CAN_EXCHANGE)?;
        let partial = Builder::new().prefix(&sibling(root, PARTIAL)).tempdir_in(parent).ok()?;
        fs::set_permissions(&partial, root.metadata().ok()?.permissions()).ok()?;
        // This fails where the two are on different file systems, or on one that has no links.
        let probe = partial.path().join(LOCK);
        fs::hard_link(root.join(STATE).join(LOCK), &probe)
            .and_then(|()| fs::remove_file(probe))
            .ok()?;
        Some(partial)
    };
    beside().map_or_else(|| Builder::new().prefix(PARTIAL).tempdir_in(root), Ok)
}

/// Takes away what a killed run left. What cannot be taken away does no harm.
pub(super) fn sweep(root: &Path) {
    let parent = root.parent().unwrap_or(root);
    let partials = starting(root, PARTIAL).chain(starting(parent, &sibling(root, PARTIAL)));
    partials.for_each(|path| drop(fs::remove_dir_all(path)));
    starting(parent, &sibling(root, SPARE)).for_each(|spare| discard(&spare, root));
}

impl Change<'_> {
    /// The new files are in `partial`. A folder that `is_new` need not keep its identity.
    pub(super) fn commit(&self, root: &Path, partial: TempDir, is_new: bool) -> io::Result<()> {
        let is_unchanged = self.gone.is_empty() && self.made.is_empty();
        if is_unchanged
            || partial.path().starts_with(root)
            || self.link_rest(root, partial.path()).is_err()
        {
            return self.make(root, partial.path(), fs::rename);
        }
        let name = partial.path().file_name().unwrap_or_default().to_string_lossy();
        let spare = root.with_file_name(name.replacen(PARTIAL, SPARE, 1));
        fs::rename(&partial, &spare)?;
        let mut outcome = Ok(());
        if exchange(root, &spare).is_err() {
            outcome = self.make(root, &spare, fs::rename);
        } else if !is_new && self.make(&spare, root, fs::hard_link).is_ok() {
            // The stand-in is whole, so it may stay if this fails.
            drop(exchange(root, &spare));
        }
        discard(&spare, root);
        outcome
    }

    fn make(
        &self,
        folder: &Path,
        source: &Path,
        bring: fn(PathBuf, PathBuf) -> io::Result<()>,
    ) -> io::Result<()> {
        let named = |name: &str, cause: io::Error| io::Error::other(format!("{name}: {cause}"));
        // The files at the top go first: where one is open in a spreadsheet, Windows refuses.
        let (below, top): (Vec<&str>, Vec<&str>) =
            self.gone.iter().partition(|name| name.contains('/'));
        for name in top.into_iter().rev().chain(below) {
            fs::remove_file(folder.join(name)).map_err(|cause| named(name, cause))?;
        }
        fs::create_dir_all(folder.join(FEEDBACK))?;
        self.made.iter().try_for_each(|name| {
            bring(source.join(name), folder.join(name)).map_err(|cause| named(name, cause))
        })
    }

    /// Gives the stand-in all that stays in the folder.
    fn link_rest(&self, root: &Path, stand_in: &Path) -> io::Result<()> {
        let gone: HashSet<&Path> = self.gone.iter().map(Path::new).collect();
        let mut room = MOST_OWN_FILES;
        for entry in WalkDir::new(root).min_depth(1) {
            let entry = entry?;
            let name = entry.path().strip_prefix(root).map_err(io::Error::other)?;
            if !name.starts_with(FEEDBACK) {
                room = room.checked_sub(1).ok_or(io::ErrorKind::QuotaExceeded)?;
            }
            if entry.file_type().is_dir() {
                fs::create_dir_all(stand_in.join(name))?;
            } else if !gone.contains(name) {
                fs::hard_link(entry.path(), stand_in.join(name))?;
            }
        }
        Ok(())
    }
}

/// Deletes a spare folder, but for any file that someone saved there and that is nowhere else.
fn discard(spare: &Path, root: &Path) {
    let record = std::cell::LazyCell::new(|| Record::read(root));
    for entry in WalkDir::new(spare).contents_first(true).into_iter().flatten() {
        let is_written = || {
            let name = entry.path().strip_prefix(spare).ok().and_then(Path::to_str);
            record.as_ref().zip(name).is_some_and(|(record, name)| record.is_untouched(spare, name))
        };
        if entry.file_type().is_dir() {
            drop(fs::remove_dir(entry.path()));
        } else if has_another_link(entry.path()) || is_written() {
            drop(fs::remove_file(entry.path()));
        }
    }
}

/// `.results.yardstick-spare-`.
fn sibling(root: &Path, kind: &str) -> String {
    format!(".{}{kind}", root.file_name().unwrap_or_default().to_string_lossy())
}

fn starting(folder: &Path, start: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let found = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(start));
    found.map(|entry| entry.path()).collect::<Vec<_>>().into_iter()
}

/// Gives each of two folders the other's name, in one step.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_one: &Path, _other: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(unix)]
fn has_another_link(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.symlink_metadata().is_ok_and(|about| about.nlink() > 1)
}

#[cfg(not(unix))]
fn has_another_link(_path: &Path) -> bool {
    false
}
