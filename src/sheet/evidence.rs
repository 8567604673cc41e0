//! Step 3, evidence: which of the handout's numbered questions an item could be for, and why.

use std::ops::Range;

use bitflags::bitflags;

use super::Paper;
use super::block::{Blocks, LocatedSpan, SectionHint, SheetItem};
use super::line::{AnswerFit, MathSpan, SpanContent};
use super::paper::Agreement;
use crate::words::{Meanings, is_refusal};

/// An item is weighed against no more tasks than this, and by no more of its spans.
const MAX_TASKS: usize = 256;
const MAX_SPANS: usize = 64;

bitflags! {
    /// The clues for and against the idea that an item is for a task, the strongest in favour first.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct Evidence: u32 {
        const RESTATED = 1 << 0;
        const ID = 1 << 1;
        const LISTED = 1 << 2;
        const ANSWER = 1 << 3;
        const OPERANDS = 1 << 4;
        const SECTION = 1 << 5;
        const NUMBER = 1 << 6;
        const TOPIC = 1 << 7;
        const RESEMBLANCE = 1 << 8;
        const ONLY_QUESTION = 1 << 9;
        const POSITION = 1 << 10;
        const VALUE = 1 << 11;
        const OTHER_SECTION = 1 << 12;
        const OTHER_TOPIC = 1 << 13;
        const NOTHING_FITS = 1 << 14;
        const CONTRARY_TOPIC = 1 << 15;
        const FOREIGN_ID = 1 << 16;
    }
}

/// What each clue is worth, and what `--explain` calls it. The rows are in the order of the flags.
#[rustfmt::skip]
const CLUES: [(Evidence, i32, &str); 17] = [
    (Evidence::RESTATED,        60, "the question written again"),
    (Evidence::ID,              50, "its id"),
    (Evidence::LISTED,          30, "the question, written beside it or under the same label"),
    (Evidence::ANSWER,          20, "its operands and operators"),
    (Evidence::OPERANDS,        12, "its operands"),
    (Evidence::SECTION,          8, "its section"),
    (Evidence::NUMBER,           6, "its number"),
    (Evidence::TOPIC,            4, "its heading"),
    (Evidence::RESEMBLANCE,      4, "most of its operands"),
    (Evidence::ONLY_QUESTION,    4, "the question written again"),
    (Evidence::POSITION,         3, "its section's position"),
    (Evidence::VALUE,            2, "its order"),
    (Evidence::OTHER_SECTION,   -4, "under another section"),
    (Evidence::OTHER_TOPIC,     -5, "under a heading about something else"),
    (Evidence::NOTHING_FITS,    -8, "nothing in it fits"),
    (Evidence::CONTRARY_TOPIC, -12, "under a heading for another kind of question"),
    (Evidence::FOREIGN_ID,     -14, "under an id that the set does not have"),
];

/// How surely an item is for a question. Only answers that are placed as surely are rivals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    /// The item is for another question on the same expression, such as its prefix.
    Sibling,
    Loose,
    Numbered,
    Named,
}

impl Evidence {
    /// The weight and the name of each clue that is present.
    fn clues(self) -> impl Iterator<Item = (i32, &'static str)> {
        let present = CLUES.iter().filter(move |(clue, ..)| self.contains(*clue));
        present.map(|(_, weight, name)| (*weight, *name))
    }

    pub(super) fn weight(self) -> i32 {
        self.clues().map(|(weight, _)| weight).sum()
    }

    pub(super) fn has_operands(self) -> bool {
        self.intersects(Self::OPERANDS | Self::RESEMBLANCE)
    }

    /// The name of the strongest clue.
    pub(super) fn name(self) -> &'static str {
        self.clues().next().map_or("its order", |(_, name)| name)
    }

    pub(super) fn confidence(self) -> Confidence {
        let naming = Self::ID | Self::RESTATED | Self::LISTED | Self::ONLY_QUESTION;
        let against =
            Self::OTHER_SECTION | Self::OTHER_TOPIC | Self::CONTRARY_TOPIC | Self::FOREIGN_ID;
        let has_number = self.contains(Self::NUMBER);
        if self.intersects(naming) || has_number && self.intersects(Self::SECTION | Self::TOPIC) {
            Confidence::Named
        } else if has_number && !self.intersects(against) {
            Confidence::Numbered
        } else {
            Confidence::Loose
        }
    }
}

/// Fills `tasks` with those that anything in the item points to.
pub(super) fn possible_tasks(
    item: &SheetItem,
    blocks: &Blocks,
    paper: &Paper,
    tasks: &mut Vec<usize>,
) {
    let spans = last_spans(item, blocks);
    let restated = item.question.into_iter().chain(item.listed).flat_map(|span| &span.restates);
    tasks.clear();
    tasks.extend(item.id().into_iter().chain(restated.map(|&question| paper.task_of[question])));
    let is_words = || {
        !item.head.is_sentence()
            && item.head.words.has(Meanings::PROSE)
            && !is_refusal(&item.head.text)
    };
    if item.id().is_none() && (!item.spans.is_empty() || is_words()) {
        let attempted = spans.clone().flat_map(|located| located.span.attempts(paper));
        tasks.extend(attempted.map(|&question| paper.task_of[question]));
        tasks.extend(numbered(item, paper));
        if item.question.is_none()
            && spans.clone().any(|located| {
                located.span.content != SpanContent::Expression && is_stated(located)
            })
        {
            let takes_value = |task: &usize| {
                paper.tasks[*task].iter().any(|&question| {
                    !paper.converts(question) || paper.prompts[question].allows_invalid
                })
            };
            tasks.extend((0..paper.tasks.len()).filter(takes_value).take(MAX_TASKS));
        }
    }
    tasks.sort_unstable();
    tasks.dedup();
    tasks.truncate(MAX_TASKS);
}

