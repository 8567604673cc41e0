//! Step 4, settle: each question gets its strongest candidate, and each span at most one question.

use std::cmp::Reverse;

use smol_str::{SmolStr, format_smolstr};

use super::align::Placing;
use super::block::{Blocks, Item, Section, Written};
use super::candidate::{Asked, Candidate, Rule, is_same};
use super::evidence::{Evidence, Sureness};
use super::fit::Fit;
use super::line::Content;
use super::trace::{self, Working};
use super::words::{Meaning, is_refusal};
use super::{Found, Paper, Place, Quote, Sheet, dated};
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
        let is_enough = |own: &Candidate| match sureness {
            Sureness::Guest => {
                own.rule >= Rule::LastState
                    || own.rule == Rule::Worked && self.paper.converts(question)
            }
            Sureness::Loose if self.paper.converts(question) => own.rule >= Rule::Attempt,
            Sureness::Loose => {
                own.rule >= Rule::LastState || own.rule >= Rule::Attempt && evidence.has_operands()
            }
            Sureness::Numbered | Sureness::Named => true,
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
        self.chosen[question].is_none_or(|(at, _)| {
            let Candidate { rule, fit, .. } = self.picks[at].candidate;
            fit <= Fit::Part && rule != Rule::Labelled
        })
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
                || spans.iter().any(|own| own.span.restates.contains(&guest));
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
        self.picks[first..].sort_by_key(|pick| Reverse(pick.strength()));
        for (at, pick) in self.picks.iter().enumerate().skip(first) {
            if owners[pick.candidate.span].is_none() {
                self.chosen[pick.question].take_if(|(earlier, _)| *earlier < first);
            }
            let earlier = self.chosen[pick.question].map(|(earlier, _)| &self.picks[earlier]);
            let owner = owners[pick.candidate.span].map(|owner| &self.picks[owner]);
            let mut doubt = |question: usize, own: usize, doubt: Doubt| {
                self.chosen[question].get_or_insert((own, None)).1.get_or_insert(doubt);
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
                    doubt(owner.question, at, Doubt::Tie(pick.question));
                    doubt(pick.question, at, Doubt::Tie(owner.question));
                }
                (Some(earlier), None) => {
                    owners[pick.candidate.span] = Some(at);
                    if is_rival(earlier) {
                        doubt(pick.question, at, Doubt::Twice(at));
                    }
                }
                (None, None) => {
                    (owners[pick.candidate.span], self.chosen[pick.question]) =
                        (Some(at), Some((at, None)))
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

    fn found(&self, question: usize, documents: &[Document]) -> Found {
        let Some((at, doubt)) = self.chosen[question] else {
            return self.blank(question, documents);
        };
        let pick = &self.picks[at];
        let (quote, written) = (pick.quote(), &self.blocks.spans[pick.candidate.span]);
        let both = |text: SmolStr, other: Quote| {
            let mut both = vec![pick.quote(), other];
            both.sort_by_key(|own| text.find(own.text.as_str()));
            Found::Unclear(Quote { text, ..pick.quote() }, "there are two answers".into(), both)
        };
        match doubt {
            _ if let Some(rival) = self.asked(question, pick.item).rival(&pick.candidate) => {
                both(written.line.text.clone(), Quote { text: rival.text.clone(), ..quote })
            }
            Some(Doubt::Twice(other)) => {
                let other = self.picks[other].quote();
                both(format_smolstr!("{} or {}", quote.text, other.text), other)
            }
            Some(Doubt::Tie(other)) => {
                let reason = format!(
                    "`{}` has no label of its own, and could as well answer {}",
                    quote.text, self.paper.prompts[other].id
                );
                Found::Unclear(quote.clone(), reason.into(), vec![quote])
            }
            None if written.span.content == Content::Values
                && pick.candidate.fit == Fit::None
                && !self.paper.converts(question) =>
            {
                Found::Unclear(quote, "several values are given".into(), Vec::new())
            }
            None if let Some(reason) =
                self.spoiled(question, quote.place, &written.line.text, documents) =>
            {
                Found::Likely(quote, reason.into())
            }
            None if matches!(pick.candidate.rule, Rule::InWords | Rule::InRemark) => Found::Likely(
                quote,
                "no final answer is stated, and this is the last that could be one".into(),
            ),
            None => Found::Answer(quote),
        }
    }

    /// A question with no candidate is blank, unless something else stands where its answer goes.
    fn blank(&self, question: usize, documents: &[Document]) -> Found {
        let in_doubt = |item: &Item| {
            let (head, row) = (item.head, item.rows.start);
            let is_words = item.spans.is_empty()
                && head.words.has(Meaning::Prose)
                && !head.is_sentence()
                && !is_refusal(&head.text)
                && item.number.is_some();
            let reason = self
                .spoiled(question, self.blocks.rows[row].place, &head.text, documents)
                .filter(|_| !item.is_only_question());
            let reason = reason.or(is_words.then_some("words stand where the answer goes"))?;
            let quote = Quote { text: head.text.clone(), place: self.blocks.rows[row].place };
            Some(Found::Unclear(quote, reason.into(), Vec::new()))
        };
        self.items_of(question)
            .find_map(|item| in_doubt(&self.blocks.items[item]))
            .or_else(|| self.stray_value(question))
            .unwrap_or(Found::Blank)
    }

    /// A value that stands alone and was placed nowhere, for a question that is named nowhere.
    fn stray_value(&self, question: usize) -> Option<Found> {
        if self.paper.converts(question) || self.items_of(question).next().is_some() {
            return None;
        }
        let is_stray = |item: &&Item| {
            let is_other = matches!(item.context.section, Section::Foreign | Section::OtherTopic)
                && item.head.label.is_none_or(|label| label.path.outer.is_none());
            item.spans.len() == 1
                && self.owners[item.spans.start].is_none()
                && !is_other
                && item.id().is_none()
                && item
                    .head
                    .lone()
                    .is_some_and(|own| own.content == Content::Value && own.restates.is_empty())
        };
        // `B1. 11` with `16` under it may be the start of a list.
        let under_last = || {
            let item = &self.blocks.items[self.items_of(question.checked_sub(1)?).last()?];
            let is_value =
                |own: &Written| own.line.lone().is_some_and(|own| own.content == Content::Value);
            let is_list =
                item.spans.len() > 1 && self.blocks.spans[item.spans.clone()].iter().all(is_value);
            is_list.then_some(item.spans.start + 1)
        };
        let stray = self.blocks.items.iter().find(is_stray).map(|item| item.spans.start);
        let own = &self.blocks.spans[stray.or_else(under_last)?];
        let quote = Quote { text: own.span.text.clone(), place: self.blocks.rows[own.row].place };
        let reason = format!("no answer is labelled as this one, but `{}` could be it", quote.text);
        Some(Found::Unclear(quote.clone(), reason.into(), vec![quote]))
    }

    fn items_of(&self, question: usize) -> impl Iterator<Item = usize> {
        let own = self.placings.iter().filter(move |own| own.task == self.paper.task_of[question]);
        own.filter(|own| own.evidence.sureness() > Sureness::Loose).map(|own| own.item)
    }

    /// Why the row's container may have changed what it says.
    fn spoiled<'d>(
        &self,
        question: usize,
        place: Place,
        text: &str,
        documents: &'d [Document],
    ) -> Option<&'d str> {
        let document = documents.get(place.document as usize)?;
        let own = document.spoiled.iter().find(|own| own.line == place.line as usize);
        own.map(|own| own.reason.as_str())
            .or_else(|| dated::doubt(document, text, self.paper.prompts[question]))
    }

    /// The last trace among the question's items, or else the doubt that there is one.
    fn working(&self, question: usize) -> Working {
        let chosen = self.chosen[question].map(|(at, _)| self.picks[at].item);
        let mut items: Vec<usize> = self.items_of(question).chain(chosen).collect();
        items.sort_unstable();
        items.dedup();
        let all = items.into_iter().map(|item| self.asked(question, item).working());
        let rank = |working: &Working| match working {
            Working::None => (0, 0),
            Working::Unreadable(..) => (1, 0),
            Working::Trace(trace) => (2, trace.rows.len()),
        };
        all.max_by_key(rank)
            .filter(|own| !matches!(own, Working::None))
            .or_else(|| self.stray_trace(question))
            .unwrap_or(Working::None)
    }

    /// A trace of the question that stands under no label of its own.
    fn stray_trace(&self, question: usize) -> Option<Working> {
        let is_traced = |item: usize| {
            let mut own = self.chosen.iter().flatten().map(|(at, _)| &self.picks[*at]);
            own.any(|pick| {
                pick.item == item
                    && pick.question != question
                    && self.paper.prompts[pick.question].asks_trace
                    && self.paper.sharing(&self.paper.shapes[question]).contains(&pick.question)
            })
        };
        let long = self
            .blocks
            .items
            .iter()
            .enumerate()
            .filter(|(at, item)| item.rows.len() > 2 && !is_traced(*at))
            .take(MOST_UNPLACED);
        let (whole, prompt) = (
            self.blocks.rows.iter().map(|row| (row.place, row.text)),
            self.paper.prompts[question],
        );
        let has_rival = self
            .paper
            .sharing(&self.paper.shapes[question])
            .iter()
            .any(|&own| own != question && self.paper.prompts[own].asks_trace);
        let whole = std::iter::once_with(|| {
            if has_rival {
                Working::None
            } else {
                trace::read(prompt, self.paper.method, &whole.collect::<Vec<_>>())
            }
        });
        long.map(|(at, _)| self.asked(question, at).working()).chain(whole).find_map(|working| {
            let Working::Trace(mut trace) = working else { return None };
            let place =
                trace.rows.first().map(|row| row.place).filter(|_| self.paper.prompts.len() > 1);
            trace.doubt = trace.doubt.or(place.map(|place| {
                (place, "a trace that may be this question's stands away from its label".to_owned())
            }));
            Some(Working::Trace(trace))
        })
    }

    /// Whole answers to a question of the set, in items that gave none.
    fn unplaced(&self) -> Vec<Quote> {
        let mut is_used = vec![false; self.blocks.items.len()];
        self.owners.iter().flatten().for_each(|&at| is_used[self.picks[at].item] = true);
        let unused = self.blocks.items.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        let spans = unused.flat_map(|(item, _)| self.blocks.spans[item.spans.clone()].last());
        let could_answer = spans.filter(|own| {
            let is_new = |question: usize| {
                self.chosen[question].is_none_or(|(at, _)| {
                    !is_same(&self.picks[at].candidate.text, &own.span.text, self.paper)
                })
            };
            let mut whole = own
                .span
                .attempts(self.paper)
                .iter()
                .filter(|&&question| {
                    self.paper.converts(question)
                        && own.span.fit(question, self.paper) == Fit::Whole
                })
                .peekable();
            own.span.restates.is_empty()
                && whole
                    .peek()
                    .is_some_and(|&&question| !own.span.shape.mirrors(&self.paper.shapes[question]))
                && whole.all(|&question| is_new(question))
        });
        could_answer
            .take(MOST_UNPLACED)
            .map(|own| Quote {
                text: own.span.text.clone(),
                place: self.blocks.rows[own.row].place,
            })
            .collect()
    }
}
