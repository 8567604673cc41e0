//! What late work loses. `gradebook` applies it.

use std::fmt;
use std::ops::Range;

use crate::expr::Number;

#[derive(Clone, Debug)]
pub(crate) struct Late {
    /// The share of the set's points, from 0 to 1.
    pub(crate) penalty: Number,
    pub(crate) due: Option<Due>,
    /// Whether the penalty is taken for each day begun.
    pub(crate) per_day: bool,
    /// Where `per_day` stands in the set's text, since only a download shows that it cannot be used.
    pub(super) per_day_span: Range<usize>,
}

/// A time on the download's own clock, which has no zone. It displays as TOML writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Due {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
    pub(crate) hour: u8,
    pub(crate) minute: u8,
    pub(crate) second: u8,
}

impl fmt::Display for Due {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute, second } = self;
        write!(f, "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
    }
}
