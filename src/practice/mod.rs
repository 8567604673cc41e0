//! Practice on fresh questions, for the terminal and the page alike.
//!
//! A page keeps nothing between requests, so it asks a [`Coach`] for the question of a seed and a
//! turn. The terminal has a [`Session`], which also brings missed questions back.

mod coach;
mod session;

pub(crate) use coach::{Coach, Draw};
pub(crate) use session::{Session, Source, Turn};

use crate::expr::Mistake;
use crate::gradebook::{Answer, mark_typed};
use crate::mark::{MistakeSet, Verdict};
use crate::set::Question;

/// How many wrong answers a question takes before its steps are shown.
const TRIES: usize = 2;
/// How many of the latest mistakes steer the drawing of fresh questions.
const RECENT: usize = 4;

/// What the student is asked to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exercise {
    Answer,
    /// The stack, one step at a time.
    Trace,
}

/// What follows a try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    /// It was right.
    Done,
    /// It was not one answer, and no try is used up.
    Restate,
    /// The hint, and another try.
    Retry,
    /// The steps and the answer.
    Solution,
}

pub(crate) struct Attempt {
    pub(crate) answer: Answer,
    pub(crate) next: Next,
}

impl Next {
    fn after(verdict: Verdict, misses_before: usize) -> Self {
        match verdict {
            Verdict::Correct => Self::Done,
            Verdict::Review => Self::Restate,
            _ if misses_before < TRIES - 1 => Self::Retry,
            _ => Self::Solution,
        }
    }
}

/// Marks one try at a question that has been missed so many times.
pub(crate) fn attempt(question: &Question, typed: &str, misses_before: usize) -> Attempt {
    let answer = mark_typed(question, typed);
    Attempt { next: Next::after(answer.verdict(), misses_before), answer }
}

/// The latest of the mistakes, which come oldest first.
fn leaning(mistakes: &[Mistake]) -> MistakeSet {
    mistakes.iter().rev().take(RECENT).copied().collect()
}
