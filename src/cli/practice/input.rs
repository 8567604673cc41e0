//! Lines from the student: edited on a terminal, or read from a pipe.

use std::io::{self, BufRead, IsTerminal, Read};

use rustyline::DefaultEditor;

use crate::cli::terminal;
use crate::report::text::clip;

pub(super) const PROMPT: &str = "> ";
const LONGEST_LINE: u64 = 1 << 20;

pub(super) struct Input(Option<DefaultEditor>);

impl Input {
    pub(super) fn new() -> Self {
        let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
        Self(is_terminal.then(DefaultEditor::new).and_then(Result::ok))
    }

    /// None at the end of the input, and on Ctrl-C or Ctrl-D.
    pub(super) fn line(&mut self) -> io::Result<Option<String>> {
        if let Some(editor) = &mut self.0 {
            let line = editor.readline(PROMPT).ok();
            return Ok(line.inspect(|line| drop(editor.add_history_entry(line))));
        }
        terminal::print(PROMPT)?;
        let mut bytes = Vec::new();
        let is_open = io::stdin().lock().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? > 0;
        let line = String::from_utf8_lossy(&bytes).trim().to_owned();
        // Echoed, so that the output reads as the session would on a terminal.
        terminal::print(&(clip(&line, 600) + "\n"))?;
        Ok((is_open && !terminal::is_closed()).then_some(line))
    }
}
