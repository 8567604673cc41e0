//! `serve`: the worksheet, its checks and practice, as a page for students.

use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;

use super::listen::Listen;
use super::{Failure, Outcome, terminal};
use crate::set::Set;
use crate::web::student;

/// Serve a page on which students check their answers and practise
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick serve exercises/practice.toml
  yardstick serve hw3.toml --host 0.0.0.0 --port 8000 --no-open

The page never shows an answer to the set, and the server stores nothing.")]
pub(super) struct Arguments {
    /// The exercise set
    set: PathBuf,
    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "ADDRESS", default_value = "localhost", value_parser = host)]
    host: IpAddr,
    #[command(flatten)]
    listen: Listen,
}

fn host(text: &str) -> Result<IpAddr, &'static str> {
    match text {
        "localhost" => Ok(Ipv4Addr::LOCALHOST.into()),
        _ => text.parse().map_err(|_| "give `localhost` or an IP address, such as 0.0.0.0"),
    }
}

pub(super) fn run(Arguments { set, host, listen }: Arguments) -> Result<Outcome, Failure> {
    let set = Set::load(&set)?;
    let server = listen.bind(host)?;
    if host.is_unspecified() {
        let port = server.address().port();
        terminal::note(&format!("students reach it by this machine's name, on port {port}"));
    }
    listen.run(server, "/", student::router(set))?;
    Ok(Outcome::Done)
}
