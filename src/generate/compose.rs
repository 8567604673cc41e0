//! Makes a new set, section by section.

use std::collections::HashSet;

use super::choose::{SizeGroup, choose};
use super::dice::Dice;
use super::draw::{Sampler, Strictness, sorted_tokens};
use super::insight::Insight;
use super::{GenerateError, Request};
use crate::expr::Number;
use crate::set::{Question, Section, Set, question_id};

/// For each size, extra candidates are drawn to choose from. Together they have about this many
/// operators.
const SPARE_OPERATORS: usize = 600;
/// The search gives up when its failed draws have had this many operators in total. The limit grows
/// with each candidate found. Counting operators rather than draws ends a hopeless search for long
/// questions as quickly as one for short questions.
const INITIAL_WASTE_LIMIT: usize = 1_000;
const WASTE_LIMIT_PER_CANDIDATE: usize = 30;

/// Makes a set whose questions are chosen to tell misconceptions apart.
pub(crate) fn compose(request: &Request, seed: u64) -> Result<Set, GenerateError> {
    request.check()?;
    let mut set = Set::titled("Exercises");
    set.rules.division = request.style.division;
    let mut met_goals = Vec::new();
    let trace = Number::from(request.trace.unwrap_or(0));
    let points = &trace + &Number::ONE;
    for (id, kind) in ('A'..='Z').map(String::from).zip(request.sections()) {
        let mut dice = Dice::new(seed, &format!("section {id}"));
        let mut sampler = Sampler::new(kind, &request.style, &set.conventions, &mut dice);
        (sampler.blank.points, sampler.blank.trace) = (points.clone(), trace.clone());
        let earlier = set.questions.iter().map(sorted_tokens).collect();
        let groups = CandidateFinder { sampler: &sampler, earlier, dice }.size_groups(request)?;
        let start = set.questions.len();
        for (position, mut question) in choose(groups, &mut met_goals).into_iter().enumerate() {
            question.prompt.id = question_id(&id, position);
            set.questions.push(question);
        }
        set.sections.push(Section {
            id,
            title: kind.title(),
            rules: set.rules,
            points: points.clone(),
            values: sampler.blank.values,
            credits: Vec::new(),
            is_bonus: false,
            range: start..set.questions.len(),
        });
    }
    Ok(set)
}

/// Gathers the candidates for one section.
struct CandidateFinder<'a> {
    sampler: &'a Sampler<'a>,
    /// The `sorted_tokens` of the questions in earlier sections, which could give away answers in
    /// this one.
    earlier: HashSet<String>,
    dice: Dice,
}

impl CandidateFinder<'_> {
    /// A group of candidates for each size. If one size has too few, the next size supplies the
    /// rest.
    fn size_groups(&mut self, request: &Request) -> Result<Vec<SizeGroup>, GenerateError> {
        let sizes = request.sizes();
        let mut groups = Vec::new();
        let mut shortfall = 0;
        for run in sizes.chunk_by(PartialEq::eq) {
            let wanted = run.len() + shortfall;
            let candidates = self.candidates(run[0], wanted);
            shortfall = wanted.saturating_sub(candidates.len());
            groups.push(SizeGroup { candidates, wanted: wanted - shortfall });
        }
        if shortfall > 0 {
            let (kind, wanted) = (self.sampler.blank.kind, sizes.len());
            return Err(GenerateError::TooFew { kind, found: wanted - shortfall, wanted });
        }
        Ok(groups)
    }

    fn candidates(&mut self, size: usize, wanted: usize) -> Vec<(Question, Insight)> {
        let mut candidates = Vec::new();
        let mut seen = HashSet::new();
        let rounds =
            [(Strictness::Strict, wanted + SPARE_OPERATORS / size), (Strictness::Lenient, wanted)];
        for (strictness, enough) in rounds {
            let mut waste = 0;
            while candidates.len() < enough
                && waste < INITIAL_WASTE_LIMIT + WASTE_LIMIT_PER_CANDIDATE * candidates.len()
            {
                let drawn =
                    self.sampler.draw(size, strictness, &mut self.dice).filter(|question| {
                        let tokens = sorted_tokens(question);
                        (strictness == Strictness::Lenient || !self.earlier.contains(&tokens))
                            && seen.insert(tokens)
                    });
                waste += if drawn.is_some() { 0 } else { size };
                candidates.extend(drawn);
            }
        }
        let with_insight = |question: Question| {
            let insight = Insight::of(&question);
            (question, insight)
        };
        candidates.into_iter().map(with_insight).collect()
    }
}
