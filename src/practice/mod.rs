//! Practice on fresh questions, for the terminal and the page alike.
//!
//! Both take a question through a [`Turn`]. A page keeps nothing between requests, so it asks a
//! [`Coach`] for the question of a seed. The terminal has a [`Session`], which also brings missed
//! questions back.

mod coach;
mod rule;
mod session;
mod turn;

pub(crate) use coach::{Coach, Draw};
pub(crate) use session::{Session, Source};
pub(crate) use turn::{Ask, Attempt, MarkTyped, Next, Progress, Turn};

use serde::Deserialize;

use crate::expr::{Kind, Mistake};
use crate::generate::Drill;
use crate::mark::MistakeSet;
use crate::set::{Question, STACK_KINDS};

/// How many of the latest mistakes steer the drawing of fresh questions.
const RECENT: usize = 4;

/// What the student is asked to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Exercise {
    Answer,
    /// The stack after each token, and then the answer.
    Trace,
}

impl Exercise {
    /// Those of the kinds in which it can be set; where that leaves none, the usual ones.
    pub(crate) fn kinds_among(self, kinds: &[Kind]) -> Vec<Kind> {
        let suited = |kinds: &[Kind]| -> Vec<Kind> {
            kinds.iter().copied().filter(|&kind| self.suits(kind)).collect()
        };
        Some(suited(kinds)).filter(|own| !own.is_empty()).unwrap_or_else(|| suited(&Drill::KINDS))
    }

    pub(crate) fn suits(self, kind: Kind) -> bool {
        self == Self::Answer || STACK_KINDS.contains(&kind)
    }

    /// A question that is invalid on purpose has no steps.
    pub(crate) fn can_ask(self, question: &Question) -> bool {
        self == Self::Answer || self.suits(question.kind()) && question.defect.is_none()
    }
}

/// The latest of the mistakes, which come oldest first.
fn leaning(mistakes: &[Mistake]) -> MistakeSet {
    mistakes.iter().rev().take(RECENT).copied().collect()
}
