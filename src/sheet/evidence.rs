//! Step 3, evidence: finds which tasks an item could be for, and the clues for and against each.
//!
//! A task is one numbered question of the handout, together with its parts.

use std::ops::Range;

use bitflags::bitflags;

use super::Paper;
use super::block::{Blocks, LocatedSpan, SectionHint, SheetItem};
use super::line::{AnswerFit, MathSpan, SpanContent};
use super::paper::Agreement;
use crate::words::{Meanings, is_refusal};

/// An item is compared with at most this many tasks.
const MAX_TASKS: usize = 256;
/// Only this many spans at the end of an item are searched for clues.
const MAX_SPANS: usize = 64;

bitflags! {
    /// The clues about whether an item is for a task. They are in order of weight, from the
    /// strongest clue in favour to the strongest clue against.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct Evidence: u32 {
        /// The item's first span restates the question, and more spans follow it.
        const RESTATED = 1 << 0;
        /// The item is labelled with the task's id.
        const ID = 1 << 1;
        /// The item restates the question after its first span, or was paired with the question in
        /// a separate list of questions.
        const LISTED = 1 << 2;
        /// A span is a well-formed conversion with exactly the question's operands and operators.
        const ANSWER = 1 << 3;
        /// A span has exactly the question's operands, but is not a complete answer.
        const OPERANDS = 1 << 4;
        /// The item is under the id or title of the task's section.
        const SECTION = 1 << 5;
        /// The item has the task's number, counted within its section or across the whole paper.
        const NUMBER = 1 << 6;
        /// The heading above the item describes this kind of question.
        const TOPIC = 1 << 7;
        /// A span has most of the question's operands. A complete answer also counts as only this
        /// if it is the text of another question, and no label or restatement ties it to this one.
        const RESEMBLANCE = 1 << 8;
        /// The item restates the question and has no other span.
        const ONLY_QUESTION = 1 << 9;
        /// A label gives the position of the task's section: `Part 2` for the second section.
        const POSITION = 1 << 10;
        /// A span is a value, a stack or a claim of "invalid" that the question could accept.
        const VALUE = 1 << 11;
        /// The item is under the id or title of a different section.
        const OTHER_SECTION = 1 << 12;
        /// The item's heading or first line seems to be about something else.
        const OTHER_TOPIC = 1 << 13;
        /// The item has spans, but none of them gives a clue, and the first is not the question.
        const NOTHING_FITS = 1 << 14;
        /// The heading above the item describes a different kind of question.
        const CONTRARY_TOPIC = 1 << 15;
        /// The item is under a label that looks like a section's id, but there is no such section.
        const FOREIGN_ID = 1 << 16;
    }
}

/// The weight of each clue, and what `--explain` calls it. The rows are in the order of the flags.
///
/// The weights are added up, and `align` uses a placement only if it helps the sheet's total score.
/// They relate to each other like this:
///
/// - Clues that name the question are the strongest, and `RESTATED` weighs more than `ID`. But a
///   question with no other span has no answer to offer, and `ONLY_QUESTION` is weak.
/// - Only the strongest of `ANSWER`, `OPERANDS`, `RESEMBLANCE` and `VALUE` counts. `VALUE` is the
///   weakest, as the same value would fit any question that asks for one.
/// - `ANSWER` outweighs `SECTION`, `NUMBER` and `TOPIC` together, and any one clue against.
/// - `NUMBER` and `VALUE` together outweigh `OTHER_SECTION` or `OTHER_TOPIC`, but not
///   `CONTRARY_TOPIC` or `FOREIGN_ID`.
/// - `NOTHING_FITS` outweighs `NUMBER` alone, but not `NUMBER` with `SECTION` or `TOPIC`.
/// - Clues from sections and headings are used only for an item that has no id.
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

/// How sure we are that an item is for a question, from least to most. Two different answers to one
/// question count as "answered twice" only if they have the same confidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    /// The item is for another question about the same expression, such as its prefix form.
    Sibling,
    /// Only the item's content or order suggests the question, or its number does but its heading
    /// disagrees.
    Loose,
    /// The item has the question's number, and no section id or topic confirms or contradicts it.
    Numbered,
    /// The item has the question's id or text, or has its number under a matching section or topic.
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

/// Replaces the contents of `tasks` with every task that something in the item suggests.
pub(super) fn possible_tasks(
    item: &SheetItem,
    blocks: &Blocks,
    paper: &Paper,
    tasks: &mut Vec<usize>,
) {
    let spans = last_spans(item, blocks);
    let restated =
        item.question.into_iter().chain(item.paired_question).flat_map(|span| &span.restates);
    tasks.clear();
    tasks.extend(item.id().into_iter().chain(restated.map(|&question| paper.task_of[question])));
    let is_words = || {
        !item.head.is_sentence()
            && item.head.words.has(Meanings::PROSE)
            && !is_refusal(&item.head.text)
    };
    if item.id().is_none() && (!item.spans.is_empty() || is_words()) {
        let attempted = spans.clone().flat_map(|located| located.span.attempted_questions(paper));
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
        !is_first && item.question.into_iter().chain(item.paired_question).any(restates),
    );
    evidence
        .set(Evidence::NUMBER, numbered(item, paper).any(|numbered_task| numbered_task == task));
    let is_labelled = evidence.intersects(Evidence::ID | Evidence::NUMBER) || is_first;
    let clue = |located: &LocatedSpan, question: usize| match located.span.fit(question, paper) {
        _ if restates(located.span) => None,
        // `a b +` may be the answer to this question, or the text of another question.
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
        let is_in_section = context.nearest_section == Some(section)
            || context.section == SectionHint::Named(section);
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

/// The tasks that have the item's number, counted within each section or across the whole paper.
fn numbered<'a>(item: &SheetItem, paper: &'a Paper) -> impl Iterator<Item = usize> + use<'a> {
    let is_section = item.head.label.is_some_and(|label| label.is_part())
        && item.context.nearest_section.is_some()
        || item.head.section.is_some();
    let number = item.number.filter(|_| !is_section).map(|(_, number)| number);
    number.into_iter().flat_map(move |number| {
        let find =
            move |tasks: &Range<usize>| tasks.clone().find(|&task| paper.numbers[task] == number);
        let through = number.checked_sub(1).filter(|task| *task < paper.tasks.len());
        paper.sections.iter().filter_map(find).chain(through)
    })
}

/// The item's last spans, in reverse order. Its answer is expected to be among them.
fn last_spans<'a>(
    item: &SheetItem,
    blocks: &'a Blocks,
) -> impl Iterator<Item = &'a LocatedSpan<'a>> + Clone + use<'a> {
    blocks.spans[item.spans.clone()].iter().rev().take(MAX_SPANS)
}

/// Whether the span is presented as an answer: it is alone on its line or follows a cue such as
/// `Answer:`. In an item with no matching label, a number inside a sentence is not a clue.
fn is_stated(located: &LocatedSpan) -> bool {
    located.span.is_standalone()
        && (located.line.only_span().is_some() || located.lead.has(Meanings::CUES))
}

#[test]
fn clues_are_in_the_order_of_the_flags() {
    assert!(CLUES.iter().enumerate().all(|(index, (clue, ..))| clue.bits() == 1 << index));
}
