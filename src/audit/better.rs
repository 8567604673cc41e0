//! Rule 1: nothing in the submission would earn more.

use super::index::same_text;
use super::scan::Sighting;
use super::text::{Claim, Line};
use super::{Reason, Submission};
use crate::expr::Number;
use crate::mark::Verdict;

pub(super) fn something_would_earn_more(submission: &Submission, at: usize) -> Option<Reason> {
    let Submission { text, points_for, .. } = submission;
    let answer = &submission.answers[at];
    let given = answer.quote();
    // With a trace, some of the points are for the steps, so the final answer is marked alone.
    let earned = match answer.marked.trace {
        Some(_) => points_for(at, answer.given().unwrap_or_default()),
        None => answer.marked.points.clone(),
    };
    let mut best: Option<(Number, &Line, &Sighting)> = None;
    for line in text.lines() {
        for scan in [Some(&line.scan), line.wrapped.as_ref()].into_iter().flatten() {
            for sighting in scan.sightings_for(at, &submission.questions[at]) {
                if answer.given() == Some(&sighting.text) || !counts(submission, at, line, sighting)
                {
                    continue;
                }
                let points = points_for(at, &sighting.text);
                let is_better = &points > best.as_ref().map_or(&earned, |(most, ..)| most);
                if is_better && !is_left_out(submission, at, line, sighting) {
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
    Some(Reason::Quoting(
        format!("{read}, but {} would earn more", text.cite(&better)),
        Some(better),
    ))
}

/// A conversion counts anywhere, and a value in its question's stretch.
fn counts(submission: &Submission, at: usize, line: &Line, seen: &Sighting) -> bool {
    // `7 / 2` is a value, and may be the question too.
    if line.scan.restated.contains(&at)
        && same_text(&seen.text, submission.questions[at].expression())
    {
        return false;
    }
    let is_restatement = !seen.restates.is_empty();
    // `a b +` may be both C1's question and A1's answer. Under A1 it is taken for the answer.
    if is_restatement && (seen.restates.contains(&at) || !submission.text.follows(line, at)) {
        return false;
    }
    let is_in_stretch = || match submission.text.claim(line, at) {
        Claim::Nobody => !submission.text.has_stretch(at),
        claim => claim == Claim::Own,
    };
    seen.question.is_some() || line.scan.mentions.contains(&at) || is_in_stretch()
}

fn is_left_out(submission: &Submission, at: usize, line: &Line, sighting: &Sighting) -> bool {
    // Of a wrong conversion, a right one under another label is worth a look.
    let may_be_taken = submission.answers[at].given().is_none() || sighting.question.is_none();
    submission.text.is_empty_item(line)
        || is_part_of_longer(submission, at, sighting)
        || may_be_taken && earned_another(submission, at, line, sighting)
}

/// `a b +` is part of `a b + c *`, and of the slip `a b + +` where that is what was marked.
fn is_part_of_longer(submission: &Submission, at: usize, sighting: &Sighting) -> bool {
    let Some(run) = &sighting.run else { return false };
    let is_marked = |(other, given): (usize, Option<&str>)| {
        let size = |at: usize| submission.questions[at].tree.postfix().len();
        let is_close = size(other) > size(at) || run.extra_tokens <= 1;
        is_close && given.is_some_and(|given| same_text(given, &run.text))
    };
    submission.answers.iter().map(|answer| answer.given()).enumerate().any(is_marked)
        || run.is_expression(at, submission.index)
}

fn earned_another(submission: &Submission, at: usize, line: &Line, sighting: &Sighting) -> bool {
    submission.answers.iter().enumerate().any(|(other, answer)| {
        let is_same = |given: &str| same_text(given, &sighting.text);
        other != at
            && matches!(answer.verdict(), Verdict::Correct | Verdict::Partial)
            && answer.given().is_some_and(is_same)
            && submission.text.is_beside_answer(line, other)
    })
}
