//! Errors that stop the whole class from being collected, and errors that affect only one file.

use std::io;
use std::path::{Path, PathBuf};

use thiserror::Error;
use zip::result::ZipError;

use super::MAX_FILE_BYTES;

/// Why no submissions can be collected from a path.
#[derive(Debug, Error)]
pub(crate) enum CollectError {
    #[error("{} does not exist", .0.display())]
    Missing(PathBuf),
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: io::Error },
    #[error("{} is neither a file nor a folder", .0.display())]
    Special(PathBuf),
    #[error("{} is damaged or is not a zip ({cause}); download it again", path.display())]
    DamagedZip { path: PathBuf, cause: ZipError },
    #[error("{} is locked with a password; unpack it and give the folder", .0.display())]
    LockedZip(PathBuf),
    #[error("cannot tell whose each submission is: {location}: {cause}")]
    Metadata { location: String, cause: ReadError },
}

impl CollectError {
    pub(super) fn io(path: &Path, cause: io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::NotFound => Self::Missing(path.to_owned()),
            _ => Self::Unreadable { path: path.to_owned(), cause },
        }
    }
}

/// Why a file cannot be read. The message does not name the file, so the caller must.
#[derive(Debug, Error)]
pub(crate) enum ReadError {
    #[error("it is over the limit of {} MB; ask for a smaller file", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("it is locked with a password; ask for an unlocked copy")]
    Locked,
    #[error("it cannot be unpacked ({0}); download the zip again, or unpack it yourself")]
    Packed(ZipError),
    #[error("it cannot be read ({0}); check that it is there and that you may open it")]
    Io(#[from] io::Error),
}
