//! The instructor's desk, through the real binary and without a browser.

mod access;
mod cases;
mod saving;

use serde_json::{Value, json};

use super::http::{JSON, Reply, RunningServer};
use crate::support::{PHOTO, RIGHT, TestDir};

const TWO_ANSWERS: &str = "A1. 4 5 6 * +\nA2. 8 3 - 2 *\nB1. 11 or 16\n";
const ESI: &str = "view=question&student=esi&question=B1";
const INES: &str = "view=sheet&student=ines";
const DECISIONS: &str = "out/review-desk.toml";

/// Ada is right, Esi and Jo give the same two answers, and Ines hands in a photo.
fn class() -> TestDir {
    let class = TestDir::new();
    class.write("class/ada.txt", RIGHT).write("class/ines.jpg", PHOTO);
    class.write("class/esi.txt", TWO_ANSWERS).write("class/jo.txt", TWO_ANSWERS);
    class
}

/// A running `review` command. Paths given to its methods are relative to the token.
struct Review(RunningServer);

impl Review {
    fn start(class: &TestDir, flags: &str) -> Self {
        let command = class.command(&format!("review set.toml class --out out{flags}"));
        Self(RunningServer::start(command).unwrap())
    }

    fn get(&self, path: &str) -> Reply {
        self.0.send(&format!("GET {}{path}", self.0.root), &[], b"").unwrap()
    }

    fn post(&self, path: &str, body: &Value) -> Reply {
        let request = format!("POST {}{path}", self.0.root);
        self.0.send(&request, JSON, body.to_string().as_bytes()).unwrap()
    }

    fn view(&self, address: &str) -> Value {
        screen(&self.get(&format!("view?{address}")))
    }

    fn panel(&self, address: &str) -> String {
        self.view(address)["panel"].as_str().unwrap().to_owned()
    }

    fn attempt(&self, address: &str, choice: Value) -> Reply {
        self.post(&format!("decide?{address}"), &json!({ "choice": choice }))
    }

    /// Makes a decision that must succeed, and returns the address of the next view.
    fn decide(&self, address: &str, choice: Value) -> String {
        screen(&self.attempt(address, choice))["address"].as_str().unwrap().to_owned()
    }

    fn undo(&self) -> Reply {
        self.post("undo", &json!({}))
    }
}

fn screen(reply: &Reply) -> Value {
    assert_eq!(reply.status, 200, "{}", reply.text());
    serde_json::from_slice(&reply.body).unwrap()
}

fn points(question: &str, value: &str) -> Value {
    json!({ "kind": "points", "question": question, "value": value })
}

fn answer(question: &str, value: &str) -> Value {
    json!({ "kind": "answer", "question": question, "value": value })
}

/// The scores that `grade` gives with the saved decisions, as `ada 3, esi 2?`. A `?` means that the
/// student is under review.
fn scores(class: &TestDir, flags: &str) -> String {
    let graded = class.run(&format!("grade set.toml class --out out --format json{flags}")).json();
    let score = |student: &Value| {
        let open = if student["status"] == "review" { "?" } else { "" };
        format!("{} {}{open}", student["id"].as_str().unwrap(), student["score"])
    };
    graded["students"].as_array().unwrap().iter().map(score).collect::<Vec<_>>().join(", ")
}

fn assert_refused(reply: &Reply, status: u16, words: &str) {
    assert!(
        reply.status == status && reply.text().contains(words),
        "{}: {}",
        reply.status,
        reply.text()
    );
}
