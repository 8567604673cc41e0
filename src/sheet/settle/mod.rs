//! Step 4, settle: gives each question its strongest candidate. A span can be the final answer to
//! only one question.

mod found;
mod working;

use std::cmp::Reverse;

use super::align::Placement;
use super::block::Blocks;
use super::candidate::{AnswerRule, Candidate, CandidateSearch, is_same_answer};
use super::evidence::{Confidence, Evidence};
use super::line::AnswerFit;
use super::{Paper, Quote, Sheet};
use crate::extract::Document;

const MAX_UNPLACED: usize = 200;

/// An item's answer to one question.
pub(super) struct Pick {
    pub(super) question: usize,
    pub(super) item: usize,
    pub(super) evidence: Evidence,
    pub(super) confidence: Confidence,
    pub(super) candidate: Candidate,
}

/// Why a pick is not final.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// The pick with this index gives a different answer to the same question.
    Twice(usize),
    /// The same span could equally well answer the question with this index.
    Tie(usize),
}

pub(super) struct Settled<'a> {
    pub(super) blocks: &'a Blocks<'a>,
    pub(super) placements: &'a [Placement],
    pub(super) paper: &'a Paper<'a>,
    pub(super) picks: Vec<Pick>,
    /// For each question, the index of its chosen pick and any doubt about it.
    pub(super) chosen: Vec<Option<(usize, Option<Doubt>)>>,
    /// For each span, the index of the pick that uses it.
    owners: Vec<Option<usize>>,
}

impl Pick {
    fn strength(&self) -> (bool, bool, Confidence, AnswerRule, AnswerFit) {
        let Candidate { rule, fit, .. } = self.candidate;
        (
            self.confidence != Confidence::Sibling,
            rule > AnswerRule::Attempt,
            self.confidence,
            rule,
            fit,
        )
    }

    fn quote(&self) -> Quote {
        Quote { text: self.candidate.text.clone(), place: self.candidate.place }
    }
}

impl<'a> Settled<'a> {
    pub(super) fn new(
        blocks: &'a Blocks<'a>,
        placements: &'a [Placement],
        paper: &'a Paper<'a>,
    ) -> Self {
        let (picks, chosen) =
            (Vec::with_capacity(placements.len()), vec![None; paper.prompts.len()]);
        let mut settled = Self {
            blocks,
            placements,
            paper,
            picks,
            chosen,
            owners: vec![None; blocks.spans.len()],
        };
        for placement in placements {
            paper.tasks[placement.task].iter().for_each(|&question| {
                settled.pick(question, placement, placement.evidence.confidence())
            });
        }
        settled.choose(0);
        let first_sibling_pick = settled.picks.len();
        if (0..paper.prompts.len()).any(|question| settled.needs_answer(question)) {
            placements.iter().for_each(|placement| settled.match_sibling_questions(placement));
            settled.choose(first_sibling_pick);
        }
        settled
    }

