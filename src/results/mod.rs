//! The results folder. A run writes either all of its files or none, and never overwrites a file
//! that the instructor made or edited.
//!
//! `record` knows which files are unchanged since a run wrote them, and only those are ever
//! replaced. New files are written to a temporary folder (`staging`) and then put in place all at
//! once (`commit`).

mod adopt;
mod amend;
mod changes;
mod commit;
mod decision_files;
mod folder;
mod names;
mod record;
mod staging;
mod write;

use std::io;
use std::path::{Path, PathBuf};

use thiserror::Error;

pub(crate) use amend::{AmendError, Amendment};
pub(crate) use decision_files::{DecisionFiles, Reversal};
pub(crate) use folder::{Folder, Locked};
pub(crate) use write::{Upload, Written};

/// Why results cannot be written.
#[derive(Debug, Error)]
pub(crate) enum ResultsError {
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    #[error("{} is an input, and would be written over; choose another --out", .0.display())]
    OverInput(PathBuf),
}

impl ResultsError {
    fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write(path.to_owned(), cause)
    }
}
