//! Step 2 of reading a sheet: groups the lines into items. An item is everything that was written
//! under one label or one question.
//!
//! `outline` works out how labels and headings nest. `boundary` decides where an item ends when no
//! label shows it. `cues` applies a table's headings, or a cue such as `Answer:`, to the lines
//! below. `lists` pairs a list of questions with the list of answers that follows it.

mod boundary;
mod cues;
mod lists;
mod outline;

use std::ops::Range;

pub(super) use outline::{OutlineContext, SectionHint};

use super::Paper;
use super::line::{Label, LineStyle, MathSpan, ParsedLine};
use super::source::SourceLine;
use crate::words::Meanings;
use boundary::{CurrentItem, is_heading};
use cues::Cues;
use outline::{Nesting, Outline};

/// To confirm an uncertain label, we look this many lines ahead for the next label of its list.
const LOOK_AHEAD_LINES: usize = 6;

pub(super) struct Blocks<'a> {
    pub(super) source_lines: &'a [SourceLine<'a>],
    pub(super) spans: Vec<LocatedSpan<'a>>,
    pub(super) items: Vec<SheetItem<'a>>,
}

/// A span together with its position in one sheet.
#[derive(Clone, Copy)]
pub(super) struct LocatedSpan<'a> {
    pub(super) span: &'a MathSpan,
    pub(super) line: &'a ParsedLine,
    pub(super) line_index: usize,
    /// The span's `lead`, plus the meanings of its column's heading or of a cue above it.
    pub(super) lead: Meanings,
}

#[derive(Clone)]
pub(super) struct SheetItem<'a> {
    pub(super) head: &'a ParsedLine,
    /// Which list its label belongs to, and its number there.
    pub(super) number: Option<(usize, usize)>,
    pub(super) context: OutlineContext,
    pub(super) source_lines: Range<usize>,
    pub(super) spans: Range<usize>,
    /// The first span in the item that restates a question.
    pub(super) question: Option<&'a MathSpan>,
    /// The question that this item was paired with in a separate list of questions, by label or by
    /// order.
    pub(super) paired_question: Option<&'a MathSpan>,
}

impl SheetItem<'_> {
    pub(super) fn id(&self) -> Option<usize> {
        self.head.label?.task
    }

    pub(super) fn is_only_question(&self) -> bool {
        self.question.is_some() && self.spans.len() == 1
    }

    fn could_be_heading(&self) -> bool {
        let ParsedLine { label, style, text, .. } = self.head;
        let is_titled = label.is_some_and(|label| label.keyword.is_some())
            || *style == LineStyle::Title
            || !text.is_empty();
        self.spans.is_empty()
            && self.id().is_none()
            && (is_titled || self.context.nearest_section.is_some())
    }

    /// Whether it says which question it is for.
    fn names_question(&self) -> bool {
        self.question.is_some() || self.id().is_some()
    }
}

pub(super) fn group<'a>(source_lines: &'a [SourceLine<'a>], paper: &'a Paper<'a>) -> Blocks<'a> {
    let (spans, items) =
        (Vec::with_capacity(source_lines.len() * 2), Vec::with_capacity(source_lines.len()));
    let mut grouper = Grouper {
        paper,
        blocks: Blocks { source_lines, spans, items },
        outline: Outline::default(),
        cues: Cues::default(),
        is_open: false,
    };
    for (line_index, source) in source_lines.iter().enumerate() {
        if source.place.line == 1 {
            (grouper.outline, grouper.is_open) = (grouper.outline.for_next_file(), false);
        }
        grouper.reading(line_index).iter().for_each(|line| grouper.take(line, line_index));
        if let Some(item) = grouper.blocks.items.last_mut().filter(|_| grouper.is_open) {
            item.source_lines.end = line_index + 1;
        }
    }
    lists::pair(grouper.blocks, paper)
}

struct Grouper<'a> {
    paper: &'a Paper<'a>,
    blocks: Blocks<'a>,
    outline: Outline,
    cues: Cues<'a>,
    /// Whether more lines can still be added to the last item.
    is_open: bool,
}

