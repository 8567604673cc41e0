//! One question, with its reference answer worked out.

mod answer;
mod check;

use std::sync::Arc;

use super::{Conventions, Prompt, Rules};
use crate::expr::{Kind, Number, Token, Tree};

pub(crate) use check::Problem;

/// The kinds that textbooks solve with one stack, and so those that `trace` and `ask` serve.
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
    /// Empty where the question is malformed on purpose.
    pub(crate) tree: Tree,
    /// Where one is asked for, and every letter has a value. True is 1.
    pub(crate) value: Option<Number>,
    is_truth: bool,
    /// Why the answer is `invalid`, where it is.
    pub(crate) defect: Option<Problem>,
    points: Number,
    /// As the set states it; `trace_points` has what a trace can earn.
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

    /// Of its points, what the trace earns. An invalid question has no trace to give.
    pub(crate) fn trace_points(&self) -> Number {
        if self.defect.is_some() { Number::ZERO } else { self.trace.clone() }
    }

    /// What a student is told that the trace earns, which is the same for an invalid question.
    pub(crate) fn stated_trace(&self) -> &Number {
        &self.trace
    }

    /// Whether its operands are worked with, be it for a value or for the stack on the way.
    pub(crate) fn is_evaluation(&self) -> bool {
        self.kind().target().is_none()
    }

    /// With its expression on one line. Faults are placed before this, in the text as it was typed.
    pub(super) fn tidied(mut self) -> Self {
        self.prompt.expression = self.expression().trim().replace(char::is_control, " ");
        self
    }
}
