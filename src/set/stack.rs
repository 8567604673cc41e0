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

    /// Its tokens in the order in which the stack meets them.
    pub(crate) fn tokens_as_read(&self) -> Vec<String> {
        let source = self.kind().source();
        let spelled = self.tokens.iter().map(|token| token.spelled(source).to_owned());
        match self.kind() {
            Kind::InfixToPrefix | Kind::EvaluatePrefix => spelled.rev().collect(),
            _ => spelled.collect(),
        }
    }

    /// The stack that it asks for, bottom first.
    pub(crate) fn stack(&self) -> Option<Vec<String>> {
        let Form::Stack { after } = self.prompt.form else { return None };
        Some(self.steps().into_iter().nth(after.checked_sub(1)?)?.stack)
    }

    /// The depth that it asks for.
    pub(crate) fn depth(&self) -> Option<usize> {
        let steps = (self.prompt.form == Form::Depth).then(|| self.steps())?;
        steps.iter().map(|step| step.stack.len()).max()
    }

    /// The key of a question that asks for the stack or its depth.
    pub(super) fn stack_answer(&self) -> Option<String> {
        let spelled = |stack: Vec<String>| match stack.is_empty() {
            true => "empty".to_owned(),
            false => stack.join(" "),
        };
        self.stack().map(spelled).or_else(|| Some(self.depth()?.to_string()))
    }
}
