//! A class without an LMS: each top-level file or folder is one student.

use super::claim::{Claim, Item};
use super::entry::{Entry, unwrap_folder};
use super::submission::Origin;

pub(super) fn claim(entry: Entry, depth: usize) -> Claim {
    let top = entry.top(depth);
    let id = if entry.is_nested(depth) { top } else { stem(top) };
    claim_for(id.to_owned(), entry)
}

pub(super) fn claim_for(id: String, entry: Entry) -> Claim {
    Claim::new(id, Origin::Plain, Item::new(entry, None), None)
}

/// A zip's single wrapping folder is looked through, unless what it holds is one student's work:
/// `class/ada.txt` is Ada's, and so are `ada/hw3.txt` and `hw3.txt` in `ada.zip`.
pub(super) fn claim_zip(entries: Vec<Entry>, zip_name: &str) -> Vec<Claim> {
    let depth = unwrap_folder(&entries, 0).unwrap_or(0);
    if !is_one_students_work(&entries, depth) {
        let inside = entries.into_iter().filter(|entry| !entry.below(depth).is_empty());
        return inside.map(|entry| claim(entry, depth)).collect();
    }
    let folder = entries.first().map(|entry| entry.top(0)).filter(|_| depth > 0);
    let id = folder.filter(|name| !is_titled(name, &WORK)).unwrap_or(stem(zip_name)).to_owned();
    entries.into_iter().map(|entry| claim_for(id.clone(), entry)).collect()
}

pub(super) fn stem(name: &str) -> &str {
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

const WORK: [&str; 9] =
    ["hw", "homework", "answer", "assignment", "solution", "submission", "sheet", "quiz", "work"];
const PIECES: [&str; 2] = ["part", "page"];

/// `hw1.txt` beside `hw2.txt` may be two students, so several names must be those of pieces.
fn is_one_students_work(entries: &[Entry], depth: usize) -> bool {
    let Some(first) = entries.first().map(|entry| stem(entry.top(depth))) else { return false };
    entries.iter().all(|entry| {
        let name = stem(entry.top(depth));
        !entry.is_nested(depth)
            && (is_titled(name, &PIECES) || (name == first && is_titled(name, &WORK)))
    })
}

/// Whether a name is one of the words, perhaps in the plural or with a number.
fn is_titled(name: &str, words: &[&str]) -> bool {
    let word = name.trim_end_matches(|c: char| !c.is_alphabetic()).trim_end_matches(['s', 'S']);
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
