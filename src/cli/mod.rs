//! The command line: it parses the arguments, runs a command and sets the exit status. Each command
//! has its own file.

mod check;
mod class;
mod completions;
mod failure;
mod generate;
mod grade;
mod gradescope;
mod init;
mod key;
mod listen;
mod output_folder;
mod practice;
mod review;
mod serve;
mod shared;
mod sheet;
mod solve;
mod terminal;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Grades homework on infix, postfix and prefix notation, and explains every wrong answer.
#[derive(Parser)]
#[command(name = "yardstick", version, max_term_width = 100)]
#[command(after_help = "Example:
  yardstick init course
  yardstick grade course/exercises/practice.toml course/submissions-example

Exit status: 0 done; 1 less than full marks in `check`, or something to review in `grade --strict`;
2 nothing could be done.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Grade(grade::Arguments),
    Review(review::Arguments),
    Check(check::Arguments),
    Serve(serve::Arguments),
    Key(key::Arguments),
    Sheet(sheet::Arguments),
    Solve(solve::Arguments),
    Practice(practice::Arguments),
    Generate(generate::Arguments),
    Gradescope(gradescope::Arguments),
    Init(init::Arguments),
    Completions(completions::Arguments),
}

/// The result of a command that ran without an error.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done,
    /// Less than full marks, or something left to review under `--strict`.
    FellShort,
}

/// Runs the `yardstick` command with the process's arguments. This is all that its `main` does.
///
/// Documents are parsed in worker processes. A worker is this program, started again with the same
/// arguments, and it never returns from this function. So anything that `main` does before this
/// call is done again in each worker.
pub fn run_command_line() -> ExitCode {
    let _workers = crate::extract::Workers::enable();
    let result = match Arguments::parse().command {
        Command::Grade(arguments) => grade::run(arguments),
        Command::Review(arguments) => review::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Key(arguments) => key::run(arguments),
        Command::Sheet(arguments) => sheet::run(arguments),
        Command::Solve(arguments) => solve::run(arguments),
        Command::Practice(arguments) => practice::run(arguments),
        Command::Gradescope(arguments) => gradescope::run(arguments),
        Command::Init(arguments) => init::run(arguments),
        Command::Completions(arguments) => completions::run(arguments),
        Command::Generate(arguments) => generate::run(arguments),
    };
    match result {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::FellShort) => ExitCode::from(1),
        Err(failure) => {
            failure.report();
            ExitCode::from(2)
        }
    }
}