    pub(super) fn search(&self, question: usize, item: usize) -> CandidateSearch<'a> {
        CandidateSearch {
            question,
            item: &self.blocks.items[item],
            blocks: self.blocks,
            paper: self.paper,
        }
    }

    fn pick(
        &mut self,
        question: usize,
        &Placement { item, evidence, .. }: &Placement,
        confidence: Confidence,
    ) {
        let is_enough = |candidate: &Candidate| match confidence {
            Confidence::Sibling => {
                candidate.rule >= AnswerRule::LastState
                    || candidate.rule == AnswerRule::Worked && self.paper.converts(question)
            }
            Confidence::Loose if self.paper.converts(question) => {
                candidate.rule >= AnswerRule::Attempt
            }
            Confidence::Loose => {
                candidate.rule >= AnswerRule::LastState
                    || candidate.rule >= AnswerRule::Attempt && evidence.has_operands()
            }
            Confidence::Numbered => {
                candidate.rule > AnswerRule::UnderLabel
                    || self.blocks.spans[candidate.span].line.only_span().is_some()
            }
            Confidence::Named => true,
        };
        let candidate = self.search(question, item).best().filter(is_enough);
        self.picks.extend(candidate.map(|candidate| Pick {
            question,
            item,
            evidence,
            confidence,
            candidate,
        }));
    }

    /// Whether the question has no answer yet, or only one that fits it poorly.
    fn needs_answer(&self, question: usize) -> bool {
        self.chosen[question]
            .is_none_or(|(index, _)| self.picks[index].candidate.fit <= AnswerFit::Part)
    }

    /// Searches the item for answers to other questions about the same expression. Students often
    /// write the prefix and the postfix together, even if the set asks for them in two sections.
    fn match_sibling_questions(&mut self, placement: &Placement) {
        let (paper, item) = (self.paper, &self.blocks.items[placement.item]);
        let placed = paper.tasks[placement.task][0];
        if item.spans.len() < 2 {
            return;
        }
        let spans = &self.blocks.spans[item.spans.clone()];
        for &sibling in paper.with_same_operands(&paper.shapes[placed]) {
            let is_asked = paper.shapes[sibling] == paper.shapes[placed]
                || spans.iter().any(|located| located.span.restates.contains(&sibling));
            if self.needs_answer(sibling)
                && is_asked
                && paper.prompts[sibling].form != paper.prompts[placed].form
            {
                self.pick(sibling, placement, Confidence::Sibling);
                let is_question = |pick: &mut Pick| {
                    pick.question == sibling
                        && self.blocks.spans[pick.candidate.span].span.restates.contains(&placed)
                };
                self.picks.pop_if(is_question);
            }
        }
    }

    /// Assigns the picks from index `first` onwards to their questions, strongest first.
    fn choose(&mut self, first: usize) {
        let owners = &mut self.owners;
        // The order matters only if two picks compete for the same question or the same item.
        let is_independent =
            |one: &Pick, next: &Pick| one.question < next.question && one.item < next.item;
        if !self.picks[first..].is_sorted_by(is_independent) {
            self.picks[first..].sort_by_key(|pick| Reverse(pick.strength()));
        }
        for (index, pick) in self.picks.iter().enumerate().skip(first) {
            if owners[pick.candidate.span].is_none() {
                self.chosen[pick.question].take_if(|(earlier, _)| *earlier < first);
            }
            let earlier = self.chosen[pick.question].map(|(earlier, _)| &self.picks[earlier]);
            let owner = owners[pick.candidate.span].map(|owner| &self.picks[owner]);
            let mut doubt = |question: usize, fallback_pick: usize, doubt: Doubt| {
                self.chosen[question].get_or_insert((fallback_pick, None)).1.get_or_insert(doubt);
            };
            let is_rival = |earlier: &Pick| {
                earlier.confidence == pick.confidence
                    && pick.candidate.rule >= AnswerRule::Stated
                    && !is_same_answer(&earlier.candidate.text, &pick.candidate.text, self.paper)
            };
            match (earlier, owner) {
                (Some(earlier), _)
                    if earlier.strength() > pick.strength() && !is_rival(earlier) => {}
                // A stronger pick keeps its span. If two questions are identical, the first keeps
                // it.
                (_, Some(owner))
                    if owner.strength() > pick.strength()
                        || self.paper.are_identical(owner.question, pick.question) => {}
                (_, Some(owner)) => {
                    doubt(owner.question, index, Doubt::Tie(pick.question));
                    doubt(pick.question, index, Doubt::Tie(owner.question));
                }
                (Some(earlier), None) => {
                    owners[pick.candidate.span] = Some(index);
                    if is_rival(earlier) {
                        doubt(pick.question, index, Doubt::Twice(index));
                    }
                }
                (None, None) => {
                    (owners[pick.candidate.span], self.chosen[pick.question]) =
                        (Some(index), Some((index, None)))
                }
            }
        }
    }

    pub(super) fn sheet(&self, documents: &[Document]) -> Sheet {
        let questions = 0..self.paper.prompts.len();
        let traced = questions.clone().filter(|&question| self.paper.prompts[question].asks_trace);
        Sheet {
            answers: questions.map(|question| self.found(question, documents)).collect(),
            traces: traced.map(|question| (question, self.working(question))).collect(),
            unplaced: self.unplaced(),
            ..Sheet::default()
        }
    }

    fn items_of(&self, question: usize) -> impl Iterator<Item = usize> {
        let placements = self
            .placements
            .iter()
            .filter(move |placement| placement.task == self.paper.task_of[question]);
        placements
            .filter(|placement| placement.evidence.confidence() > Confidence::Loose)
            .map(|placement| placement.item)
    }

    /// Finds complete answers to conversions that were not used. Only the last span of each unused
    /// item is checked, and it is left out if it repeats the chosen answer.
    fn unplaced(&self) -> Vec<Quote> {
        let mut is_used = vec![false; self.blocks.items.len()];
        self.owners.iter().flatten().for_each(|&index| is_used[self.picks[index].item] = true);
        let unused = self.blocks.items.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        let spans = unused.flat_map(|(item, _)| self.blocks.spans[item.spans.clone()].last());
        let could_answer = spans.filter(|located| {
            let is_new = |question: usize| {
                self.chosen[question].is_none_or(|(index, _)| {
                    !is_same_answer(
                        &self.picks[index].candidate.text,
                        &located.span.text,
                        self.paper,
                    )
                })
            };
            let mut whole = located
                .span
                .attempted_questions(self.paper)
                .iter()
                .filter(|&&question| {
                    self.paper.converts(question)
                        && located.span.fit(question, self.paper) == AnswerFit::Whole
                })
                .peekable();
            located.span.restates.is_empty()
                && whole.peek().is_some_and(|&&question| {
                    !located.span.shape.has_reversed_operands_of(&self.paper.shapes[question])
                })
                && whole.all(|&question| is_new(question))
        });
        could_answer
            .take(MAX_UNPLACED)
            .map(|located| Quote {
                text: located.span.text.clone(),
                place: self.blocks.source_lines[located.line_index].place,
            })
            .collect()
    }
}
