//! Step 3, evidence: which of the handout's numbered questions an item could be for, and why.

use std::ops::Range;

use super::Paper;
use super::block::{Blocks, Item, Section, Written};
use super::line::{Content, Fit, Span};
use super::paper::Agreement;
use super::words::{Meaning, Meanings, is_refusal};

/// An item is weighed against no more tasks than this, and by no more of its spans.
const MOST_OPTIONS: usize = 256;
const MOST_SPANS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Clue {
    Restated,
    Id,
    Listed,
    Answer,
    Operands,
    Section,
    Number,
    Topic,
    Resemblance,
    OnlyQuestion,
    Position,
    Value,
    OtherSection,
    OtherTopic,
    NothingFits,
    ContraryTopic,
    ForeignId,
}

/// What each clue is worth, and what `--explain` calls it. In the order of the enum.
#[rustfmt::skip]
const CLUES: [(Clue, i32, &str); 17] = [
    (Clue::Restated,      60, "the question written again"),
    (Clue::Id,            50, "its id"),
    (Clue::Listed,        30, "the question, written beside it or under the same label"),
    (Clue::Answer,        20, "its operands and operators"),
    (Clue::Operands,      12, "its operands"),
    (Clue::Section,        8, "its section"),
    (Clue::Number,         6, "its number"),
    (Clue::Topic,          4, "its heading"),
    (Clue::Resemblance,    4, "most of its operands"),
    (Clue::OnlyQuestion,   4, "the question written again"),
    (Clue::Position,       3, "its section's position"),
    (Clue::Value,          2, "its order"),
    (Clue::OtherSection,  -4, "under another section"),
    (Clue::OtherTopic,    -5, "under a heading about something else"),
    (Clue::NothingFits,   -8, "nothing in it fits"),
    (Clue::ContraryTopic, -12, "under a heading for another kind of question"),
    (Clue::ForeignId,    -14, "under an id that the set does not have"),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Evidence(u32);

/// How surely an item is for a question. Only answers that are placed as surely are rivals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sureness {
    /// The item is for another question on the same expression, such as its prefix.
    Guest,
    Loose,
    Numbered,
    Named,
}

impl Evidence {
    pub(super) const ID: Self = Self(1 << Clue::Id as u32);

    fn add(&mut self, clue: Clue, holds: bool) {
        self.0 |= u32::from(holds) << clue as u32;
    }

    fn has(self, clue: Clue) -> bool {
        self.0 >> clue as u32 & 1 == 1
    }

    fn rows(self) -> impl Iterator<Item = (i32, &'static str)> {
        let bits = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        let rows = bits.map_while(|bits| CLUES.get(bits.trailing_zeros() as usize));
        rows.map(|(_, weight, name)| (*weight, *name))
    }

    pub(super) fn weight(self) -> i32 {
        self.rows().map(|(weight, _)| weight).sum()
    }

    pub(super) fn has_operands(self) -> bool {
        self.has(Clue::Operands) || self.has(Clue::Resemblance)
    }

    /// The strongest clue.
    pub(super) fn name(self) -> &'static str {
        self.rows().next().map_or("its order", |(_, name)| name)
    }

    pub(super) fn sureness(self) -> Sureness {
        let any = |clues: &[Clue]| clues.iter().any(|clue| self.has(*clue));
        match self.has(Clue::Number) {
            _ if any(&[Clue::Id, Clue::Restated, Clue::Listed, Clue::OnlyQuestion]) => {
                Sureness::Named
            }
            true if any(&[Clue::Section, Clue::Topic]) => Sureness::Named,
            true if !any(&[
                Clue::OtherSection,
                Clue::OtherTopic,
                Clue::ContraryTopic,
                Clue::ForeignId,
            ]) =>
            {
                Sureness::Numbered
            }
            _ => Sureness::Loose,
        }
    }
}

/// Fills `tasks` with those that anything in the item points to.
pub(super) fn options(item: &Item, blocks: &Blocks, paper: &Paper, tasks: &mut Vec<usize>) {
    let spans = telling(item, blocks);
    let restated = item.question.into_iter().chain(item.listed).flat_map(|span| &span.restates);
    tasks.clear();
    tasks.extend(item.id().into_iter().chain(restated.map(|&question| paper.task_of[question])));
    let is_words = || {
        !item.head.is_sentence()
            && item.head.words.has(Meaning::Prose)
            && !is_refusal(&item.head.text)
    };
    if item.id().is_none() && (!item.spans.is_empty() || is_words()) {
        let attempted = spans.clone().flat_map(|own| own.span.attempts(paper));
        tasks.extend(attempted.map(|&question| paper.task_of[question]));
        tasks.extend(numbered(item, paper));
        if item.question.is_none()
            && spans.clone().any(|own| own.span.content != Content::Expression && is_stated(own))
        {
            let takes_value = |task: &usize| {
                paper.tasks[*task]
                    .iter()
                    .any(|&own| !paper.converts(own) || paper.prompts[own].allows_invalid)
            };
            tasks.extend((0..paper.tasks.len()).filter(takes_value).take(MOST_OPTIONS));
        }
    }
    tasks.sort_unstable();
    tasks.dedup();
    tasks.truncate(MOST_OPTIONS);
}

