//! Step 2, blocks: the lines become items, each all that stands under one label or one question.
//!
//! `outline` nests the labels and headings, `cues` hands a table's or a line's words down to the
//! lines below, and `lists` pairs a list of questions with the list of answers that follows it.

mod cues;
mod lists;
mod outline;

use std::ops::Range;

pub(super) use outline::{Context, Section};

use super::Paper;
use super::fit::Fit;
use super::line::{Content, End, Joint, Label, Line, Look, Span};
use super::rows::Row;
use super::words::{Meaning, Meanings};
use cues::Cues;
use outline::{Nesting, Outline};

/// So many lines ahead, a doubtful label may find the next of its list.
const LOOK_AHEAD: usize = 6;
/// An item's last spans say what it is about, however long it is.
const RECENT: usize = 24;

pub(super) struct Blocks<'a> {
    pub(super) rows: &'a [Row<'a>],
    pub(super) spans: Vec<Written<'a>>,
    pub(super) items: Vec<Item<'a>>,
}

/// A span where it stands in one sheet.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) span: &'a Span,
    pub(super) line: &'a Line,
    pub(super) row: usize,
    /// Its own words, with those of its column's heading or of a cue above it.
    pub(super) lead: Meanings,
}

#[derive(Clone)]
pub(super) struct Item<'a> {
    pub(super) head: &'a Line,
    /// Which list its label belongs to, and its number there.
    pub(super) number: Option<(usize, usize)>,
    pub(super) context: Context,
    pub(super) rows: Range<usize>,
    pub(super) spans: Range<usize>,
    /// The first question that it writes out again.
    pub(super) question: Option<&'a Span>,
    /// The question that stands under the same label elsewhere, as in a list of the questions.
    pub(super) listed: Option<&'a Span>,
}

impl Item<'_> {
    pub(super) fn id(&self) -> Option<usize> {
        self.head.label?.task
    }

    pub(super) fn is_only_question(&self) -> bool {
        self.question.is_some() && self.spans.len() == 1
    }

    /// Whether it says which question it is for.
    fn is_anchored(&self) -> bool {
        self.question.is_some() || self.id().is_some()
    }
}

pub(super) fn group<'a>(rows: &'a [Row<'a>], paper: &'a Paper<'a>) -> Blocks<'a> {
    let (spans, items) = (Vec::with_capacity(rows.len() * 2), Vec::with_capacity(rows.len()));
    let mut grouper = Grouper {
        paper,
        blocks: Blocks { rows, spans, items },
        outline: Outline::default(),
        cues: Cues::default(),
        is_open: false,
    };
    for (at, row) in rows.iter().enumerate() {
        if row.place.line == 1 {
            (grouper.outline, grouper.is_open) = (grouper.outline.anew(), false);
        }
        grouper.reading(at).iter().for_each(|line| grouper.take(line, at));
        if let Some(item) = grouper.blocks.items.last_mut().filter(|_| grouper.is_open) {
            item.rows.end = at + 1;
        }
    }
    lists::pair(grouper.blocks, paper)
}

struct Grouper<'a> {
    paper: &'a Paper<'a>,
    blocks: Blocks<'a>,
    outline: Outline,
    cues: Cues<'a>,
    /// Whether the last item goes on.
    is_open: bool,
}

