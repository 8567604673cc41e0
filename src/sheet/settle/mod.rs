//! Step 4, settle: each question gets its strongest candidate, and each span at most one question.

mod found;
mod working;

use std::cmp::Reverse;

use super::align::Placing;
use super::block::Blocks;
use super::candidate::{Asked, Candidate, Rule, is_same};
use super::evidence::{Evidence, Sureness};
use super::line::Fit;
use super::{Paper, Quote, Sheet};
use crate::extract::Document;

const MOST_UNPLACED: usize = 200;

/// An item's answer to one question.
pub(super) struct Pick {
    pub(super) question: usize,
    pub(super) item: usize,
    pub(super) evidence: Evidence,
    pub(super) sureness: Sureness,
    pub(super) candidate: Candidate,
}

/// What keeps a pick from being final.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// Another pick answers the same question otherwise.
    Twice(usize),
    /// It could as well be for this other question.
    Tie(usize),
}

pub(super) struct Settled<'a> {
    pub(super) blocks: &'a Blocks<'a>,
    pub(super) placings: &'a [Placing],
    pub(super) paper: &'a Paper<'a>,
    pub(super) picks: Vec<Pick>,
    /// For each question, its pick.
    pub(super) chosen: Vec<Option<(usize, Option<Doubt>)>>,
    /// For each span, the pick that took it.
    owners: Vec<Option<usize>>,
}

impl Pick {
    fn strength(&self) -> (bool, bool, Sureness, Rule, Fit) {
        let Candidate { rule, fit, .. } = self.candidate;
        (self.sureness != Sureness::Guest, rule > Rule::Attempt, self.sureness, rule, fit)
    }

    fn quote(&self) -> Quote {
        Quote { text: self.candidate.text.clone(), place: self.candidate.place }
    }
}

impl<'a> Settled<'a> {
    pub(super) fn new(
        blocks: &'a Blocks<'a>,
        placings: &'a [Placing],
        paper: &'a Paper<'a>,
    ) -> Self {
        let (picks, chosen) = (Vec::with_capacity(placings.len()), vec![None; paper.prompts.len()]);
        let mut settled =
            Self { blocks, placings, paper, picks, chosen, owners: vec![None; blocks.spans.len()] };
        for placing in placings {
            paper.tasks[placing.task]
                .iter()
                .for_each(|&question| settled.pick(question, placing, placing.evidence.sureness()));
        }
        settled.choose(0);
        let hosts = settled.picks.len();
        if (0..paper.prompts.len()).any(|question| settled.is_open(question)) {
            placings.iter().for_each(|placing| settled.invite_guests(placing));
            settled.choose(hosts);
        }
        settled
    }

    pub(super) fn asked(&self, question: usize, item: usize) -> Asked<'a> {
        Asked { question, item: &self.blocks.items[item], blocks: self.blocks, paper: self.paper }
    }

    fn pick(
        &mut self,
        question: usize,
        &Placing { item, evidence, .. }: &Placing,
        sureness: Sureness,
    ) {
        let is_enough = |candidate: &Candidate| match sureness {
            Sureness::Guest => {
                candidate.rule >= Rule::LastState
                    || candidate.rule == Rule::Worked && self.paper.converts(question)
            }
            Sureness::Loose if self.paper.converts(question) => candidate.rule >= Rule::Attempt,
            Sureness::Loose => {
                candidate.rule >= Rule::LastState
                    || candidate.rule >= Rule::Attempt && evidence.has_operands()
            }
            Sureness::Numbered => {
                candidate.rule > Rule::UnderLabel
                    || self.blocks.spans[candidate.span].line.lone().is_some()
            }
            Sureness::Named => true,
        };
        let candidate = self.asked(question, item).best().filter(is_enough);
        self.picks.extend(candidate.map(|candidate| Pick {
            question,
            item,
            evidence,
            sureness,
            candidate,
        }));
    }

    /// Whether the question has nothing yet, or only a fragment.
    fn is_open(&self, question: usize) -> bool {
        self.chosen[question].is_none_or(|(index, _)| self.picks[index].candidate.fit <= Fit::Part)
    }

    /// One item often has both the prefix and the postfix, which a set may ask in two sections.
    fn invite_guests(&mut self, placing: &Placing) {
        let (paper, item) = (self.paper, &self.blocks.items[placing.item]);
        let host = paper.tasks[placing.task][0];
        if item.spans.len() < 2 {
            return;
        }
        let spans = &self.blocks.spans[item.spans.clone()];
        for &guest in paper.sharing(&paper.shapes[host]) {
            let is_asked = paper.shapes[guest] == paper.shapes[host]
                || spans.iter().any(|located| located.span.restates.contains(&guest));
            if self.is_open(guest)
                && is_asked
                && paper.prompts[guest].form != paper.prompts[host].form
            {
                self.pick(guest, placing, Sureness::Guest);
                let is_question = |pick: &mut Pick| {
                    pick.question == guest
                        && self.blocks.spans[pick.candidate.span].span.restates.contains(&host)
                };
                self.picks.pop_if(is_question);
            }
        }
    }

    /// Goes through the picks from `first` on, the strongest first.
    fn choose(&mut self, first: usize) {
        let owners = &mut self.owners;
        // The order matters only where two picks want one question or one item.
        let is_apart =
            |one: &Pick, next: &Pick| one.question < next.question && one.item < next.item;
        if !self.picks[first..].is_sorted_by(is_apart) {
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
                earlier.sureness == pick.sureness
                    && pick.candidate.rule >= Rule::Stated
                    && !is_same(&earlier.candidate.text, &pick.candidate.text, self.paper)
            };
            match (earlier, owner) {
                (Some(earlier), _)
                    if earlier.strength() > pick.strength() && !is_rival(earlier) => {}
                // Of two questions that are just alike, the first is answered.
                (_, Some(owner))
                    if owner.strength() > pick.strength()
                        || self.paper.are_alike(owner.question, pick.question) => {}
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
        let placings = self
            .placings
            .iter()
            .filter(move |placing| placing.task == self.paper.task_of[question]);
        placings
            .filter(|placing| placing.evidence.sureness() > Sureness::Loose)
            .map(|placing| placing.item)
    }

    /// Whole answers to a question of the set, in items that gave none.
    fn unplaced(&self) -> Vec<Quote> {
        let mut is_used = vec![false; self.blocks.items.len()];
        self.owners.iter().flatten().for_each(|&index| is_used[self.picks[index].item] = true);
        let unused = self.blocks.items.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        let spans = unused.flat_map(|(item, _)| self.blocks.spans[item.spans.clone()].last());
        let could_answer = spans.filter(|located| {
            let is_new = |question: usize| {
                self.chosen[question].is_none_or(|(index, _)| {
                    !is_same(&self.picks[index].candidate.text, &located.span.text, self.paper)
                })
            };
            let mut whole = located
                .span
                .attempts(self.paper)
                .iter()
                .filter(|&&question| {
                    self.paper.converts(question)
                        && located.span.fit(question, self.paper) == Fit::Whole
                })
                .peekable();
            located.span.restates.is_empty()
                && whole.peek().is_some_and(|&&question| {
                    !located.span.shape.mirrors(&self.paper.shapes[question])
                })
                && whole.all(|&question| is_new(question))
        });
        could_answer
            .take(MOST_UNPLACED)
            .map(|located| Quote {
                text: located.span.text.clone(),
                place: self.blocks.rows[located.row].place,
            })
            .collect()
    }
}
