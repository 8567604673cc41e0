//! A class without an LMS: each top-level file or folder is one student.

use super::claim::{Claim, ClaimedItem};
use super::entry::{PathEntry, extend_prefix};
use super::submission::Origin;

pub(super) fn claim(entry: PathEntry, prefix_len: usize) -> Claim {
    let top_name = entry.top_name(prefix_len);
    let id = if entry.is_nested(prefix_len) { top_name } else { stem(top_name) };
    claim_for(id.to_owned(), entry)
}

pub(super) fn claim_for(id: String, entry: PathEntry) -> Claim {
    Claim::new(id, Origin::Plain, ClaimedItem::new(entry, None), None)
}

/// If one folder wraps everything in the zip, the students are the entries inside it, unless those
/// are one student's work. So `class/ada.txt` is Ada's, and so are `ada/hw3.txt` and `hw3.txt` in
/// `ada.zip`.
pub(super) fn claim_zip(entries: Vec<PathEntry>, zip_name: &str) -> Vec<Claim> {
    let prefix_len = extend_prefix(&entries, 0).unwrap_or(0);
    if !is_one_students_work(&entries, prefix_len) {
        let inside =
            entries.into_iter().filter(|entry| !entry.without_prefix(prefix_len).is_empty());
        return inside.map(|entry| claim(entry, prefix_len)).collect();
    }
    let folder = entries.first().map(|entry| entry.top_name(0)).filter(|_| prefix_len > 0);
    let id = folder
        .filter(|name| !is_one_of(name, &HOMEWORK_WORDS))
        .unwrap_or(stem(zip_name))
        .to_owned();
    entries.into_iter().map(|entry| claim_for(id.clone(), entry)).collect()
}

pub(super) fn stem(name: &str) -> &str {
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

const HOMEWORK_WORDS: [&str; 9] =
    ["hw", "homework", "answer", "assignment", "solution", "submission", "sheet", "quiz", "work"];
const PART_WORDS: [&str; 2] = ["part", "page"];

/// Whether the files are named after the work and not after students. `hw1.txt` and `hw2.txt` may
/// be from two students, so different names count only if they are like `part1` or `page2`.
fn is_one_students_work(entries: &[PathEntry], prefix_len: usize) -> bool {
    let Some(first) = entries.first().map(|entry| stem(entry.top_name(prefix_len))) else {
        return false;
    };
    entries.iter().all(|entry| {
        let name = stem(entry.top_name(prefix_len));
        !entry.is_nested(prefix_len)
            && (is_one_of(name, &PART_WORDS) || (name == first && is_one_of(name, &HOMEWORK_WORDS)))
    })
}

/// Whether a name is one of the words, perhaps in the plural or with a number.
fn is_one_of(name: &str, words: &[&str]) -> bool {
    let word = name.trim_end_matches(|c: char| !c.is_alphabetic()).trim_end_matches(['s', 'S']);
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
