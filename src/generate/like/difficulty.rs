//! What two questions must have in common to be equally hard.

use crate::expr::Number;
use crate::generate::draw::Taste;
use crate::generate::insight::Insight;
use crate::mark::MistakeSet;
use crate::set::Question;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Difficulty {
    exposed: MistakeSet,
    /// With this the same, no sheet gets a `regrouped` answer's credit where another gets none.
    telling: MistakeSet,
    is_invalid: bool,
    is_truth: bool,
    is_whole: bool,
    is_negative: bool,
    has_fractions: bool,
    /// Of the stack that is asked for.
    height: Option<usize>,
}

impl Difficulty {
    pub(super) fn of(question: &Question) -> Self {
        let Insight { exposed, telling, .. } = Insight::of(question);
        let value = question.value.as_ref();
        let mut parts = question.arithmetic().parts(&question.tree).flatten();
        Self {
            exposed,
            telling,
            is_invalid: question.defect.is_some(),
            is_truth: question.is_truth(),
            is_whole: value.is_some_and(Number::is_integer),
            is_negative: value.is_some_and(Number::is_negative),
            has_fractions: question.is_evaluation() && parts.any(|part| !part.is_integer()),
            height: question.stack().map(|stack| stack.len()),
        }
    }

    /// The sign of the answer is the one thing that may give way.
    pub(super) fn matches(&self, other: &Self, taste: Taste) -> bool {
        let is_negative = if taste == Taste::Strict { other.is_negative } else { self.is_negative };
        *self == Self { is_negative, ..*other }
    }
}
