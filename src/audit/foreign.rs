//! Rule 4: the submission is for this set.

use super::PlacedAnswer;
use super::index::{Index, is_conversion};
use super::text::Text;
use super::{Reason, Submission};
use crate::expr::Number;
use crate::mark::Verdict;
use crate::set::Question;

/// In a smaller set, an honest sheet too often earns nothing.
const FEWEST_QUESTIONS: usize = 3;
/// A sheet that earns one part in so many of the points needs no other tie.
const PARTS: i64 = 4;
/// One wrong value may match a misconception by chance.
const FEWEST_MISCONCEPTIONS: usize = 2;

pub(super) fn the_submission_may_be_for_another_set(
    submission: &Submission,
    _: usize,
) -> Option<Reason> {
    (!submission.is_tied_to_set).then(|| {
        let files = submission.text.names().join(", ");
        Reason::Open(format!("{files}: little in it fits this set, so it may be the wrong file"))
    })
}

pub(super) fn is_tied_to_set(
    questions: &[Question],
    answers: &[PlacedAnswer],
    text: &Text,
    index: &Index,
) -> bool {
    let earns_enough = || {
        let earned: Number = answers.iter().map(|answer| &answer.marked.points).sum();
        &earned * &Number::from(PARTS) >= questions.iter().map(Question::points).sum()
    };
    let is_tie = |(at, answer): (usize, &PlacedAnswer)| {
        answer.quote().is_some_and(|given| {
            let has_operands = || {
                let (found, due) = index.operands_in(at, &given.text);
                found == due
            };
            let has_id = || text.under_label(at).any(|line| line.is_at(given.place));
            is_conversion(&questions[at]) && has_operands()
                || answer.verdict() == Verdict::Correct && has_id()
        })
    };
    let misconceptions = answers
        .iter()
        .filter_map(PlacedAnswer::mistake)
        .filter(|mistake| mistake.is_misconception());
    questions.len() < FEWEST_QUESTIONS
        || text.has_expression_of_set()
        || earns_enough()
        || answers.iter().enumerate().any(is_tie)
        || misconceptions.count() >= FEWEST_MISCONCEPTIONS
}
