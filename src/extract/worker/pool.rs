//! The pool of workers. Each worker is started when a file first needs it, and is then reused.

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

/// Allow this many workers even on a small server, so that a few slow files cannot block the rest.
const MIN_CAPACITY: usize = 4;

/// This is `None` in a program that only uses the library.
static POOL: Mutex<Option<Pool>> = Mutex::new(None);
static JOB_DONE: Condvar = Condvar::new();

#[derive(Default)]
struct Pool {
    idle: Vec<Worker>,
    busy: usize,
    /// How many workers may run at once. The first job sets this, because counting cores is slow.
    capacity: Option<usize>,
}

impl Pool {
    fn is_full(&mut self) -> bool {
        let cores = || -> usize { thread::available_parallelism().map_or(1, NonZero::get) };
        self.busy >= *self.capacity.get_or_insert_with(|| cores().max(MIN_CAPACITY))
    }
}

/// Documents are parsed in worker processes for as long as this value exists.
pub(crate) struct Workers(());

impl Workers {
    /// Enables workers. If this process is itself a worker, this runs its jobs and never returns.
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

/// Runs a job in a worker and returns the reply. Returns `None` if workers are not enabled, or if
/// none can be started.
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

/// A reserved place in the pool, which lets its holder use one worker.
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
        // Keep grading even if standard error is closed.
        let _ = writeln!(
            io::stderr(),
            "warning: no worker process starts ({error}), so documents are parsed without limits \
             on time and memory"
        );
    });
}
