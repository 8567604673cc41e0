//! Where an item ends, when no label says so: at a heading, at another question, or after its answer.

use super::outline::Nesting;
use super::{Item, Written};
use crate::sheet::Paper;
use crate::sheet::line::{Content, End, Fit, Joint, Line, Look, Span};
use crate::sheet::paper::Agreement;
use crate::sheet::words::Meanings;

/// An item's last spans say what it is about, however long it is.
const RECENT: usize = 24;

/// The item that goes on.
#[derive(Clone, Copy)]
pub(super) struct Open<'a> {
    item: &'a Item<'a>,
    recent: &'a [Written<'a>],
    is_in_trace: bool,
    paper: &'a Paper<'a>,
}

/// `Postfix evaluation` heads the questions below it, where `Postfix:` leads to an answer.
pub(super) fn is_heading(
    line: &Line,
    open: Option<Open>,
    follows_gap: bool,
    paper: &Paper,
) -> bool {
    let names_task =
        line.words.has(Meanings::TASK) || line.words.intersection(Meanings::TOPICS).count() > 1;
    let is_title = line.look == Look::Title && line.words.has(Meanings::PROSE);
    match open.map(|open| open.item) {
        _ if line.section.is_some() => true,
        _ if line.is_row() || !is_title && !line.words.has(Meanings::TOPICS | Meanings::TASK) => {
            false
        }
        _ if line.spans.iter().any(|span| span.is_known(paper) || span.is_plain()) => false,
        // A question's answer may have a heading of its own.
        Some(item) if item.is_only_question() => {
            names_task && open.is_some_and(|open| open.is_other_topic(line))
        }
        Some(item) if item.id().is_some() && item.spans.is_empty() => {
            is_title && item.head.look != Look::Title
        }
        Some(item) if item.is_anchored() => {
            let is_instruction = line.words.has(Meanings::TASK)
                && line.words.has(Meanings::TOPICS)
                && open.is_some_and(Open::is_answered)
                && !line.words.has(Meanings::STEP);
            is_title || is_instruction || names_task && follows_gap && !line.is_sentence()
        }
        Some(item) if item.number.is_some() => is_title || names_task,
        _ => is_title || line.words.has(Meanings::TOPICS | Meanings::TASK),
    }
}

impl<'a> Open<'a> {
    pub(super) fn new(
        item: &'a Item,
        spans: &'a [Written],
        is_in_trace: bool,
        paper: &'a Paper,
    ) -> Self {
        let first = item.spans.start.max(item.spans.end.saturating_sub(RECENT));
        Self { item, recent: &spans[first..item.spans.end], is_in_trace, paper }
    }

    /// Whether a label on this line could number one of the item's steps.
    pub(super) fn nesting(self, line: &Line, ends_list_of_questions: bool) -> Nesting {
        match self.item {
            item if !item.is_anchored() => Nesting::Apart,
            _ if line.words.has(Meanings::WORKING) => Nesting::Working,
            _ if ends_list_of_questions => Nesting::Apart,
            _ if line.lone().is_some_and(|span| !line.is_row() && self.is_no_step(span, line)) => {
                Nesting::Apart
            }
            item if item.is_only_question() || line.is_row() => Nesting::Working,
            _ => Nesting::Inside,
        }
    }

    /// Whether a line with no label begins the next item.
    pub(super) fn ends_before(self, line: &Line) -> bool {
        let (Some(first), Some(Written { span: last, .. })) =
            (line.spans.first(), self.recent.last())
        else {
            return self.is_left_for(line);
        };
        let goes_on = first.joint == Joint::Carried || first.lead.has(Meanings::CUES);
        match self.item.number {
            _ if self.is_left_for(line) => true,
            _ if self.item.is_anchored() || self.is_in_trace => false,
            // Under `Part B`, bare answers make a list.
            Some(_) if goes_on || !self.item.context.heads_section => false,
            Some(_) => {
                self.is_finished(last) && line.lone().is_some_and(|span| self.is_finished(span))
            }
            None if self.is_finished(last) => first.joint != Joint::Carried,
            None => !goes_on && last.attempts(self.paper).is_empty(),
        }
    }

