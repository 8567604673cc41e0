//! `review`: the instructor's desk, in a browser.

use std::net::Ipv4Addr;

use super::listen::Listen;
use super::{Failure, Outcome};

/// Decide what is held for review, beside each student's own work
#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    listen: Listen,
}

pub(super) fn run(Arguments { listen }: Arguments) -> Result<Outcome, Failure> {
    let server = listen.bind(Ipv4Addr::LOCALHOST.into())?;
    listen.run(server, "/", axum::Router::new())?;
    Ok(Outcome::Done)
}