impl<'a> Grouper<'a> {
    fn item(&self) -> Option<&SheetItem<'a>> {
        self.blocks.items.last().filter(|_| self.is_open)
    }

    fn current_item(&self) -> Option<CurrentItem<'_>> {
        Some(CurrentItem::new(
            self.item()?,
            &self.blocks.spans,
            self.cues.is_in_trace(),
            self.paper,
        ))
    }

    /// Chooses how to read a line. The 3 in `3 11` is a label only if it continues a list or begins
    /// one.
    fn reading(&self, line_index: usize) -> &'a [ParsedLine] {
        let source_lines = self.blocks.source_lines;
        let is_numbered = |lines: &&'a Vec<ParsedLine>| {
            let (line, Some(label)) = (&lines[0], lines[0].label) else { return false };
            let later = source_lines[line_index + 1..]
                .iter()
                .take(LOOK_AHEAD_LINES)
                .flat_map(|source| source.readings.labels());
            let begins_list = || {
                (line.spans.iter().any(MathSpan::is_standalone)
                    || line.words.has(Meanings::TOPICS)
                    || label.is_closed() && !line.text.is_empty())
                    && !self.item().is_some_and(SheetItem::names_question)
                    && (line.words.has(Meanings::TOPICS)
                        || later.into_iter().any(|next| label.leads_to(&next)))
            };
            !self.cues.is_in_trace() && (self.outline.expects(&label) || begins_list())
        };
        source_lines[line_index]
            .readings
            .numbered
            .iter()
            .find(is_numbered)
            .unwrap_or(&source_lines[line_index].readings.usual)
    }

    fn take(&mut self, line: &'a ParsedLine, line_index: usize) {
        match line.label {
            Some(label) if label.task.is_some() => {
                let context = self.outline.enter_id(label, line, self.paper);
                self.start_item(line, line_index, context, None);
            }
            Some(label) => self.take_label(label, line, line_index),
            None if is_heading(
                line,
                self.current_item(),
                self.follows_gap(line_index),
                self.paper,
            ) =>
            {
                self.take_heading(line)
            }
            None if !line.spans.is_empty()
                && self.current_item().is_none_or(|current| current.ends_before(line)) =>
            {
                self.start_item(line, line_index, self.outline.context(), None);
            }
            None => {}
        }
        let is_list = |item: &SheetItem| {
            !item.names_question() && (item.number.is_none() || item.context.heads_section)
        };
        match line.listed_answers.as_slice() {
            [first, rest @ ..] if self.item().is_some_and(is_list) => {
                self.add(first, line_index);
                for value in rest {
                    self.start_item(value, line_index, self.outline.context(), None);
                    self.add(value, line_index);
                }
            }
            _ => self.add(line, line_index),
        }
    }

    /// Records a heading. `Question 4` with `Convert to postfix` under it counts as one heading.
    fn take_heading(&mut self, line: &ParsedLine) {
        let is_under_label = self.item().is_some_and(SheetItem::could_be_heading);
        self.outline.enter_heading(line, is_under_label);
        self.is_open = is_under_label;
        if let Some(item) = self.blocks.items.last_mut().filter(|_| is_under_label) {
            item.context = self.outline.context();
        }
    }

    fn take_label(&mut self, label: Label, line: &'a ParsedLine, line_index: usize) {
        let nesting = match self.current_item() {
            Some(current) if current.starts_other_question(line) => Nesting::Separate,
            _ if self.cues.is_in_trace() && line.is_table_row() => return,
            Some(current) => current.nesting(line, lists::ends_in_questions(&self.blocks.items)),
            None => Nesting::Separate,
        };
        let is_next_line = self
            .blocks
            .items
            .last()
            .is_some_and(|last| !last.spans.is_empty() && !self.follows_gap(line_index));
        if let Some((context, number)) =
            self.outline.enter(label, line, nesting, is_next_line, self.paper)
        {
            // A label that has only other labels under it is a heading, so its item is removed.
            self.blocks.items.pop_if(|last| {
                last.spans.is_empty()
                    && last.number.is_some_and(|number| Some(number) == context.parent)
            });
            // When lists are side by side, a heading above the left column does not apply to the
            // right column.
            let is_beside = self.blocks.items.last().is_some_and(|last| {
                last.source_lines.start == line_index
                    && last.head.label.is_some_and(|last| {
                        last.has_same_style(&label) && last.number() >= label.number()
                    })
            });
            self.start_item(
                line,
                line_index,
                if is_beside { OutlineContext::default() } else { context },
                Some(number),
            );
        }
    }

    fn follows_gap(&self, line_index: usize) -> bool {
        line_index
            .checked_sub(1)
            .is_none_or(|above| self.blocks.source_lines[above].readings.usual.is_empty())
    }

    fn start_item(
        &mut self,
        head: &'a ParsedLine,
        line_index: usize,
        context: OutlineContext,
        number: Option<(usize, usize)>,
    ) {
        let (source_lines, spans) =
            (line_index..line_index + 1, self.blocks.spans.len()..self.blocks.spans.len());
        self.blocks.items.push(SheetItem {
            head,
            number,
            context,
            source_lines,
            spans,
            question: None,
            paired_question: None,
        });
        self.cues.begin_item();
        self.is_open = true;
    }

    fn add(&mut self, line: &'a ParsedLine, line_index: usize) {
        self.cues.before_line(line);
        if let Some(item) = self.blocks.items.last_mut().filter(|_| self.is_open) {
            let locate = |span: &'a MathSpan| LocatedSpan {
                span,
                line,
                line_index,
                lead: self.cues.lead(span, line),
            };
            self.blocks.spans.extend(line.spans.iter().map(locate));
            item.spans.end = self.blocks.spans.len();
            item.question = item.question.or(line.restatement());
        }
        self.cues.after_line(line);
    }
}
