//! One question, from its first try to its last.

use serde::{Deserialize, Serialize};

use super::Exercise;
use super::rule::rule;
use crate::gradebook::{Answer, mark_typed};
use crate::mark::Verdict;
use crate::set::{Form, Question};

/// How many wrong answers it takes before the right one is shown.
const TRIES: usize = 2;

pub(crate) struct Turn {
    pub(crate) question: Question,
    /// None for a question that comes again.
    pub(crate) number: Option<usize>,
    pub(crate) exercise: Exercise,
    pub(crate) progress: Progress,
}

/// How far a turn has come. A page keeps it, and hands it back with each try.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub(crate) struct Progress {
    /// How many things that were asked are behind.
    passed: usize,
    /// The wrong tries at what is asked now.
    pub(crate) tries: usize,
    /// Whether anything has gone wrong or been skipped.
    pub(crate) is_missed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    /// The stack once that many tokens are read, which is one at least.
    Stack {
        after: usize,
    },
    Answer,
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
    /// What was asked for is shown.
    Solution,
}

pub(crate) struct Attempt {
    pub(crate) answer: Answer,
    pub(crate) hint: Option<String>,
    pub(crate) next: Next,
}

impl Turn {
    /// What is asked now; none once the turn is over.
    pub(crate) fn ask(&self) -> Option<Ask> {
        let stacks = if self.exercise == Exercise::Trace { self.question.tokens.len() } else { 0 };
        let asks = (1..=stacks).map(|after| Ask::Stack { after });
        asks.chain([Ask::Answer]).nth(self.progress.passed)
    }

    /// Marks a try at what is asked, and names its mistake in the light of the earlier ones.
    pub(crate) fn attempt(&mut self, typed: &str, earlier: &[Answer]) -> Attempt {
        let (answer, reminder) = match self.ask() {
            Some(Ask::Stack { after }) => {
                (mark_stack(&self.question, after, typed), rule(&self.question, after))
            }
            _ => (mark_typed(&self.question, typed), None),
        };
        let answer = answer.in_light_of(earlier);
        let next = match answer.verdict() {
            Verdict::Correct => self.pass(Next::Done),
            Verdict::Review => Next::Restate,
            _ if self.progress.tries >= TRIES - 1 => self.skip(),
            _ => {
                self.progress.tries += 1;
                self.progress.is_missed = true;
                Next::Retry
            }
        };
        let is_unnamed = answer.verdict() == Verdict::Wrong && answer.mistake().is_none();
        let hint = reminder.filter(|_| is_unnamed).or_else(|| answer.hint().map(str::to_owned));
        Attempt { answer, hint, next }
    }

    /// Gives up on what is asked.
    pub(crate) fn skip(&mut self) -> Next {
        self.progress.is_missed = true;
        self.pass(Next::Solution)
    }

    fn pass(&mut self, next: Next) -> Next {
        self.progress.passed = self.progress.passed.saturating_add(1);
        self.progress.tries = 0;
        next
    }
}

/// Marks it as the answer to a question that asks for that stack.
fn mark_stack(question: &Question, after: usize, typed: &str) -> Answer {
    let mut question = question.clone();
    question.prompt.form = Form::Stack { after };
    Answer::bare(&question, if typed.trim().is_empty() { "empty" } else { typed })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Drill;
    use crate::mark::MistakeSet;
    use crate::set::STACK_KINDS;

    #[test]
    fn every_true_stack_is_right_and_one_with_an_item_more_is_not() {
        let mut drill = Drill::new(STACK_KINDS.into(), 1);
        for _ in 0..24 {
            let question = drill.next(MistakeSet::default()).unwrap();
            let (steps, answer) = (question.steps(), question.answer());
            let spare = if question.is_evaluation() { "99" } else { "+" };
            let (exercise, progress) = (Exercise::Trace, Progress::default());
            let mut turn = Turn { question, number: None, exercise, progress };
            while let Some(Ask::Stack { after }) = turn.ask() {
                let stack = steps[after - 1].stack.join(" ");
                let place = format!("`{stack}` at {after} of {}", turn.question.expression());
                let wrong = turn.attempt(&format!("{stack} {spare}"), &[]);
                assert_eq!(wrong.next, Next::Retry, "{place}");
                assert_eq!(turn.attempt(&stack, &[]).next, Next::Done, "{place}");
            }
            assert_eq!(turn.attempt(&answer, &[]).next, Next::Done);
            assert_eq!(turn.ask(), None);
        }
    }
}
