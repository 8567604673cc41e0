//! Saves and undoes decisions, and keeps the results folder up to date with them.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::address::Address;
use super::choice::{Choice, Proposal};
use super::error::DeskError;
use super::state::{DeskInputs, DeskState};
use crate::results::{DecisionFiles, Locked, Reversal, Written};

/// The history is limited because each step keeps a copy of a file's earlier text. An older
/// decision can still be taken back from the list of decisions.
const MAX_UNDO_STEPS: usize = 200;
/// No decision can be saved while the results are being written, so we write them only after the
/// instructor has paused for this long.
const PAUSE_WHILE_REVIEWING: Duration = Duration::from_secs(30);
/// The shorter pause that is used once the queue is empty.
const PAUSE_WHEN_DONE: Duration = Duration::from_secs(1);

/// A running desk. The files are the only record of decisions, and we change them only while we
/// hold the folder's lock. So a text editor, a second tab and a second desk can all be used at the
/// same time.
pub(crate) struct DeskSession {
    inputs: DeskInputs,
    latest: Mutex<Arc<DeskState>>,
    history: Mutex<VecDeque<UndoStep>>,
    /// After each change, tells the background thread how long to wait before it writes the
    /// results.
    changes: Sender<Duration>,
}

struct UndoStep {
    reversal: Reversal,
    change: ChangeNotice,
}

/// What the page shows about a decision that was just saved or undone.
#[derive(Clone)]
pub(super) struct ChangeNotice {
    pub(super) summary: String,
    /// The view in which the decision was made.
    pub(super) address: Address,
    pub(super) question: Option<usize>,
}

impl DeskSession {
    pub(crate) fn open(inputs: DeskInputs) -> Result<Arc<Self>, DeskError> {
        let latest = Mutex::new(Arc::new(inputs.state(inputs.read_files()?)?));
        let (changes, pauses) = mpsc::channel();
        let session = Arc::new(Self { inputs, latest, history: Mutex::default(), changes });
        let writer = Arc::clone(&session);
        std::thread::spawn(move || writer.write_results_when_idle(&pauses));
        Ok(session)
    }

    /// The current state. It is rebuilt if the files have changed.
    pub(crate) fn state(&self) -> Result<Arc<DeskState>, DeskError> {
        let mut latest = locked(&self.latest);
        let files = self.inputs.read_files()?;
        if files != latest.files {
            *latest = Arc::new(self.inputs.state(files)?);
        }
        Ok(Arc::clone(&latest))
    }

    /// The state from when the files were last read or written.
    pub(super) fn latest(&self) -> Arc<DeskState> {
        Arc::clone(&locked(&self.latest))
    }

    pub(crate) fn write_results(&self) -> Result<Written, DeskError> {
        let folder = self.inputs.folder.lock(|_| ())?;
        let state = self.state()?;
        self.inputs.missing.check(&state.gradebook)?;
        Ok(folder.write(&state.gradebook, self.inputs.upload, &|| ())?)
    }

    pub(super) fn can_undo(&self) -> bool {
        !locked(&self.history).is_empty()
    }

    pub(super) fn decide(
        &self,
        address: Address,
        choice: &Choice,
        reason: &str,
    ) -> Result<ChangeNotice, DeskError> {
        let mut history = locked(&self.history);
        let folder = self.inputs.folder.lock(|_| ())?;
        let old = self.state()?;
        let Proposal { amendment, summary, question } = choice.propose(&old, &address, reason)?;
        let files = old.files.amended(&old.overrides, &amendment, old.gradebook.set)?;
        let reversal = self.replace(&old, files, &folder)?;
        let change = ChangeNotice { summary, address, question };
        if history.len() == MAX_UNDO_STEPS {
            history.pop_front();
        }
        history.push_back(UndoStep { reversal, change: change.clone() });
        Ok(change)
    }

    /// Undoes the latest decision, and returns it.
    pub(super) fn undo(&self) -> Result<ChangeNotice, DeskError> {
        let mut history = locked(&self.history);
        let folder = self.inputs.folder.lock(|_| ())?;
        let old = self.state()?;
        let UndoStep { reversal, .. } = history.back().ok_or(DeskError::NothingToUndo)?;
        self.replace(&old, old.files.reversed(reversal).ok_or(DeskError::FileEdited)?, &folder)?;
        history.pop_back().map(|step| step.change).ok_or(DeskError::NothingToUndo)
    }

    /// Replaces the decision files. The new state is built first, so we never save what `grade`
    /// would refuse. It is published last, so we never show what has not been saved.
    fn replace(
        &self,
        old: &DeskState,
        files: DecisionFiles,
        folder: &Locked,
    ) -> Result<Reversal, DeskError> {
        let new = self.inputs.state(files)?;
        let reversal = new.files.save(&old.files, folder)?;
        let pause = if new.queue.is_empty() { PAUSE_WHEN_DONE } else { PAUSE_WHILE_REVIEWING };
        *locked(&self.latest) = Arc::new(new);
        // If the background thread has stopped, the Finish view still writes the results.
        let _ = self.changes.send(pause);
        Ok(reversal)
    }

    fn write_results_when_idle(&self, pauses: &Receiver<Duration>) {
        while let Ok(mut pause) = pauses.recv() {
            while let Ok(next) = pauses.recv_timeout(pause) {
                pause = next;
            }
            // An error can be ignored here. The results are written again in the Finish view and
            // when the process ends, and both report a failure.
            drop(self.write_results());
        }
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
