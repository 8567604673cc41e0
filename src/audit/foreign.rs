//! Rule 4: the submission is for this set.

use super::PlacedAnswer;
use super::index::{Index, is_conversion};
use super::text::ScannedText;
use super::{MarkedSubmission, Reason};
use crate::expr::Number;
use crate::mark::Verdict;
use crate::set::Question;

/// The rule does not apply to a smaller set, where a sheet for the right set too often earns
/// nothing.
const MIN_QUESTIONS: usize = 3;
/// A sheet that earns at least the total points divided by this needs no other sign that it is for
/// this set.
const POINTS_DIVISOR: i64 = 4;
/// One wrong value may match a misconception by chance.
const MIN_MISCONCEPTIONS: usize = 2;

pub(super) fn the_submission_may_be_for_another_set(
    submission: &MarkedSubmission,
    _: usize,
) -> Option<Reason> {
    (!submission.matches_set).then(|| {
        let files = submission.text.file_names().join(", ");
        Reason::Public(format!("{files}: little in it fits this set, so it may be the wrong file"))
    })
}

/// Whether anything shows that the submission was written for this set.
pub(super) fn matches_set(
    questions: &[Question],
    answers: &[PlacedAnswer],
    text: &ScannedText,
    index: &Index,
) -> bool {
    let earns_enough = || {
        let earned: Number = answers.iter().map(|answer| &answer.marked.points).sum();
        &earned * &Number::from(POINTS_DIVISOR) >= questions.iter().map(Question::points).sum()
    };
    let fits_question = |(question, answer): (usize, &PlacedAnswer)| {
        answer.quote().is_some_and(|given| {
            let has_operands = || {
                let (found, total) = index.operands_in(question, &given.text);
                found == total
            };
            let has_id = || text.directly_under(question).any(|line| line.is_at(given.place));
            is_conversion(&questions[question]) && has_operands()
                || answer.verdict() == Verdict::Correct && has_id()
        })
    };
    let misconceptions = answers
        .iter()
        .filter_map(PlacedAnswer::mistake)
        .filter(|mistake| mistake.is_misconception());
    questions.len() < MIN_QUESTIONS
        || text.has_expression_of_set()
        || earns_enough()
        || answers.iter().enumerate().any(fits_question)
        || misconceptions.count() >= MIN_MISCONCEPTIONS
}
