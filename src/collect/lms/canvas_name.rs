//! `[name_][LATE_](userId | anon_ID)`, then `_attachmentId_fileName`, `_text.html` or `_link.html`.
//!
//! A group's name may end in digits, and a student's file name may start with them. So
//! `group_101_40215_9912008_hw.txt` can be read in two ways, and only the class tells which.

use std::collections::HashSet;

use super::sorted::is_number;

/// The ids on the roster; empty where there is none.
pub(in crate::collect) type RosterIds<'a> = HashSet<&'a str>;

/// A number of so few digits is sooner a group's than a user's.
const GROUP_NUMBER_DIGITS: usize = 3;

pub(super) struct Name<'a> {
    pub(super) student: &'a str,
    pub(super) late: bool,
    pub(super) id: &'a str,
    pub(super) work: Work<'a>,
}

pub(super) enum Work<'a> {
    Attachment { number: u64, name: &'a str },
    Text,
    Link,
}

/// Parses the names of one download.
pub(super) struct Names<'a> {
    roster: &'a RosterIds<'a>,
    /// The middle one of the attachment numbers that are certain. An assignment's lie close.
    usual_attachment: Option<u64>,
}

impl<'a> Names<'a> {
    pub(super) fn new<'n>(names: impl Iterator<Item = &'n str>, roster: &'a RosterIds<'a>) -> Self {
        let certain = |name: &str| match readings(name)[..] {
            [Name { work: Work::Attachment { number, .. }, .. }] => Some(number),
            _ => None,
        };
        let mut numbers: Vec<u64> = names.filter_map(certain).collect();
        numbers.sort_unstable();
        Self { roster, usual_attachment: numbers.get(numbers.len() / 2).copied() }
    }

    /// By the roster, else by the class's attachment numbers, else from the left.
    pub(super) fn parse<'n>(&self, file_name: &'n str) -> Option<Name<'n>> {
        readings(file_name).into_iter().min_by_key(|name| {
            let is_far = match (&name.work, self.usual_attachment) {
                (Work::Attachment { number, .. }, Some(usual)) => {
                    number.abs_diff(usual) > usual / 2
                }
                _ => false,
            };
            (!self.roster.contains(name.id), is_far, name.id.len() <= GROUP_NUMBER_DIGITS)
        })
    }
}

/// One reading for each word that can be the id, from the left.
fn readings(file_name: &str) -> Vec<Name<'_>> {
    let mut start = 0;
    let reading = |(end, _): (usize, &str)| {
        let start = std::mem::replace(&mut start, end + 1);
        let (before, id) = match file_name[..start].strip_suffix("anon_") {
            Some(before) if before.is_empty() || before.ends_with('_') => {
                (before, &file_name[before.len()..end])
            }
            _ => (&file_name[..start], Some(&file_name[start..end]).filter(|id| is_user_id(id))?),
        };
        let work = work(id, &file_name[end + 1..])?;
        let before = before.strip_suffix('_').unwrap_or(before);
        let (first_words, last_word) = before.rsplit_once('_').unwrap_or(("", before));
        let late = matches!(last_word, "LATE" | "late");
        let student = if late { first_words } else { before };
        // Ruby lowered only ASCII before its version 2.4.
        let is_squashed = !student.contains(|c: char| c.is_ascii_uppercase() || " .".contains(c));
        is_squashed.then_some(Name { student, late, id, work })
    };
    file_name.match_indices('_').filter_map(reading).collect()
}

fn is_user_id(word: &str) -> bool {
    is_number(word) && !word.starts_with('0')
}

/// What follows an id.
fn work<'a>(id: &str, rest: &'a str) -> Option<Work<'a>> {
    match rest {
        "text.html" => return Some(Work::Text),
        "link.html" => return Some(Work::Link),
        _ => {}
    }
    let (number, name) = rest.split_once('_').filter(|(number, _)| is_number(number))?;
    // `ada_2026_10_06.txt`
    let is_date = id.len() == 4
        && id.starts_with("20")
        && number.len() <= 2
        && name.starts_with(|c: char| c.is_ascii_digit());
    Some(Work::Attachment { number: number.parse().ok()?, name }).filter(|_| !is_date)
}
