//! The class as its files of overrides leave it.

use std::path::Path;

use super::address::Address;
use super::error::DeskError;
use super::queue::{Item, Kind, queue};
use crate::decisions::{Overrides, OverridesError};
use crate::gradebook::enrol::Missing;
use crate::gradebook::{Answer, Gradebook};
use crate::mark::Verdict;
use crate::results::{DecisionFiles, Folder, Upload};
use crate::roster::Roster;

/// What stays the same while the desk is open.
pub(crate) struct Class {
    /// Before the roster and any decision.
    pub(crate) as_read: Gradebook<'static>,
    pub(crate) roster: Option<&'static Roster>,
    /// The file of `--overrides`.
    pub(crate) own_overrides: Option<&'static Path>,
    pub(crate) folder: &'static Folder,
    pub(crate) upload: Option<Upload<'static>>,
    pub(crate) missing: Missing,
}

pub(crate) struct State {
    pub(crate) gradebook: Gradebook<'static>,
    pub(super) files: DecisionFiles,
    pub(super) overrides: Overrides,
    pub(super) queue: Vec<Item>,
}

impl Class {
    pub(super) fn read_files(&self) -> Result<DecisionFiles, DeskError> {
        Ok(DecisionFiles::read(self.folder, self.own_overrides)?)
    }

    /// It is made from the files' text alone, so `grade` cannot come to other scores.
    pub(super) fn state(&self, files: DecisionFiles) -> Result<State, DeskError> {
        let overrides = files.parse(self.as_read.set).map_err(OverridesError::from)?;
        let gradebook = self.as_read.clone().settle(self.roster, &overrides)?;
        Ok(State { queue: queue(&gradebook), gradebook, files, overrides })
    }
}

impl State {
    pub(super) fn student(&self, id: &str) -> Result<usize, DeskError> {
        let found = self.gradebook.students.iter().position(|student| student.id == id);
        found.ok_or_else(|| DeskError::Unknown("student", id.to_owned()))
    }

    pub(super) fn question(&self, id: &str) -> Result<usize, DeskError> {
        let found = self.gradebook.set.questions.iter().position(|question| question.id() == id);
        found.ok_or_else(|| DeskError::Unknown("question", id.to_owned()))
    }

    /// The mark of a text, were it that student's answer. One that decides nothing is refused.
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

    /// The position in the queue of the case at that address, while it is open.
    pub(super) fn open_case(&self, address: &Address) -> Option<usize> {
        let (kind, student) = self.rank(address)?;
        self.queue
            .iter()
            .position(|item| item.kind == kind && item.case.students.contains(&student))
    }

    /// The address itself, unless its case is settled: then the next case, and at last the finish.
    pub(super) fn resolve(&self, address: Address) -> Address {
        let rank = self.rank(&address);
        if rank.is_none() && address != Address::Queue || self.open_case(&address).is_some() {
            return address;
        }
        let next = self.queue.iter().find(|item| Some((item.kind, item.case.students[0])) > rank);
        next.or(self.queue.first()).map_or(Address::Finish, |item| item.address(&self.gradebook))
    }

    /// Where a case stands in the queue's order, be it open or not. None for any other view.
    fn rank(&self, address: &Address) -> Option<(Kind, usize)> {
        let kind = match address {
            Address::Roster { .. } => Kind::Roster,
            Address::Question { question, .. } => Kind::Question(self.question(question).ok()?),
            Address::Sheet { .. } => Kind::Sheet,
            _ => return None,
        };
        // A team's submission takes its members' ids once it is joined to the roster.
        Some((kind, self.student(address.student()?).unwrap_or(usize::MAX)))
    }
}
