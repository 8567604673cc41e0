//! `Title_username_attempt_2026-10-06-09-15-42`, then `.txt` for the receipt or `_fileName`.

use std::collections::{BTreeSet, HashMap};

use super::receipt::Receipt;
use super::sorted::{Sorted, own_name, sort, text};
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::entry::{Entry, Kind};
use crate::collect::file::Content;
use crate::collect::submission::Origin;
use crate::collect::time::Time;

/// The shape of the time, which is the same in every language.
const TIME: &str = "0000-00-00-00-00-00";
/// Words for `attempt` that need no receipt to vouch for them.
const ATTEMPT: [&str; 7] =
    ["attempt", "poging", "intento", "tentative", "tentativa", "tentativo", "versuch"];

struct Name<'a> {
    /// The title and the username. Either may hold `_`.
    owner: &'a str,
    attempt_word: &'a str,
    time: &'a str,
    /// None for the receipt.
    file: Option<&'a str>,
}

fn parse(name: &str) -> Option<Name<'_>> {
    if name.len() < TIME.len() {
        return None;
    }
    name.match_indices('_').find_map(|(at, _)| {
        let (time, rest) = name[at + 1..].split_at_checked(TIME.len())?;
        let shape = time.bytes().map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
        let (owner, attempt_word) =
            name[..at].rsplit_once('_').filter(|_| shape.eq(TIME.bytes()))?;
        let file = if rest == ".txt" { None } else { Some(rest.strip_prefix('_')?) };
        Some(Name { owner, attempt_word, time, file })
    })
}

/// This download's word for `attempt`, if it is Blackboard's. A plain file may have such a time
/// in its name too, so a word that is not known takes a receipt which names its owner.
pub(super) fn attempt_word(entries: &[Entry], depth: usize) -> Option<String> {
    entries.iter().find_map(|entry| {
        let name = parse(entry.top(depth))?;
        let is_receipt = || {
            let student = entry.read().ok().and_then(|bytes| Receipt::parse(&text(&bytes)).student);
            student.is_some_and(|(_, username)| name.owner.ends_with(&format!("_{username}")))
        };
        let is_known = ATTEMPT.iter().any(|word| word.eq_ignore_ascii_case(name.attempt_word));
        (is_known || name.file.is_none() && is_receipt()).then(|| name.attempt_word.to_owned())
    })
}

pub(super) fn claim(entries: Vec<Entry>, depth: usize) -> Sorted {
    let word = attempt_word(&entries, depth).unwrap_or_default();
    let is_own = |name: &Name| name.attempt_word == word;
    let mut receipts: HashMap<Box<str>, Receipt> = HashMap::new();
    let mut students: HashMap<String, (String, String)> = HashMap::new();
    let mut owners = BTreeSet::new();
    for entry in &entries {
        let Some(name) = parse(entry.top(depth)).filter(is_own) else { continue };
        owners.insert(name.owner.to_owned());
        if let Some(Ok(bytes)) = name.file.is_none().then(|| entry.read()) {
            let receipt = Receipt::parse(&text(&bytes));
            students.extend(receipt.student.clone().map(|who| (name.owner.to_owned(), who)));
            receipts.insert(entry.path.clone(), receipt);
        }
    }
    let title = title(&owners, &students);
    sort(entries, |entry| {
        let name = parse(entry.top(depth)).filter(is_own)?;
        let student = students.get(name.owner);
        // A username may end in `_`.
        let last_word = name.owner.trim_end_matches('_').rfind('_').map_or(0, |at| at + 1);
        let ids = [
            student.map(|(_, username)| username.as_str()),
            name.owner.strip_prefix(&title).filter(|_| !title.is_empty()),
            name.owner.get(last_word..),
        ];
        let id = ids.into_iter().flatten().find(|id| !id.is_empty())?;
        let receipt = receipts.get(&entry.path);
        let item = match receipt {
            Some(Receipt { typed: Some(html), .. }) => {
                let kind = Kind::File(Content::Typed(html.as_str().into()));
                Item::new(Entry { path: entry.path.clone(), kind }, None)
            }
            Some(_) => Item::Nothing(entry.path.clone()),
            None => Item::new(entry.clone(), own_name(entry, depth, name.file.unwrap_or_default())),
        };
        let details = Details {
            name: student.map(|(name, _)| name.clone()),
            is_test_student: id.ends_with("_previewuser"),
            stamp: Time::from_digits(name.time).map(Stamp::Time),
            note: receipt.filter(|receipt| receipt.has_comment).map(|_| {
                format!("{} has a comment by the student, which is not graded", entry.path)
            }),
            ..Details::default()
        };
        Some(Claim::new(id.to_owned(), Origin::Blackboard, item, Some(details)))
    })
}

/// The title with its closing `_`, for files whose receipt is lost: from another receipt, else
/// what all the names share.
fn title(owners: &BTreeSet<String>, students: &HashMap<String, (String, String)>) -> String {
    let known = owners.iter().find_map(|owner| owner.strip_suffix(&students.get(owner)?.1));
    let shared = || {
        let (first, last) = (owners.first()?, owners.last()?);
        let mut starts = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
        starts.find(|start| last.starts_with(start))
    };
    known.or_else(shared).unwrap_or_default().to_owned()
}
