//! A date and a time of day with no zone, as downloads write them.

use std::fmt;
use std::time::Duration;

/// A moment on the download's own clock. A later one is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time {
    year: u16,
    month: u8,
    day: u8,
    hour: u8,
    minute: u8,
    second: u8,
}

impl Time {
    /// None where a part is out of its range, as the month of `2026-13-01` is.
    pub(crate) fn new(year: u16, month: u8, day: u8, clock: [u8; 3]) -> Option<Self> {
        let [hour, minute, second] = clock;
        let is_date = (1..=12).contains(&month) && (1..=31).contains(&day);
        let is_clock = hour < 24 && minute < 60 && second <= 60;
        (is_date && is_clock).then_some(Self { year, month, day, hour, minute, second })
    }

    /// Reads a time that runs from the year down to the second: `2026-10-06-09-15-42`.
    pub(super) fn from_digits(text: &str) -> Option<Self> {
        let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        let year = numbers.next()?.parse().ok()?;
        let mut next = || numbers.next()?.parse().ok();
        Self::new(year, next()?, next()?, [next()?, next()?, next().unwrap_or(0)])
    }

    /// How long after `due` this is; none unless it is later.
    pub(crate) fn after(self, due: Self) -> Option<Duration> {
        let seconds = self.seconds().checked_sub(due.seconds()).filter(|&seconds| seconds > 0);
        seconds.map(Duration::from_secs)
    }

    /// Since a day long past. Years are counted from March, so that a leap day is the last of one.
    fn seconds(self) -> u64 {
        let months = (u64::from(self.year) + 400) * 12 + u64::from(self.month) - 3;
        let (year, month) = (months / 12, months % 12);
        let leap_days = year / 4 - year / 100 + year / 400;
        let days = year * 365 + leap_days + (153 * month + 2) / 5 + u64::from(self.day);
        let minutes = (days * 24 + u64::from(self.hour)) * 60 + u64::from(self.minute);
        minutes * 60 + u64::from(self.second)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute, .. } = self;
        write!(f, "{year}-{month:02}-{day:02} {hour:02}:{minute:02}")
    }
}
