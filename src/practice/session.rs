//! The course of one sitting: what is asked when, and what is counted.

use std::collections::VecDeque;

use super::{Attempt, Exercise, Next, Progress, Turn, leaning};
use crate::expr::Mistake;
use crate::generate::{Drill, GenerateError};
use crate::gradebook::Answer;
use crate::set::Question;

/// How many other questions come before a missed one is asked again.
const DELAY: usize = 3;

pub(crate) enum Source {
    Listed(std::vec::IntoIter<Question>),
    Endless(Box<Drill>),
}

pub(crate) struct Session {
    source: Source,
    exercise: Exercise,
    /// How many new questions are still to come, at most.
    left: usize,
    turns: usize,
    /// Missed questions, each with the turn at which it is due.
    again: VecDeque<(usize, Question)>,
    misses: Vec<Answer>,
    /// How many new questions have been seen through.
    pub(crate) asked: usize,
    /// How many of those were right at the first try.
    pub(crate) right: usize,
}

impl Session {
    pub(crate) fn new(source: Source, exercise: Exercise, count: usize) -> Self {
        let (again, misses) = (VecDeque::new(), Vec::new());
        Self { source, exercise, left: count, turns: 0, again, misses, asked: 0, right: 0 }
    }

    /// A missed question that is due, else a new one, else any that was missed.
    pub(crate) fn begin_turn(&mut self) -> Result<Option<Turn>, GenerateError> {
        let is_due = self.again.front().is_some_and(|(due, _)| *due <= self.turns);
        let fresh = if is_due { None } else { self.fresh()? };
        let number = fresh.is_some().then_some(self.asked + 1);
        let question = fresh.or_else(|| self.again.pop_front().map(|(_, question)| question));
        let (exercise, progress) = (self.exercise, Progress::default());
        Ok(question.map(|question| Turn { question, number, exercise, progress }))
    }

    /// Marks a try, and names its mistake in the light of the earlier ones.
    pub(crate) fn attempt(&mut self, turn: &mut Turn, typed: &str) -> Attempt {
        let attempt = turn.attempt(typed, &self.misses);
        if matches!(attempt.next, Next::Retry | Next::Solution) {
            self.misses.push(attempt.answer.clone());
        }
        attempt
    }

    pub(crate) fn end_turn(&mut self, turn: Turn) {
        self.turns += 1;
        if turn.number.is_none() {
            return;
        }
        self.asked += 1;
        match turn.progress.is_missed {
            false => self.right += 1,
            true => self.again.push_back((self.turns + DELAY, turn.question)),
        }
    }

    /// Each mistake with how often it was made, the commonest first.
    pub(crate) fn habits(&self) -> Vec<(Mistake, usize)> {
        Answer::habits(&self.misses)
    }

    fn fresh(&mut self) -> Result<Option<Question>, GenerateError> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        let mistakes: Vec<Mistake> = self.misses.iter().filter_map(Answer::mistake).collect();
        match &mut self.source {
            Source::Listed(questions) => Ok(questions.next()),
            Source::Endless(drill) => drill.next(leaning(&mistakes)).map(Some),
        }
    }
}