impl<'a> Grouper<'a> {
    fn item(&self) -> Option<&Item<'a>> {
        self.blocks.items.last().filter(|_| self.is_open)
    }

    fn recent(&self, item: &Item) -> impl Iterator<Item = &'a Span> {
        self.blocks.spans[item.spans.clone()].iter().rev().take(RECENT).map(|own| own.span)
    }

    /// `3 11` has a label only where it goes on a list, or begins one.
    fn reading(&self, at: usize) -> &'a [Line] {
        let rows = self.blocks.rows;
        let is_numbered = |lines: &&'a Vec<Line>| {
            let (line, Some(label)) = (&lines[0], lines[0].label) else { return false };
            let later =
                rows[at + 1..].iter().take(LOOK_AHEAD).flat_map(|row| row.readings.labels());
            let begins_list = || {
                !line.text.is_empty()
                    && !self.item().is_some_and(Item::is_anchored)
                    && (line.words.has(Meanings::TOPICS)
                        || later.into_iter().any(|next| label.leads_to(&next)))
            };
            !self.cues.is_in_trace() && (self.outline.awaits(&label) || begins_list())
        };
        rows[at].readings.numbered.iter().find(is_numbered).unwrap_or(&rows[at].readings.usual)
    }

    fn take(&mut self, line: &'a Line, row: usize) {
        match line.label {
            Some(label) if label.task.is_some() => {
                let context = self.outline.enter_id(label, line, self.paper);
                self.open(line, row, context, None);
            }
            Some(label) => self.take_label(label, line, row),
            None if self.is_heading(line, row) => {
                let could_head = |head: &Line| {
                    head.label.is_some_and(|own| own.keyword.is_some())
                        || head.look == Look::Title
                        || !head.text.is_empty()
                };
                let is_empty = self.item().is_some_and(|item| {
                    item.spans.is_empty()
                        && item.id().is_none()
                        && (could_head(item.head) || item.context.nearest.is_some())
                });
                self.outline.enter_heading(line, is_empty);
                self.is_open = is_empty;
                self.blocks.items.last_mut().filter(|_| is_empty).into_iter().for_each(|item| {
                    item.context = self.outline.context();
                });
            }
            None if self.starts_item(line) => self.open(line, row, self.outline.context(), None),
            None => {}
        }
        let is_list = |item: &Item| {
            !item.is_anchored() && (item.number.is_none() || item.context.heads_section)
        };
        match line.values.as_slice() {
            [first, rest @ ..] if self.item().is_some_and(is_list) => {
                self.add(first, row);
                for value in rest {
                    self.open(value, row, self.outline.context(), None);
                    self.add(value, row);
                }
            }
            _ => self.add(line, row),
        }
    }

    fn take_label(&mut self, label: Label, line: &'a Line, row: usize) {
        let nesting = match self.item().filter(|item| item.is_anchored()) {
            _ if self.turns_to_another(line) => Nesting::Apart,
            _ if self.cues.is_in_trace() && line.is_row() => return,
            Some(_)
                if line.words.has(Meanings::WORKING)
                    || line.is_row() && !lists::ends_in_questions(&self.blocks.items) =>
            {
                Nesting::Working
            }
            Some(_) if lists::ends_in_questions(&self.blocks.items) => Nesting::Apart,
            Some(item) if item.is_only_question() => Nesting::Working,
            Some(_) => Nesting::Inside,
            None => Nesting::Apart,
        };
        let is_next_line = self
            .blocks
            .items
            .last()
            .is_some_and(|last| !last.spans.is_empty() && !self.follows_gap(row));
        if let Some((context, number)) =
            self.outline.enter(label, line, nesting, is_next_line, self.paper)
        {
            // A label with nothing but labels under it is a heading.
            self.blocks.items.pop_if(|last| {
                last.spans.is_empty() && last.number.is_some_and(|own| Some(own) == context.parent)
            });
            // A heading over the left column says nothing of the right one.
            let is_beside = self.blocks.items.last().is_some_and(|last| {
                last.rows.start == row
                    && last
                        .head
                        .label
                        .is_some_and(|last| last.is_like(&label) && last.number() >= label.number())
            });
            self.open(
                line,
                row,
                if is_beside { Context::default() } else { context },
                Some(number),
            );
        }
    }

    fn follows_gap(&self, row: usize) -> bool {
        row.checked_sub(1).is_none_or(|above| self.blocks.rows[above].readings.usual.is_empty())
    }

    /// `Postfix evaluation` heads the questions below it, where `Postfix:` leads to an answer.
    fn is_heading(&self, line: &Line, row: usize) -> bool {
        let names_task =
            line.words.has(Meaning::Task) || line.words.only(Meanings::TOPICS).count() > 1;
        let is_title = line.look == Look::Title && line.words.has(Meaning::Prose);
        match self.item() {
            _ if line.section.is_some() => true,
            _ if line.is_row()
                || line.spans.iter().any(|span| span.is_known(self.paper) || span.is_plain()) =>
            {
                false
            }
            Some(item) if item.is_anchored() => {
                let is_waiting = item.is_only_question()
                    || item.spans.is_empty() && (!is_title || item.head.look == Look::Title);
                (is_title || names_task && self.follows_gap(row) && !line.is_sentence())
                    && !is_waiting
            }
            Some(item) if item.number.is_some() => names_task || is_title,
            _ => is_title || line.words.has(Meanings::TOPICS | Meaning::Task),
        }
    }

    fn starts_item(&self, line: &Line) -> bool {
        let Some(first) = line.spans.first() else { return false };
        let Some(item) = self.item() else { return true };
        let Some(last) = self.recent(item).next() else { return self.turns_to_another(line) };
        let is_finished = |span: &Span| {
            span.content == Content::Value
                || span.attempts(self.paper).iter().any(|&own| self.paper.converts(own))
        };
        let goes_on = first.joint == Joint::Carried || first.lead.has(Meanings::CUES);
        match item.number {
            _ if self.turns_to_another(line) => true,
            _ if item.is_anchored() || self.cues.is_in_trace() => false,
            Some(_) => {
                item.context.heads_section
                    && !goes_on
                    && line.lone().is_some_and(is_finished)
                    && is_finished(last)
            }
            None if is_finished(last) => first.joint != Joint::Carried,
            None => !goes_on && last.attempts(self.paper).is_empty(),
        }
    }

    /// Whether the line writes out, or answers, a question other than the open item's.
    fn turns_to_another(&self, line: &Line) -> bool {
        let Some(item) = self.item() else { return false };
        let paper = self.paper;
        let own = item.id().map(|task| paper.tasks[task].as_slice());
        let own =
            own.into_iter().chain(item.question.map(|span| span.restates.as_slice())).flatten();
        let is_whole = |span: &Span, question: &usize| span.fit(*question, paper) == Fit::Whole;
        let is_aside = |span: &Span| {
            span.lead.has(Meaning::Remark | Meaning::Answer)
                || span.joint == Joint::Carried && line.spans.len() == 1
        };
        let is_answered = || {
            self.recent(item)
                .any(|span| span.restates.is_empty() && own.clone().any(|own| is_whole(span, own)))
        };
        let is_chain = line
            .spans
            .first()
            .is_some_and(|first| first.end == End::Linked && first.is_known(paper));
        let stated = if item.is_anchored() && !is_chain { line.lone() } else { line.spans.last() };
        match (line.restatement().filter(|span| !is_aside(span)), stated) {
            (Some(span), _) if own.clone().any(|own| span.restates.contains(own)) => false,
            // `a b +` may be both the answer to this question and the text of the next.
            (Some(span), _) if own.clone().any(|own| is_whole(span, own)) => {
                !line.is_row() && span.content != Content::Value && is_answered()
            }
            // `2 + 3 = 5` is a step of an evaluation, though it is a question too.
            (Some(span), _) if own.clone().any(|&own| self.is_sum_for(span, line, own)) => false,
            (Some(_), _) if item.is_anchored() => !(self.cues.is_in_trace() && line.is_row()),
            // An answer may come before its question.
            (Some(span), _) => {
                !item.spans.is_empty()
                    && !(item.number.is_some()
                        && self.recent(item).any(|earlier| {
                            span.restates
                                .iter()
                                .any(|own| paper.converts(*own) && is_whole(earlier, own))
                        }))
            }
            (None, Some(span))
                if span.content == Content::Expression
                    && span.is_known(paper)
                    && !is_aside(span) =>
            {
                let is_other = |earlier: &Span| match item.is_anchored() {
                    true => earlier.shape.shared(&span.shape) < span.shape.size(),
                    false => earlier.shape.operand_bag() != span.shape.operand_bag(),
                };
                self.recent(item)
                    .filter(|earlier| earlier.is_known(paper))
                    .last()
                    .is_some_and(is_other)
            }
            (None, Some(span))
                if span.content == Content::Value
                    && span.joint == Joint::Start
                    && line.words.is_empty()
                    && !line.is_row() =>
            {
                own.clone().all(|&own| paper.converts(own)) && is_answered()
            }
            (None, _) => false,
        }
    }

    fn is_sum_for(&self, span: &Span, line: &Line, question: usize) -> bool {
        let due = &self.paper.shapes[question];
        !self.paper.converts(question)
            && span.shape.size() < due.size()
            && span.shape.operators_at_ends() == (false, false)
            && line.spans.last().is_some_and(|last| last.content == Content::Value)
    }

    fn open(
        &mut self,
        head: &'a Line,
        row: usize,
        context: Context,
        number: Option<(usize, usize)>,
    ) {
        let (rows, spans) = (row..row + 1, self.blocks.spans.len()..self.blocks.spans.len());
        self.blocks.items.push(Item {
            head,
            number,
            context,
            rows,
            spans,
            question: None,
            listed: None,
        });
        self.cues.begin_item();
        self.is_open = true;
    }

    fn add(&mut self, line: &'a Line, row: usize) {
        self.cues.meet(line);
        if let Some(item) = self.blocks.items.last_mut().filter(|_| self.is_open) {
            let written =
                |span: &'a Span| Written { span, line, row, lead: self.cues.lead(span, line) };
            self.blocks.spans.extend(line.spans.iter().map(written));
            item.spans.end = self.blocks.spans.len();
            item.question = item.question.or(line.restatement());
        }
        self.cues.leave(line);
    }
}
