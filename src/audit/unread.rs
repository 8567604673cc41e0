//! Rule 3: nothing that was not read could hold the answer.

use super::text::{Claim, Line};
use super::{Reason, Submission};

pub(super) fn something_unread_could_hold_it(submission: &Submission, at: usize) -> Option<Reason> {
    let text = &submission.text;
    let is_blank = submission.answers[at].given().is_none();
    let picture = || {
        // A photo at the end of a sheet may have all the questions that it does not name.
        let is_under = |line: &Line, claim: Claim| {
            let is_free = claim == Claim::Nobody || text.is_in_last_passage(line);
            claim == Claim::Own || is_free && is_blank && !text.has_stretch(at)
        };
        let mut pictures = text.lines().iter().filter(|line| line.scan.has_picture);
        let line = pictures.find(|line| is_under(line, text.claim(line, at)))?;
        Some(format!("the picture in {}", text.whereabouts(line.place)))
    };
    let unread =
        submission.unread.map(str::to_owned).or_else(|| text.has_picture.then(picture)?)?;
    Some(Reason::Open(match is_blank {
        true => format!("no answer was read, but one may be in {unread}"),
        false => format!("this would lose points, but another answer may be in {unread}"),
    }))
}
