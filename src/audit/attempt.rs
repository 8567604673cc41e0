//! Rule 2: what was read is an attempt at this question, and a blank is really blank.

use super::index::{is_conversion, same_text};
use super::text::{ScannedLine, Under};
use super::{MarkedSubmission, Reason};
use crate::expr::{read_value, says_invalid};
use crate::sheet::Quote;
use crate::words::is_refusal;

pub(super) fn what_was_read_is_no_attempt(
    submission: &MarkedSubmission,
    question: usize,
) -> Option<Reason> {
    let text = &submission.text;
    match submission.answers[question].quote() {
        Some(given) => (!is_attempt(submission, question, &given)).then(|| {
            let given = text.cite(&given);
            Reason::InstructorOnly(
                format!("{given} was read, but may be no answer to this question"),
                None,
            )
        }),
        None => written_under(submission, question).map(|written| {
            let reason = format!("no answer was read, but {} may be one", text.cite(&written));
            Reason::InstructorOnly(reason, Some(written))
        }),
    }
}

fn is_attempt(submission: &MarkedSubmission, question: usize, given: &Quote) -> bool {
    let MarkedSubmission { text, index, .. } = submission;
    let Some(line) = text.line_at(given.place) else { return false };
    let under = text.locate(line, question);
    // The label may be alone on the line above.
    let above = text.above(line).filter(|above| above.scan.is_only_label());
    let follows_label = [Some(line), above].into_iter().flatten().any(|line| {
        line.scan.ids().contains(&question)
            || line.scan.has_answer_label && under != Under::OtherQuestion
    });
    if follows_label || line.scan.mentions.contains(&question) {
        return true;
    }
    let mut sightings =
        line.scan.sightings.iter().filter(|sighting| same_text(&sighting.text, &given.text));
    if is_conversion(&submission.questions[question]) && !says_invalid(&given.text) {
        let is_other_question = sightings.any(|sighting| !sighting.restates.is_empty());
        index.has_most_operands(question, &given.text)
            && (!is_other_question || text.is_on_or_below(line, question))
    } else {
        let is_value = sightings.any(|sighting| sighting.question.is_none());
        under == Under::ThisQuestion
            || is_value && (under == Under::Nothing || text.has_right_answer(line))
    }
}

/// The first thing under a blank question's label that is neither the question nor a refusal.
fn written_under(submission: &MarkedSubmission, question: usize) -> Option<Quote> {
    let MarkedSubmission { text, index, .. } = submission;
    let wants_expression = is_conversion(&submission.questions[question]);
    let givens = submission.questions[question].prompt.givens();
    let written = |line: &ScannedLine| {
        let scan = &line.scan;
        let is_answer_line =
            !scan.ids().is_empty() && scan.restated.is_empty() || scan.has_answer_label;
        // Text copied from this question's `where A = 7, B = -3` is not an attempt.
        let is_part_of_givens =
            |expression: &str| givens.as_ref().is_some_and(|givens| givens.contains(expression));
        let attempt = scan.expressions.iter().find(|expression| {
            index.has_most_operands(question, expression) && !is_part_of_givens(expression)
        });
        let stated = scan.statement.as_ref().filter(|statement| {
            is_answer_line && !is_refusal(statement)
                || !wants_expression && !read_value(statement).is_empty()
        });
        let candidate = attempt.or(stated)?;
        // The parts of an item share a label, so this text may be the answer to another part.
        let is_taken = |given: Option<&str>| given.is_some_and(|given| same_text(given, candidate));
        (!submission.answers.iter().map(|answer| answer.given()).any(is_taken))
            .then(|| line.quote(candidate))
    };
    text.directly_under(question).find_map(written)
}
