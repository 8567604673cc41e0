//! The workers of this process. Each is started when a file first needs it, and is used again.

use std::io::{self, Write};
use std::num::NonZero;
use std::sync::{Condvar, Mutex, MutexGuard, Once, PoisonError};
use std::{env, thread};

use serde::de::DeserializeOwned;

use super::child;
use super::process::Worker;
use super::wire::{Job, ROLE_VARIABLE, frames};
use crate::extract::container::FileName;
use crate::extract::error::ExtractError;

/// On a small server, a slow file or two must not hold up everyone else's.
const MIN_CAPACITY: usize = 4;

/// There is none in a program that only uses the library.
static POOL: Mutex<Option<Pool>> = Mutex::new(None);
static JOB_DONE: Condvar = Condvar::new();

#[derive(Default)]
struct Pool {
    idle: Vec<Worker>,
    busy: usize,
    /// How many may work at once. Asking the system takes time, so it waits for the first job.
    capacity: Option<usize>,
}

impl Pool {
    fn is_full(&mut self) -> bool {
        let cores = || -> usize { thread::available_parallelism().map_or(1, NonZero::get) };
        self.busy >= *self.capacity.get_or_insert_with(|| cores().max(MIN_CAPACITY))
    }
}

/// While this lives, documents are parsed in worker processes.
pub(crate) struct Workers(());

impl Workers {
    /// In a process that was started as a worker this does the work, and never returns.
    pub(crate) fn enable() -> Self {
        if env::var_os(ROLE_VARIABLE).is_some() {
            child::work();
        }
        lock().get_or_insert_default();
        Self(())
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        *lock() = None;
        JOB_DONE.notify_all();
    }
}

/// The worker's reply. Gives nothing where workers are not enabled, or none can be started.
pub(in crate::extract) fn run<T: DeserializeOwned>(
    job: &Job<&FileName>,
    bytes: &[u8],
) -> Option<Result<T, ExtractError>> {
    let mut slot = WorkerSlot::take()?;
    let request = frames(&[&serde_json::to_vec(job).ok()?, bytes]);
    let reply = slot.worker().inspect_err(warn).ok()?.ask(request);
    drop(slot);
    Some(reply.and_then(|json| serde_json::from_slice(&json).map_err(|_| ExtractError::Crashed)))
}

/// The right to use one worker.
struct WorkerSlot(Option<Worker>);

impl WorkerSlot {
    fn take() -> Option<Self> {
        let mut pool = JOB_DONE
            .wait_while(lock(), |pool| pool.as_mut().is_some_and(Pool::is_full))
            .unwrap_or_else(PoisonError::into_inner);
        let pool = pool.as_mut()?;
        pool.busy += 1;
        Some(Self(pool.idle.pop()))
    }

    fn worker(&mut self) -> io::Result<&mut Worker> {
        let existing = self.0.take_if(Worker::is_usable);
        Ok(self.0.insert(existing.map_or_else(Worker::start, Ok)?))
    }
}

impl Drop for WorkerSlot {
    fn drop(&mut self) {
        let usable = self.0.take_if(Worker::is_usable);
        if let Some(pool) = lock().as_mut() {
            pool.busy = pool.busy.saturating_sub(1);
            pool.idle.extend(usable);
        }
        JOB_DONE.notify_one();
    }
}

fn lock() -> MutexGuard<'static, Option<Pool>> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

fn warn(error: &io::Error) {
    static WARNED: Once = Once::new();
    WARNED.call_once(|| {
        // A closed standard error is no reason to stop grading.
        let _ = writeln!(
            io::stderr(),
            "warning: no worker process starts ({error}), so documents are parsed without limits \
             on time and memory"
        );
    });
}
