//! Whatever a file does to the worker that parses it, no other student is affected.

use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;
use sysinfo::{Pid, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

use crate::support::{RIGHT, TestDir, run_with_input, verdicts};

const TIMEOUT_VARIABLE: &str = "YARDSTICK_FILE_SECONDS";
const LONG_TIMEOUT: &str = "600";

/// A page that takes minutes to parse, because the time grows with the square of its depth.
fn slow_page() -> String {
    "<div>".repeat(1_000_000)
}

/// A small PDF that needs a lot of memory: its page repeats a one-megabyte stream 2,000 times.
fn growing_pdf() -> String {
    let (parts, spaces) = ("4 0 R ".repeat(2000), " ".repeat(1_000_000));
    format!(
        "%PDF-1.5
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
3 0 obj <</Type/Page/Contents[{parts}]>> endobj
4 0 obj <</Length 1000000>> stream\n{spaces}\nendstream endobj
trailer <</Root 1 0 R>> startxref 0 %%EOF"
    )
}

/// A class with a bad file and a good one. On one thread the bad file is read first, so the good
/// one needs a new worker.
fn class_with(name: &str, bad: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write(&format!("class/{name}"), bad).write("class/zoe.html", format!("<pre>{RIGHT}</pre>"));
    dir
}

fn grade(dir: &TestDir, seconds: &str) -> std::process::Command {
    let mut command = dir.command("grade set.toml class --format json");
    command.env(TIMEOUT_VARIABLE, seconds).env("RAYON_NUM_THREADS", "1").stdout(Stdio::piped());
    command
}

#[track_caller]
fn assert_only_its_student_is_held(results: &Value, name: &str, reason: &str) {
    let [bad, good] = [0, 1].map(|index| &results["students"][index]);
    assert_eq!((verdicts(bad), verdicts(good)), ("rrr".into(), "ccc".into()));
    assert!(bad.to_string().contains(&format!("{name}: {reason}")), "{bad:#}");
}

/// Polls the list of processes until `find` returns something.
fn poll_until<T>(find: impl Fn(&System) -> Option<T>) -> T {
    let mut system = System::new().unwrap();
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu();
    let poll = |_| -> Option<T> {
        sleep(Duration::from_millis(50));
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
        find(&system)
    };
    (0..2400).find_map(poll).unwrap()
}

/// Waits until the command's worker has been busy with its file for a while, and returns its id.
fn busy_worker(command: &Child) -> Pid {
    let parent = Some(Pid::from_u32(command.id()));
    poll_until(|system| {
        let mut children = system.processes().values().filter(|process| process.parent() == parent);
        let is_busy = |process: &&sysinfo::Process| {
            process.thread_kind().is_none() && process.accumulated_cpu_time() > 200
        };
        children.find(is_busy).map(sysinfo::Process::pid)
    })
}

#[test]
fn a_worker_that_hangs_is_ended() {
    let dir = class_with("ada.html", &slow_page());
    let results = run_with_input(&mut grade(&dir, "1"), "").json();
    assert_only_its_student_is_held(
        &results,
        "ada.html",
        "reading it takes more than the limit of 1 s",
    );
}

#[test]
fn a_worker_that_takes_all_memory_is_ended() {
    let dir = class_with("ada.pdf", &growing_pdf());
    let results = run_with_input(&mut grade(&dir, LONG_TIMEOUT), "").json();
    let reason = "reading it takes more than the limit of 512 MB of memory";
    assert_only_its_student_is_held(&results, "ada.pdf", reason);
}

/// Any file that crashes a parser would stop doing so once the parser is fixed, so the test kills
/// the worker itself.
#[test]
fn a_worker_that_crashes_is_replaced() {
    let dir = class_with("ada.html", &slow_page());
    let command = grade(&dir, LONG_TIMEOUT).spawn().unwrap();
    let worker = busy_worker(&command);
    assert!(poll_until(|system| Some(system.process(worker)?.kill())));
    let output = command.wait_with_output().unwrap();
    assert!(output.status.success());
    let results = serde_json::from_slice(&output.stdout).unwrap();
    assert_only_its_student_is_held(&results, "ada.html", "the parser crashed on it");
}

#[test]
fn no_worker_outlives_a_command_that_is_killed() {
    let dir = class_with("ada.html", &slow_page());
    let mut command = grade(&dir, LONG_TIMEOUT).spawn().unwrap();
    let worker = busy_worker(&command);
    command.kill().unwrap();
    command.wait().unwrap();
    poll_until(|system| {
        system
            .process(worker)
            .is_none_or(|process| process.status() == ProcessStatus::Zombie)
            .then_some(())
    });
}
