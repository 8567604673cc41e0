//! Times a class whose students share one IP address and all press "Check all" at the same moment.

use std::error::Error;
use std::fs;
use std::io;
use std::path::Path;
use std::process::Command;
use std::sync::Barrier;
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use yardstick::{Question, Set};

use crate::YARDSTICK;
use crate::class::{Layout, write_sheets};
use crate::http::{JSON, RunningServer};

const STUDENTS: usize = 300;
const ROUNDS: usize = 5;

/// Prints the median, over the rounds, of the longest wait. A refusal is an error.
pub(crate) fn class_at_once(set: &Set) -> Result<(), Box<dyn Error>> {
    write_sheets(set, Layout::Plain, Path::new("typed"), STUDENTS)?;
    let sheets =
        fs::read_dir("typed")?.map(|file| Ok(typed(set, &fs::read_to_string(file?.path())?)));
    let sheets: Vec<String> = sheets.collect::<io::Result<_>>()?;
    let mut waits = (0..ROUNDS).map(|_| longest_wait(&sheets)).collect::<io::Result<Vec<_>>>()?;
    waits.sort();
    let millis = waits[ROUNDS / 2].as_secs_f64() * 1000.0;
    println!("| `serve`, the longest wait of {STUDENTS} checking at once | {millis:.1} ms | | | |");
    Ok(())
}

/// What the page sends for a sheet of `A1. answer` lines.
fn typed(set: &Set, sheet: &str) -> String {
    let texts = sheet.lines().filter_map(|line| Some(line.split_once(". ")?.1));
    let answer = |(question, text): (&Question, &str)| json!({ "expression": question.expression(), "text": text });
    json!({ "answers": set.questions().iter().zip(texts).map(answer).collect::<Value>() })
        .to_string()
}

/// Checks all the sheets at once on a new server, each over its own connection, and returns the
/// time until the last one is done.
fn longest_wait(sheets: &[String]) -> io::Result<Duration> {
    let mut command = Command::new(YARDSTICK);
    command.args(["serve", "set.toml"]);
    let (server, start) = (RunningServer::start(command)?, Barrier::new(sheets.len() + 1));
    let check = |tab: usize, sheet: &str| -> io::Result<()> {
        start.wait();
        let reply = server.send(&format!("POST /check?tab={tab}"), JSON, sheet.as_bytes())?;
        let is_marked = reply.status == 200 && reply.text().contains("Score: ");
        if is_marked { Ok(()) } else { Err(io::Error::other(reply.text())) }
    };
    thread::scope(|scope| {
        let students =
            sheets.iter().enumerate().map(|(tab, sheet)| scope.spawn(move || check(tab, sheet)));
        let students: Vec<_> = students.collect();
        let began = Instant::now();
        start.wait();
        for student in students {
            student.join().map_err(|_| io::Error::other("a student's thread failed"))??;
        }
        Ok(began.elapsed())
    })
}
