//! Reads a file of `[[override]]` entries.

use std::io;
use std::path::{Path, PathBuf};

use thiserror::Error;

use super::{Decision, Override, Overrides};
use crate::expr::Number;
use crate::set::Set;
use crate::set::source::{self, Checker, Item, Refusal};

#[derive(Debug, Error)]
pub(crate) enum OverridesError {
    #[error("cannot read the overrides {}: {}", .0.display(), .1)]
    Unreadable(PathBuf, io::Error),
    #[error(transparent)]
    Refused(Refusal),
}

impl Overrides {
    /// Adds a file's decisions, and says whether it holds any.
    pub(crate) fn load(&mut self, path: &Path, set: &Set) -> Result<bool, OverridesError> {
        let text = source::read_text(path)
            .map_err(|cause| OverridesError::Unreadable(path.to_owned(), cause))?;
        let name = path.display().to_string();
        let before = self.entries.len();
        let read = |checker: &mut Checker, top: Item| {
            let [list] = checker.fields(top, ["override"]);
            for item in list
                .map(|list| {
                    checker.list(list, "start each with `[[override]]`, in double brackets")
                })
                .unwrap_or_default()
            {
                let entry = self.entry(checker, item, set);
                self.entries.extend(entry);
            }
        };
        let ((), text) = source::parse(&name, &text, read).map_err(OverridesError::Refused)?;
        self.files.push((name, text));
        Ok(self.entries.len() > before)
    }

    fn entry(&self, checker: &mut Checker, item: Item, set: &Set) -> Option<Override> {
        let [student, question, points, answer, roster_id, reason] = checker
            .fields(item, ["student", "question", "points", "answer", "roster_id", "reason"]);
        let student = student.or_else(|| {
            checker.fault(
                item.span(),
                "the override names no `student`",
                "add the id from the score table",
            )
        })?;
        let reason = reason
            .and_then(|reason| checker.text(reason))
            .map(str::trim)
            .filter(|reason| !reason.is_empty())
            .unwrap_or("no reason given");
        let question = match question {
            Some(item) => Some(position(checker, item, set)?),
            None => None,
        };
        let decision = match (question, points, answer, roster_id) {
            (None, Some(points), None, None) => {
                Decision::Total(at_most(checker, points, &set.possible())?)
            }
            (Some(at), Some(points), None, None) => {
                Decision::Points(at, at_most(checker, points, set.questions[at].points())?)
            }
            (Some(at), None, Some(answer), None) => {
                Decision::Answer(at, checker.text(answer)?.to_owned())
            }
            (None, None, None, Some(id)) => Decision::RosterId(checker.text(id)?.to_owned()),
            _ => {
                let mend = "give `points`, or a `question` and its `answer`, or a `roster_id`";
                return checker.fault(
                    item.span(),
                    "the override must decide exactly one thing",
                    mend,
                );
            }
        };
        let entry = Override {
            student: checker.text(student)?.to_owned(),
            decision,
            reason: reason.into(),
            file: self.files.len(),
            span: student.span(),
        };
        let is_rival = |old: &&Override| {
            old.student == entry.student
                && old.decision.subject() == entry.decision.subject()
                && old.decision != entry.decision
        };
        match self.entries.iter().find(is_rival) {
            Some(old) => {
                let place = self.files.get(old.file).map_or("above", |(name, _)| name);
                checker.fault(
                    student.span(),
                    format!("another override ({place}) decides this otherwise"),
                    "take one of them out",
                )
            }
            None => Some(entry),
        }
    }
}

impl Decision {
    /// Equal for two decisions about the same thing.
    fn subject(&self) -> (Option<usize>, bool) {
        match self {
            Self::Points(at, _) | Self::Answer(at, _) => (Some(*at), false),
            Self::Total(_) => (None, false),
            Self::RosterId(_) => (None, true),
        }
    }
}

fn position(checker: &mut Checker, item: Item, set: &Set) -> Option<usize> {
    let id = checker.text(item)?;
    let ids = set.questions.iter().enumerate().map(|(at, question)| (question.id(), at));
    ids.clone()
        .find(|(own, _)| own.eq_ignore_ascii_case(id))
        .map(|(_, at)| at)
        .or_else(|| checker.named(item, "question", ids))
}

fn at_most(checker: &mut Checker, item: Item, most: &Number) -> Option<Number> {
    let points = checker.number(item)?;
    // The maximum as it is shown, 0.67 for two thirds, means the maximum.
    if points.to_points() == most.to_points() {
        return Some(most.clone());
    }
    if points.is_negative() || points > *most {
        return checker.fault(
            item.span(),
            "the points are out of range",
            format!("give from 0 to {}", most.to_points()),
        );
    }
    Some(points)
}
