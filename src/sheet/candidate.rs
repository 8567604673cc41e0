//! Step 4, candidates: chooses which span of an item is its answer to a question. Each span is
//! ranked by the `AnswerRule` that applies to it.

use smol_str::{SmolStr, format_smolstr};

use super::block::{Blocks, LocatedSpan, SheetItem};
use super::line::{AnswerFit, Connector, MathSpan, SpanContent, SpanEnd};
use super::trace::{self, Working};
use super::{Paper, Place};
use crate::expr::read_value;
use crate::set::Form;
use crate::words::Meanings;

/// An item with fewer lines than this is not searched for a trace's last state.
const MIN_TRACE_LINES: usize = 3;

/// Why a span is taken as an answer, from the weakest reason to the strongest. If two spans have
/// the same rule, a complete answer is preferred to an incomplete one, and then the later span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum AnswerRule {
    UnderLabel,
    SameAsQuestion,
    InWords,
    InRemark,
    Attempt,
    Worked,
    LastState,
    Stated,
    Labelled,
}

impl AnswerRule {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::UnderLabel => "it stands where the answer goes",
            Self::SameAsQuestion => "the question is its own answer",
            Self::InWords => "the last that fits, among words",
            Self::InRemark => "the last that is well formed, in a remark",
            Self::Attempt => "the last with the question's operands",
            Self::Worked => "the working ends in it",
            Self::LastState => "the trace's last state",
            Self::Stated => "the last that is well formed and stated plainly",
            Self::Labelled => "labelled as the answer",
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) rule: AnswerRule,
    pub(super) fit: AnswerFit,
    pub(super) text: SmolStr,
    pub(super) place: Place,
    /// The span's index in `Blocks::spans`.
    pub(super) span: usize,
}

/// A search for the answer to one question, in one item that was placed with that question.
pub(super) struct CandidateSearch<'a> {
    pub(super) question: usize,
    pub(super) item: &'a SheetItem<'a>,
    pub(super) blocks: &'a Blocks<'a>,
    pub(super) paper: &'a Paper<'a>,
}

