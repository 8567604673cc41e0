//! How each student's claims become one submission.

use std::cmp::Reverse;

use super::claim::{Claim, Item, Stamp};
use super::delivery::Delivery;
use super::file::File;
use super::submission::{Attempt, Origin, Submission};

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
        claims.sort_by_key(|claim| Reverse(claim.stamp()));
    }
    let together = |a: &Claim, b: &Claim| !is_dated || a.stamp() == b.stamp();
    let sizes: Vec<usize> = claims.chunk_by(together).map(<[Claim]>::len).collect();
    let mut submission = identify(claims.get(..*sizes.first()?)?, downloads)?;
    if let Some(newest) = claims.first()?.stamp().filter(|_| sizes.len() > 1) {
        submission.notes.push(format!("{} attempts; the newest, of {newest}, counts", sizes.len()));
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
        delivery: delivery(claims),
        is_test_student: details().any(|details| details.is_test_student),
        attempts: Vec::new(),
        notes,
        doubts,
    })
}

/// Files that are read together were late if any was, and came in with the last.
fn delivery(claims: &[Claim]) -> Delivery {
    let all = || claims.iter().filter_map(|claim| Some(&claim.details.as_ref()?.delivery));
    let Some(first) = all().find(|own| own.filed_under.is_some()).or(all().next()) else {
        return Delivery::default();
    };
    let time = |claim: &Claim| match claim.stamp()? {
        Stamp::Time(time) => Some(time),
        Stamp::Upload(_) => None,
    };
    Delivery {
        lateness: all().map(|own| own.lateness).max().unwrap_or_default(),
        time: claims.iter().filter_map(time).max(),
        return_address: all().find_map(|own| own.return_address.clone()),
        ..first.clone()
    }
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
