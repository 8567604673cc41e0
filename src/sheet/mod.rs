//! Finds the answer that a student gave to each question, in the lines of their documents.
//!
//! The reader sees the prompts but never a reference answer, so it cannot search a student's lines
//! for the correct one. It makes its best guess, and the audit checks that guess afterwards.
//!
//! 1. `line` cuts each line into spans, which are its expressions and values. `source` caches the
//!    result, because students in a class write many of the same lines.
//! 2. `block` groups the lines into items. An item is everything under one label or question.
//! 3. `evidence` says which questions an item could be for, and `align` chooses among them for the
//!    whole sheet at once.
//! 4. `candidate` ranks the spans of an item. `settle` then gives each question one of them, or a
//!    reason why a person must look.
//!
//! A sheet that was saved from the students' page skips these steps: `saved` reads it by position.

mod align;
mod block;
mod candidate;
mod evidence;
mod explain;
mod fit;
mod line;
mod markup;
mod paper;
mod path;
mod quote;
mod saved;
mod settle;
mod shape;
mod source;
pub(crate) mod trace;

pub(crate) use explain::Explained;
pub(crate) use paper::{Heading, Paper};
pub(crate) use quote::{Place, Quote, page_and_line};
pub(crate) use shape::{Bag, Shape};

use crate::extract::Document;

/// What the reader found in one student's documents.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    pub(crate) header: Header,
    /// There is one entry for each question.
    pub(crate) answers: Vec<Found>,
    /// The working under each question that asks for a trace, in the questions' order.
    pub(crate) traces: Vec<(usize, trace::Working)>,
    /// Expressions that could answer a question of the set, but were not taken as answers.
    pub(crate) unplaced: Vec<Quote>,
    /// Whether the sheet still has the layout that the students' page saved it with. If so, no line
    /// can have been misread.
    pub(crate) is_saved: bool,
}

/// Who the sheet says it is from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub(crate) name: Option<String>,
    pub(crate) id: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Found {
    Blank,
    Answer(Quote),
    /// The most likely answer, and the reason for doubt. It is accepted if it is correct. Otherwise
    /// a person must look before it loses points.
    Likely(Quote, Box<str>),
    /// A person must look. This holds the text, the reason, and any answers to choose from.
    Unclear(Quote, Box<str>, Vec<Quote>),
}

impl Found {
    pub(crate) fn quote(&self) -> Option<&Quote> {
        match self {
            Self::Blank => None,
            Self::Answer(quote) | Self::Likely(quote, _) | Self::Unclear(quote, ..) => Some(quote),
        }
    }
}

/// Reads sheets that answer one paper.
pub(crate) struct Reader<'a> {
    paper: &'a Paper<'a>,
    cache: source::LineCache,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(paper: &'a Paper<'a>) -> Self {
        Self { paper, cache: source::LineCache::default() }
    }

    pub(crate) fn read(&mut self, documents: &[Document]) -> Sheet {
        let paper = self.paper;
        if let Some((sheet, _)) = saved::read(documents, paper) {
            return sheet;
        }
        let Some((header, source_lines)) = self.cache.source_lines(documents, paper) else {
            let reason = "the text is over the limit of 200,000 lines";
            let found = Found::Unclear(Quote::default(), reason.into(), Vec::new());
            return Sheet { answers: vec![found; paper.prompts.len()], ..Sheet::default() };
        };
        let blocks = block::group(&source_lines, paper);
        let placements = align::align(&blocks, paper);
        Sheet { header, ..settle::Settled::new(&blocks, &placements, paper).sheet(documents) }
    }

    /// Lists each line that is not blank, with how it was read and which rule decided that.
    pub(crate) fn explain(&mut self, documents: &[Document]) -> Vec<Explained> {
        let paper = self.paper;
        if let Some((_, lines)) = saved::read(documents, paper) {
            return lines;
        }
        let (_, source_lines) = self.cache.source_lines(documents, paper).unwrap_or_default();
        let blocks = block::group(&source_lines, paper);
        let placements = align::align(&blocks, paper);
        explain::explain(&settle::Settled::new(&blocks, &placements, paper))
    }

    /// The shape of every expression in the documents, whether or not it is an answer.
    pub(crate) fn shapes(&mut self, documents: &[Document]) -> Vec<Shape> {
        let (_, source_lines) = self.cache.source_lines(documents, self.paper).unwrap_or_default();
        let spans = source_lines
            .iter()
            .flat_map(|source| &source.readings.usual)
            .flat_map(|line| &line.spans);
        let expressions = spans.filter(|span| span.content == line::SpanContent::Expression);
        expressions.map(|span| span.shape.clone()).collect()
    }
}

#[cfg(test)]
mod tests;
