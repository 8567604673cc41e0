//! What `review` and `serve` share: a port, and a browser to open.

use std::net::IpAddr;

use axum::Router;

use super::{Failure, terminal};
use crate::web::{Server, ServerError};

#[derive(clap::Args)]
pub(super) struct Listen {
    /// The port to listen on; 0 picks a free one [default: 8642, or else a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Print the address, and open no browser
    #[arg(long)]
    no_open: bool,
}

impl Listen {
    pub(super) fn bind(&self, host: IpAddr) -> Result<Server, Failure> {
        Ok(Server::bind(host, self.port)?)
    }

    /// Prints the address of the page at `path`, opens it in a browser, and serves requests until
    /// Ctrl-C.
    pub(super) fn run(&self, server: Server, path: &str, router: Router) -> Result<(), Failure> {
        let address = format!("http://{}{path}", server.address());
        terminal::print(&format!("{address}\n"))?;
        terminal::print_to_stderr("Open that address in a browser; Ctrl-C ends.");
        if !self.no_open && open::that_detached(&address).is_err() {
            terminal::note("no browser could be started from here");
        }
        Ok(server.run(router)?)
    }
}

impl From<ServerError> for Failure {
    fn from(error: ServerError) -> Self {
        Self::Usage(error.to_string())
    }
}
