//! One question, with its reference answer worked out.

mod answer;
mod check;

use std::sync::Arc;

use super::{Conventions, Prompt, Rules};
use crate::expr::{Kind, Number, Token, Tree};

pub(crate) use check::QuestionError;

/// The kinds that textbooks solve with one stack. Only these support `trace` and `ask`.
pub(crate) const STACK_KINDS: [Kind; 4] =
    [Kind::InfixToPostfix, Kind::InfixToPrefix, Kind::EvaluatePostfix, Kind::EvaluatePrefix];

/// A question of a set.
#[derive(Clone, Debug)]
pub struct Question {
    pub(crate) prompt: Prompt,
    pub(crate) rules: Rules,
    pub(crate) conventions: Arc<Conventions>,
    /// The question in its own notation.
    pub(crate) tokens: Vec<Token>,
    /// The tree is empty if the question is malformed on purpose.
    pub(crate) tree: Tree,
    /// The value, if the question asks for one and every letter has a value. True is 1.
    pub(crate) value: Option<Number>,
    is_truth: bool,
    /// If the answer is `invalid`, the reason.
    pub(crate) defect: Option<QuestionError>,
    points: Number,
    /// The points for the trace, as the set states them. `trace_points` gives what a trace can
    /// earn.
    trace: Number,
    pub(crate) is_bonus: bool,
}

impl Question {
    /// Its section's id and its position, such as `A1`.
    pub fn id(&self) -> &str {
        &self.prompt.id
    }

    /// What it asks for.
    pub fn kind(&self) -> Kind {
        self.prompt.kind
    }

    /// The expression as the author wrote it.
    pub fn expression(&self) -> &str {
        &self.prompt.expression
    }

    /// What a right answer earns.
    pub fn points(&self) -> &Number {
        &self.points
    }

    /// How many of its points are for the trace. An invalid question has no trace, so it gives
    /// zero.
    pub(crate) fn trace_points(&self) -> Number {
        if self.defect.is_some() { Number::ZERO } else { self.trace.clone() }
    }

    /// The points for the trace that students are told about. Unlike `trace_points`, this does not
    /// reveal which question is invalid.
    pub(crate) fn stated_trace(&self) -> &Number {
        &self.trace
    }

    /// Whether the expression is evaluated, either for its value or for the stack along the way.
    pub(crate) fn is_evaluation(&self) -> bool {
        self.kind().target().is_none()
    }

    /// Puts the expression on one line. Call it after checking, because the spans of errors refer
    /// to the text as it was typed.
    pub(super) fn with_one_line_expression(mut self) -> Self {
        self.prompt.expression = self.expression().trim().replace(char::is_control, " ");
        self
    }
}
