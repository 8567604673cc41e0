//! What an LMS tells of how work came in.

use std::time::Duration;

use super::time::Time;

/// When and by whom the attempt that counts was handed in. A plain folder tells none of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Delivery {
    pub(crate) lateness: Lateness,
    pub(crate) time: Option<Time>,
    /// The name that the download has the work under, exactly as it stands there.
    pub(crate) filed_under: Option<Box<str>>,
    /// The name of the team whose work it is.
    pub(crate) team: Option<Box<str>>,
    /// How the name of a feedback file must start for the LMS to pass it on.
    pub(crate) return_address: Option<Box<str>>,
}

/// The LMS's own late mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lateness {
    /// The LMS gives no mark, or none that could be read.
    #[default]
    Unmarked,
    OnTime,
    /// With the delay, where the LMS tells it.
    Late(Option<Duration>),
}
