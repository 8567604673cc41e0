//! An entry claimed for a student, and how a student's claims become one submission.

use std::cmp::Reverse;

use super::list::{Entry, Kind};
use super::{Attempt, File, Origin, Submission};

/// One thing that a student handed in.
pub(super) struct Claim {
    pub(super) id: String,
    pub(super) origin: Origin,
    /// Which of the given downloads it came from.
    pub(super) download: usize,
    pub(super) item: Item,
    /// Boxed, since a plain class has none and may be very large.
    pub(super) details: Option<Box<Details>>,
}

/// What an LMS tells beside the id.
#[derive(Clone, Default)]
pub(super) struct Details {
    pub(super) name: Option<String>,
    pub(super) email: Option<String>,
    pub(super) late: bool,
    pub(super) is_test_student: bool,
    pub(super) stamp: Option<Stamp>,
    pub(super) note: Option<String>,
}

/// When an attempt was made.
#[derive(Clone)]
pub(super) struct Stamp {
    /// Greater for a later attempt.
    pub(super) order: u64,
    pub(super) label: String,
}

#[derive(Clone)]
pub(super) enum Item {
    File(File),
    Doubt(String),
    /// A place that holds nothing to read, which matters only if the attempt has no file at all.
    Nothing(Box<str>),
}

impl Stamp {
    /// From a time that is written from the year down to the second.
    pub(super) fn from_digits(time: &str) -> Option<Self> {
        let digits: String = time.chars().filter(char::is_ascii_digit).take(14).collect();
        let [year, month, day, hour, minute] =
            [0..4, 4..6, 6..8, 8..10, 10..12].map(|range| digits.get(range));
        let label = format!("{}-{}-{} {}:{}", year?, month?, day?, hour?, minute?);
        Some(Self { order: format!("{digits:0<14}").parse().ok()?, label })
    }
}

impl Item {
    /// `own_name` is how many of the path's last bytes the student chose, where an LMS put more before them.
    pub(super) fn new(entry: Entry, own_name: Option<usize>) -> Self {
        let whole = entry.file_name().len();
        let name_start = entry.path.len() - own_name.map_or(whole, |own| own.min(whole));
        match entry.kind {
            Kind::File(content) => Self::File(File { location: entry.path, name_start, content }),
            Kind::Folder => Self::Nothing(entry.path),
            Kind::Refused(reason) => Self::Doubt(format!("{}: {reason}", entry.path)),
        }
    }
}

impl Claim {
    pub(super) fn new(id: String, origin: Origin, item: Item, details: Option<Details>) -> Self {
        Self { id, origin, download: 0, item, details: details.map(Box::new) }
    }

    fn stamp(&self) -> Option<&Stamp> {
        self.details.as_ref()?.stamp.as_ref()
    }

    fn order(&self) -> Option<u64> {
        self.stamp().map(|stamp| stamp.order)
    }
}

/// One submission for each id, sorted. `downloads` names the places that the claims came from.
pub(super) fn settle(mut claims: Vec<Claim>, downloads: &[String]) -> Vec<Submission> {
    claims.sort_by(|a, b| a.id.cmp(&b.id));
    let mut submissions = Vec::with_capacity(claims.chunk_by(|a, b| a.id == b.id).count());
    let mut own: Vec<Claim> = Vec::new();
    for claim in claims {
        if own.last().is_some_and(|last| last.id != claim.id) {
            submissions.extend(submission(&mut own, downloads));
        }
        own.push(claim);
    }
    submissions.extend(submission(&mut own, downloads));
    submissions
}

/// Drains one student's claims.
fn submission(claims: &mut Vec<Claim>, downloads: &[String]) -> Option<Submission> {
    // Without a time for each file none can be called older, so all are read together.
    let is_dated = claims.iter().all(|claim| claim.stamp().is_some());
    if is_dated {
        claims.sort_by_key(|claim| Reverse(claim.order()));
    }
    let together = |a: &Claim, b: &Claim| !is_dated || a.order() == b.order();
    let sizes: Vec<usize> = claims.chunk_by(together).map(<[Claim]>::len).collect();
    let mut submission = identify(claims.get(..*sizes.first()?)?, downloads)?;
    if let Some(newest) = claims.first()?.stamp().filter(|_| sizes.len() > 1) {
        let (count, label) = (sizes.len(), &newest.label);
        submission.notes.push(format!("{count} attempts; the newest, of {label}, counts"));
    }
    submission.attempts.reserve_exact(sizes.len());
    for (age, &size) in sizes.iter().enumerate() {
        let (files, faults) = sort_items(claims.drain(..size));
        if !files.is_empty() {
            submission.attempts.push(Attempt { files });
        }
        if age == 0 {
            submission.doubts.extend(faults);
        } else {
            submission.notes.extend(faults.iter().map(|fault| format!("older attempt: {fault}")));
        }
    }
    Some(submission)
}

/// Who the student is, by the claims of the attempt that counts.
fn identify(claims: &[Claim], downloads: &[String]) -> Option<Submission> {
    let first = claims.iter().find(|claim| claim.origin != Origin::Plain).or(claims.first())?;
    let details = || claims.iter().filter_map(|claim| claim.details.as_deref());
    let mut notes: Vec<String> = details().filter_map(|details| details.note.clone()).collect();
    notes.dedup();
    let mut doubts = Vec::new();
    if claims.iter().any(|claim| claim.download != first.download) {
        let mut places: Vec<&str> = claims
            .iter()
            .filter_map(|claim| Some(downloads.get(claim.download)?.as_str()))
            .collect();
        places.dedup();
        let places = places.join(" and ");
        notes.push(format!("this id occurs in {places}; the files are read together"));
        if claims.iter().any(|claim| ![Origin::Plain, first.origin].contains(&claim.origin)) {
            doubts.push(format!("{places} may mean two students by this id; grade them apart"));
        }
    }
    Some(Submission {
        id: first.id.clone(),
        name: details().find_map(|details| details.name.clone()),
        email: details().find_map(|details| details.email.clone()),
        origin: first.origin,
        late: details().any(|details| details.late),
        is_test_student: details().any(|details| details.is_test_student),
        attempts: Vec::new(),
        notes,
        doubts,
    })
}

/// One attempt's files, and what is wrong with it.
fn sort_items(claims: impl ExactSizeIterator<Item = Claim>) -> (Vec<File>, Vec<String>) {
    let mut files = Vec::with_capacity(claims.len());
    let mut faults = Vec::new();
    let mut empty_place = None;
    for claim in claims {
        match claim.item {
            Item::File(file) => files.push(file),
            Item::Doubt(doubt) => faults.push(doubt),
            Item::Nothing(place) => empty_place = Some(place),
        }
    }
    if let Some(place) = empty_place.filter(|_| files.is_empty() && faults.is_empty()) {
        faults.push(format!("{place}: it is empty; ask for the work again"));
    }
    files.shrink_to_fit();
    (files, faults)
}
