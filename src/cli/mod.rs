//! Arguments in, output and exit status out. Each command has a file.

mod failure;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Grades homework on infix, postfix and prefix notation, and explains every wrong answer.
#[derive(Parser)]
#[command(name = "yardstick", version, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {}

/// How a command that did its work ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done,
    /// Less than full marks, or something left to review under `--strict`.
    FellShort,
}

/// Runs the `yardstick` command with the process's arguments. This is all that its `main` does.
pub fn run_command_line() -> ExitCode {
    let result: Result<Outcome, Failure> = match Arguments::parse().command {};
    match result {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::FellShort) => ExitCode::from(1),
        Err(failure) => failure.report(),
    }
}
