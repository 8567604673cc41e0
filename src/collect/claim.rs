//! A claim says that one entry of a download belongs to one student.

use std::fmt;

use super::entry::{EntryKind, PathEntry};
use super::file::File;
use super::submission::{Delivery, Origin};
use super::time::Time;

/// One thing that a student handed in.
pub(super) struct Claim {
    pub(super) id: String,
    pub(super) origin: Origin,
    /// The index of the download that it came from.
    pub(super) download: usize,
    pub(super) item: ClaimedItem,
    /// Boxed to save memory: a class without an LMS has no details, and may be very large.
    pub(super) details: Option<Box<LmsDetails>>,
}

/// What an LMS says about a submission, besides the student's id.
#[derive(Clone, Default)]
pub(super) struct LmsDetails {
    pub(super) name: Option<String>,
    pub(super) email: Option<String>,
    pub(super) delivery: Delivery,
    pub(super) is_test_student: bool,
    pub(super) stamp: Option<Stamp>,
    pub(super) note: Option<String>,
}

/// When an attempt was made. A later one is greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stamp {
    /// Canvas numbers its uploads as they come in.
    Upload(u64),
    Time(Time),
}

#[derive(Clone)]
pub(super) enum ClaimedItem {
    File(File),
    /// A problem that a person must look at, such as a link in place of a file.
    Doubt(String),
    /// A path with nothing to read, such as an empty folder. It is reported only if the attempt has
    /// no file at all.
    Empty(Box<str>),
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Upload(number) => write!(f, "upload {number}"),
            Self::Time(time) => time.fmt(f),
        }
    }
}

impl ClaimedItem {
    /// If an LMS put a prefix on the file's name, `original_name_len` is the length in bytes of the
    /// rest, which the student chose.
    pub(super) fn new(entry: PathEntry, original_name_len: Option<usize>) -> Self {
        let full_len = entry.file_name().len();
        let name_start =
            entry.path.len() - original_name_len.map_or(full_len, |len| len.min(full_len));
        match entry.kind {
            EntryKind::File(content) => {
                Self::File(File { location: entry.path, name_start, content })
            }
            EntryKind::Folder => Self::Empty(entry.path),
            EntryKind::Refused(reason) => Self::Doubt(format!("{}: {reason}", entry.path)),
        }
    }
}

impl Claim {
    pub(super) fn new(
        id: String,
        origin: Origin,
        item: ClaimedItem,
        details: Option<LmsDetails>,
    ) -> Self {
        Self { id, origin, download: 0, item, details: details.map(Box::new) }
    }

    pub(super) fn stamp(&self) -> Option<Stamp> {
        self.details.as_ref()?.stamp
    }
}
