//! `completions`: a script with which a shell completes commands and options.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Failure, Outcome, terminal};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:
  yardstick completions bash > ~/.local/share/bash-completion/completions/yardstick")]
pub(super) struct Arguments {
    /// The shell
    shell: Shell,
}

pub(super) fn run(Arguments { shell }: Arguments) -> Result<Outcome, Failure> {
    // The generator panics if its writer fails, so it is given one that cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut super::Arguments::command(), "yardstick", &mut script);
    terminal::stream(|out| out.write_all(&script))?;
    Ok(Outcome::Done)
}
