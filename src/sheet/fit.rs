//! How well a span could answer a question, by its form and its tokens. Whether it is right is not asked.

use super::Paper;
use super::line::{Content, Fit, Span};
use crate::expr::{Notation, read_answer};
use crate::set::Form;

/// A text with no question's very operands is held against no more questions than this.
const MOST_TRIED: usize = 256;

impl Span {
    pub(super) fn fit(&self, question: usize, paper: &Paper) -> Fit {
        let known = self.fits.borrow().iter().find(|(cached, _)| *cached == question).copied();
        known.map_or_else(
            || {
                let fit = self.find_fit(question, paper);
                self.fits.borrow_mut().push((question, fit));
                fit
            },
            |(_, fit)| fit,
        )
    }

    /// The questions whose operands it has, or nearly.
    pub(super) fn attempts(&self, paper: &Paper) -> &[usize] {
        self.attempts.get_or_init(|| match paper.sharing(&self.shape) {
            _ if self.content == Content::Signs || !self.shape.has_operator() => Vec::new(),
            [] => {
                let all = 0..paper.prompts.len().min(MOST_TRIED);
                all.filter(|&question| self.likeness(question, paper) == Fit::Near).collect()
            }
            sharing => sharing.to_vec(),
        })
    }

    fn find_fit(&self, question: usize, paper: &Paper) -> Fit {
        let prompt = paper.prompts[question];
        let is_well_formed = |target: Notation| {
            let readings = read_answer(&self.text, target, &paper.method.table, &prompt.vocabulary);
            readings.first().is_some_and(|reading| reading.error.is_none() && reading.distance == 0)
        };
        match (prompt.form, self.content) {
            (_, Content::Claim) if prompt.allows_invalid => Fit::Whole,
            (Form::Stack { .. }, Content::Signs | Content::Value | Content::Values) => Fit::Whole,
            (Form::Stack { .. }, _) if !self.shape.has_operator() => Fit::Whole,
            (_, Content::Claim | Content::Signs | Content::Values) => Fit::None,
            (Form::Value | Form::Depth, Content::Value) => Fit::Whole,
            (Form::Expression(target), _) => match self.likeness(question, paper) {
                likeness if likeness > Fit::None && is_well_formed(target) => Fit::Whole,
                likeness => likeness,
            },
            _ => self.likeness(question, paper),
        }
    }

    fn likeness(&self, question: usize, paper: &Paper) -> Fit {
        let (shape, due) = (&self.shape, &paper.shapes[question]);
        match shape.shared(due) {
            _ if due.has_operator() && !shape.has_operator() => Fit::None,
            _ if shape.operand_bag() == due.operand_bag() => Fit::Operands,
            shared if 2 * shared <= due.size().max(shape.size()) => Fit::None,
            _ if shape.size() >= due.size() => Fit::Near,
            _ => Fit::Part,
        }
    }
}
