//! Arguments in, output and exit status out. Each command has a file.

mod check;
mod class;
mod completions;
mod failure;
mod folder;
mod generate;
mod grade;
mod gradescope;
mod init;
mod key;
mod listen;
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

/// How a command that did its work ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done,
    /// Less than full marks, or something left to review under `--strict`.
    FellShort,
}

/// Runs the `yardstick` command with the process's arguments. This is all that its `main` does.
///
/// Documents are parsed in worker processes, which are this program started again with the same
/// arguments. A `main` that does other work first does it again in each worker, which ends here.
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
