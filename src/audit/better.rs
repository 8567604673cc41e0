//! Rule 1: nothing in the submission would earn more.

use super::index::same_text;
use super::scan::Sighting;
use super::text::{ScannedLine, Under};
use super::{MarkedSubmission, Reason};
use crate::expr::Number;
use crate::mark::Verdict;

pub(super) fn something_would_earn_more(
    submission: &MarkedSubmission,
    question: usize,
) -> Option<Reason> {
    let MarkedSubmission { text, points_for, .. } = submission;
    let answer = &submission.answers[question];
    let given = answer.quote();
    // With a trace, some of the points are for the steps, so the final answer is marked alone.
    let earned = match answer.marked.trace {
        Some(_) => points_for(question, answer.given().unwrap_or_default()),
        None => answer.marked.points.clone(),
    };
    let mut best: Option<(Number, &ScannedLine, &Sighting)> = None;
    for line in text.lines() {
        for scan in [Some(&line.scan), line.wrapped.as_ref()].into_iter().flatten() {
            for sighting in scan.sightings_for(question, &submission.questions[question]) {
                if answer.given() == Some(&sighting.text)
                    || !could_be_answer(submission, question, line, sighting)
                {
                    continue;
                }
                let points = points_for(question, &sighting.text);
                let is_better =
                    &points > best.as_ref().map_or(&earned, |(best_points, ..)| best_points);
                if is_better && !should_ignore(submission, question, line, sighting) {
                    best = Some((points, line, sighting));
                }
            }
        }
    }
    let (_, line, sighting) = best?;
    let better = line.quote(&sighting.text);
    let read = match &given {
        Some(given) => format!("{} was read as the answer", text.cite(given)),
        None => "no answer was read".to_owned(),
    };
    Some(Reason::InstructorOnly(
        format!("{read}, but {} would earn more", text.cite(&better)),
        Some(better),
    ))
}

/// Whether the sighting could be meant as the answer to this question. A conversion counts
/// anywhere. A value counts in the lines under the question, and in a line that mentions its id. If
/// the question has no lines under it, a value also counts in lines that are under no question.
fn could_be_answer(
    submission: &MarkedSubmission,
    question: usize,
    line: &ScannedLine,
    sighting: &Sighting,
) -> bool {
    // `7 / 2` is a value, and may be the question too.
    if line.scan.restated.contains(&question)
        && same_text(&sighting.text, submission.questions[question].expression())
    {
        return false;
    }
    let is_restatement = !sighting.restates.is_empty();
    // `a b +` may be both C1's question and A1's answer. Under A1 it is taken for the answer.
    if is_restatement
        && (sighting.restates.contains(&question)
            || !submission.text.is_on_or_below(line, question))
    {
        return false;
    }
    let is_under_question = || match submission.text.locate(line, question) {
        Under::Nothing => !submission.text.has_lines_under(question),
        under => under == Under::ThisQuestion,
    };
    sighting.question.is_some() || line.scan.mentions.contains(&question) || is_under_question()
}

fn should_ignore(
    submission: &MarkedSubmission,
    question: usize,
    line: &ScannedLine,
    sighting: &Sighting,
) -> bool {
    // A text that earned points for another question is normally ignored. But if the student
    // answered this question, a right conversion under another label is still worth a look.
    let may_be_taken =
        submission.answers[question].given().is_none() || sighting.question.is_none();
    submission.text.is_empty_item(line)
        || is_part_of_longer(submission, question, sighting)
        || may_be_taken && earned_points_elsewhere(submission, question, line, sighting)
}

/// Whether the sighting is only part of something longer. `a b +` is part of the expression
/// `a b + c *`. It is also part of the slip `a b + +`, if that is the answer that was marked.
fn is_part_of_longer(submission: &MarkedSubmission, question: usize, sighting: &Sighting) -> bool {
    let Some(run) = &sighting.run else { return false };
    let is_marked = |(other, given): (usize, Option<&str>)| {
        let size = |position: usize| submission.questions[position].tree.postfix().len();
        let is_close = size(other) > size(question) || run.extra_tokens <= 1;
        is_close && given.is_some_and(|given| same_text(given, &run.text))
    };
    submission.answers.iter().map(|answer| answer.given()).enumerate().any(is_marked)
        || run.is_expression(question, submission.index)
}

fn earned_points_elsewhere(
    submission: &MarkedSubmission,
    question: usize,
    line: &ScannedLine,
    sighting: &Sighting,
) -> bool {
    submission.answers.iter().enumerate().any(|(other, answer)| {
        let is_same = |given: &str| same_text(given, &sighting.text);
        other != question
            && matches!(answer.verdict(), Verdict::Correct | Verdict::Partial)
            && answer.given().is_some_and(is_same)
            && submission.text.is_near_answer(line, other)
    })
}
