//! Why results cannot be written.

use std::io;
use std::path::{Path, PathBuf};

use thiserror::Error;

#[derive(Debug, Error)]
pub(crate) enum ResultsError {
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    #[error("{} is an input, and would be written over; choose another --out", .0.display())]
    OverInput(PathBuf),
}

impl ResultsError {
    pub(super) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write(path.to_owned(), cause)
    }
}