pub(super) fn weigh(item: &SheetItem, task: usize, blocks: &Blocks, paper: &Paper) -> Evidence {
    let mut evidence = Evidence::empty();
    let (questions, context) = (&paper.tasks[task], item.context);
    let restates =
        |span: &MathSpan| span.restates.iter().any(|question| paper.task_of[*question] == task);
    let spans = last_spans(item, blocks);
    let is_first =
        blocks.spans[item.spans.clone()].first().is_some_and(|located| restates(located.span));
    evidence.set(Evidence::ID, item.id() == Some(task));
    evidence.set(
        if item.is_only_question() { Evidence::ONLY_QUESTION } else { Evidence::RESTATED },
        is_first,
    );
    evidence.set(
        Evidence::LISTED,
        !is_first && item.question.into_iter().chain(item.listed).any(restates),
    );
    evidence
        .set(Evidence::NUMBER, numbered(item, paper).any(|numbered_task| numbered_task == task));
    let is_labelled = evidence.intersects(Evidence::ID | Evidence::NUMBER) || is_first;
    let clue = |located: &LocatedSpan, question: usize| match located.span.fit(question, paper) {
        _ if restates(located.span) => None,
        // `a b +` may be the answer to this question, or the text of another.
        AnswerFit::Whole if !located.span.restates.is_empty() && !is_labelled => {
            Some(Evidence::RESEMBLANCE)
        }
        AnswerFit::Part | AnswerFit::Near | AnswerFit::Operands
            if !located.span.restates.is_empty() =>
        {
            None
        }
        AnswerFit::Whole
            if paper.converts(question) && located.span.content != SpanContent::Claim =>
        {
            Some(Evidence::ANSWER)
        }
        AnswerFit::Whole => (is_labelled || is_stated(located)).then_some(Evidence::VALUE),
        AnswerFit::Operands => Some(Evidence::OPERANDS),
        AnswerFit::Near | AnswerFit::Part => Some(Evidence::RESEMBLANCE),
        AnswerFit::None => None,
    };
    let clues = spans
        .flat_map(|located| questions.iter().filter_map(move |&question| clue(located, question)));
    match clues.min_by_key(|clue| clue.bits()) {
        Some(best) => evidence.insert(best),
        None => evidence.set(Evidence::NOTHING_FITS, !is_first && !item.spans.is_empty()),
    }
    if item.id().is_none() {
        let section = paper.section_of(task);
        let agreement =
            questions.iter().map(|&question| paper.agreement(context.topic, question)).max();
        let is_in_section =
            context.nearest == Some(section) || context.section == SectionHint::Named(section);
        evidence.set(Evidence::SECTION, is_in_section);
        evidence.set(Evidence::TOPIC, agreement == Some(Agreement::Agrees));
        evidence.set(Evidence::CONTRARY_TOPIC, agreement == Some(Agreement::Contrary));
        evidence.set(Evidence::POSITION, context.section == SectionHint::Counted(section));
        evidence.set(
            Evidence::OTHER_SECTION,
            !is_in_section && matches!(context.section, SectionHint::Named(_)),
        );
        let asks_other = (item.head.is_sentence()
            || item.head.words.has(Meanings::WORKING) && item.spans.len() < 2)
            && item.question.is_none()
            && !item.head.words.has(Meanings::CUES);
        evidence.set(
            Evidence::OTHER_TOPIC,
            !is_in_section && (context.section == SectionHint::OtherTopic || asks_other),
        );
        evidence
            .set(Evidence::FOREIGN_ID, !is_in_section && context.section == SectionHint::Foreign);
    }
    evidence
}

/// The tasks with the item's number: in each section, and counted straight through.
fn numbered<'a>(item: &SheetItem, paper: &'a Paper) -> impl Iterator<Item = usize> + use<'a> {
    let is_section = item.head.label.is_some_and(|label| label.is_part())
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
fn last_spans<'a>(
    item: &SheetItem,
    blocks: &'a Blocks,
) -> impl Iterator<Item = &'a LocatedSpan<'a>> + Clone + use<'a> {
    blocks.spans[item.spans.clone()].iter().rev().take(MAX_SPANS)
}

/// Away from a label, a number in a sentence is only that.
fn is_stated(located: &LocatedSpan) -> bool {
    located.span.is_standalone()
        && (located.line.only_span().is_some() || located.lead.has(Meanings::CUES))
}

#[test]
fn clues_are_in_the_order_of_the_flags() {
    assert!(CLUES.iter().enumerate().all(|(index, (clue, ..))| clue.bits() == 1 << index));
}
