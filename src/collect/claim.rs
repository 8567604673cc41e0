//! An entry, claimed for a student.

use std::fmt;

use super::delivery::Delivery;
use super::entry::{Entry, Kind};
use super::file::File;
use super::submission::Origin;
use super::time::Time;

/// One thing that a student handed in.
pub(super) struct Claim {
    pub(super) id: String,
    pub(super) origin: Origin,
    /// Which of the given downloads it came from.
    pub(super) download: usize,
    pub(super) item: Item,
    /// Boxed, since a plain class has none and may be very large.
    pub(super) details: Option<Box<Details>>,
}

/// What an LMS tells beside the id.
#[derive(Clone, Default)]
pub(super) struct Details {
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
pub(super) enum Item {
    File(File),
    Doubt(String),
    /// A place that holds nothing to read, which matters only if the attempt has no file at all.
    Nothing(Box<str>),
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Upload(number) => write!(f, "upload {number}"),
            Self::Time(time) => time.fmt(f),
        }
    }
}

impl Item {
    /// `own_name` is how many of the path's last bytes the student chose, where an LMS put more before them.
    pub(super) fn new(entry: Entry, own_name: Option<usize>) -> Self {
        let whole = entry.file_name().len();
        let name_start = entry.path.len() - own_name.map_or(whole, |own| own.min(whole));
        match entry.kind {
            Kind::File(content) => Self::File(File { location: entry.path, name_start, content }),
            Kind::Folder => Self::Nothing(entry.path),
            Kind::Refused(reason) => Self::Doubt(format!("{}: {reason}", entry.path)),
        }
    }
}

impl Claim {
    pub(super) fn new(id: String, origin: Origin, item: Item, details: Option<Details>) -> Self {
        Self { id, origin, download: 0, item, details: details.map(Box::new) }
    }

    pub(super) fn stamp(&self) -> Option<Stamp> {
        self.details.as_ref()?.stamp
    }
}
