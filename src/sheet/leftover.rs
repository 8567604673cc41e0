//! A question is blank only if nothing else on the sheet could be its answer.

use super::item::{Item, could_stand_alone};
use super::line::{Cue, Line, Part};
use super::pick::{Asked, Form, pick, quote};
use super::settle::unclear;
use super::{Found, Paper, Place, Shape};
use crate::expr::read_value;

/// How many unplaced items, and how many placed ones, are held against each blank question.
const MOST_UNPLACED: usize = 200;
const MOST_PLACED: usize = 2000;

/// Sends doubtful blanks to a person, and gives back the lines that were placed nowhere.
pub(super) fn weigh(
    answers: &mut [Found],
    items: &[Item],
    lines: &[Line],
    paper: &Paper,
) -> Vec<(Place, String)> {
    find_mislabelled(answers, paper);
    let is_unplaced = |item: &&Item| item.questions.is_empty() && item.parts().next().is_some();
    let unplaced: Vec<&Item> = items.iter().filter(is_unplaced).collect();
    let reason = "there is no typed answer, but a picture that may hold one";
    let picture = lines
        .iter()
        .find(|line| line.has_picture)
        .map(|line| unclear("", line.place, reason.into()));
    for question in 0..answers.len() {
        if answers[question] == Found::Blank {
            let found = stray(&unplaced, question, paper)
                .or_else(|| swallowed(items, question, answers, paper));
            answers[question] = found.or_else(|| picture.clone()).unwrap_or(Found::Blank);
        }
    }
    let shown = unplaced
        .iter()
        .filter(|item| item.restated(paper).is_empty() || item.parts().nth(1).is_some());
    let firsts =
        shown.filter_map(|item| item.lines.iter().find(|line| could_stand_alone(line, paper)));
    firsts.take(MOST_UNPLACED).map(|line| (line.place, quote(&line.text))).collect()
}

fn could_be(text: &str, line: &Line) -> Found {
    let reason = format!("no answer is labelled as this one, but {} could be it", quote(text));
    unclear(text, line.place, reason)
}

/// An answer with the operands of another question, which has none of its own, may be that one's.
fn find_mislabelled(answers: &mut [Found], paper: &Paper) {
    let shapes: Vec<Option<Shape>> =
        answers.iter().map(|found| found.text().map(|text| Shape::of(text))).collect();
    let is_own = |question: usize| {
        shapes[question].is_some_and(|shape| shape.operands == paper.shapes[question].operands)
    };
    for (question, shape) in shapes.iter().enumerate() {
        let (Some(shape), Found::Answer(text, place)) = (shape, answers[question].clone()) else {
            continue;
        };
        let Some(other) = strays_to(*shape, &text, question, paper).find(|&other| !is_own(other))
        else {
            continue;
        };
        let [own_id, other_id] = [question, other].map(|at| &paper.prompts[at].id);
        let reason =
            format!("this stands as {own_id}, but has the operands and operators of {other_id}");
        answers[question] = Found::Likely(text.clone(), place, reason.clone().into());
        if answers[other] == Found::Blank {
            answers[other] = unclear(&text, place, reason);
        }
    }
}

/// A line of a blank question's form that is placed nowhere.
fn stray(unplaced: &[&Item], question: usize, paper: &Paper) -> Option<Found> {
    let asked = Asked::new(question, paper);
    unplaced.iter().take(MOST_UNPLACED).find_map(|item| {
        let pick = pick(item, question, paper)?;
        let shape = Shape::of(&pick.text);
        let is_question = paper.restated(shape).next().is_some()
            && paper.fitted(shape).all(|other| other != question);
        let has_form = pick.is_whole()
            || pick.form == Form::Short && shape.signs != 0
            || asked.is_attempt(&pick.text);
        // Other homework has other operands under a heading of its own, or a question of its own.
        let is_foreign = item.context.number.is_some()
            && paper.target(question).is_some()
            && !shape.resembles(&paper.shapes[question]);
        let is_asked = item.asks_in_words(paper)
            && item.lines[0].text.contains('?')
            && item.lines[0].topic.is_empty();
        (has_form
            && !is_question
            && !is_foreign
            && !is_asked
            && (pick.is_plain || asked.is_attempt(&pick.text)))
        .then(|| could_be(&pick.text, pick.line))
    })
}

/// An unlabelled line under another question, which may be a blank question's answer.
fn swallowed(
    items: &[Item],
    question: usize,
    answers: &mut [Found],
    paper: &Paper,
) -> Option<Found> {
    let could_hide = |item: &&Item| item.lines.len() > 1 && !item.questions.contains(&question);
    items.iter().take(MOST_PLACED).filter(could_hide).find_map(|item| {
        let &host = item.questions.first()?;
        let line = match paper.target(question) {
            Some(_) => swallowed_conversion(item, host, question, paper),
            None => swallowed_value(item, host, question, answers, paper),
        };
        line.map(|line| could_be(&line.text, line))
    })
}

fn swallowed_conversion<'a>(
    item: &Item<'a>,
    host: usize,
    question: usize,
    paper: &Paper,
) -> Option<&'a Line> {
    let (own, hosts) = (&paper.shapes[question], &paper.shapes[host]);
    let is_working = |shape: &Shape| shape.operands == hosts.operands || shape.is_part_of(hosts);
    let fits =
        |shape: &Shape| shape.fits(own) && shape.spelling != own.spelling && !is_working(shape);
    lone_lines(item).find(|(_, part)| fits(&part.shape)).map(|(line, _)| line)
}

/// Only a value straight under a finished answer; under a question it is that question's.
fn swallowed_value<'a>(
    item: &Item<'a>,
    host: usize,
    question: usize,
    answers: &mut [Found],
    paper: &Paper,
) -> Option<&'a Line> {
    let mut lone = lone_lines(item);
    let ((head, first), (line, second)) = (lone.next()?, lone.next()?);
    let is_finished = head.label.is_some()
        && paper.restated(first.shape).next().is_none()
        && (first.is_value || paper.target(host).is_some());
    let is_next =
        answers.get(host + 1..question)?.iter().all(|found| !matches!(found, Found::Answer(..)));
    let is_list = item.parts().skip(1).all(|part| part.is_value) && second.text != first.text;
    if !(is_finished && is_next && is_list) {
        return None;
    }
    if let (None, Found::Answer(text, place)) = (paper.target(host), &answers[host]) {
        let reason = "several values stand under this label, and the next question is blank";
        answers[host] = Found::Likely(text.clone(), *place, reason.into());
    }
    Some(line)
}

/// The lines that are one expression and no more.
fn lone_lines<'a>(item: &Item<'a>) -> impl Iterator<Item = (&'a Line, &'a Part)> {
    item.lines.iter().filter_map(|&line| match &line.parts[..] {
        [part] if part.cue == Cue::Start && !part.has_remark => Some((line, part)),
        _ => None,
    })
}

/// The other questions that an answer fits, where it does not have its own question's operands.
pub(super) fn strays_to(
    shape: Shape,
    text: &str,
    question: usize,
    paper: &Paper,
) -> impl Iterator<Item = usize> {
    let is_stray = shape.operands != paper.shapes[question].operands && shape.signs != 0;
    let mut others = paper.fitted(shape).filter(move |_| is_stray).peekable();
    let is_value =
        others.peek().is_some() && paper.target(question).is_none() && !read_value(text).is_empty();
    others.filter(move |_| !is_value)
}
