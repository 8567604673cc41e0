//! `Title_username_attempt_2026-10-06-09-15-42`, then `.txt` for the receipt or `_fileName`.

use std::collections::{BTreeSet, HashMap};

use super::{Sorted, own_name, sort};
use crate::collect::Origin;
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::file::Content;
use crate::collect::list::{Entry, Kind};

pub(super) struct Name<'a> {
    /// The title and the username. Either may hold `_`.
    owner: &'a str,
    time: &'a str,
    /// None for the receipt.
    file: Option<&'a str>,
}

pub(super) fn parse(name: &str) -> Option<Name<'_>> {
    const ANCHOR: &str = "_attempt_";
    const TIME: &str = "0000-00-00-00-00-00";
    if !name.contains(ANCHOR) {
        return None;
    }
    name.match_indices(ANCHOR).find_map(|(at, _)| {
        let (time, rest) = name[at + ANCHOR.len()..].split_at_checked(TIME.len())?;
        let is_time = time.replace(|c: char| c.is_ascii_digit(), "0") == TIME;
        let file = if rest == ".txt" { None } else { Some(rest.strip_prefix('_')?) };
        is_time.then_some(Name { owner: &name[..at], time, file })
    })
}

pub(super) fn claim(entries: Vec<Entry>, depth: usize) -> Sorted {
    let mut receipts: HashMap<Box<str>, Receipt> = HashMap::new();
    let mut students: HashMap<String, (String, String)> = HashMap::new();
    let mut owners = BTreeSet::new();
    for entry in &entries {
        let Some(name) = parse(entry.top(depth)) else { continue };
        owners.insert(name.owner.to_owned());
        if let Some(Ok(bytes)) = name.file.is_none().then(|| entry.read()) {
            let receipt = Receipt::parse(&super::text(&bytes));
            students.extend(receipt.student.clone().map(|who| (name.owner.to_owned(), who)));
            receipts.insert(entry.path.clone(), receipt);
        }
    }
    let title = title(&owners, &students);
    sort(entries, |entry| {
        let name = parse(entry.top(depth))?;
        let student = students.get(name.owner);
        let id = student
            .map(|(_, username)| username.as_str())
            .or_else(|| name.owner.strip_prefix(&title).filter(|_| !title.is_empty()))
            .or_else(|| name.owner.rsplit('_').next())?;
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
            stamp: Stamp::from_digits(name.time),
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

struct Receipt {
    /// The name and the username.
    student: Option<(String, String)>,
    typed: Option<String>,
    has_comment: bool,
}

impl Receipt {
    fn parse(text: &str) -> Self {
        let lines: Vec<&str> = text.lines().map(str::trim_end).collect();
        // What a student types may hold such headings too, so the closing ones are sought from the end.
        let files = lines.iter().rposition(|line| *line == "Files:").unwrap_or(lines.len());
        let comments =
            lines[..files].iter().rposition(|line| *line == "Comments:").unwrap_or(files);
        let field = lines.iter().position(|line| *line == "Submission Field:");
        Self {
            student: lines.iter().find(|line| !line.is_empty()).and_then(|line| student(line)),
            typed: field.and_then(|field| part(lines.get(field + 1..comments)?)).map(as_html),
            has_comment: lines.get(comments + 1..files).and_then(part).is_some(),
        }
    }
}

/// `Name: Zoë (Zo) Quillfeather (zquill)`
fn student(line: &str) -> Option<(String, String)> {
    let (name, username) = line.split_once(':')?.1.strip_suffix(')')?.rsplit_once('(')?;
    (!username.is_empty()).then(|| (name.trim().to_owned(), username.to_owned()))
}

/// A part's text, unless it is the one line that says that it is empty.
fn part(lines: &[&str]) -> Option<String> {
    let text = lines.join("\n").trim().to_owned();
    let says_empty = !text.contains('\n')
        && ["There is no", "There are no", "No files"].iter().any(|start| text.starts_with(start));
    (!text.is_empty() && !says_empty).then_some(text)
}

/// Text without a tag keeps its lines, which HTML would run together.
fn as_html(typed: String) -> String {
    let has_tags = ["</", "<br", "<p>"].iter().any(|tag| typed.to_ascii_lowercase().contains(tag));
    let body = if has_tags { typed } else { typed.replace('<', "&lt;").replace('\n', "<br>\n") };
    format!("<html><body>{body}</body></html>")
}
