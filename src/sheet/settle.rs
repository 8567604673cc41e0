//! Gathers the picks of each question into one finding, and sends what is in doubt to a person.

use super::dated::{is_spreadsheet, may_be_dated};
use super::item::Item;
use super::line::{Cue, Line};
use super::pick::{Asked, Doubt, Form, Pick, pick, quote};
use super::{Found, Paper, Place, Shape, Sheet};
use crate::expr::read_value;
use crate::extract::Document;

/// How many unplaced items are held against each blank question.
const MOST_UNPLACED: usize = 200;

pub(super) fn settle(
    items: &[Item],
    lines: &[Line],
    documents: &[Document],
    paper: &Paper,
) -> Sheet {
    let settler = Settler {
        documents,
        paper,
        has_dash_habit: lines
            .iter()
            .filter(|line| line.lost_dash || line.label.is_some() && line.text.is_empty())
            .count()
            > 1
            || has_bullets(documents),
    };
    let mut answers = vec![Found::Blank; paper.prompts.len()];
    for item in items {
        for &question in &item.questions {
            if !matches!(answers[question], Found::Unclear(..)) {
                let found = settler.found(item, question);
                answers[question] = settler.merge(
                    std::mem::replace(&mut answers[question], Found::Blank),
                    found,
                    question,
                );
            }
        }
    }
    settler.find_mislabelled(&mut answers);
    let unplaced: Vec<&Item> = items
        .iter()
        .filter(|item| item.questions.is_empty() && item.parts().next().is_some())
        .collect();
    let picture = lines.iter().find(|line| line.has_picture);
    for question in 0..answers.len() {
        if answers[question] == Found::Blank {
            let in_picture = picture.map(|line| {
                unclear(
                    "",
                    line.place,
                    "there is no typed answer, but a picture that may hold one".into(),
                )
            });
            let found = settler
                .stray(&unplaced, question)
                .or_else(|| settler.swallowed(items, question, &mut answers));
            answers[question] = found.or(in_picture).unwrap_or(Found::Blank);
        }
    }
    let shown = unplaced
        .iter()
        .filter(|item| item.restated(paper).is_empty() || item.parts().nth(1).is_some());
    let firsts = shown.filter_map(|item| {
        item.lines.iter().find(|line| super::item::could_stand_alone(line, paper))
    });
    Sheet {
        answers,
        unplaced: firsts.take(MOST_UNPLACED).map(|line| (line.place, quote(&line.text))).collect(),
        ..Sheet::default()
    }
}

/// Whether several lines start with a dash, or have one after their label.
fn has_bullets(documents: &[Document]) -> bool {
    let has_dash = |line: &&str| {
        line.split_whitespace().take(2).enumerate().any(|(at, word)| {
            ["-", "–", "—"].contains(&word)
                && (at == 0 || line.trim_start().starts_with(char::is_alphabetic))
        })
    };
    documents.iter().flat_map(|document| document.text.lines()).filter(has_dash).nth(1).is_some()
}

fn unclear(text: &str, place: Place, reason: String) -> Found {
    Found::Unclear(text.into(), place, reason.into())
}

struct Settler<'a> {
    documents: &'a [Document],
    paper: &'a Paper<'a>,
    has_dash_habit: bool,
}

