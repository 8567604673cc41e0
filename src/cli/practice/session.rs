//! The course of one sitting: what is asked when, and what is said in reply.

use std::collections::VecDeque;

use super::input::Input;
use crate::cli::{Failure, terminal};
use crate::generate::Drill;
use crate::gradebook::{Answer, mark_typed};
use crate::mark::Verdict;
use crate::report::practice;
use crate::report::text::Paint;
use crate::set::Question;

/// How many other questions come before a missed one is asked again.
const DELAY: usize = 3;
/// How many of the latest misses steer the drawing of fresh questions.
const RECENT: usize = 4;

pub(super) enum Source {
    Listed(std::vec::IntoIter<Question>),
    Endless(Box<Drill>),
}

#[derive(PartialEq, Eq)]
enum Turn {
    Right,
    Missed,
    Ended,
}

pub(super) struct Session {
    source: Source,
    /// How many new questions are still to come, at most.
    left: usize,
    paint: Paint,
    input: Input,
    /// Missed questions, each with the turn at which it is due.
    again: VecDeque<(usize, Question)>,
    misses: Vec<Answer>,
}

impl Session {
    pub(super) fn new(source: Source, count: usize, paint: Paint) -> Self {
        Self {
            source,
            left: count,
            paint,
            input: Input::new(),
            again: VecDeque::new(),
            misses: Vec::new(),
        }
    }

    pub(super) fn run(mut self) -> Result<(), Failure> {
        terminal::print("Type an answer, `skip` or `quit`.\n")?;
        let (mut asked, mut right) = (0, 0);
        for turn in 0.. {
            let due = self.again.pop_front_if(|(due, _)| *due <= turn);
            let fresh = if due.is_none() { self.fresh()? } else { None };
            let is_new = fresh.is_some();
            let Some(question) = fresh
                .or_else(|| due.or_else(|| self.again.pop_front()).map(|(_, question)| question))
            else {
                break;
            };
            terminal::print(&practice::question(
                &question,
                is_new.then_some(asked + 1),
                self.paint,
            ))?;
            let outcome = self.ask(&question)?;
            if outcome == Turn::Ended {
                break;
            }
            asked += usize::from(is_new);
            right += usize::from(is_new && outcome == Turn::Right);
            if is_new && outcome == Turn::Missed {
                self.again.push_back((turn + 1 + DELAY, question));
            }
        }
        Ok(terminal::print(&practice::summary(
            asked,
            right,
            &Answer::habits(&self.misses),
            self.paint,
        ))?)
    }

    fn fresh(&mut self) -> Result<Option<Question>, Failure> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        Ok(match &mut self.source {
            Source::Listed(questions) => questions.next(),
            Source::Endless(drill) => Some(drill.next(
                self.misses.iter().rev().take(RECENT).filter_map(Answer::mistake).collect(),
            )?),
        })
    }

    fn ask(&mut self, question: &Question) -> Result<Turn, Failure> {
        let mut tries = 0;
        while tries < 2 {
            let Some(line) = self.input.line()? else { return Ok(Turn::Ended) };
            match line.trim().to_lowercase().as_str() {
                "" => continue,
                "quit" | "exit" => return Ok(Turn::Ended),
                "skip" | "?" => break,
                _ => {}
            }
            let answer = mark_typed(question, &line).in_light_of(&self.misses);
            terminal::print(&practice::reply(&answer, tries == 0, self.paint))?;
            match answer.verdict() {
                Verdict::Correct => return Ok(if tries == 0 { Turn::Right } else { Turn::Missed }),
                Verdict::Review => continue,
                _ => self.misses.push(answer),
            }
            tries += 1;
        }
        terminal::print(&practice::solution(question))?;
        Ok(Turn::Missed)
    }
}
