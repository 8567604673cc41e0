//! Canvas's file names: `[name_][LATE_](userId | anon_ID)`, then `_attachmentId_fileName`,
//! `_text.html` or `_link.html`.
//!
//! A group's name may end in digits, and a student's file name may start with them. So
//! `group_101_40215_9912008_hw.txt` can be parsed in two ways. The roster and the other names in
//! the download decide between them.

use std::collections::HashSet;

use super::is_number;

/// The ids on the roster; empty where there is none.
pub(in crate::collect) type RosterIds<'a> = HashSet<&'a str>;

/// A number with at most this many digits is more likely part of a group's name than a user id.
const MAX_GROUP_NUMBER_DIGITS: usize = 3;

pub(super) struct CanvasName<'a> {
    pub(super) student: &'a str,
    pub(super) late: bool,
    pub(super) id: &'a str,
    pub(super) submission_type: SubmissionType<'a>,
}

pub(super) enum SubmissionType<'a> {
    Attachment { number: u64, name: &'a str },
    Text,
    Link,
}

/// Parses the names of one download.
pub(super) struct CanvasNameParser<'a> {
    roster: &'a RosterIds<'a>,
    /// The median attachment number among the names that can be parsed in only one way. The numbers
    /// of one assignment are close together.
    median_attachment: Option<u64>,
}

impl<'a> CanvasNameParser<'a> {
    pub(super) fn new<'n>(names: impl Iterator<Item = &'n str>, roster: &'a RosterIds<'a>) -> Self {
        let certain = |name: &str| match possible_parses(name)[..] {
            [CanvasName { submission_type: SubmissionType::Attachment { number, .. }, .. }] => {
                Some(number)
            }
            _ => None,
        };
        let mut numbers: Vec<u64> = names.filter_map(certain).collect();
        numbers.sort_unstable();
        Self { roster, median_attachment: numbers.get(numbers.len() / 2).copied() }
    }

    /// If the name can be parsed in several ways, prefers an id that is on the roster, then an
    /// attachment number near the median, then an id too long for a group's number, and then the
    /// leftmost id.
    pub(super) fn parse<'n>(&self, file_name: &'n str) -> Option<CanvasName<'n>> {
        possible_parses(file_name).into_iter().min_by_key(|name| {
            let is_far = match (&name.submission_type, self.median_attachment) {
                (SubmissionType::Attachment { number, .. }, Some(median)) => {
                    number.abs_diff(median) > median / 2
                }
                _ => false,
            };
            (!self.roster.contains(name.id), is_far, name.id.len() <= MAX_GROUP_NUMBER_DIGITS)
        })
    }
}

/// Every way to parse the name: one for each word that can be the id, from left to right.
fn possible_parses(file_name: &str) -> Vec<CanvasName<'_>> {
    let mut start = 0;
    let parse_at_underscore = |(end, _): (usize, &str)| {
        let start = std::mem::replace(&mut start, end + 1);
        let (before, id) = match file_name[..start].strip_suffix("anon_") {
            Some(before) if before.is_empty() || before.ends_with('_') => {
                (before, &file_name[before.len()..end])
            }
            _ => (&file_name[..start], Some(&file_name[start..end]).filter(|id| is_user_id(id))?),
        };
        let submission_type = submission_type(id, &file_name[end + 1..])?;
        let before = before.strip_suffix('_').unwrap_or(before);
        let (first_words, last_word) = before.rsplit_once('_').unwrap_or(("", before));
        let late = matches!(last_word, "LATE" | "late");
        let student = if late { first_words } else { before };
        // Canvas writes names in lower case, without spaces or dots. Only ASCII capitals are ruled
        // out, because Ruby left the others unchanged before its version 2.4.
        let is_canvas_style =
            !student.contains(|c: char| c.is_ascii_uppercase() || " .".contains(c));
        is_canvas_style.then_some(CanvasName { student, late, id, submission_type })
    };
    file_name.match_indices('_').filter_map(parse_at_underscore).collect()
}

fn is_user_id(word: &str) -> bool {
    is_number(word) && !word.starts_with('0')
}

/// Parses the part of the name that follows the id.
fn submission_type<'a>(id: &str, rest: &'a str) -> Option<SubmissionType<'a>> {
    match rest {
        "text.html" => return Some(SubmissionType::Text),
        "link.html" => return Some(SubmissionType::Link),
        _ => {}
    }
    let (number, name) = rest.split_once('_').filter(|(number, _)| is_number(number))?;
    // In `ada_2026_10_06.txt` the numbers are a date, not ids.
    let is_date = id.len() == 4
        && id.starts_with("20")
        && number.len() <= 2
        && name.starts_with(|c: char| c.is_ascii_digit());
    Some(SubmissionType::Attachment { number: number.parse().ok()?, name }).filter(|_| !is_date)
}
