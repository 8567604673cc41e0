//! Rule 2: what was read is an attempt at this question, and a blank is really blank.

use super::index::{is_conversion, same_text};
use super::text::{Claim, Line};
use super::{Reason, Submission};
use crate::expr::{read_value, says_invalid};
use crate::sheet::{Quote, is_refusal};

pub(super) fn what_was_read_is_no_attempt(submission: &Submission, at: usize) -> Option<Reason> {
    let text = &submission.text;
    match submission.answers[at].quote() {
        Some(given) => (!is_attempt(submission, at, &given)).then(|| {
            let given = text.cite(&given);
            Reason::Quoting(
                format!("{given} was read, but may be no answer to this question"),
                None,
            )
        }),
        None => written_under(submission, at).map(|written| {
            let reason = format!("no answer was read, but {} may be one", text.cite(&written));
            Reason::Quoting(reason, Some(written))
        }),
    }
}

fn is_attempt(submission: &Submission, at: usize, given: &Quote) -> bool {
    let Submission { text, index, .. } = submission;
    let Some(line) = text.line_at(given.place) else { return false };
    let claim = text.claim(line, at);
    // A label may stand alone on the line above.
    let above = text.above(line).filter(|above| above.scan.is_only_label());
    let follows_label = [Some(line), above].into_iter().flatten().any(|line| {
        line.scan.ids().contains(&at) || line.scan.has_answer_cue && claim != Claim::Other
    });
    if follows_label || line.scan.mentions.contains(&at) {
        return true;
    }
    let mut sightings = line.scan.sightings.iter().filter(|own| same_text(&own.text, &given.text));
    if is_conversion(&submission.questions[at]) && !says_invalid(&given.text) {
        let is_other_question = sightings.any(|own| !own.restates.is_empty());
        index.has_most_operands(at, &given.text) && (!is_other_question || text.follows(line, at))
    } else {
        let is_value = sightings.any(|own| own.question.is_none());
        claim == Claim::Own || is_value && (claim == Claim::Nobody || text.is_row_of_answers(line))
    }
}

/// The first thing under a blank question's label that is neither the question nor a refusal.
fn written_under(submission: &Submission, at: usize) -> Option<Quote> {
    let Submission { text, index, .. } = submission;
    let wants_expression = is_conversion(&submission.questions[at]);
    let givens = submission.questions[at].prompt.givens();
    let written = |line: &Line| {
        let scan = &line.scan;
        let is_answer_line =
            !scan.ids().is_empty() && scan.restated.is_empty() || scan.has_answer_cue;
        let is_given = |own: &str| givens.as_ref().is_some_and(|givens| givens.contains(own));
        let attempt =
            scan.expressions.iter().find(|own| index.has_most_operands(at, own) && !is_given(own));
        let stated = scan.statement.as_ref().filter(|own| {
            is_answer_line && !is_refusal(own) || !wants_expression && !read_value(own).is_empty()
        });
        let own = attempt.or(stated)?;
        // Parts share a label, and one of them may be answered.
        let is_taken = |given: Option<&str>| given.is_some_and(|given| same_text(given, own));
        (!submission.answers.iter().map(|answer| answer.given()).any(is_taken))
            .then(|| line.quote(own))
    };
    text.under_label(at).find_map(written)
}
