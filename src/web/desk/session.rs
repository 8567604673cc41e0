//! Saves and undoes decisions, and keeps the results in step with them.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::address::Address;
use super::choice::{Choice, Proposal};
use super::error::DeskError;
use super::state::{Class, State};
use crate::results::{DecisionFiles, Locked, Reversal, Written};

/// Each keeps a file's earlier text. An older decision is taken back by its entry.
const MOST_STEPS: usize = 200;
/// No decision can be saved while the results are written, so they wait for a pause.
const PAUSE_AT_WORK: Duration = Duration::from_secs(30);
const PAUSE_WHEN_DONE: Duration = Duration::from_secs(1);

/// The files are the only record, and they change only under the folder's lock. So a text editor,
/// a second tab and a second desk may all be at work.
pub(crate) struct Session {
    class: Class,
    latest: Mutex<Arc<State>>,
    history: Mutex<VecDeque<Step>>,
    /// After each change, the pause that the results are to wait for.
    changes: Sender<Duration>,
}

struct Step {
    reversal: Reversal,
    change: Change,
}

/// A decision as the page tells of it.
#[derive(Clone)]
pub(super) struct Change {
    pub(super) summary: String,
    /// Where it was made.
    pub(super) address: Address,
    pub(super) question: Option<usize>,
}

impl Session {
    pub(crate) fn open(class: Class) -> Result<Arc<Self>, DeskError> {
        let latest = Mutex::new(Arc::new(class.state(class.read_files()?)?));
        let (changes, pauses) = mpsc::channel();
        let session = Arc::new(Self { class, latest, history: Mutex::default(), changes });
        let writer = Arc::clone(&session);
        std::thread::spawn(move || writer.write_in_pauses(&pauses));
        Ok(session)
    }

    /// As the files are now.
    pub(crate) fn state(&self) -> Result<Arc<State>, DeskError> {
        let mut latest = locked(&self.latest);
        let files = self.class.read_files()?;
        if files != latest.files {
            *latest = Arc::new(self.class.state(files)?);
        }
        Ok(Arc::clone(&latest))
    }

    /// As the files were when last read or written.
    pub(super) fn latest(&self) -> Arc<State> {
        Arc::clone(&locked(&self.latest))
    }

    pub(crate) fn write_results(&self) -> Result<Written, DeskError> {
        let folder = self.class.folder.lock(|_| ())?;
        let state = self.state()?;
        self.class.missing.check(&state.gradebook)?;
        Ok(folder.write(&state.gradebook, self.class.upload, &|| ())?)
    }

    pub(super) fn can_undo(&self) -> bool {
        !locked(&self.history).is_empty()
    }

    pub(super) fn decide(
        &self,
        address: Address,
        choice: &Choice,
        reason: &str,
    ) -> Result<Change, DeskError> {
        let mut history = locked(&self.history);
        let folder = self.class.folder.lock(|_| ())?;
        let old = self.state()?;
        let Proposal { amendment, summary, question } = choice.propose(&old, &address, reason)?;
        let files = old.files.amended(&old.overrides, &amendment, old.gradebook.set)?;
        let reversal = self.replace(&old, files, &folder)?;
        let change = Change { summary, address, question };
        if history.len() == MOST_STEPS {
            history.pop_front();
        }
        history.push_back(Step { reversal, change: change.clone() });
        Ok(change)
    }

    /// Gives the change that is undone.
    pub(super) fn undo(&self) -> Result<Change, DeskError> {
        let mut history = locked(&self.history);
        let folder = self.class.folder.lock(|_| ())?;
        let old = self.state()?;
        let Step { reversal, .. } = history.back().ok_or(DeskError::NoHistory)?;
        self.replace(&old, old.files.reversed(reversal).ok_or(DeskError::Edited)?, &folder)?;
        history.pop_back().map(|step| step.change).ok_or(DeskError::NoHistory)
    }

    /// Nothing is saved that `grade` would refuse, and nothing is shown that is not saved.
    fn replace(
        &self,
        old: &State,
        files: DecisionFiles,
        folder: &Locked,
    ) -> Result<Reversal, DeskError> {
        let new = self.class.state(files)?;
        let reversal = new.files.save(&old.files, folder)?;
        let pause = if new.queue.is_empty() { PAUSE_WHEN_DONE } else { PAUSE_AT_WORK };
        *locked(&self.latest) = Arc::new(new);
        // Without that thread, the results are still written at the finish.
        let _ = self.changes.send(pause);
        Ok(reversal)
    }

    fn write_in_pauses(&self, pauses: &Receiver<Duration>) {
        while let Ok(mut pause) = pauses.recv() {
            while let Ok(next) = pauses.recv_timeout(pause) {
                pause = next;
            }
            // The finish and the end of the process both write again, and tell of a failure.
            drop(self.write_results());
        }
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
