//! The fast path. Most sheets are lines such as `A1. 2 3 +`, which mean the same wherever they
//! stand, and a class writes few different ones. Each is read once, by the ordinary steps.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::dated::is_spreadsheet;
use super::item::{Item, could_stand_alone};
use super::leftover::strays_to;
use super::line::{Cue, Line, is_dashed, read_alone, read_header};
use super::pick::pick;
use super::place::by_name;
use super::{Found, Paper, Place, Shape, Sheet};
use crate::extract::Document;

/// Bounds the memory that a class of unlike sheets can take.
const MOST_LINES: usize = 50_000;
const LONGEST_LINE: usize = 200;

#[derive(Clone)]
enum Meaning {
    /// A question, and its answer unless it is left blank.
    Answer(usize, Option<SmolStr>),
    /// A title or a remark, which matters only once an item is open.
    Words,
    /// It depends on the lines round it.
    Depends,
}

/// Each line with its meaning, and whether a dash follows its label.
#[derive(Default)]
pub(super) struct Memory(FxHashMap<Box<str>, (Meaning, bool)>);

impl Memory {
    /// None if the sheet needs the full reading.
    pub(super) fn read(&mut self, documents: &[Document], paper: &Paper) -> Option<Sheet> {
        let [document @ Document { text, spoiled, .. }] = documents else { return None };
        if !spoiled.is_empty() || is_spreadsheet(document) {
            return None;
        }
        let mut sheet =
            Sheet { answers: vec![Found::Blank; paper.prompts.len()], ..Sheet::default() };
        let (mut has_begun, mut dashes) = (false, 0);
        for (at, line) in text.split('\n').enumerate().filter(|(_, line)| !line.is_empty()) {
            let (meaning, is_dashed) = match self.0.get(line) {
                Some(meaning) => meaning.clone(),
                None if read_header(line, &mut sheet.header) || line.trim().is_empty() => continue,
                None => self.learn(line, paper),
            };
            dashes += usize::from(is_dashed);
            match meaning {
                Meaning::Answer(question, answer) if sheet.answers[question] == Found::Blank => {
                    let place = Place { document: 0, line: at as u32 + 1 };
                    sheet.answers[question] =
                        answer.map_or(Found::Blank, |answer| Found::Answer(answer, place));
                    has_begun = true;
                }
                Meaning::Words if !has_begun => {}
                _ => return None,
            }
        }
        // One such dash is an operator, but several may be punctuation.
        (dashes < 2).then_some(sheet)
    }

    fn learn(&mut self, line: &str, paper: &Paper) -> (Meaning, bool) {
        if line.len() > LONGEST_LINE || line.contains('\t') || line.contains(":-") {
            return (Meaning::Depends, false);
        }
        let meaning = match &read_alone(line, paper)[..] {
            [line] if !line.has_picture && !line.lost_dash => {
                meaning(line, paper).unwrap_or(Meaning::Depends)
            }
            _ => Meaning::Depends,
        };
        let meaning = (meaning, is_dashed(line, paper));
        if self.0.len() < MOST_LINES {
            self.0.insert(line.into(), meaning.clone());
        }
        meaning
    }
}

fn meaning(line: &Line, paper: &Paper) -> Option<Meaning> {
    let Some(label) = &line.label else {
        return (!could_stand_alone(line, paper)).then_some(Meaning::Words);
    };
    let question = label.question.filter(|_| label.keyword.is_none())?;
    let (text, shape) = match &line.parts[..] {
        [] if line.text.is_empty() => return Some(Meaning::Answer(question, None)),
        // With one candidate there is nothing to pick from.
        [part]
            if part.cue == Cue::Start
                && part.text == line.text
                && !part.text.contains([',', '&'])
                && !part.text.contains(" (")
                && !part.text.contains(" [")
                && !part.text.contains(" / ")
                && paper.restated(part.shape).next().is_none() =>
        {
            (part.text.as_str().into(), part.shape)
        }
        _ => {
            let item = Item { lines: vec![line], label: Some(label), ..Item::default() };
            let item = Some(item).filter(|item| by_name(item, paper) == [question])?;
            let Some(pick) = pick(&item, question, paper) else {
                return item
                    .is_only_question(paper)
                    .then_some(Meaning::Answer(question, None))
                    .filter(|_| !line.has_prose);
            };
            let pick = Some(pick).filter(|pick| pick.doubt.is_none())?;
            (SmolStr::from(&pick.text), Shape::of(&pick.text))
        }
    };
    let is_own = strays_to(shape, &text, question, paper).next().is_none();
    is_own.then_some(Meaning::Answer(question, Some(text)))
}
