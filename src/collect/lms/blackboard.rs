//! Blackboard's file names: `Title_username_attempt_2026-10-06-09-15-42`, then `.txt` for the
//! receipt or `_fileName` for a student's file.

use std::collections::{BTreeSet, HashMap};

use super::blackboard_receipt::Receipt;
use super::{ClaimedEntries, claim_each, decode_text, original_name_len};
use crate::collect::claim::{Claim, ClaimedItem, LmsDetails, Stamp};
use crate::collect::entry::{EntryKind, PathEntry};
use crate::collect::file::Content;
use crate::collect::submission::Origin;
use crate::collect::time::Time;

/// The pattern of the time, with `0` for any digit. It is the same in every language.
const TIME_PATTERN: &str = "0000-00-00-00-00-00";
/// Translations of `attempt` that are accepted even without a receipt.
const ATTEMPT_WORDS: [&str; 7] =
    ["attempt", "poging", "intento", "tentative", "tentativa", "tentativo", "versuch"];

struct BlackboardName<'a> {
    /// The title and the username. Either may hold `_`.
    title_and_user: &'a str,
    attempt_word: &'a str,
    time: &'a str,
    /// The name that the student gave the file, or `None` for the receipt.
    file: Option<&'a str>,
}

fn parse(name: &str) -> Option<BlackboardName<'_>> {
    if name.len() < TIME_PATTERN.len() {
        return None;
    }
    name.match_indices('_').find_map(|(underscore, _)| {
        let (time, rest) = name[underscore + 1..].split_at_checked(TIME_PATTERN.len())?;
        let shape = time.bytes().map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
        let (title_and_user, attempt_word) =
            name[..underscore].rsplit_once('_').filter(|_| shape.eq(TIME_PATTERN.bytes()))?;
        let file = if rest == ".txt" { None } else { Some(rest.strip_prefix('_')?) };
        Some(BlackboardName { title_and_user, attempt_word, time, file })
    })
}

/// The word for `attempt` in this download, or `None` if it is not from Blackboard. Other files may
/// have such a time in their names too, so an unknown word is accepted only if a receipt has the
/// same username as its file name.
pub(super) fn attempt_word(entries: &[PathEntry], prefix_len: usize) -> Option<String> {
    entries.iter().find_map(|entry| {
        let name = parse(entry.top_name(prefix_len))?;
        let is_receipt = || {
            let student =
                entry.read().ok().and_then(|bytes| Receipt::parse(&decode_text(&bytes)).student);
            student
                .is_some_and(|(_, username)| name.title_and_user.ends_with(&format!("_{username}")))
        };
        let is_known =
            ATTEMPT_WORDS.iter().any(|word| word.eq_ignore_ascii_case(name.attempt_word));
        (is_known || name.file.is_none() && is_receipt()).then(|| name.attempt_word.to_owned())
    })
}

pub(super) fn claim(entries: Vec<PathEntry>, prefix_len: usize) -> ClaimedEntries {
    let word = attempt_word(&entries, prefix_len).unwrap_or_default();
    let has_attempt_word = |name: &BlackboardName| name.attempt_word == word;
    let mut receipts: HashMap<Box<str>, Receipt> = HashMap::new();
    let mut students: HashMap<String, (String, String)> = HashMap::new();
    let mut prefixes = BTreeSet::new();
    for entry in &entries {
        let Some(name) = parse(entry.top_name(prefix_len)).filter(has_attempt_word) else {
            continue;
        };
        prefixes.insert(name.title_and_user.to_owned());
        if let Some(Ok(bytes)) = name.file.is_none().then(|| entry.read()) {
            let receipt = Receipt::parse(&decode_text(&bytes));
            students.extend(
                receipt.student.clone().map(|student| (name.title_and_user.to_owned(), student)),
            );
            receipts.insert(entry.path.clone(), receipt);
        }
    }
    let title = title(&prefixes, &students);
    claim_each(entries, |entry| {
        let name = parse(entry.top_name(prefix_len)).filter(has_attempt_word)?;
        let student = students.get(name.title_and_user);
        // A username may end in `_`.
        let last_word = name
            .title_and_user
            .trim_end_matches('_')
            .rfind('_')
            .map_or(0, |underscore| underscore + 1);
        let ids = [
            student.map(|(_, username)| username.as_str()),
            name.title_and_user.strip_prefix(&title).filter(|_| !title.is_empty()),
            name.title_and_user.get(last_word..),
        ];
        let id = ids.into_iter().flatten().find(|id| !id.is_empty())?;
        let receipt = receipts.get(&entry.path);
        let item = match receipt {
            Some(Receipt { typed: Some(html), .. }) => {
                let kind = EntryKind::File(Content::Typed(html.as_str().into()));
                ClaimedItem::new(PathEntry { path: entry.path.clone(), kind }, None)
            }
            Some(_) => ClaimedItem::Empty(entry.path.clone()),
            None => ClaimedItem::new(
                entry.clone(),
                original_name_len(entry, prefix_len, name.file.unwrap_or_default()),
            ),
        };
        let details = LmsDetails {
            name: student.map(|(name, _)| name.clone()),
            is_test_student: id.ends_with("_previewuser"),
            stamp: Time::from_digits(name.time).map(Stamp::Time),
            note: receipt.filter(|receipt| receipt.has_comment).map(|_| {
                format!("{} has a comment by the student, which is not graded", entry.path)
            }),
            ..LmsDetails::default()
        };
        Some(Claim::new(id.to_owned(), Origin::Blackboard, item, Some(details)))
    })
}

/// The assignment's title with its closing `_`, for finding the username where a receipt is
/// missing. It is worked out from another receipt, or else is the prefix that all names share.
fn title(prefixes: &BTreeSet<String>, students: &HashMap<String, (String, String)>) -> String {
    let known = prefixes
        .iter()
        .find_map(|title_and_user| title_and_user.strip_suffix(&students.get(title_and_user)?.1));
    let shared = || {
        let (first, last) = (prefixes.first()?, prefixes.last()?);
        let mut starts = first.rmatch_indices('_').map(|(underscore, _)| &first[..=underscore]);
        starts.find(|start| last.starts_with(start))
    };
    known.or_else(shared).unwrap_or_default().to_owned()
}
