//! `review`: serves the review desk, a page on which the instructor decides what needs review.

use std::net::Ipv4Addr;
use std::path::PathBuf;

use super::class::{self, Inputs};
use super::listen::Listen;
use super::{Failure, Outcome, terminal};
use crate::results::Written;
use crate::web::desk::{self, Class, DeskError, Session, Token};

/// Decide what is held for review, beside each student's own work
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick review exercises/practice.toml submissions-example --out results
  yardstick review hw3.toml submissions.zip --roster export.csv --out results

Each decision is saved at once in the results folder, where `grade` finds it too.")]
pub(super) struct Arguments {
    /// The results folder, which keeps the decisions
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// What to print when the desk is closed [default: nothing]
    #[arg(long, value_enum)]
    format: Option<super::grade::Format>,
    #[command(flatten)]
    class: class::Arguments,
    #[command(flatten)]
    listen: Listen,
}

pub(super) fn run(Arguments { out, format, class, listen }: Arguments) -> Result<Outcome, Failure> {
    // The server's threads borrow these until the process ends.
    let inputs: &'static Inputs = Box::leak(Box::new(Inputs::load(class, Some(&out))?));
    let folder = inputs.folder.as_ref().ok_or(Failure::Usage("`review` needs --out".into()))?;
    // Report any error in the overrides now, before the slow work of reading the class.
    inputs.overrides()?;
    let server = listen.bind(Ipv4Addr::LOCALHOST.into())?;
    let token = Token::random().map_err(|cause| Failure::Usage(format!("no token: {cause}")))?;
    let session = Session::open(Class {
        as_read: inputs.grade()?,
        roster: inputs.roster.as_ref(),
        own_overrides: inputs.overrides_file(),
        folder,
        upload: inputs.upload(),
        missing: inputs.missing,
    })?;
    match session.write_results() {
        Ok(written) => written.changes.iter().for_each(|changes| terminal::note(changes)),
        // This is only a warning, because the desk is where the instructor matches those
        // submissions to the roster.
        Err(DeskError::Zero(refusal)) => terminal::warn(&refusal.to_string()),
        Err(error) => return Err(error.into()),
    }
    let (path, port) = (token.path(), server.address().port());
    listen.run(server, &path, desk::router(&session, token, port))?;

    // The results may have been written a moment ago, so a list of changes since then is not
    // useful.
    let written = Written { changes: None, ..session.write_results()? };
    let state = session.state()?;
    format.map(|format| super::grade::print(&state.gradebook, format)).transpose()?;
    Ok(inputs.conclude(&state.gradebook, Some(&written)))
}

impl From<DeskError> for Failure {
    fn from(error: DeskError) -> Self {
        match error {
            DeskError::Overrides(error) => error.into(),
            DeskError::Grade(error) => error.into(),
            DeskError::Results(error) => error.into(),
            other => Self::Usage(other.to_string()),
        }
    }
}