pub(super) fn weigh(item: &Item, task: usize, blocks: &Blocks, paper: &Paper) -> Evidence {
    let mut evidence = Evidence::default();
    let (questions, context) = (&paper.tasks[task], item.context);
    let restates = |span: &Span| span.restates.iter().any(|own| paper.task_of[*own] == task);
    let spans = telling(item, blocks);
    let is_first = blocks.spans[item.spans.clone()].first().is_some_and(|own| restates(own.span));
    evidence.add(Clue::Id, item.id() == Some(task));
    evidence
        .add(if item.is_only_question() { Clue::OnlyQuestion } else { Clue::Restated }, is_first);
    evidence
        .add(Clue::Listed, !is_first && item.question.into_iter().chain(item.listed).any(restates));
    evidence.add(Clue::Number, numbered(item, paper).any(|own| own == task));
    let is_labelled = evidence.has(Clue::Id) || evidence.has(Clue::Number) || is_first;
    let clue = |own: &Written, question: usize| match own.span.fit(question, paper) {
        _ if restates(own.span) => None,
        // `a b +` may be the answer to this question, or the text of another.
        Fit::Whole if !own.span.restates.is_empty() && !is_labelled => Some(Clue::Resemblance),
        Fit::Part | Fit::Near | Fit::Operands if !own.span.restates.is_empty() => None,
        Fit::Whole if paper.converts(question) && own.span.content != Content::Claim => {
            Some(Clue::Answer)
        }
        Fit::Whole => (is_labelled || is_stated(own)).then_some(Clue::Value),
        Fit::Operands => Some(Clue::Operands),
        Fit::Near | Fit::Part => Some(Clue::Resemblance),
        Fit::None => None,
    };
    let clues =
        spans.flat_map(|own| questions.iter().filter_map(move |&question| clue(own, question)));
    match clues.min_by_key(|clue| *clue as u8) {
        Some(best) => evidence.add(best, true),
        None => evidence.add(Clue::NothingFits, !is_first && !item.spans.is_empty()),
    }
    if item.id().is_none() {
        let section = paper.section_of(task);
        let agreement = questions.iter().map(|&own| paper.agreement(context.topic, own)).max();
        let is_own = context.nearest == Some(section) || context.section == Section::Named(section);
        evidence.add(Clue::Section, is_own);
        evidence.add(Clue::Topic, agreement == Some(Agreement::Agrees));
        evidence.add(Clue::ContraryTopic, agreement == Some(Agreement::Contrary));
        evidence.add(Clue::Position, context.section == Section::Counted(section));
        evidence.add(Clue::OtherSection, !is_own && matches!(context.section, Section::Named(_)));
        let asks_other = (item.head.is_sentence()
            || item.head.words.has(Meanings::WORKING) && item.spans.len() < 2)
            && item.question.is_none()
            && !item.head.words.has(Meanings::CUES);
        evidence.add(
            Clue::OtherTopic,
            !is_own && (context.section == Section::OtherTopic || asks_other),
        );
        evidence.add(Clue::ForeignId, !is_own && context.section == Section::Foreign);
    }
    evidence
}

/// The tasks with the item's number: in each section, and counted straight through.
fn numbered<'a>(item: &Item, paper: &'a Paper) -> impl Iterator<Item = usize> + use<'a> {
    let is_section = item.head.label.is_some_and(|own| own.is_part())
        && item.context.nearest.is_some()
        || item.head.section.is_some();
    let number = item.number.filter(|_| !is_section).map(|(_, number)| number);
    number.into_iter().flat_map(move |number| {
        let find =
            move |tasks: &Range<usize>| tasks.clone().find(|&task| paper.numbers[task] == number);
        let through = number.checked_sub(1).filter(|task| *task < paper.tasks.len());
        paper.sections.iter().filter_map(find).chain(through)
    })
}

/// The item's last spans, where its answer is.
fn telling<'a>(
    item: &Item,
    blocks: &'a Blocks,
) -> impl Iterator<Item = &'a Written<'a>> + Clone + use<'a> {
    blocks.spans[item.spans.clone()].iter().rev().take(MOST_SPANS)
}

/// Away from a label, a number in a sentence is only that.
fn is_stated(written: &Written) -> bool {
    written.span.is_plain() && (written.line.lone().is_some() || written.lead.has(Meanings::CUES))
}

#[test]
fn clues_are_in_the_order_of_the_enum() {
    assert!(CLUES.iter().enumerate().all(|(at, (clue, ..))| at == *clue as usize));
}
