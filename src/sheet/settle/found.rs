//! What is reported of one question: its answer, a blank, or the reason that a person must look.

use smol_str::{SmolStr, format_smolstr};

use super::{Doubt, Settled};
use crate::extract::Document;
use crate::sheet::block::{Item, Section, Written};
use crate::sheet::candidate::Rule;
use crate::sheet::line::{Content, Fit};
use crate::sheet::words::{Meanings, is_refusal};
use crate::sheet::{Found, Place, Quote, dated};

impl Settled<'_> {
    pub(super) fn found(&self, question: usize, documents: &[Document]) -> Found {
        let Some((pick_index, doubt)) = self.chosen[question] else {
            return self.blank(question, documents);
        };
        let pick = &self.picks[pick_index];
        let (quote, written) = (pick.quote(), &self.blocks.spans[pick.candidate.span]);
        let both = |text: SmolStr, other: Quote| {
            let mut both = vec![pick.quote(), other];
            both.sort_by_key(|quote| text.find(quote.text.as_str()));
            Found::Unclear(Quote { text, ..pick.quote() }, "there are two answers".into(), both)
        };
        match doubt {
            _ if let Some(rival) = self.asked(question, pick.item).rival(&pick.candidate) => {
                both(written.line.text.clone(), Quote { text: rival.text.clone(), ..quote })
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
            None if written.span.content == Content::Values
                && pick.candidate.fit == Fit::None
                && !self.paper.converts(question) =>
            {
                Found::Unclear(quote, "several values are given".into(), Vec::new())
            }
            None if let Some(reason) =
                self.spoiled(question, quote.place, &written.line.text, documents) =>
            {
                Found::Likely(quote, reason.into())
            }
            None if matches!(pick.candidate.rule, Rule::InWords | Rule::InRemark) => Found::Likely(
                quote,
                "no final answer is stated, and this is the last that could be one".into(),
            ),
            None => Found::Answer(quote),
        }
    }

    /// A question with no candidate is blank, unless something else stands where its answer goes.
    fn blank(&self, question: usize, documents: &[Document]) -> Found {
        let in_doubt = |item: &Item| {
            let (head, row) = (item.head, item.rows.start);
            let is_words = item.spans.is_empty()
                && head.words.has(Meanings::PROSE)
                && !head.is_sentence()
                && !is_refusal(&head.text)
                && item.number.is_some();
            let reason = self
                .spoiled(question, self.blocks.rows[row].place, &head.text, documents)
                .filter(|_| !item.is_only_question());
            let reason = reason.or(is_words.then_some("words stand where the answer goes"))?;
            let quote = Quote { text: head.text.clone(), place: self.blocks.rows[row].place };
            Some(Found::Unclear(quote, reason.into(), Vec::new()))
        };
        self.items_of(question)
            .find_map(|item| in_doubt(&self.blocks.items[item]))
            .or_else(|| self.stray_value(question))
            .unwrap_or(Found::Blank)
    }

    /// A value that stands alone and was placed nowhere, for a question that is named nowhere.
    fn stray_value(&self, question: usize) -> Option<Found> {
        if self.paper.converts(question) || self.items_of(question).next().is_some() {
            return None;
        }
        let is_stray = |item: &&Item| {
            let is_other = matches!(item.context.section, Section::Foreign | Section::OtherTopic)
                && item.head.label.is_none_or(|label| label.path.outer.is_none());
            item.spans.len() == 1
                && self.owners[item.spans.start].is_none()
                && !is_other
                && item.id().is_none()
                && self.blocks.spans[item.spans.start]
                    .line
                    .lone()
                    .is_some_and(|span| span.content == Content::Value && span.restates.is_empty())
        };
        // `B1. 11` with `16` under it may be the start of a list.
        let under_last = || {
            let item = &self.blocks.items[self.items_of(question.checked_sub(1)?).last()?];
            let is_value = |located: &Written| {
                located.line.lone().is_some_and(|span| span.content == Content::Value)
            };
            let is_list =
                item.spans.len() > 1 && self.blocks.spans[item.spans.clone()].iter().all(is_value);
            is_list.then_some(item.spans.start + 1)
        };
        let stray = self.blocks.items.iter().find(is_stray).map(|item| item.spans.start);
        let located = &self.blocks.spans[stray.or_else(under_last)?];
        let quote =
            Quote { text: located.span.text.clone(), place: self.blocks.rows[located.row].place };
        let reason = format!("no answer is labelled as this one, but `{}` could be it", quote.text);
        Some(Found::Unclear(quote.clone(), reason.into(), vec![quote]))
    }

    /// Why the row's container may have changed what it says.
    fn spoiled<'d>(
        &self,
        question: usize,
        place: Place,
        text: &str,
        documents: &'d [Document],
    ) -> Option<&'d str> {
        let document = documents.get(place.document as usize)?;
        let spoiled = document.spoiled.iter().find(|spoiled| spoiled.line == place.line as usize);
        spoiled
            .map(|spoiled| spoiled.reason.as_str())
            .or_else(|| dated::doubt(document, text, self.paper.prompts[question]))
    }
}
