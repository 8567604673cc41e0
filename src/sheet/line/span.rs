//! A span is one expression or value in a line, with the words that come before it.

use std::cell::{OnceCell, RefCell};

use smol_str::SmolStr;

use crate::expr::{read_truth, read_value};
use crate::sheet::{Paper, Shape};
use crate::words::Meanings;

pub(in crate::sheet) struct MathSpan {
    pub(in crate::sheet) text: SmolStr,
    pub(in crate::sheet) shape: Shape,
    pub(in crate::sheet) content: SpanContent,
    /// The questions that this span restates.
    pub(in crate::sheet) restates: Vec<usize>,
    /// What the words that introduce the span mean. Some words after it count too: `11 is wrong`.
    pub(in crate::sheet) lead: Meanings,
    pub(in crate::sheet) connector: Connector,
    pub(in crate::sheet) end: SpanEnd,
    pub(in crate::sheet) column: usize,
    /// The cached results of `fit`, each with its question.
    pub(in crate::sheet) fits: RefCell<Vec<(usize, AnswerFit)>>,
    pub(in crate::sheet) attempted_questions: OnceCell<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum SpanContent {
    /// A number, or true or false.
    Value,
    /// Several values separated by commas: `11, 16`.
    Values,
    Expression,
    /// Operators with no operand, as on a stack.
    Signs,
    /// A statement that the question has no answer: `not enough operands`.
    Claim,
}

/// How well a span could answer a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::sheet) enum AnswerFit {
    None,
    /// It has most of the question's operands: `b c *` for `a + b * c`.
    Part,
    /// It has at least as many operands as the question, and most are the question's: `a b d * +`.
    Near,
    /// It has exactly the question's operands: `a + (b c *)`.
    Operands,
    /// It is well formed, and in the form that the question asks for. For a conversion, it also has
    /// exactly the question's tokens.
    Whole,
}

/// What comes directly before a span.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::sheet) enum Connector {
    /// The start of a line, a cell or a sentence, or a cue such as `Answer:`.
    #[default]
    Start,
    /// `=`, an arrow or `gives` that continues from the question or from the line above.
    FromQuestion,
    /// A link like those, but after some other expression or after words: `5 + 6 = 11`,
    /// `the sum is 11`.
    FromWorking,
    /// A comma or `and`, after another span.
    Listed,
    Words,
}

/// What comes directly after a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum SpanEnd {
    Closed,
    /// A link leads to a further step: `9/4 = 2.25`.
    Linked,
    Words,
}

impl MathSpan {
    pub(in crate::sheet) fn new(text: &str, paper: &Paper) -> Self {
        let is_value = |text: &str| !read_value(text).is_empty() || read_truth(text).is_some();
        let shape = paper.shape(text);
        // A stack with no closing bracket, such as `[21`, still counts as its value.
        let bare = text.trim_matches(['[', ']', '{', '}', ' ']);
        let (text, content) = match text.contains(char::is_alphanumeric) {
            false => (text, SpanContent::Signs),
            true if bare.contains(',') && bare != text && bare.split(',').all(is_value) => {
                (text, SpanContent::Values)
            }
            true if is_value(bare) => (bare, SpanContent::Value),
            true if bare.contains(',') && bare.split(',').all(is_value) => {
                (text, SpanContent::Values)
            }
            true => (text, SpanContent::Expression),
        };
        Self {
            text: text.into(),
            restates: paper.restated(&shape).to_vec(),
            shape,
            content,
            lead: Meanings::empty(),
            connector: Connector::Start,
            end: SpanEnd::Closed,
            column: 0,
            fits: RefCell::default(),
            attempted_questions: OnceCell::new(),
        }
    }

    /// Whether it restates a question, or has exactly the operands and operators of one.
    pub(in crate::sheet) fn matches_a_question(&self, paper: &Paper) -> bool {
        !self.restates.is_empty() || paper.has_bag(self.shape.bag())
    }

    /// Whether the span is stated on its own, with at most a cue, and is not working, a remark or a
    /// given value.
    pub(in crate::sheet) fn is_standalone(&self) -> bool {
        let is_aside = self.lead.has(Meanings::WORKING | Meanings::REMARK | Meanings::GIVEN);
        matches!(self.connector, Connector::Start | Connector::FromQuestion)
            && self.end == SpanEnd::Closed
            && !is_aside
    }
}
