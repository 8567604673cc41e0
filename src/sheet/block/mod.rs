//! Step 2, blocks: the lines become items, each all that stands under one label or one question.
//!
//! `outline` nests the labels and headings, `boundary` says where an item ends without one, `cues`
//! hands a table's or a line's words down to the lines below, and `lists` pairs a list of questions
//! with the list of answers that follows it.

mod boundary;
mod cues;
mod lists;
mod outline;

use std::ops::Range;

pub(super) use outline::{Context, Section};

use super::Paper;
use super::line::{Label, Line, Look, Span};
use super::rows::Row;
use super::words::Meanings;
use boundary::{Open, is_heading};
use cues::Cues;
use outline::{Nesting, Outline};

/// So many lines ahead, a doubtful label may find the next of its list.
const LOOK_AHEAD: usize = 6;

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

    fn could_be_heading(&self) -> bool {
        let Line { label, look, text, .. } = self.head;
        let is_titled = label.is_some_and(|label| label.keyword.is_some())
            || *look == Look::Title
            || !text.is_empty();
        self.spans.is_empty()
            && self.id().is_none()
            && (is_titled || self.context.nearest.is_some())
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
    for (row, source) in rows.iter().enumerate() {
        if source.place.line == 1 {
            (grouper.outline, grouper.is_open) = (grouper.outline.anew(), false);
        }
        grouper.reading(row).iter().for_each(|line| grouper.take(line, row));
        if let Some(item) = grouper.blocks.items.last_mut().filter(|_| grouper.is_open) {
            item.rows.end = row + 1;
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

    fn open_item(&self) -> Option<Open<'_>> {
        Some(Open::new(self.item()?, &self.blocks.spans, self.cues.is_in_trace(), self.paper))
    }

    /// `3 11` has a label only where it goes on a list, or begins one.
    fn reading(&self, row: usize) -> &'a [Line] {
        let rows = self.blocks.rows;
        let is_numbered = |lines: &&'a Vec<Line>| {
            let (line, Some(label)) = (&lines[0], lines[0].label) else { return false };
            let later =
                rows[row + 1..].iter().take(LOOK_AHEAD).flat_map(|source| source.readings.labels());
            let begins_list = || {
                (line.spans.iter().any(Span::is_plain)
                    || line.words.has(Meanings::TOPICS)
                    || label.is_closed() && !line.text.is_empty())
                    && !self.item().is_some_and(Item::is_anchored)
                    && (line.words.has(Meanings::TOPICS)
                        || later.into_iter().any(|next| label.leads_to(&next)))
            };
            !self.cues.is_in_trace() && (self.outline.awaits(&label) || begins_list())
        };
        rows[row].readings.numbered.iter().find(is_numbered).unwrap_or(&rows[row].readings.usual)
    }

    fn take(&mut self, line: &'a Line, row: usize) {
        match line.label {
            Some(label) if label.task.is_some() => {
                let context = self.outline.enter_id(label, line, self.paper);
                self.open(line, row, context, None);
            }
            Some(label) => self.take_label(label, line, row),
            None if is_heading(line, self.open_item(), self.follows_gap(row), self.paper) => {
                self.take_heading(line)
            }
            None if !line.spans.is_empty()
                && self.open_item().is_none_or(|open| open.ends_before(line)) =>
            {
                self.open(line, row, self.outline.context(), None);
            }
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

    /// `Question 4` with `Convert to postfix` under it is one heading.
    fn take_heading(&mut self, line: &Line) {
        let is_under_label = self.item().is_some_and(Item::could_be_heading);
        self.outline.enter_heading(line, is_under_label);
        self.is_open = is_under_label;
        if let Some(item) = self.blocks.items.last_mut().filter(|_| is_under_label) {
            item.context = self.outline.context();
        }
    }

    fn take_label(&mut self, label: Label, line: &'a Line, row: usize) {
        let nesting = match self.open_item() {
            Some(open) if open.is_left_for(line) => Nesting::Apart,
            _ if self.cues.is_in_trace() && line.is_row() => return,
            Some(open) => open.nesting(line, lists::ends_in_questions(&self.blocks.items)),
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
                last.spans.is_empty()
                    && last.number.is_some_and(|number| Some(number) == context.parent)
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
