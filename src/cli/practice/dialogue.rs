//! A sitting on the terminal: questions out, lines in.

use super::input::Input;
use crate::cli::{Failure, terminal};
use crate::gradebook::mark_typed;
use crate::practice::{Ask, Next, Session, Turn};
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
            terminal::print(&practice::question(&turn, self.paint))?;
            if self.ask_all(&mut turn)? == Flow::Quit {
                break;
            }
            self.session.end_turn(turn);
        }
        let Session { asked, right, .. } = self.session;
        Ok(terminal::print(&practice::summary(asked, right, &self.session.habits(), self.paint))?)
    }

    fn ask_all(&mut self, turn: &mut Turn) -> Result<Flow, Failure> {
        while let Some(ask) = turn.ask() {
            terminal::print(&practice::request(turn))?;
            let next = match self.listen(ask)? {
                Said::Answer(typed) => {
                    let attempt = self.session.attempt(turn, &typed, mark_typed);
                    terminal::print(&practice::reply(&attempt, self.paint))?;
                    attempt.next
                }
                Said::Skip => turn.skip(),
                Said::Quit => return Ok(Flow::Quit),
            };
            match (ask, next) {
                (Ask::Stack { after }, Next::Done | Next::Solution) => {
                    terminal::print(&practice::step(&turn.question, after))?;
                }
                (Ask::Answer, Next::Solution) => {
                    terminal::print(&practice::solution(&turn.question))?;
                }
                _ => {}
            }
        }
        Ok(Flow::GoOn)
    }

    /// An empty line is an empty stack, and no answer.
    fn listen(&mut self, ask: Ask) -> Result<Said, Failure> {
        while let Some(line) = self.input.line()? {
            match line.trim().to_lowercase().as_str() {
                "" if ask == Ask::Answer => {}
                "quit" | "exit" => break,
                "skip" | "?" => return Ok(Said::Skip),
                _ => return Ok(Said::Answer(line)),
            }
        }
        Ok(Said::Quit)
    }
}
