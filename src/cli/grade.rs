//! `grade`: a class's submissions become a score table, and a folder of results.

use std::path::PathBuf;

use super::class::{self, Inputs};
use super::terminal::with_progress;
use super::{Failure, Outcome, terminal};
use crate::gradebook::Gradebook;
use crate::report::{csv, json, scores, summary};
use crate::results::Folder;

/// Grade a class, and print its scores
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick grade exercises/practice.toml submissions-example
  yardstick grade hw3.toml submissions.zip --roster export.csv --out results")]
pub(super) struct Arguments {
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Also write scores, a report, feedback, the review list and an upload into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    class: class::Arguments,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    Table,
    Csv,
    Json,
}

pub(super) fn run(Arguments { format, out, class }: Arguments) -> Result<Outcome, Failure> {
    let inputs = Inputs::load(class, out.as_deref())?;
    let overrides = inputs.overrides()?;
    let gradebook = inputs.grade()?.settle(inputs.roster.as_ref(), &overrides)?;
    inputs.missing.check(&gradebook)?;
    let write = |folder: &Folder| {
        with_progress("Writing", gradebook.students.len(), |tick| {
            folder.lock(terminal::note)?.write(&gradebook, inputs.upload(), tick)
        })
    };
    let written = inputs.folder.as_ref().map(write).transpose()?;
    print(&gradebook, format)?;
    let outcome = inputs.conclude(&gradebook, written.as_ref());
    // The process is about to end, and freeing a large class piece by piece only takes time.
    std::mem::forget(gradebook);
    Ok(outcome)
}

pub(super) fn print(gradebook: &Gradebook, format: Format) -> std::io::Result<()> {
    match format {
        Format::Table => {
            let paint = terminal::paint();
            terminal::print(&scores::render(gradebook, paint))
                .and_then(|()| terminal::print(&summary::render(gradebook, paint)))
        }
        Format::Csv => terminal::stream(|out| csv::write(gradebook, out)),
        Format::Json => terminal::stream(|out| json::write_results(gradebook, true, out)),
    }
}
