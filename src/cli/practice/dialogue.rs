//! A sitting on the terminal: questions out, lines in.

use super::input::Input;
use crate::cli::{Failure, terminal};
use crate::practice::{Next, Session, Turn};
use crate::report::practice;
use crate::report::text::Paint;

/// What the student types at a prompt.
enum Said {
    Answer(String),
    Skip,
    Quit,
}

#[derive(PartialEq, Eq)]
enum Flow {
    GoOn,
    Quit,
}

pub(super) struct Dialogue {
    session: Session,
    paint: Paint,
    input: Input,
}

impl Dialogue {
    pub(super) fn new(session: Session, paint: Paint) -> Self {
        Self { session, paint, input: Input::new() }
    }

    pub(super) fn run(mut self) -> Result<(), Failure> {
        terminal::print("Type an answer, `skip` or `quit`.\n")?;
        while let Some(mut turn) = self.session.begin_turn()? {
            terminal::print(&practice::question(&turn.question, turn.number, self.paint))?;
            if self.ask_answer(&mut turn)? == Flow::Quit {
                break;
            }
            self.session.end_turn(turn);
        }
        let Session { asked, right, .. } = self.session;
        Ok(terminal::print(&practice::summary(asked, right, &self.session.habits(), self.paint))?)
    }

    fn ask_answer(&mut self, turn: &mut Turn) -> Result<Flow, Failure> {
        loop {
            let typed = match self.listen()? {
                Said::Answer(typed) => typed,
                Said::Skip => break turn.misses += 1,
                Said::Quit => return Ok(Flow::Quit),
            };
            let attempt = self.session.attempt(turn, &typed);
            terminal::print(&practice::reply(&attempt, self.paint))?;
            match attempt.next {
                Next::Done => return Ok(Flow::GoOn),
                Next::Restate | Next::Retry => {}
                Next::Solution => break,
            }
        }
        terminal::print(&practice::solution(&turn.question))?;
        Ok(Flow::GoOn)
    }

    fn listen(&mut self) -> Result<Said, Failure> {
        while let Some(line) = self.input.line()? {
            match line.trim().to_lowercase().as_str() {
                "" => {}
                "quit" | "exit" => break,
                "skip" | "?" => return Ok(Said::Skip),
                _ => return Ok(Said::Answer(line)),
            }
        }
        Ok(Said::Quit)
    }
}
