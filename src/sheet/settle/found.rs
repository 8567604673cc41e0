//! Decides what to report for one question: an answer, a blank, or a reason why a person must look.

use smol_str::{SmolStr, format_smolstr};

use super::{Doubt, Settled};
use crate::expr::Op;
use crate::extract::Document;
use crate::set::Prompt;
use crate::sheet::block::{LocatedSpan, SectionHint, SheetItem};
use crate::sheet::candidate::AnswerRule;
use crate::sheet::line::{AnswerFit, SpanContent, is_date};
use crate::sheet::{Found, Place, Quote};
use crate::words::{Meanings, is_refusal};

/// The serial numbers that spreadsheets use for dates in the years 2000 to 2050.
const DAY_NUMBERS: std::ops::RangeInclusive<u32> = 36_526..=55_153;

impl Settled<'_> {
    pub(super) fn found(&self, question: usize, documents: &[Document]) -> Found {
        let Some((pick_index, doubt)) = self.chosen[question] else {
            return self.blank(question, documents);
        };
        let pick = &self.picks[pick_index];
        let (quote, located) = (pick.quote(), &self.blocks.spans[pick.candidate.span]);
        let both = |text: SmolStr, other: Quote| {
            let mut both = vec![pick.quote(), other];
            both.sort_by_key(|quote| text.find(quote.text.as_str()));
            Found::Unclear(Quote { text, ..pick.quote() }, "there are two answers".into(), both)
        };
        match doubt {
            _ if let Some(rival) = self.search(question, pick.item).rival(&pick.candidate) => {
                both(located.line.text.clone(), Quote { text: rival.text.clone(), ..quote })
            }
            Some(Doubt::Twice(other)) => {
                let other = self.picks[other].quote();
                both(format_smolstr!("{} or {}", quote.text, other.text), other)
            }
            Some(Doubt::Tie(other)) => {
                let reason = format!(
                    "`{}` has no label of its own, and could as well answer {}",
                    quote.text, self.paper.prompts[other].id
                );
                Found::Unclear(quote.clone(), reason.into(), vec![quote])
            }
            None if located.span.content == SpanContent::Values
                && pick.candidate.fit == AnswerFit::None
                && !self.paper.converts(question) =>
            {
                Found::Unclear(quote, "several values are given".into(), Vec::new())
            }
            None if let Some(reason) =
                self.format_doubt(question, quote.place, &located.line.text, documents) =>
            {
                Found::Likely(quote, reason.into())
            }
            None if matches!(pick.candidate.rule, AnswerRule::InWords | AnswerRule::InRemark) => {
                Found::Likely(
                    quote,
                    "no final answer is stated, and this is the last that could be one".into(),
                )
            }
            None => Found::Answer(quote),
        }
    }

    /// A question with no candidate is blank, unless there is something that a person should check:
    /// words in place of the answer, a line that the file format may have changed, or a stray
    /// value.
    fn blank(&self, question: usize, documents: &[Document]) -> Found {
        let in_doubt = |item: &SheetItem| {
            let (head, line_index) = (item.head, item.source_lines.start);
            let is_words = item.spans.is_empty()
                && head.words.has(Meanings::PROSE)
                && !head.is_sentence()
                && !is_refusal(&head.text)
                && item.number.is_some();
            let reason = self
                .format_doubt(
                    question,
                    self.blocks.source_lines[line_index].place,
                    &head.text,
                    documents,
                )
                .filter(|_| !item.is_only_question());
            let reason = reason.or(is_words.then_some("words stand where the answer goes"))?;
            let quote = Quote {
                text: head.text.clone(),
                place: self.blocks.source_lines[line_index].place,
            };
            Some(Found::Unclear(quote, reason.into(), Vec::new()))
        };
        self.items_of(question)
            .find_map(|item| in_doubt(&self.blocks.items[item]))
            .or_else(|| self.stray_value(question))
            .unwrap_or(Found::Blank)
    }

    /// Looks for an unused value that is alone on its line. This applies only if the question is
    /// not a conversion, and no item has its id, number or text.
    fn stray_value(&self, question: usize) -> Option<Found> {
        if self.paper.converts(question) || self.items_of(question).next().is_some() {
            return None;
        }
        let is_stray = |item: &&SheetItem| {
            let is_other =
                matches!(item.context.section, SectionHint::Foreign | SectionHint::OtherTopic)
                    && item.head.label.is_none_or(|label| label.path.outer.is_none());
            item.spans.len() == 1
                && self.owners[item.spans.start].is_none()
                && !is_other
                && item.id().is_none()
                && self.blocks.spans[item.spans.start].line.only_span().is_some_and(|span| {
                    span.content == SpanContent::Value && span.restates.is_empty()
                })
        };
        // If `16` is on the line under `B1. 11`, the two may be the start of a list of answers.
        let under_last = || {
            let item = &self.blocks.items[self.items_of(question.checked_sub(1)?).last()?];
            let is_value = |located: &LocatedSpan| {
                located.line.only_span().is_some_and(|span| span.content == SpanContent::Value)
            };
            let is_list =
                item.spans.len() > 1 && self.blocks.spans[item.spans.clone()].iter().all(is_value);
            is_list.then_some(item.spans.start + 1)
        };
        let stray = self.blocks.items.iter().find(is_stray).map(|item| item.spans.start);
        let located = &self.blocks.spans[stray.or_else(under_last)?];
        let quote = Quote {
            text: located.span.text.clone(),
            place: self.blocks.source_lines[located.line_index].place,
        };
        let reason = format!("no answer is labelled as this one, but `{}` could be it", quote.text);
        Some(Found::Unclear(quote.clone(), reason.into(), vec![quote]))
    }

    /// A reason to think that the file's format changed this line from what the student typed.
    fn format_doubt<'d>(
        &self,
        question: usize,
        place: Place,
        text: &str,
        documents: &'d [Document],
    ) -> Option<&'d str> {
        let document = documents.get(place.document as usize)?;
        let doubtful =
            document.doubtful_lines.iter().find(|doubtful| doubtful.line == place.line as usize);
        doubtful
            .map(|doubtful| doubtful.reason.as_str())
            .or_else(|| date_doubt(document, text, self.paper.prompts[question]))
    }
}

/// A reason for doubt if a spreadsheet may have turned a fraction in this text into a date.
fn date_doubt(document: &Document, text: &str, prompt: &Prompt) -> Option<&'static str> {
    let is_suspect = prompt.kind.target().is_none()
        && prompt.vocabulary.count(Op::DIVIDE) > 0
        && is_spreadsheet(document)
        && may_have_date(text);
    is_suspect.then_some("the spreadsheet may have made a date of a fraction")
}

fn is_spreadsheet(document: &Document) -> bool {
    let end = |length: usize| document.name.get(document.name.len().saturating_sub(length)..);
    [".xlsx", ".ods", ".csv", ".tsv"].iter().any(|extension| {
        end(extension.len()).is_some_and(|end| end.eq_ignore_ascii_case(extension))
    })
}

fn may_have_date(text: &str) -> bool {
    let is_date_cell = |cell: &str| {
        let has_month = cell
            .split(|sign: char| !sign.is_alphabetic())
            .any(|word| Meanings::MONTH.matches(word));
        has_month
            || cell.split([' ', 'T']).any(is_date)
            || cell.parse().is_ok_and(|day| DAY_NUMBERS.contains(&day))
    };
    text.split(['|', '\t']).map(str::trim).any(is_date_cell)
}
