//! What a question asks about the stack: its trace, its state at one point, its depth.

use super::{Form, Question};
use crate::expr::{Kind, Number};

/// The kinds that textbooks solve with one stack, and so those that `trace` and `ask` serve.
pub(crate) const STACK_KINDS: [Kind; 4] =
    [Kind::InfixToPostfix, Kind::InfixToPrefix, Kind::EvaluatePostfix, Kind::EvaluatePrefix];

impl Question {
    /// Of its points, what the trace earns. An invalid question has no trace to give.
    pub(crate) fn trace_points(&self) -> Number {
        if self.defect.is_some() { Number::ZERO } else { self.trace.clone() }
    }

    /// What a student is told that the trace earns, which is the same for an invalid question.
    pub(crate) fn stated_trace(&self) -> &Number {
        &self.trace
    }

    /// The spelling of each token, in the order in which the stack meets them.
    pub(crate) fn tokens_as_read(&self) -> Vec<String> {
        self.input().map(|token| token.spelled(self.kind().source()).to_owned()).collect()
    }

    /// The stack that it asks for, bottom first.
    pub(crate) fn stack(&self) -> Option<Vec<String>> {
        let Form::Stack { after } = self.prompt.form else { return None };
        Some(self.steps().into_iter().nth(after.checked_sub(1)?)?.stack)
    }

    /// The key of a question that asks for the stack or its depth.
    pub(super) fn stack_answer(&self) -> Option<String> {
        Some(match self.stack() {
            Some(stack) if stack.is_empty() => "empty".to_owned(),
            Some(stack) => stack.join(" "),
            None => self.algorithm().depth(self.input())?.to_string(),
        })
    }
}