impl CandidateSearch<'_> {
    pub(super) fn best(&self) -> Option<Candidate> {
        let ranked = self.item.spans.clone().filter_map(|index| {
            let fit = self.blocks.spans[index].span.fit(self.question, self.paper);
            let rule = self.rule(index, fit)?;
            Some((
                rule,
                fit == AnswerFit::Whole || rule == AnswerRule::Attempt && fit > AnswerFit::Part,
                index,
                fit,
            ))
        });
        let best = ranked.max().map(|(rule, _, span, fit)| {
            let located = &self.blocks.spans[span];
            Candidate {
                rule,
                fit,
                text: located.span.text.clone(),
                place: self.blocks.source_lines[located.line_index].place,
                span,
            }
        });
        let is_last = |candidate: &Candidate| candidate.span + 1 == self.item.spans.end;
        match &best {
            _ if let Some(stack) = self.vertical_stack() => Some(stack),
            // The top of a stack that is drawn vertically is also alone on its line, so it looks
            // like a stated answer. Prefer the trace's last state, if there is one.
            Some(candidate @ Candidate { rule: AnswerRule::Stated, .. })
                if !self.converts()
                    && !is_last(candidate)
                    && self.blocks.spans[candidate.span].line_index
                        > self.item.source_lines.start =>
            {
                self.last_state().or(best)
            }
            Some(Candidate {
                rule: AnswerRule::Stated | AnswerRule::Labelled,
                fit: AnswerFit::Whole,
                ..
            }) => best,
            Some(Candidate { rule: AnswerRule::Labelled, .. }) => self.wrapped_answer().or(best),
            // A span that is alone on the item's last line of working comes after any trace, so it
            // is preferred to the trace's last state.
            Some(candidate)
                if is_last(candidate)
                    && candidate.fit >= AnswerFit::Near
                    && self.blocks.spans[candidate.span]
                        .line
                        .only_span()
                        .is_some_and(MathSpan::is_standalone) =>
            {
                self.wrapped_answer().or(best)
            }
            // `5 + 6 = 11` ends with its result, even if the lines could also be read as a trace.
            Some(candidate)
                if candidate.rule == AnswerRule::Worked
                    && self.blocks.spans[candidate.span].span.connector
                        == Connector::FromWorking
                    && is_last(candidate)
                    && !self.blocks.spans[candidate.span].lead.has(Meanings::WORKING) =>
            {
                best
            }
            _ => self.last_state().or_else(|| self.wrapped_answer()).or(best),
        }
    }

    fn rule(&self, index: usize, fit: AnswerFit) -> Option<AnswerRule> {
        let LocatedSpan { span, line, line_index, lead } = self.blocks.spans[index];
        let form = self.paper.prompts[self.question].form;
        let (cue, working) = match form {
            Form::Expression(target) => {
                (Meanings::ANSWER | Meanings::from(target), Meanings::WORKING)
            }
            Form::Value | Form::Depth => (Meanings::ANSWER | Meanings::VALUE, Meanings::WORKING),
            Form::Stack { .. } => (Meanings::ANSWER, Meanings::STEP),
        };
        // `Postfix result:` does not introduce the answer to a question that asks for prefix.
        let is_for_other = self.converts()
            && lead.has(Meanings::TOPICS.difference(cue))
            && !lead.has(cue.difference(Meanings::ANSWER));
        let is_cued = lead.has(cue)
            && !lead.has(working)
            && !is_for_other
            && span.connector != Connector::Words;
        let next = self.next(index).filter(|next| {
            span.end == SpanEnd::Linked
                && !next.lead.has(Meanings::REMARK)
                && !next.span.restates.contains(&self.question)
        });
        let continues = next.is_some_and(|next| next.span.fit(self.question, self.paper) >= fit);
        let is_alone = matches!(span.connector, Connector::Start | Connector::FromQuestion)
            && span.end != SpanEnd::Words
            && !lead.has(working);
        let is_in_cells = line.is_table_row()
            && (line.spans.len() > 1 || line.width > 2)
            && line.restatement().is_none()
            && line.label.is_none();
        Some(match fit {
            _ if lead.has(Meanings::NOT | Meanings::GIVEN) || continues => return None,
            AnswerFit::Whole if span.restates.contains(&self.question) && !self.has_blank_cue() => {
                match is_cued {
                    true => AnswerRule::Labelled,
                    false => AnswerRule::SameAsQuestion,
                }
            }
            _ if span.restates.contains(&self.question) => return None,
            // To get prefix, students reverse the question and convert that to postfix. So this is
            // probably working, and not the final answer.
            _ if self.converts()
                && span.shape.has_reversed_operands_of(&self.paper.shapes[self.question])
                && span.shape.operators_at_ends() == (false, true) =>
            {
                AnswerRule::Attempt
            }
            // Any operator could be read as a stack, so a stack inside a remark is ignored.
            AnswerFit::Whole
                if lead.has(Meanings::REMARK) && !matches!(form, Form::Stack { .. }) =>
            {
                AnswerRule::InRemark
            }
            _ if lead.has(Meanings::REMARK) => return None,
            // A value that is linked to a later span may be a step, as in `5 -> [5]`, or the
            // answer, as in `11 = 5 + 6`. So it gets a weak rule.
            AnswerFit::Whole if next.is_some() && !self.converts() && !is_cued => {
                AnswerRule::InWords
            }
            AnswerFit::Whole if is_cued && (span.end != SpanEnd::Words || self.converts()) => {
                AnswerRule::Labelled
            }
            AnswerFit::Whole if self.converts() && !lead.has(working) && !is_for_other => {
                AnswerRule::Stated
            }
            AnswerFit::Whole if is_alone && !is_in_cells && !is_for_other => AnswerRule::Stated,
            AnswerFit::Whole
                if self.converts()
                    || span.end != SpanEnd::Words
                        && (span.connector != Connector::Words || lead.has(working)) =>
            {
                AnswerRule::Worked
            }
            AnswerFit::Whole
                if span.end == SpanEnd::Words
                    && span.connector == Connector::Words
                    && line.label.is_none() =>
            {
                return None;
            }
            AnswerFit::Whole => AnswerRule::InWords,
            // This is the text of another question, and does not fully fit this one. It can be the
            // answer only if a cue introduces it or the item has an id.
            _ if !span.restates.is_empty() && !is_cued && self.item.id().is_none() => return None,
            AnswerFit::Part | AnswerFit::Near | AnswerFit::Operands
                if is_cued && self.converts() && !line.words.has(Meanings::STATE) =>
            {
                AnswerRule::Labelled
            }
            AnswerFit::Near | AnswerFit::Operands if !is_for_other => AnswerRule::Attempt,
            AnswerFit::Part if is_alone && !is_for_other => AnswerRule::Attempt,
            _ if span.content == SpanContent::Signs || is_for_other && self.item.id().is_none() => {
                return None;
            }
            _ if is_alone
                && (is_cued
                    || line_index == self.item.source_lines.start
                    || self.item.spans.len() <= 2) =>
            {
                AnswerRule::UnderLabel
            }
            _ => return None,
        })
    }

    fn converts(&self) -> bool {
        self.paper.converts(self.question)
    }

    /// Whether a line ends in `Answer:` with no span after it, as on a worksheet left blank.
    fn has_blank_cue(&self) -> bool {
        let last = self.blocks.spans[self.item.spans.clone()]
            .last()
            .map_or(0, |located| located.line_index);
        let source_lines = self.blocks.source_lines[last..self.item.source_lines.end].iter();
        source_lines
            .flat_map(|source| &source.readings.usual)
            .any(|line| line.trailing_cue.has(Meanings::ANSWER))
    }

    /// The item's next span, if it is on the same line.
    fn next(&self, index: usize) -> Option<&LocatedSpan<'_>> {
        self.blocks.spans[index..self.item.spans.end]
            .get(1)
            .filter(|next| next.line_index == self.blocks.spans[index].line_index)
    }

    /// A different answer that is offered together with the candidate: `11 or 16`, `11, 16`.
    pub(super) fn rival(&self, candidate: &Candidate) -> Option<&MathSpan> {
        let (index, spans) = (candidate.span, &self.blocks.spans);
        let is_joined = |later: &LocatedSpan| {
            later.lead.has(Meanings::OR)
                || later.span.connector == Connector::Listed
                    && later.span.end == SpanEnd::Closed
                    && !later.lead.has(Meanings::WORKING | Meanings::REMARK)
        };
        let before = index
            .checked_sub(1)
            .filter(|before| *before >= self.item.spans.start && is_joined(&spans[index]));
        let after = spans[index..self.item.spans.end].get(1).filter(|next| is_joined(next));
        let is_rival = |other: &&LocatedSpan| {
            other.span.fit(self.question, self.paper)
                >= candidate.fit.min(AnswerFit::Operands).max(AnswerFit::Near)
                && (self.converts() || other.span.content == SpanContent::Value)
                && !other.span.restates.contains(&self.question)
                && !other.lead.has(Meanings::NOT)
                && !is_same_answer(&other.span.text, &candidate.text, self.paper)
        };
        before
            .map(|before| &spans[before])
            .into_iter()
            .chain(after)
            .find(is_rival)
            .map(|other| other.span)
    }

    /// Reads the item's lines as a stack trace, leaving out the item's label.
    pub(super) fn working(&self) -> Working {
        let source_lines = &self.blocks.source_lines[self.item.source_lines.clone()];
        let mut lines: Vec<(Place, &str)> =
            source_lines.iter().map(|source| (source.place, source.text)).collect();
        if let Some((_, first)) = lines.first_mut().filter(|_| self.item.head.label.is_some()) {
            *first = if self.item.head.spans.is_empty() && !self.item.head.is_table_row() {
                first
                    .split(char::is_alphanumeric)
                    .next_back()
                    .filter(|rest| rest.contains(crate::extract::PICTURE))
                    .unwrap_or("")
            } else {
                &self.item.head.text
            };
        }
        trace::read(self.paper.prompts[self.question], self.paper.method, &lines)
    }

    fn last_state(&self) -> Option<Candidate> {
        let Working::Trace(trace) =
            (self.item.source_lines.len() >= MIN_TRACE_LINES).then(|| self.working())?
        else {
            return None;
        };
        let (text, place) = trace.last_state()?;
        let span = self.item.spans.clone().rfind(|&index| {
            self.blocks.source_lines[self.blocks.spans[index].line_index].place == place
        })?;
        let fit = MathSpan::new(&text, self.paper).fit(self.question, self.paper);
        // If a later span could be the answer, the student carried on after the trace, so its last
        // state is not final.
        let is_final = |index: usize| {
            let later_fit = self.blocks.spans[index].span.fit(self.question, self.paper);
            later_fit >= fit.max(AnswerFit::Operands)
                && self.rule(index, later_fit) >= Some(AnswerRule::Attempt)
        };
        let is_last = !(span + 1..self.item.spans.end).any(is_final);
        is_last.then_some(Candidate { rule: AnswerRule::LastState, fit, text, place, span })
    }

    /// For a question that asks for a stack, reads one that is drawn with one entry on each line.
    fn vertical_stack(&self) -> Option<Candidate> {
        let Form::Stack { .. } = self.paper.prompts[self.question].form else { return None };
        let is_item = |located: &&LocatedSpan| {
            located.line.only_span().is_some()
                && located.line.label.is_none()
                && !located.span.text.contains([' ', ','])
        };
        let drawn: Vec<&LocatedSpan> = self.blocks.spans[self.item.spans.clone()]
            .iter()
            .rev()
            .take_while(is_item)
            .filter(|located| located.span.restates.is_empty())
            .collect();
        let text =
            drawn.iter().map(|located| located.span.text.as_str()).collect::<Vec<_>>().join(" ");
        let [bottom, _, ..] = drawn[..] else { return None };
        let is_stack = drawn.iter().all(|located| {
            located.span.content == SpanContent::Value || located.span.text.len() == 1
        });
        let (place, span) =
            (self.blocks.source_lines[bottom.line_index].place, self.item.spans.end - 1);
        is_stack.then(|| Candidate {
            rule: AnswerRule::InWords,
            fit: AnswerFit::Whole,
            text: text.into(),
            place,
            span,
        })
    }

    /// Finds a conversion's answer that is wrapped onto a second line, and joins the two parts.
    fn wrapped_answer(&self) -> Option<Candidate> {
        let spans = &self.blocks.spans[self.item.spans.clone()];
        spans.array_windows().enumerate().rev().filter(|_| self.converts()).find_map(
            |(index, [first, second])| {
                let is_split = first.line_index + 1 == second.line_index
                    && second.line.only_span().is_some()
                    && first.span.restates.is_empty();
                let is_whole = || {
                    self.paper
                        .has_bag(first.span.shape.bag() + self.paper.shape(&second.line.text).bag())
                };
                let text = (is_split && is_whole())
                    .then(|| format_smolstr!("{} {}", first.span.text, second.line.text))?;
                let (fit, place) = (
                    MathSpan::new(&text, self.paper).fit(self.question, self.paper),
                    self.blocks.source_lines[first.line_index].place,
                );
                (fit == AnswerFit::Whole).then_some(Candidate {
                    rule: AnswerRule::Stated,
                    fit,
                    text,
                    place,
                    span: self.item.spans.start + index,
                })
            },
        )
    }
}

/// Whether two answers are the same, ignoring spacing and how a value is written: `-3.5` and
/// `-7/2`.
pub(super) fn is_same_answer(one: &str, other: &str, paper: &Paper) -> bool {
    const PLACES: u32 = 1;
    match (read_value(one).first(), read_value(other).first()) {
        (Some(one), Some(other)) => {
            one.stands_for(&other.number, PLACES) || other.stands_for(&one.number, PLACES)
        }
        _ => paper.shape(one) == paper.shape(other),
    }
}
