//! A new set, section by section.

use std::collections::HashSet;

use super::cover::{Shelf, choose};
use super::dice::Dice;
use super::draw::{Source, Taste, ingredients};
use super::insight::Insight;
use super::{GenerateError, Request};
use crate::expr::Number;
use crate::set::{Question, Section, Set, question_id};

/// How many operators the candidates of one size have between them, beyond those that are needed.
const SPARE_OPERATORS: usize = 600;
/// How many operators fruitless draws may use up, at first and for each question found. Counting
/// operators ends a hopeless search for long questions as soon as one for short ones.
const WASTE_AT_FIRST: usize = 1_000;
const WASTE_PER_FIND: usize = 30;

/// A set that is chosen to tell misconceptions apart.
pub(crate) fn compose(request: &Request, seed: u64) -> Result<Set, GenerateError> {
    request.check()?;
    let mut set = Set::titled("Exercises");
    set.rules.division = request.style.division;
    let mut met = Vec::new();
    let trace = Number::from(request.trace.unwrap_or(0));
    let points = &trace + &Number::ONE;
    for (id, kind) in ('A'..='Z').map(String::from).zip(request.sections()) {
        let mut dice = Dice::new(seed, &format!("section {id}"));
        let mut source = Source::new(kind, &request.style, &set.conventions, &mut dice);
        (source.blank.points, source.blank.trace) = (points.clone(), trace.clone());
        let earlier = set.questions.iter().map(ingredients).collect();
        let shelves = Stocker { source: &source, earlier, dice }.stock(request)?;
        let start = set.questions.len();
        for (position, mut question) in choose(shelves, &mut met).into_iter().enumerate() {
            question.prompt.id = question_id(&id, position);
            set.questions.push(question);
        }
        set.sections.push(Section {
            id,
            title: kind.title(),
            rules: set.rules,
            points: points.clone(),
            values: source.blank.values,
            credits: Vec::new(),
            is_bonus: false,
            range: start..set.questions.len(),
        });
    }
    Ok(set)
}

/// Gathers the candidates for one section.
struct Stocker<'a> {
    source: &'a Source<'a>,
    /// The ingredients of earlier sections' questions, which could give this one's answers away.
    earlier: HashSet<String>,
    dice: Dice,
}

impl Stocker<'_> {
    /// A shelf for each size. What one size is short of, the next makes up.
    fn stock(&mut self, request: &Request) -> Result<Vec<Shelf>, GenerateError> {
        let sizes = request.sizes();
        let mut shelves = Vec::new();
        let mut short = 0;
        for run in sizes.chunk_by(PartialEq::eq) {
            let wanted = run.len() + short;
            let candidates = self.candidates(run[0], wanted);
            short = wanted.saturating_sub(candidates.len());
            shelves.push(Shelf { candidates, wanted: wanted - short });
        }
        if short > 0 {
            let (kind, wanted) = (self.source.blank.kind, sizes.len());
            return Err(GenerateError::TooFew { kind, found: wanted - short, wanted });
        }
        Ok(shelves)
    }

    fn candidates(&mut self, size: usize, wanted: usize) -> Vec<(Question, Insight)> {
        let mut candidates = Vec::new();
        let mut seen = HashSet::new();
        let rounds = [(Taste::Strict, wanted + SPARE_OPERATORS / size), (Taste::Lenient, wanted)];
        for (taste, enough) in rounds {
            let mut waste = 0;
            while candidates.len() < enough
                && waste < WASTE_AT_FIRST + WASTE_PER_FIND * candidates.len()
            {
                let drawn = self.source.draw(size, taste, &mut self.dice).filter(|question| {
                    let own = ingredients(question);
                    (taste == Taste::Lenient || !self.earlier.contains(&own)) && seen.insert(own)
                });
                waste += if drawn.is_some() { 0 } else { size };
                candidates.extend(drawn);
            }
        }
        let judged = |question: Question| {
            let insight = Insight::of(&question);
            (question, insight)
        };
        candidates.into_iter().map(judged).collect()
    }
}
