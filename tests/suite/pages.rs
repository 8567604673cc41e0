//! The students' page and the instructor's desk, tested without a browser.

mod desk;
pub(crate) mod http;
mod practice;
mod server;
mod student;

use serde_json::Value;

use crate::support::command;
use http::{JSON, Reply, RunningServer};

const STACK: &str = "tests/suite/pages/stack.toml";

fn serve(set: &str) -> RunningServer {
    RunningServer::start(command(&["serve", set])).unwrap()
}

fn get(server: &RunningServer, path: &str) -> Reply {
    server.send(&format!("GET {path}"), &[], b"").unwrap()
}

fn post(server: &RunningServer, path: &str, body: &Value) -> Reply {
    server.send(&format!("POST {path}"), JSON, body.to_string().as_bytes()).unwrap()
}

/// The reply to a request that must succeed.
fn ask(server: &RunningServer, path: &str, body: &Value) -> Value {
    let reply = post(server, path, body);
    assert_eq!(reply.status, 200, "{}", reply.text());
    serde_json::from_slice(&reply.body).unwrap()
}
