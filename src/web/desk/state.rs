//! The class's marks and open cases, after the override files have been applied.

use std::path::Path;

use super::address::Address;
use super::error::DeskError;
use super::queue::{CaseKind, QueuedCase, queue};
use crate::decisions::{Overrides, OverridesError};
use crate::gradebook::enrol::Missing;
use crate::gradebook::{Answer, Gradebook};
use crate::mark::Verdict;
use crate::results::{DecisionFiles, Folder, Upload};
use crate::roster::Roster;

/// What stays the same while the desk is open.
pub(crate) struct DeskInputs {
    /// The gradebook before the roster or any decision is applied.
    pub(crate) as_read: Gradebook<'static>,
    pub(crate) roster: Option<&'static Roster>,
    /// The file that was given with `--overrides`.
    pub(crate) own_overrides: Option<&'static Path>,
    pub(crate) folder: &'static Folder,
    pub(crate) upload: Option<Upload<'static>>,
    pub(crate) missing: Missing,
}

pub(crate) struct DeskState {
    pub(crate) gradebook: Gradebook<'static>,
    pub(super) files: DecisionFiles,
    pub(super) overrides: Overrides,
    pub(super) queue: Vec<QueuedCase>,
}

impl DeskInputs {
    pub(super) fn read_files(&self) -> Result<DecisionFiles, DeskError> {
        Ok(DecisionFiles::read(self.folder, self.own_overrides)?)
    }

    /// Builds the state from the text of the files alone, so `grade` always gives the same scores.
    pub(super) fn state(&self, files: DecisionFiles) -> Result<DeskState, DeskError> {
        let overrides = files.parse(self.as_read.set).map_err(OverridesError::from)?;
        let gradebook = self.as_read.clone().settle(self.roster, &overrides)?;
        Ok(DeskState { queue: queue(&gradebook), gradebook, files, overrides })
    }
}

impl DeskState {
    pub(super) fn student_index(&self, id: &str) -> Result<usize, DeskError> {
        let found = self.gradebook.students.iter().position(|student| student.id == id);
        found.ok_or_else(|| DeskError::Unknown("student", id.to_owned()))
    }

    pub(super) fn question_index(&self, id: &str) -> Result<usize, DeskError> {
        let found = self.gradebook.set.questions.iter().position(|question| question.id() == id);
        found.ok_or_else(|| DeskError::Unknown("question", id.to_owned()))
    }

    /// Marks `text` as if it were that student's answer. Fails if the text is empty, or if it would
    /// itself need a review.
    pub(super) fn mark_typed(
        &self,
        student: usize,
        question: usize,
        text: &str,
    ) -> Result<Answer, DeskError> {
        let text = Some(text.trim()).filter(|text| !text.is_empty());
        match text.and_then(|text| self.gradebook.preview(&self.overrides, student, question, text))
        {
            Some(answer) if answer.verdict() != Verdict::Review => Ok(answer),
            other => {
                let reason = other.as_ref().and_then(Answer::hint).unwrap_or("it is empty");
                Err(DeskError::Unmarkable(reason.to_owned()))
            }
        }
    }

    /// The index in the queue of the case at `address`, if that case is still open.
    pub(super) fn open_case_index(&self, address: &Address) -> Option<usize> {
        let (kind, student) = self.sort_key(address)?;
        self.queue
            .iter()
            .position(|queued| queued.kind == kind && queued.case.students.contains(&student))
    }

    /// The address to show when `address` is asked for. That is `address` itself, unless it is
    /// `Queue` or a case that has been decided. Then it is the next open case, or `Finish` if none
    /// is left.
    pub(super) fn resolve(&self, address: Address) -> Address {
        let sort_key = self.sort_key(&address);
        if sort_key.is_none() && address != Address::Queue
            || self.open_case_index(&address).is_some()
        {
            return address;
        }
        let next = self
            .queue
            .iter()
            .find(|queued| Some((queued.kind, queued.case.students[0])) > sort_key);
        next.or(self.queue.first())
            .map_or(Address::Finish, |queued| queued.address(&self.gradebook))
    }

    /// The key by which the case at `address` is sorted in the queue, whether or not it is still
    /// open. `None` if the address is not a case.
    fn sort_key(&self, address: &Address) -> Option<(CaseKind, usize)> {
        let kind = match address {
            Address::Roster { .. } => CaseKind::Roster,
            Address::Question { question, .. } => {
                CaseKind::Question(self.question_index(question).ok()?)
            }
            Address::Sheet { .. } => CaseKind::Sheet,
            _ => return None,
        };
        // The id may be gone: once a team's submission is matched to the roster, it is listed under
        // the ids of its members.
        Some((kind, self.student_index(address.student()?).unwrap_or(usize::MAX)))
    }
}
