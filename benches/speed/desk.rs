//! Times an instructor who goes through the queue of a large class without pausing.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use yardstick::Set;

use crate::YARDSTICK;
use crate::class::{Layout, write_roster, write_sheets};
use crate::http::{JSON, RunningServer};

const STUDENTS: usize = 2000;
const DECISIONS: usize = 300;

/// Prints the median and the longest time per decision. It runs from sending the decision, which is
/// saved to disk, until the next case and its student's work have loaded.
pub(crate) fn queue(set: &Set) -> Result<(), Box<dyn Error>> {
    write_class(set)?;
    let mut command = Command::new(YARDSTICK);
    command.args("review set.toml held --roster held.csv --out held-results".split(' '));
    let desk = RunningServer::start(command)?;
    let ask = |method: &str, path: &str, body: &str| -> Result<String, Box<dyn Error>> {
        let reply = desk.send(&format!("{method} {}{path}", desk.root), JSON, body.as_bytes())?;
        if reply.status == 200 { Ok(reply.text()) } else { Err(reply.text().into()) }
    };
    let mut screen: Value = serde_json::from_str(&ask("GET", "view?view=queue", "")?)?;
    let mut times: Vec<Duration> = Vec::new();
    for _ in 0..DECISIONS {
        let address = screen["address"].as_str().unwrap_or_default();
        let choice = match address.split_once("question=") {
            Some((_, question)) => json!({ "kind": "points", "question": question, "value": "0" }),
            None => json!({ "kind": "rest", "is_right": false }),
        };
        let (body, start) = (json!({ "choice": choice }).to_string(), Instant::now());
        screen = serde_json::from_str(&ask("POST", &format!("decide?{address}"), &body)?)?;
        let student = screen["student"].as_str().ok_or("the queue ran out")?;
        ask("GET", &format!("work?student={student}"), "")?;
        times.push(start.elapsed());
    }
    times.sort();
    for (name, time) in [("median", times[DECISIONS / 2]), ("longest", times[DECISIONS - 1])] {
        let millis = time.as_secs_f64() * 1000.0;
        println!("| `review`, 2,000 students: to the next case, {name} | {millis:.1} ms | | | |");
    }
    Ok(())
}

/// Every second student gives two answers to one value question, in 498 different cases.
fn write_class(set: &Set) -> Result<(), Box<dyn Error>> {
    write_sheets(set, Layout::Plain, Path::new("held"), STUDENTS)?;
    write_roster(Path::new("held.csv"), STUDENTS)?;
    for nth in 0..STUDENTS / 2 {
        let (path, label) = (format!("held/s{:06}.txt", nth * 2), format!("B{}.", 1 + nth % 6));
        let two_answers = format!("{label} 100 or {}", 101 + nth % 83);
        let sheet = fs::read_to_string(&path)?;
        let lines =
            sheet.lines().map(|line| if line.starts_with(&label) { &two_answers } else { line });
        fs::write(path, lines.collect::<Vec<_>>().join("\n"))?;
    }
    Ok(())
}
