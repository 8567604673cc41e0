//! Step 4, candidates: which span of an item is its answer to a question, by one table of rules.

use smol_str::{SmolStr, format_smolstr};

use super::block::{Blocks, Item, Written};
use super::line::{Content, End, Fit, Joint, Span};
use super::trace::{self, Working};
use super::words::Meanings;
use super::{Paper, Place};
use crate::expr::read_value;
use crate::set::Form;

/// Fewer lines than this under a question are no trace.
const FEWEST_TRACE_ROWS: usize = 3;

/// Why a span is taken for an answer, the weakest first. Of two by one rule, the later is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rule {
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

impl Rule {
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
    pub(super) rule: Rule,
    pub(super) fit: Fit,
    pub(super) text: SmolStr,
    pub(super) place: Place,
    /// Its position among the sheet's spans.
    pub(super) span: usize,
}

/// One question, and an item that is placed with it.
pub(super) struct Asked<'a> {
    pub(super) question: usize,
    pub(super) item: &'a Item<'a>,
    pub(super) blocks: &'a Blocks<'a>,
    pub(super) paper: &'a Paper<'a>,
}

impl Asked<'_> {
    pub(super) fn best(&self) -> Option<Candidate> {
        let ranked = self.item.spans.clone().filter_map(|index| {
            let fit = self.blocks.spans[index].span.fit(self.question, self.paper);
            let rule = self.rule(index, fit)?;
            Some((rule, fit == Fit::Whole || rule == Rule::Attempt && fit > Fit::Part, index, fit))
        });
        let best = ranked.max().map(|(rule, _, span, fit)| {
            let written = &self.blocks.spans[span];
            Candidate {
                rule,
                fit,
                text: written.span.text.clone(),
                place: self.blocks.rows[written.row].place,
                span,
            }
        });
        let is_last = |candidate: &Candidate| candidate.span + 1 == self.item.spans.end;
        match &best {
            _ if let Some(upright) = self.upright() => Some(upright),
            // The top of an upright stack stands alone on its line too.
            Some(candidate @ Candidate { rule: Rule::Stated, .. })
                if !self.converts()
                    && !is_last(candidate)
                    && self.blocks.spans[candidate.span].row > self.item.rows.start =>
            {
                self.last_state().or(best)
            }
            Some(Candidate { rule: Rule::Stated | Rule::Labelled, fit: Fit::Whole, .. }) => best,
            Some(Candidate { rule: Rule::Labelled, .. }) => self.wrapped().or(best),
            // What stands alone at the end comes after any trace.
            Some(candidate)
                if is_last(candidate)
                    && candidate.fit >= Fit::Near
                    && self.blocks.spans[candidate.span]
                        .line
                        .lone()
                        .is_some_and(Span::is_plain) =>
            {
                self.wrapped().or(best)
            }
            // `5 + 6 = 11` ends in its result, whatever else could be made of it.
            Some(candidate)
                if candidate.rule == Rule::Worked
                    && self.blocks.spans[candidate.span].span.joint == Joint::Worked
                    && is_last(candidate)
                    && !self.blocks.spans[candidate.span].lead.has(Meanings::WORKING) =>
            {
                best
            }
            _ => self.last_state().or_else(|| self.wrapped()).or(best),
        }
    }

    fn rule(&self, index: usize, fit: Fit) -> Option<Rule> {
        let Written { span, line, row, lead } = self.blocks.spans[index];
        let form = self.paper.prompts[self.question].form;
        let (cue, working) = match form {
            Form::Expression(target) => {
                (Meanings::ANSWER | Meanings::from(target), Meanings::WORKING)
            }
            Form::Value | Form::Depth => (Meanings::ANSWER | Meanings::VALUE, Meanings::WORKING),
            Form::Stack { .. } => (Meanings::ANSWER, Meanings::STEP),
        };
        // `Postfix result:` is no label of the prefix.
        let is_for_other = self.converts()
            && lead.has(Meanings::TOPICS.difference(cue))
            && !lead.has(cue.difference(Meanings::ANSWER));
        let is_cued =
            lead.has(cue) && !lead.has(working) && !is_for_other && span.joint != Joint::Words;
        let next = self.next(index).filter(|next| {
            span.end == End::Linked
                && !next.lead.has(Meanings::REMARK)
                && !next.span.restates.contains(&self.question)
        });
        let goes_on = next.is_some_and(|next| next.span.fit(self.question, self.paper) >= fit);
        let is_alone = matches!(span.joint, Joint::Start | Joint::Carried)
            && span.end != End::Words
            && !lead.has(working);
        let is_in_cells = line.is_row()
            && (line.spans.len() > 1 || line.width > 2)
            && line.restatement().is_none()
            && line.label.is_none();
        Some(match fit {
            _ if lead.has(Meanings::NOT | Meanings::GIVEN) || goes_on => return None,
            Fit::Whole if span.restates.contains(&self.question) && !self.has_blank_cue() => {
                match is_cued {
                    true => Rule::Labelled,
                    false => Rule::SameAsQuestion,
                }
            }
            _ if span.restates.contains(&self.question) => return None,
            // On the way to prefix, the question is mirrored and made postfix.
            _ if self.converts()
                && span.shape.mirrors(&self.paper.shapes[self.question])
                && span.shape.operators_at_ends() == (false, true) =>
            {
                Rule::Attempt
            }
            // Any sign could be a stack, so one in a remark says nothing.
            Fit::Whole if lead.has(Meanings::REMARK) && !matches!(form, Form::Stack { .. }) => {
                Rule::InRemark
            }
            _ if lead.has(Meanings::REMARK) => return None,
            // `5 -> [5]`, but also `11 = 5 + 6`.
            Fit::Whole if next.is_some() && !self.converts() && !is_cued => Rule::InWords,
            Fit::Whole if is_cued && (span.end != End::Words || self.converts()) => Rule::Labelled,
            Fit::Whole if self.converts() && !lead.has(working) && !is_for_other => Rule::Stated,
            Fit::Whole if is_alone && !is_in_cells && !is_for_other => Rule::Stated,
            Fit::Whole
                if self.converts()
                    || span.end != End::Words
                        && (span.joint != Joint::Words || lead.has(working)) =>
            {
                Rule::Worked
            }
            Fit::Whole
                if span.end == End::Words && span.joint == Joint::Words && line.label.is_none() =>
            {
                return None;
            }
            Fit::Whole => Rule::InWords,
            // Another question's text is an answer only where it stands alone under this one's id.
            _ if !span.restates.is_empty() && !is_cued && self.item.id().is_none() => return None,
            Fit::Part | Fit::Near | Fit::Operands
                if is_cued && self.converts() && !line.words.has(Meanings::STATE) =>
            {
                Rule::Labelled
            }
            Fit::Near | Fit::Operands if !is_for_other => Rule::Attempt,
            Fit::Part if is_alone && !is_for_other => Rule::Attempt,
            _ if span.content == Content::Signs || is_for_other && self.item.id().is_none() => {
                return None;
            }
            _ if is_alone
                && (is_cued || row == self.item.rows.start || self.item.spans.len() <= 2) =>
            {
                Rule::UnderLabel
            }
            _ => return None,
        })
    }

    fn converts(&self) -> bool {
        self.paper.converts(self.question)
    }

    /// Whether a line ends in `Answer:`, as on a worksheet that is left blank.
    fn has_blank_cue(&self) -> bool {
        let last =
            self.blocks.spans[self.item.spans.clone()].last().map_or(0, |located| located.row);
        let rows = self.blocks.rows[last..self.item.rows.end].iter();
        rows.flat_map(|row| &row.readings.usual).any(|line| line.tail.has(Meanings::ANSWER))
    }

    /// The span after one, on its line.
    fn next(&self, index: usize) -> Option<&Written<'_>> {
        self.blocks.spans[index..self.item.spans.end]
            .get(1)
            .filter(|next| next.row == self.blocks.spans[index].row)
    }

    /// Another answer that stands beside the candidate as its equal: `11 or 16`, `11, 16`.
    pub(super) fn rival(&self, candidate: &Candidate) -> Option<&Span> {
        let (index, spans) = (candidate.span, &self.blocks.spans);
        let is_joined = |later: &Written| {
            later.lead.has(Meanings::OR)
                || later.span.joint == Joint::Listed
                    && later.span.end == End::Closed
                    && !later.lead.has(Meanings::WORKING | Meanings::REMARK)
        };
        let before = index
            .checked_sub(1)
            .filter(|before| *before >= self.item.spans.start && is_joined(&spans[index]));
        let after = spans[index..self.item.spans.end].get(1).filter(|next| is_joined(next));
        let is_rival = |other: &&Written| {
            other.span.fit(self.question, self.paper)
                >= candidate.fit.min(Fit::Operands).max(Fit::Near)
                && (self.converts() || other.span.content == Content::Value)
                && !other.span.restates.contains(&self.question)
                && !other.lead.has(Meanings::NOT)
                && !is_same(&other.span.text, &candidate.text, self.paper)
        };
        before
            .map(|before| &spans[before])
            .into_iter()
            .chain(after)
            .find(is_rival)
            .map(|other| other.span)
    }

    /// All that the item has by way of a trace.
    pub(super) fn working(&self) -> Working {
        let rows = &self.blocks.rows[self.item.rows.clone()];
        let mut lines: Vec<(Place, &str)> = rows.iter().map(|row| (row.place, row.text)).collect();
        if let Some((_, first)) = lines.first_mut().filter(|_| self.item.head.label.is_some()) {
            *first = if self.item.head.spans.is_empty() && !self.item.head.is_row() {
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
            (self.item.rows.len() >= FEWEST_TRACE_ROWS).then(|| self.working())?
        else {
            return None;
        };
        let (text, place) = trace.last_state()?;
        let span = self
            .item
            .spans
            .clone()
            .rfind(|&index| self.blocks.rows[self.blocks.spans[index].row].place == place)?;
        let fit = Span::new(&text, self.paper).fit(self.question, self.paper);
        // What is written under the trace goes on from it.
        let is_final = |index: usize| {
            let later_fit = self.blocks.spans[index].span.fit(self.question, self.paper);
            later_fit >= fit.max(Fit::Operands)
                && self.rule(index, later_fit) >= Some(Rule::Attempt)
        };
        let is_last = !(span + 1..self.item.spans.end).any(is_final);
        is_last.then_some(Candidate { rule: Rule::LastState, fit, text, place, span })
    }

    /// A stack that is asked for, drawn with one item on each line.
    fn upright(&self) -> Option<Candidate> {
        let Form::Stack { .. } = self.paper.prompts[self.question].form else { return None };
        let is_item = |located: &&Written| {
            located.line.lone().is_some()
                && located.line.label.is_none()
                && !located.span.text.contains([' ', ','])
        };
        let drawn: Vec<&Written> = self.blocks.spans[self.item.spans.clone()]
            .iter()
            .rev()
            .take_while(is_item)
            .filter(|located| located.span.restates.is_empty())
            .collect();
        let text =
            drawn.iter().map(|located| located.span.text.as_str()).collect::<Vec<_>>().join(" ");
        let [bottom, _, ..] = drawn[..] else { return None };
        let is_upright = drawn
            .iter()
            .all(|located| located.span.content == Content::Value || located.span.text.len() == 1);
        let (place, span) = (self.blocks.rows[bottom.row].place, self.item.spans.end - 1);
        is_upright.then(|| Candidate {
            rule: Rule::InWords,
            fit: Fit::Whole,
            text: text.into(),
            place,
            span,
        })
    }

    /// An answer that runs over the end of its line.
    fn wrapped(&self) -> Option<Candidate> {
        let spans = &self.blocks.spans[self.item.spans.clone()];
        spans.array_windows().enumerate().rev().filter(|_| self.converts()).find_map(
            |(index, [first, second])| {
                let is_split = first.row + 1 == second.row
                    && second.line.lone().is_some()
                    && first.span.restates.is_empty();
                let is_whole = || {
                    self.paper
                        .has_bag(first.span.shape.bag() + self.paper.shape(&second.line.text).bag())
                };
                let text = (is_split && is_whole())
                    .then(|| format_smolstr!("{} {}", first.span.text, second.line.text))?;
                let (fit, place) = (
                    Span::new(&text, self.paper).fit(self.question, self.paper),
                    self.blocks.rows[first.row].place,
                );
                (fit == Fit::Whole).then_some(Candidate {
                    rule: Rule::Stated,
                    fit,
                    text,
                    place,
                    span: self.item.spans.start + index,
                })
            },
        )
    }
}

/// Whether two answers are one, however each is spaced or its value written.
pub(super) fn is_same(one: &str, other: &str, paper: &Paper) -> bool {
    const PLACES: u32 = 1;
    match (read_value(one).first(), read_value(other).first()) {
        (Some(one), Some(other)) => {
            one.stands_for(&other.number, PLACES) || other.stands_for(&one.number, PLACES)
        }
        _ => paper.shape(one) == paper.shape(other),
    }
}
