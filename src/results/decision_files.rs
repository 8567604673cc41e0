//! The files of overrides that apply to a results folder. Each is read and written as a whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::ResultsError;
use super::folder::{Folder, Locked};
use super::names::DESK_DECISIONS;
use crate::decisions::{Fingerprint, Overrides, OverridesError};
use crate::load::read_text;
use crate::set::Set;
use crate::set::source::Refusal;

const PREFACE: &str = "\
## The decisions made with `yardstick review`. Every run into this folder applies them.
## You may edit this file; what you type here stays.
";

/// The files, in the order in which they are applied. The review desk's file is always last, even
/// if it does not exist yet.
#[derive(Clone, PartialEq)]
pub(crate) struct DecisionFiles(pub(super) Vec<DecisionFile>);

#[derive(Clone, PartialEq)]
pub(super) struct DecisionFile {
    pub(super) path: PathBuf,
    pub(super) text: String,
    /// Whether this is the file given with `--overrides`, which is never written.
    pub(super) is_input: bool,
}

/// What is needed to undo a change. For each changed file, it has the path, the text before the
/// change, and the fingerprint of the text after it.
pub(crate) struct Reversal(Vec<(PathBuf, String, Fingerprint)>);

impl DecisionFiles {
    /// `input_file` is the file given with `--overrides`.
    pub(crate) fn read(folder: &Folder, input_file: Option<&Path>) -> Result<Self, OverridesError> {
        let read = |path: PathBuf| match read_text(&path) {
            Ok(text) => Ok(DecisionFile { is_input: input_file == Some(&path), path, text }),
            Err(cause) => Err(OverridesError::Unreadable(path, cause)),
        };
        let files: Result<Vec<DecisionFile>, OverridesError> =
            folder.override_files(input_file).into_iter().map(read).collect();
        let (mut files, path) = (files?, folder.path().join(DESK_DECISIONS));
        if files.last().is_none_or(|last| last.path != path) {
            files.push(DecisionFile { path, text: PREFACE.to_owned(), is_input: false });
        }
        Ok(Self(files))
    }

    pub(crate) fn parse(&self, set: &Set) -> Result<Overrides, Refusal> {
        let mut overrides = Overrides::default();
        for DecisionFile { path, text, .. } in &self.0 {
            overrides.parse(&path.display().to_string(), text, set)?;
        }
        Ok(overrides)
    }

    /// The files with a change undone, or `None` if one of them has been edited since that change.
    pub(crate) fn reversed(&self, Reversal(changes): &Reversal) -> Option<Self> {
        let mut files = self.0.clone();
        for (path, earlier, fingerprint) in changes {
            let file = files.iter_mut().find(|file| file.path == *path)?;
            if Fingerprint::of(file.text.as_bytes()) != *fingerprint {
                return None;
            }
            file.text.clone_from(earlier);
        }
        Some(Self(files))
    }

    /// Writes each file that differs from `old`. No file is replaced until all the new texts are on
    /// disk.
    pub(crate) fn save(&self, old: &Self, _: &Locked) -> Result<Reversal, ResultsError> {
        let changed = || self.0.iter().zip(&old.0).filter(|(new, old)| new.text != old.text);
        let staged: Result<Vec<(PathBuf, PathBuf)>, ResultsError> = changed()
            .map(|(new, _)| stage(new).map_err(ResultsError::writing(&new.path)))
            .collect();
        for (partial, target) in staged? {
            fs::rename(partial, &target).map_err(ResultsError::writing(&target))?;
        }
        let change = |(new, old): (&DecisionFile, &DecisionFile)| {
            (new.path.clone(), old.text.clone(), Fingerprint::of(new.text.as_bytes()))
        };
        Ok(Reversal(changed().map(change).collect()))
    }
}

/// Writes the text to a hidden file beside its target, and gives the paths of both.
fn stage(DecisionFile { path, text, .. }: &DecisionFile) -> io::Result<(PathBuf, PathBuf)> {
    // Write to the target of a symbolic link, so that the link stays a link.
    let target = path.canonicalize().unwrap_or_else(|_| path.clone());
    let permissions = target.metadata().ok().map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("the file is read-only"));
    }
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    let partial = target.with_file_name(format!(".{name}.partial"));
    let mut file = File::create(&partial)?;
    permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
    file.write_all(text.as_bytes())?;
    file.sync_all()?;
    Ok((partial, target))
}
