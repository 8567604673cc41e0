//! Combines each student's claims into one submission.

use std::cmp::Reverse;

use super::claim::{Claim, ClaimedItem, Stamp};
use super::file::File;
use super::submission::{Attempt, Delivery, Origin, Submission};

/// One submission for each id, sorted by id. `downloads` has the path of each download.
pub(super) fn combine_claims(mut claims: Vec<Claim>, downloads: &[String]) -> Vec<Submission> {
    claims.sort_by(|a, b| a.id.cmp(&b.id));
    let mut submissions = Vec::with_capacity(claims.chunk_by(|a, b| a.id == b.id).count());
    let mut student_claims: Vec<Claim> = Vec::new();
    for claim in claims {
        if student_claims.last().is_some_and(|last| last.id != claim.id) {
            submissions.extend(submission(&mut student_claims, downloads));
        }
        student_claims.push(claim);
    }
    submissions.extend(submission(&mut student_claims, downloads));
    submissions
}

/// Makes a submission from one student's claims, and leaves `claims` empty.
fn submission(claims: &mut Vec<Claim>, downloads: &[String]) -> Option<Submission> {
    // Unless every file has a time, they cannot be ordered, so all are read as one attempt.
    let is_dated = claims.iter().all(|claim| claim.stamp().is_some());
    if is_dated {
        claims.sort_by_key(|claim| Reverse(claim.stamp()));
    }
    let is_same_attempt = |a: &Claim, b: &Claim| !is_dated || a.stamp() == b.stamp();
    let sizes: Vec<usize> = claims.chunk_by(is_same_attempt).map(<[Claim]>::len).collect();
    let mut submission = identify(claims.get(..*sizes.first()?)?, downloads)?;
    if let Some(newest) = claims.first()?.stamp().filter(|_| sizes.len() > 1) {
        submission.notes.push(format!("{} attempts; the newest, of {newest}, counts", sizes.len()));
    }
    submission.attempts.reserve_exact(sizes.len());
    for (age, &size) in sizes.iter().enumerate() {
        let (files, problems) = files_and_problems(claims.drain(..size));
        if !files.is_empty() {
            submission.attempts.push(Attempt { files });
        }
        if age == 0 {
            submission.doubts.extend(problems);
        } else {
            submission
                .notes
                .extend(problems.iter().map(|problem| format!("older attempt: {problem}")));
        }
    }
    Some(submission)
}

/// A submission that has the student's details but no files yet. `claims` are those of the newest
/// attempt.
fn identify(claims: &[Claim], downloads: &[String]) -> Option<Submission> {
    let first = claims.iter().find(|claim| claim.origin != Origin::Plain).or(claims.first())?;
    let details = || claims.iter().filter_map(|claim| claim.details.as_deref());
    let mut notes: Vec<String> = details().filter_map(|details| details.note.clone()).collect();
    notes.dedup();
    let mut doubts = Vec::new();
    if claims.iter().any(|claim| claim.download != first.download) {
        let mut paths: Vec<&str> = claims
            .iter()
            .filter_map(|claim| Some(downloads.get(claim.download)?.as_str()))
            .collect();
        paths.dedup();
        let paths = paths.join(" and ");
        notes.push(format!("this id occurs in {paths}; the files are read together"));
        if claims.iter().any(|claim| ![Origin::Plain, first.origin].contains(&claim.origin)) {
            doubts.push(format!("{paths} may mean two students by this id; grade them apart"));
        }
    }
    Some(Submission {
        id: first.id.clone(),
        name: details().find_map(|details| details.name.clone()),
        email: details().find_map(|details| details.email.clone()),
        origin: first.origin,
        delivery: delivery(claims),
        is_test_student: details().any(|details| details.is_test_student),
        attempts: Vec::new(),
        notes,
        doubts,
    })
}

/// Files that are read together count as late if any of them is, and get the time of the last.
fn delivery(claims: &[Claim]) -> Delivery {
    let all = || claims.iter().filter_map(|claim| Some(&claim.details.as_ref()?.delivery));
    let Some(first) = all().find(|delivery| delivery.filed_under.is_some()).or(all().next()) else {
        return Delivery::default();
    };
    let time = |claim: &Claim| match claim.stamp()? {
        Stamp::Time(time) => Some(time),
        Stamp::Upload(_) => None,
    };
    Delivery {
        lateness: all().map(|delivery| delivery.lateness).max().unwrap_or_default(),
        time: claims.iter().filter_map(time).max(),
        return_address: all().find_map(|delivery| delivery.return_address.clone()),
        ..first.clone()
    }
}

/// One attempt's files, and what is wrong with it.
fn files_and_problems(claims: impl ExactSizeIterator<Item = Claim>) -> (Vec<File>, Vec<String>) {
    let mut files = Vec::with_capacity(claims.len());
    let mut problems = Vec::new();
    let mut empty_path = None;
    for claim in claims {
        match claim.item {
            ClaimedItem::File(file) => files.push(file),
            ClaimedItem::Doubt(doubt) => problems.push(doubt),
            ClaimedItem::Empty(path) => empty_path = Some(path),
        }
    }
    if let Some(path) = empty_path.filter(|_| files.is_empty() && problems.is_empty()) {
        problems.push(format!("{path}: it is empty; ask for the work again"));
    }
    files.shrink_to_fit();
    (files, problems)
}
