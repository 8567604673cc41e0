//! Gathers the picks of each question into one finding, and sends what is in doubt to a person.

use super::dated::{is_spreadsheet, may_be_dated};
use super::item::Item;
use super::line::{Cue, Line};
use super::pick::{Asked, Doubt, Pick, pick, quote};
use super::{Found, Paper, Place, Sheet, leftover};
use crate::extract::Document;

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
    let unplaced = leftover::weigh(&mut answers, items, lines, paper);
    Sheet { answers, unplaced, ..Sheet::default() }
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

pub(super) fn unclear(text: &str, place: Place, reason: String) -> Found {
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
}
