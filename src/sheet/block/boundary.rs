//! Decides where an item ends when no label shows it: at a heading, at another question, or after
//! its answer.

use super::outline::Nesting;
use super::{LocatedSpan, SheetItem};
use crate::sheet::Paper;
use crate::sheet::line::{
    AnswerFit, Connector, LineStyle, MathSpan, ParsedLine, SpanContent, SpanEnd,
};
use crate::sheet::paper::Agreement;
use crate::words::Meanings;

/// However long an item is, only this many of its last spans are used to tell what it is about.
const MAX_RECENT_SPANS: usize = 24;

/// The item that lines are being added to.
#[derive(Clone, Copy)]
pub(super) struct CurrentItem<'a> {
    item: &'a SheetItem<'a>,
    recent: &'a [LocatedSpan<'a>],
    is_in_trace: bool,
    paper: &'a Paper<'a>,
}

/// Whether the line is a heading. `Postfix evaluation` is a heading for the questions below it, but
/// `Postfix:` introduces an answer.
pub(super) fn is_heading(
    line: &ParsedLine,
    current: Option<CurrentItem>,
    follows_gap: bool,
    paper: &Paper,
) -> bool {
    let names_task =
        line.words.has(Meanings::TASK) || line.words.intersection(Meanings::TOPICS).count() > 1;
    let is_title = line.style == LineStyle::Title && line.words.has(Meanings::PROSE);
    match current.map(|current| current.item) {
        _ if line.section.is_some() => true,
        _ if line.is_table_row()
            || !is_title && !line.words.has(Meanings::TOPICS | Meanings::TASK) =>
        {
            false
        }
        _ if line
            .spans
            .iter()
            .any(|span| span.matches_a_question(paper) || span.is_standalone()) =>
        {
            false
        }
        // The answer to a question may have its own heading, which does not end the item.
        Some(item) if item.is_only_question() => {
            names_task && current.is_some_and(|current| current.is_other_topic(line))
        }
        Some(item) if item.id().is_some() && item.spans.is_empty() => {
            is_title && item.head.style != LineStyle::Title
        }
        Some(item) if item.names_question() => {
            let is_instruction = line.words.has(Meanings::TASK)
                && line.words.has(Meanings::TOPICS)
                && current.is_some_and(CurrentItem::is_answered)
                && !line.words.has(Meanings::STEP);
            is_title || is_instruction || names_task && follows_gap && !line.is_sentence()
        }
        Some(item) if item.number.is_some() => is_title || names_task,
        _ => is_title || line.words.has(Meanings::TOPICS | Meanings::TASK),
    }
}

impl<'a> CurrentItem<'a> {
    pub(super) fn new(
        item: &'a SheetItem,
        spans: &'a [LocatedSpan],
        is_in_trace: bool,
        paper: &'a Paper,
    ) -> Self {
        let first = item.spans.start.max(item.spans.end.saturating_sub(MAX_RECENT_SPANS));
        Self { item, recent: &spans[first..item.spans.end], is_in_trace, paper }
    }

    /// Whether a label on this line could number one of the item's steps.
    pub(super) fn nesting(self, line: &ParsedLine, ends_list_of_questions: bool) -> Nesting {
        match self.item {
            item if !item.names_question() => Nesting::Separate,
            _ if line.words.has(Meanings::WORKING) => Nesting::Working,
            _ if ends_list_of_questions => Nesting::Separate,
            _ if line
                .only_span()
                .is_some_and(|span| !line.is_table_row() && self.cannot_be_step(span, line)) =>
            {
                Nesting::Separate
            }
            item if item.is_only_question() || line.is_table_row() => Nesting::Working,
            _ => Nesting::Inside,
        }
    }

    /// Whether a line with no label begins the next item.
    pub(super) fn ends_before(self, line: &ParsedLine) -> bool {
        let (Some(first), Some(LocatedSpan { span: last, .. })) =
            (line.spans.first(), self.recent.last())
        else {
            return self.starts_other_question(line);
        };
        let continues =
            first.connector == Connector::FromQuestion || first.lead.has(Meanings::CUES);
        match self.item.number {
            _ if self.starts_other_question(line) => true,
            _ if self.item.names_question() || self.is_in_trace => false,
            // Unlabelled answers are separate items only under a section's label, such as `Part B`.
            Some(_) if continues || !self.item.context.heads_section => false,
            Some(_) => {
                self.is_finished(last)
                    && line.only_span().is_some_and(|span| self.is_finished(span))
            }
            None if self.is_finished(last) => first.connector != Connector::FromQuestion,
            None => !continues && last.attempted_questions(self.paper).is_empty(),
        }
    }

