//! One practice session in the terminal: which question comes next, and the score so far.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::{Attempt, Exercise, MarkTyped, Next, Progress, Turn, recent_mistakes};
use crate::expr::Mistake;
use crate::generate::{Drill, GenerateError};
use crate::mark::{Marked, likeliest};
use crate::set::Question;

/// How many other questions come before a missed one is asked again.
const RETRY_DELAY: usize = 3;

pub(crate) enum Source {
    Listed(std::vec::IntoIter<Question>),
    Endless(Box<Drill>),
}

pub(crate) struct Session {
    source: Source,
    exercise: Exercise,
    /// How many new questions are still to come, at most.
    remaining: usize,
    turns: usize,
    /// Missed questions, each with the turn at which it is due.
    to_repeat: VecDeque<(usize, Question)>,
    /// The wrong tries so far, and the mistakes that were named for them at the time.
    misses: Vec<Marked>,
    mistakes: Vec<Mistake>,
    /// How many new questions have been finished.
    pub(crate) asked: usize,
    /// How many of those were right at the first try.
    pub(crate) right: usize,
}

impl Session {
    pub(crate) fn new(source: Source, exercise: Exercise, count: usize) -> Self {
        let (to_repeat, misses, mistakes) = Default::default();
        Self {
            source,
            exercise,
            remaining: count,
            turns: 0,
            to_repeat,
            misses,
            mistakes,
            asked: 0,
            right: 0,
        }
    }

    /// Starts the next turn. It prefers a missed question that is due, then a new question, and
    /// then any missed question.
    pub(crate) fn begin_turn(&mut self) -> Result<Option<Turn>, GenerateError> {
        let is_due = self.to_repeat.front().is_some_and(|(due, _)| *due <= self.turns);
        let fresh = if is_due { None } else { self.next_new_question()? };
        let number = fresh.is_some().then_some(self.asked + 1);
        let question = fresh.or_else(|| self.to_repeat.pop_front().map(|(_, question)| question));
        let (exercise, progress) = (self.exercise, Progress::default());
        Ok(question.map(|question| Turn { question, number, exercise, progress }))
    }

    /// Marks a try. If several mistakes fit, the earlier tries decide which is reported.
    pub(crate) fn attempt(
        &mut self,
        turn: &mut Turn,
        typed: &str,
        mark_typed: MarkTyped,
    ) -> Attempt {
        let attempt = turn.attempt(typed, &self.misses, mark_typed);
        if matches!(attempt.next, Next::Retry | Next::Solution) {
            self.misses.push(attempt.marked.clone());
            self.mistakes.extend(attempt.mistake());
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
            true => self.to_repeat.push_back((self.turns + RETRY_DELAY, turn.question)),
        }
    }

    /// Each mistake with how often it was made, the commonest first.
    pub(crate) fn habits(&self) -> Vec<(Mistake, usize)> {
        let name = |miss: &Marked| miss.findings.get(likeliest(miss, self.misses.iter()))?.mistake;
        let named: Vec<Mistake> = self.misses.iter().filter_map(name).collect();
        let count = |mistake: Mistake| named.iter().filter(|&&other| other == mistake).count();
        let mut habits: Vec<(Mistake, usize)> =
            Mistake::all().map(|mistake| (mistake, count(mistake))).collect();
        habits.retain(|&(_, count)| count > 0);
        habits.sort_by_key(|&(_, count)| Reverse(count));
        habits
    }

    fn next_new_question(&mut self) -> Result<Option<Question>, GenerateError> {
        let Some(remaining) = self.remaining.checked_sub(1) else { return Ok(None) };
        self.remaining = remaining;
        match &mut self.source {
            Source::Listed(questions) => Ok(questions.next()),
            Source::Endless(drill) => drill.next(recent_mistakes(&self.mistakes)).map(Some),
        }
    }
}
