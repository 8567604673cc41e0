//! Rule 3: the answer cannot be in something that was not read, such as a picture.

use super::text::{ScannedLine, Under};
use super::{MarkedSubmission, Reason};

pub(super) fn something_unread_could_hold_it(
    submission: &MarkedSubmission,
    question: usize,
) -> Option<Reason> {
    let text = &submission.text;
    let is_blank = submission.answers[question].given().is_none();
    let picture = || {
        // A photo at the end of a sheet may hold the answer to any question that the sheet does not
        // name.
        let could_hold_answer = |line: &ScannedLine, under: Under| {
            let is_unassigned = under == Under::Nothing || text.is_in_last_passage(line);
            under == Under::ThisQuestion
                || is_unassigned && is_blank && !text.has_lines_under(question)
        };
        let mut pictures = text.lines().iter().filter(|line| line.scan.has_picture);
        let line = pictures.find(|line| could_hold_answer(line, text.locate(line, question)))?;
        Some(format!("the picture in {}", text.describe_place(line.place)))
    };
    let unread =
        submission.unread.map(str::to_owned).or_else(|| text.has_picture.then(picture)?)?;
    Some(Reason::Public(match is_blank {
        true => format!("no answer was read, but one may be in {unread}"),
        false => format!("this would lose points, but another answer may be in {unread}"),
    }))
}
