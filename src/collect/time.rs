//! A date and a time of day with no zone, as downloads write them.

use std::fmt;
use std::time::Duration;

pub(crate) const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// In English, German, French, Spanish, Portuguese, Italian and Dutch.
const MONTHS: [&str; 12] = [
    "january januar janvier enero janeiro gennaio januari",
    "february februar février febrero fevereiro febbraio februari",
    "march märz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august août agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dezembro dicembre",
];
/// A month may be shortened to `Oct`, but the `de` of `6 de octubre` is not December.
const MIN_MONTH_NAME_LEN: usize = 3;

/// A date and time in whatever time zone the download uses. A later one is greater.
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

    /// Reads `Oct 6, 2026 915 AM`, `Tuesday, 6 October 2026, 21:15` and `2026-10-06 2115`.
    pub(crate) fn from_words(text: &str) -> Option<Self> {
        let lower = text.to_lowercase().replace(". m.", "m").replace(".m.", "m");
        let words = || lower.split(|c: char| !c.is_alphabetic());
        // Search from the end, since a leading `mar.` is Tuesday in Spanish or French, not March.
        let month = words().rev().find_map(month);
        let numbers: Vec<&str> =
            text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
        let (year, month, day, clock) = match (month, &numbers[..]) {
            (Some(month), [day, year, clock @ ..]) if day.len() <= 2 => (year, month, day, clock),
            (None, [year, month, day, clock @ ..]) if year.len() == 4 => {
                (year, month.parse().ok()?, day, clock)
            }
            _ => return None,
        };
        let (hour, minute) = match clock {
            [both, ..] if both.len() > 2 => both.split_at(both.len() - 2),
            [hour, minute, ..] => (*hour, *minute),
            _ => return None,
        };
        let hour: u8 = hour.parse().ok()?;
        let hour = match words().find(|word| matches!(*word, "am" | "pm")) {
            Some("am") => hour % 12,
            Some(_) => hour % 12 + 12,
            None => hour,
        };
        Self::new(year.parse().ok()?, month, day.parse().ok()?, [hour, minute.parse().ok()?, 0])
    }

    /// How long after `due` this is, or `None` if it is not later.
    pub(crate) fn after(self, due: Self) -> Option<Duration> {
        let seconds = self.seconds().checked_sub(due.seconds()).filter(|&seconds| seconds > 0);
        seconds.map(Duration::from_secs)
    }

    /// The seconds since a fixed day long ago. Years are counted from March, so that a leap day is
    /// the last day of its year.
    fn seconds(self) -> u64 {
        let months = (u64::from(self.year) + 400) * 12 + u64::from(self.month) - 3;
        let (year, month) = (months / 12, months % 12);
        let leap_days = year / 4 - year / 100 + year / 400;
        let days = year * 365 + leap_days + (153 * month + 2) / 5 + u64::from(self.day);
        let minutes = (days * 24 + u64::from(self.hour)) * 60 + u64::from(self.minute);
        minutes * 60 + u64::from(self.second)
    }
}

/// The month whose name starts with the word.
fn month(word: &str) -> Option<u8> {
    let is_named = |names: &str| names.split(' ').any(|name| name.starts_with(word));
    let (number, _) = (1..).zip(MONTHS).find(|(_, names)| is_named(names))?;
    Some(number).filter(|_| word.len() >= MIN_MONTH_NAME_LEN)
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute, .. } = self;
        write!(f, "{year}-{month:02}-{day:02} {hour:02}:{minute:02}")
    }
}