    /// Whether the line writes out, or answers, a question other than the item's.
    pub(super) fn is_left_for(self, line: &Line) -> bool {
        let is_aside = |span: &Span| {
            span.lead.has(Meanings::REMARK | Meanings::ANSWER)
                || span.joint == Joint::Carried && line.spans.len() == 1
        };
        let is_chain = line
            .spans
            .first()
            .is_some_and(|span| span.end == End::Linked && span.is_known(self.paper));
        let stated = if self.item.is_anchored() && !is_chain {
            line.lone()
        } else {
            line.spans.iter().rfind(|span| !is_aside(span))
        };
        match (
            line.restatement().filter(|span| !is_aside(span)),
            stated.filter(|span| !is_aside(span)),
        ) {
            (Some(question), _) => self.is_another_question(question, line),
            (None, Some(span)) if span.content == Content::Expression => {
                self.has_other_operands(span)
            }
            // A bare value is no part of a conversion that is finished.
            (None, Some(span)) if span.content == Content::Value && line.text == span.text => {
                self.questions().all(|question| self.paper.converts(question)) && self.is_answered()
            }
            (None, _) => false,
        }
    }

    fn is_another_question(self, span: &Span, line: &Line) -> bool {
        match self.item {
            _ if self.questions().any(|question| span.restates.contains(&question)) => false,
            // `a b +` may be both the answer to this question and the text of the next.
            _ if self.questions().any(|question| self.answers(span, question)) => {
                !line.is_row() && span.content != Content::Value && self.is_answered()
            }
            _ if self.questions().any(|question| self.is_sum_for(span, line, question)) => false,
            item if item.is_anchored() => !(self.is_in_trace && line.is_row()),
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

    /// Working may have some of its question's operands, but no others.
    fn has_other_operands(self, span: &Span) -> bool {
        let first = self.recent.iter().find(|earlier| earlier.span.is_known(self.paper));
        span.is_known(self.paper)
            && first.is_some_and(|first| match self.item.is_anchored() {
                true => first.span.shape.shared(&span.shape) < span.shape.size(),
                false => first.span.shape.operand_bag() != span.shape.operand_bag(),
            })
    }

    /// `2 + 3 = 5` is a step of an evaluation, though `2 + 3` is a question too.
    fn is_sum_for(self, span: &Span, line: &Line, question: usize) -> bool {
        !self.paper.converts(question)
            && span.shape.size() < self.paper.shapes[question].size()
            && span.shape.operators_at_ends() == (false, false)
            && line.spans.last().is_some_and(|last| last.content == Content::Value)
    }

    /// Those that the item names, by an id or by writing one out.
    fn questions(self) -> impl Iterator<Item = usize> {
        let named = self.item.id().map(|task| self.paper.tasks[task].as_slice());
        named
            .into_iter()
            .chain(self.item.question.map(|span| span.restates.as_slice()))
            .flatten()
            .copied()
    }

    /// `1. 11` is no step of a conversion, and `1. 1 / 2` none of a question with other operands.
    fn is_no_step(self, span: &Span, line: &Line) -> bool {
        let head = self.item.head;
        let is_level = head.indent == line.indent
            && head.label.zip(line.label).is_some_and(|(label, next)| label.is_like(&next));
        let is_asked = |question: &usize| self.questions().any(|asked| asked == *question);
        match self.paper.sharing(&span.shape) {
            sharing if span.shape.has_operator() && !sharing.is_empty() => {
                !sharing.iter().any(is_asked)
            }
            _ => {
                span.content == Content::Value
                    && (is_level || self.questions().all(|question| self.paper.converts(question)))
            }
        }
    }

    fn is_other_topic(self, heading: &Line) -> bool {
        heading.words.has(Meanings::TOPICS)
            && self
                .questions()
                .all(|question| self.paper.agreement(heading.words, question) != Agreement::Agrees)
    }

    fn answers(self, span: &Span, question: usize) -> bool {
        span.fit(question, self.paper) == Fit::Whole
    }

    fn is_answered(self) -> bool {
        let mut written = self.recent.iter().filter(|located| located.span.restates.is_empty());
        written.any(|located| self.questions().any(|question| self.answers(located.span, question)))
    }

    fn is_finished(self, span: &Span) -> bool {
        span.content == Content::Value
            || span.attempts(self.paper).iter().any(|&question| self.paper.converts(question))
    }
}