impl Settler<'_> {
    fn found(&self, item: &Item, question: usize) -> Found {
        let Some(Pick { text, line, doubt, .. }) = pick(item, question, self.paper) else {
            return self.without_answer(item);
        };
        let by_dash = (line.lost_dash && !self.has_dash_habit)
            .then_some("the dash or point before it may be part of it");
        let by_picture = item
            .lines
            .iter()
            .any(|line| line.has_picture)
            .then_some("a picture beside it may hold the final answer");
        let is_cell = self.documents.get(line.place.document as usize).is_some_and(is_spreadsheet);
        let by_date = (is_cell && may_be_dated(&line.text, self.paper.prompts[question]))
            .then_some("the spreadsheet may have turned a fraction into a date");
        let slight = self
            .spoiled(line)
            .or(item.doubt)
            .or(by_date)
            .or(by_dash)
            .or(by_picture)
            .map(|reason| Doubt::Slight(reason.into()));
        match doubt.or(slight) {
            None => Found::Answer(text.into(), line.place),
            Some(Doubt::Slight(reason)) => Found::Likely(text.into(), line.place, reason.into()),
            Some(Doubt::Grave(reason)) => unclear(&text, line.place, reason),
        }
    }

    /// Words where an answer should be are for a person, unless they say that there is none.
    fn without_answer(&self, item: &Item) -> Found {
        let has_question = item.parts().next().is_some();
        let found = item.lines.iter().enumerate().find_map(|(at, line)| {
            let is_answer_line = at == 0 && !has_question && !line.text.ends_with([':', '?'])
                || line.text.to_lowercase().starts_with("ans") && line.tail != Some(Cue::Working);
            let is_worded = (line.has_prose && is_answer_line)
                .then_some("the answer is in words that cannot be marked");
            let reason = self
                .spoiled(line)
                .filter(|_| line.parts.is_empty())
                .or(line.has_picture.then_some("the answer may be in a picture"))
                .or(is_worded)?;
            Some(unclear(&line.text, line.place, reason.into()))
        });
        found.unwrap_or(Found::Blank)
    }

    fn spoiled(&self, line: &Line) -> Option<&str> {
        let spoiled = &self.documents.get(line.place.document as usize)?.spoiled;
        spoiled
            .iter()
            .find(|spoiled| spoiled.line == line.place.line as usize)
            .map(|spoiled| spoiled.reason.as_str())
    }

    fn merge(&self, old: Found, new: Found, question: usize) -> Found {
        let asked = Asked::new(question, self.paper);
        let (Some(first), Some(second), Some(place)) = (old.text(), new.text(), old.place()) else {
            return if old == Found::Blank { new } else { old };
        };
        match (&old, &new) {
            (_, Found::Unclear(..)) => new,
            _ if asked.is_rounding(first, second) => new,
            _ if asked.is_same(first, second) => old,
            _ => {
                let other = new.place().map(|other| self.name(other, place)).unwrap_or_default();
                let reason = format!(
                    "there are two answers, {} here and {} {other}",
                    quote(first),
                    quote(second)
                );
                unclear(&format!("{first} or {second}"), place, reason)
            }
        }
    }

    /// One place, as seen from another.
    fn name(&self, place: Place, from: Place) -> String {
        match self
            .documents
            .get(place.document as usize)
            .filter(|_| place.document != from.document)
        {
            Some(document) => format!("in {}, line {}", document.name, place.line),
            None => format!("on line {}", place.line),
        }
    }

    /// An answer with the operands of another question, which has none of its own, may be that one's.
    fn find_mislabelled(&self, answers: &mut [Found]) {
        let paper = self.paper;
        let shapes: Vec<Option<Shape>> =
            answers.iter().map(|found| found.text().map(|text| Shape::of(text))).collect();
        let is_own = |question: usize| {
            shapes[question].is_some_and(|shape| shape.operands == paper.shapes[question].operands)
        };
        for (question, shape) in shapes.iter().enumerate() {
            let (Some(shape), Found::Answer(text, place)) = (shape, answers[question].clone())
            else {
                continue;
            };
            let Some(other) =
                strays_to(*shape, &text, question, paper).find(|&other| !is_own(other))
            else {
                continue;
            };
            let [own_id, other_id] = [question, other].map(|at| &paper.prompts[at].id);
            let reason = format!(
                "this stands as {own_id}, but has the operands and operators of {other_id}"
            );
            answers[question] = Found::Likely(text.clone(), place, reason.clone().into());
            if answers[other] == Found::Blank {
                answers[other] = unclear(&text, place, reason);
            }
        }
    }

    /// A line of a blank question's form that is placed nowhere.
    fn stray(&self, unplaced: &[&Item], question: usize) -> Option<Found> {
        let asked = Asked::new(question, self.paper);
        unplaced.iter().take(MOST_UNPLACED).find_map(|item| {
            let pick = pick(item, question, self.paper)?;
            let shape = Shape::of(&pick.text);
            let is_question = self.paper.restated(shape).next().is_some()
                && self.paper.fitted(shape).all(|other| other != question);
            let has_form = pick.is_whole()
                || pick.form == Form::Short && shape.signs != 0
                || asked.is_attempt(&pick.text);
            let reason = || {
                format!("no answer is labelled as this one, but {} could be it", quote(&pick.text))
            };
            // Other homework has other operands under a heading of its own, or a question of its own.
            let is_foreign = item.context.number.is_some()
                && self.paper.target(question).is_some()
                && !shape.resembles(&self.paper.shapes[question]);
            let is_asked = item.asks_in_words(self.paper)
                && item.lines[0].text.contains('?')
                && item.lines[0].topic.is_empty();
            (has_form
                && !is_question
                && !is_foreign
                && !is_asked
                && (pick.is_plain || asked.is_attempt(&pick.text)))
            .then(|| unclear(&pick.text, pick.line.place, reason()))
        })
    }

    /// An unlabelled line under the question before, which may be a blank question's answer.
    fn swallowed(&self, items: &[Item], question: usize, answers: &mut [Found]) -> Option<Found> {
        let own = &self.paper.shapes[question];
        items.iter().take(MOST_UNPLACED * 10).filter(|item| item.lines.len() > 1 && !item.questions.contains(&question)).find_map(|item| {
            let &host = item.questions.first()?;
            let mut lone = item.lines.iter().filter(|line| matches!(&line.parts[..], [part] if part.cue == Cue::Start && !part.has_remark));
            let line = if self.paper.target(question).is_some() {
                let is_working = |shape: &Shape| shape.operands == self.paper.shapes[host].operands || shape.is_part_of(&self.paper.shapes[host]);
                lone.find(|line| line.parts[0].shape.fits(own) && line.parts[0].shape.spelling != own.spelling && !is_working(&line.parts[0].shape))?
            } else {
                // Only a value straight under a finished answer; under a question it is that one's.
                let first = lone.next().filter(|first| first.label.is_some() && self.paper.restated(first.parts[0].shape).next().is_none())?;
                let is_next = host < question && answers[host + 1..question].iter().all(|found| !matches!(found, Found::Answer(..)));
                let is_list = item.parts().skip(1).all(|part| part.is_value) && (first.parts[0].is_value || self.paper.target(host).is_some());
                let second = lone.next().filter(|second| is_next && is_list && second.parts[0].text != first.parts[0].text)?;
                if let (None, Found::Answer(text, place)) = (self.paper.target(host), &answers[host]) {
                    answers[host] = Found::Likely(text.clone(), *place, "several values stand under this label, and the next question is blank".into());
                }
                second
            };
            let reason = format!("no answer is labelled as this one, but {} could be it", quote(&line.text));
            Some(unclear(&line.text, line.place, reason))
        })
    }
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
