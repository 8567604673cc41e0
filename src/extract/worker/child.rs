//! The code that runs inside a worker process.

use std::io::{self, Write};
use std::sync::mpsc::{Sender, channel};
use std::{process, thread};

use super::wire::{GREETING, Job, Task, frames, read_frame};
use crate::extract::container::FileName;
use crate::extract::{pictures, read_in_process};

/// The stack size is fixed, so that a file that can be read on one system can be read on all.
const STACK_BYTES: usize = 8 << 20;

/// Runs each job that arrives. Jobs run on a separate thread, so that we notice a closed pipe even
/// if a parser is stuck in a loop. This way a worker never outlives its parent process.
pub(super) fn work() -> ! {
    let (sender, jobs) = channel();
    let parser = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        // The whole process must exit after a panic, just as it does when the pipe is closed.
        let _ = std::panic::catch_unwind(move || -> io::Result<()> {
            send(GREETING.as_bytes())?;
            jobs.into_iter().try_for_each(|(job, bytes)| send(&frames(&[&reply(job, bytes)?])))
        });
        process::exit(1)
    });
    while parser.is_ok() && receive(&sender).is_some() {}
    process::exit(0)
}

fn receive(jobs: &Sender<(Job<FileName>, Vec<u8>)>) -> Option<()> {
    let mut pipe = io::stdin().lock();
    let job = serde_json::from_slice(&read_frame(&mut pipe).ok()?).ok()?;
    jobs.send((job, read_frame(&mut pipe).ok()?)).ok()
}

fn send(message: &[u8]) -> io::Result<()> {
    let mut pipe = io::stdout().lock();
    pipe.write_all(message)?;
    pipe.flush()
}

fn reply(Job { name, task }: Job<FileName>, bytes: Vec<u8>) -> serde_json::Result<Vec<u8>> {
    match task {
        Task::Text => serde_json::to_vec(&read_in_process(&name, &bytes)),
        Task::Pictures => serde_json::to_vec(&pictures::list(&name, &bytes)),
        Task::Picture { document, index } => {
            serde_json::to_vec(&pictures::encoded(&name, &bytes, &document, index))
        }
    }
}
