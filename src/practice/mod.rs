//! Practice on new questions, shared by the terminal and the web page.
//!
//! Both take a question through a [`Turn`]. A page keeps nothing between requests, so it asks a
//! [`Coach`] for the question of a seed. The terminal has a [`Session`], which also brings missed
//! questions back.

mod coach;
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

/// How many of the student's latest mistakes influence which questions are drawn.
const RECENT_MISTAKES: usize = 4;

/// What the student is asked to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Exercise {
    Answer,
    /// The stack after each token, and then the answer.
    Trace,
}

impl Exercise {
    /// The given kinds that support this exercise. If none does, the usual practice kinds that do.
    pub(crate) fn kinds_among(self, kinds: &[Kind]) -> Vec<Kind> {
        let suited = |kinds: &[Kind]| -> Vec<Kind> {
            kinds.iter().copied().filter(|&kind| self.suits(kind)).collect()
        };
        let chosen = suited(kinds);
        if chosen.is_empty() { suited(&Drill::KINDS) } else { chosen }
    }

    pub(crate) fn suits(self, kind: Kind) -> bool {
        self == Self::Answer || STACK_KINDS.contains(&kind)
    }

    /// A question that is invalid on purpose has no steps.
    pub(crate) fn can_ask(self, question: &Question) -> bool {
        self == Self::Answer || self.suits(question.kind()) && question.defect.is_none()
    }
}

/// The last few of the mistakes, which are listed oldest first.
fn recent_mistakes(mistakes: &[Mistake]) -> MistakeSet {
    mistakes.iter().rev().take(RECENT_MISTAKES).copied().collect()
}
