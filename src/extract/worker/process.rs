//! Starts one worker process and communicates with it.

use std::io::{self, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::{env, thread};

use super::meter::{CHECK_INTERVAL, Meter};
use super::wire::{ROLE_VARIABLE, await_greeting, read_frame};
use crate::extract::error::ExtractError;

pub(super) struct Worker {
    child: Child,
    requests: Sender<Vec<u8>>,
    replies: Receiver<Vec<u8>>,
    is_retired: bool,
}

impl Worker {
    /// The worker gets the same arguments as this process, so that any program's `main` reaches the
    /// same call to `run_command_line`.
    pub(super) fn start() -> io::Result<Self> {
        let child = Command::new(env::current_exe()?)
            .args(env::args_os().skip(1))
            .env(ROLE_VARIABLE, "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let ((requests, inbox), (outbox, replies)) = (channel(), channel());
        let mut worker = Self { child, requests, replies, is_retired: false };
        let pipes = worker.child.stdin.take().zip(worker.child.stdout.take());
        let (input, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        thread::Builder::new().spawn(move || relay(input, output, &inbox, &outbox))?;
        worker.await_reply().map_err(|_| io::Error::other("the program did not answer"))?;
        Ok(worker)
    }

    pub(super) fn ask(&mut self, request: Vec<u8>) -> Result<Vec<u8>, ExtractError> {
        let sent = self.requests.send(request).map_err(|_| ExtractError::Crashed);
        sent.and_then(|()| self.await_reply()).inspect_err(|_| self.is_retired = true)
    }

    /// Whether it can take another job.
    pub(super) fn is_usable(&mut self) -> bool {
        !self.is_retired && matches!(self.child.try_wait(), Ok(None))
    }

    fn await_reply(&mut self) -> Result<Vec<u8>, ExtractError> {
        let mut meter = Meter::default();
        loop {
            match self.replies.recv_timeout(CHECK_INTERVAL) {
                Ok(reply) => {
                    self.is_retired = meter.holds_too_much_memory();
                    return Ok(reply);
                }
                Err(RecvTimeoutError::Timeout) if self.is_usable() => {
                    meter.check(self.child.id())?
                }
                Err(_) => return Err(ExtractError::Crashed),
            }
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // These calls only fail if the process has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Forwards requests and replies. It runs on its own thread because pipes have no timeout. The
/// worker's greeting is forwarded as an empty reply.
fn relay(
    mut input: ChildStdin,
    output: ChildStdout,
    requests: &Receiver<Vec<u8>>,
    replies: &Sender<Vec<u8>>,
) -> Option<()> {
    let mut output = BufReader::new(output);
    await_greeting(&mut output).ok()?;
    replies.send(Vec::new()).ok()?;
    loop {
        input.write_all(&requests.recv().ok()?).ok()?;
        replies.send(read_frame(&mut output).ok()?).ok()?;
    }
}
