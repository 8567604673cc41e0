//! Judges how well a span could answer a question, from its form and its tokens. This never checks
//! whether the answer is correct.

use super::Paper;
use super::line::{AnswerFit, MathSpan, SpanContent};
use crate::expr::{Notation, read_answer};
use crate::set::Form;

/// If a span does not have exactly the operands of any question, it is compared with only this many
/// of the paper's first questions.
const MAX_QUESTIONS_TRIED: usize = 256;

impl MathSpan {
    pub(super) fn fit(&self, question: usize, paper: &Paper) -> AnswerFit {
        let known = self.fits.borrow().iter().find(|(cached, _)| *cached == question).copied();
        if let Some((_, fit)) = known {
            return fit;
        }
        let fit = self.find_fit(question, paper);
        self.fits.borrow_mut().push((question, fit));
        fit
    }

    /// The questions that have exactly this span's operands or, if there are none, nearly the same
    /// operands. The list is empty unless the span has both an operator and an operand.
    pub(super) fn attempted_questions(&self, paper: &Paper) -> &[usize] {
        self.attempted_questions.get_or_init(|| match paper.with_same_operands(&self.shape) {
            _ if self.content == SpanContent::Signs || !self.shape.has_operator() => Vec::new(),
            [] => {
                let all = 0..paper.prompts.len().min(MAX_QUESTIONS_TRIED);
                all.filter(|&question| self.likeness(question, paper) == AnswerFit::Near).collect()
            }
            sharing => sharing.to_vec(),
        })
    }

    fn find_fit(&self, question: usize, paper: &Paper) -> AnswerFit {
        let prompt = paper.prompts[question];
        let is_well_formed = |target: Notation| {
            let readings = read_answer(&self.text, target, &paper.method.table, &prompt.vocabulary);
            readings.first().is_some_and(|reading| reading.error.is_none() && reading.distance == 0)
        };
        match (prompt.form, self.content) {
            (_, SpanContent::Claim) if prompt.allows_invalid => AnswerFit::Whole,
            (Form::Stack { .. }, SpanContent::Signs | SpanContent::Value | SpanContent::Values) => {
                AnswerFit::Whole
            }
            (Form::Stack { .. }, _) if !self.shape.has_operator() => AnswerFit::Whole,
            (_, SpanContent::Claim | SpanContent::Signs | SpanContent::Values) => AnswerFit::None,
            (Form::Value | Form::Depth, SpanContent::Value) => AnswerFit::Whole,
            (Form::Expression(target), _) => match self.likeness(question, paper) {
                likeness if likeness > AnswerFit::None && is_well_formed(target) => {
                    AnswerFit::Whole
                }
                likeness => likeness,
            },
            _ => self.likeness(question, paper),
        }
    }

    fn likeness(&self, question: usize, paper: &Paper) -> AnswerFit {
        let (shape, question_shape) = (&self.shape, &paper.shapes[question]);
        match shape.shared(question_shape) {
            _ if question_shape.has_operator() && !shape.has_operator() => AnswerFit::None,
            _ if shape.operand_bag() == question_shape.operand_bag() => AnswerFit::Operands,
            shared if 2 * shared <= question_shape.operand_chars().max(shape.operand_chars()) => {
                AnswerFit::None
            }
            _ if shape.operand_chars() >= question_shape.operand_chars() => AnswerFit::Near,
            _ => AnswerFit::Part,
        }
    }
}
