//! A practice session on the terminal: it prints questions and reads the answers.

use std::io::{self, BufRead, IsTerminal, Read};

use rustyline::DefaultEditor;

use crate::cli::{Failure, terminal};
use crate::gradebook::mark_typed;
use crate::practice::{Ask, Next, Session, Turn};
use crate::report::practice;
use crate::report::text::{Paint, clip};

const PROMPT: &str = "> ";
const MAX_LINE_BYTES: u64 = 1 << 20;

/// What the student types at a prompt.
enum Reply {
    Answer(String),
    Skip,
    Quit,
}

#[derive(PartialEq, Eq)]
enum Flow {
    Continue,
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
            let next = match self.read_reply(ask)? {
                Reply::Answer(typed) => {
                    let attempt = self.session.attempt(turn, &typed, mark_typed);
                    terminal::print(&practice::reply(&attempt, self.paint))?;
                    attempt.next
                }
                Reply::Skip => turn.skip(),
                Reply::Quit => return Ok(Flow::Quit),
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
        Ok(Flow::Continue)
    }

    /// Reads the student's reply. An empty line means an empty stack, but is ignored when the final
    /// answer is asked for.
    fn read_reply(&mut self, ask: Ask) -> Result<Reply, Failure> {
        while let Some(line) = self.input.line()? {
            match line.trim().to_lowercase().as_str() {
                "" if ask == Ask::Answer => {}
                "quit" | "exit" => break,
                "skip" | "?" => return Ok(Reply::Skip),
                _ => return Ok(Reply::Answer(line)),
            }
        }
        Ok(Reply::Quit)
    }
}

/// Reads the student's lines: with a line editor on a terminal, and otherwise from a pipe.
struct Input(Option<DefaultEditor>);

impl Input {
    fn new() -> Self {
        let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
        Self(is_terminal.then(DefaultEditor::new).and_then(Result::ok))
    }

    /// Returns `None` at the end of the input, and on Ctrl-C or Ctrl-D.
    fn line(&mut self) -> io::Result<Option<String>> {
        if let Some(editor) = &mut self.0 {
            let line = editor.readline(PROMPT).ok();
            return Ok(line.inspect(|line| drop(editor.add_history_entry(line))));
        }
        terminal::print(PROMPT)?;
        let mut bytes = Vec::new();
        let is_open = io::stdin().lock().take(MAX_LINE_BYTES).read_until(b'\n', &mut bytes)? > 0;
        let line = String::from_utf8_lossy(&bytes).trim().to_owned();
        // Echo the line, so that the output looks as it would on a terminal.
        terminal::print(&(clip(&line, 600) + "\n"))?;
        Ok((is_open && !terminal::is_closed()).then_some(line))
    }
}