    /// Whether the line restates or answers a question other than this item's.
    pub(super) fn starts_other_question(self, line: &ParsedLine) -> bool {
        let is_side_note = |span: &MathSpan| {
            span.lead.has(Meanings::REMARK | Meanings::ANSWER)
                || span.connector == Connector::FromQuestion && line.spans.len() == 1
        };
        let is_chain = line
            .spans
            .first()
            .is_some_and(|span| span.end == SpanEnd::Linked && span.matches_a_question(self.paper));
        let stated = if self.item.names_question() && !is_chain {
            line.only_span()
        } else {
            line.spans.iter().rfind(|span| !is_side_note(span))
        };
        match (
            line.restatement().filter(|span| !is_side_note(span)),
            stated.filter(|span| !is_side_note(span)),
        ) {
            (Some(question), _) => self.is_another_question(question, line),
            (None, Some(span)) if span.content == SpanContent::Expression => {
                self.has_other_operands(span)
            }
            // A value alone on a line does not belong to a conversion that already has its answer.
            (None, Some(span)) if span.content == SpanContent::Value && line.text == span.text => {
                self.questions().all(|question| self.paper.converts(question)) && self.is_answered()
            }
            (None, _) => false,
        }
    }

    fn is_another_question(self, span: &MathSpan, line: &ParsedLine) -> bool {
        match self.item {
            _ if self.questions().any(|question| span.restates.contains(&question)) => false,
            // `a b +` may be both the answer to this question and the text of the next.
            _ if self.questions().any(|question| self.answers(span, question)) => {
                !line.is_table_row() && span.content != SpanContent::Value && self.is_answered()
            }
            _ if self.questions().any(|question| self.is_arithmetic_for(span, line, question)) => {
                false
            }
            item if item.names_question() => !(self.is_in_trace && line.is_table_row()),
            item if item.number.is_none() => !self.recent.is_empty(),
            // Under a label, an answer may come before its question.
            _ => {
                let mut conversions =
                    span.restates.iter().filter(|question| self.paper.converts(**question));
                !self.recent.is_empty()
                    && !conversions.any(|&question| {
                        self.recent.iter().any(|earlier| self.answers(earlier.span, question))
                    })
            }
        }
    }

    /// Whether the span's operands show that it is for another question. Working may use only some
    /// of its question's operands, but it never uses any others.
    fn has_other_operands(self, span: &MathSpan) -> bool {
        let first = self.recent.iter().find(|earlier| earlier.span.matches_a_question(self.paper));
        span.matches_a_question(self.paper)
            && first.is_some_and(|first| match self.item.names_question() {
                true => first.span.shape.shared(&span.shape) < span.shape.operand_chars(),
                false => first.span.shape.operand_bag() != span.shape.operand_bag(),
            })
    }

    /// Whether the span is a step in evaluating this question. `2 + 3 = 5` can be such a step even
    /// if `2 + 3` is also a question.
    fn is_arithmetic_for(self, span: &MathSpan, line: &ParsedLine, question: usize) -> bool {
        !self.paper.converts(question)
            && span.shape.operand_chars() < self.paper.shapes[question].operand_chars()
            && span.shape.operators_at_ends() == (false, false)
            && line.spans.last().is_some_and(|last| last.content == SpanContent::Value)
    }

    /// The questions that the item names, by an id or by restating them.
    fn questions(self) -> impl Iterator<Item = usize> {
        let named = self.item.id().map(|task| self.paper.tasks[task].as_slice());
        named
            .into_iter()
            .chain(self.item.question.map(|span| span.restates.as_slice()))
            .flatten()
            .copied()
    }

    /// Whether a labelled line cannot be a step of this item. `1. 11` cannot be a step of a
    /// conversion, and `1. 1 / 2` cannot be a step if it has the operands of a different question.
    fn cannot_be_step(self, span: &MathSpan, line: &ParsedLine) -> bool {
        let head = self.item.head;
        let is_level = head.indent == line.indent
            && head.label.zip(line.label).is_some_and(|(label, next)| label.has_same_style(&next));
        let is_asked = |question: &usize| self.questions().any(|asked| asked == *question);
        match self.paper.with_same_operands(&span.shape) {
            sharing if span.shape.has_operator() && !sharing.is_empty() => {
                !sharing.iter().any(is_asked)
            }
            _ => {
                span.content == SpanContent::Value
                    && (is_level || self.questions().all(|question| self.paper.converts(question)))
            }
        }
    }

    fn is_other_topic(self, heading: &ParsedLine) -> bool {
        heading.words.has(Meanings::TOPICS)
            && self
                .questions()
                .all(|question| self.paper.agreement(heading.words, question) != Agreement::Agrees)
    }

    fn answers(self, span: &MathSpan, question: usize) -> bool {
        span.fit(question, self.paper) == AnswerFit::Whole
    }

    fn is_answered(self) -> bool {
        let mut written = self.recent.iter().filter(|located| located.span.restates.is_empty());
        written.any(|located| self.questions().any(|question| self.answers(located.span, question)))
    }

    fn is_finished(self, span: &MathSpan) -> bool {
        span.content == SpanContent::Value
            || span
                .attempted_questions(self.paper)
                .iter()
                .any(|&question| self.paper.converts(question))
    }
}
