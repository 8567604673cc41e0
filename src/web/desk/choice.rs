//! What the instructor chooses on the page, and the overrides that it comes to.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::address::Address;
use super::error::DeskError;
use super::state::State;
use super::words::{describe, names, whom};
use crate::collect::Lateness;
use crate::decisions::{Decision, Fingerprint, Override};
use crate::expr::{Mistake, Number};
use crate::gradebook::overrides::Scope;
use crate::mark::Verdict;
use crate::report::review::table;
use crate::report::text::clip;
use crate::results::Amendment;
use crate::set::Set;
use crate::text::count;

const LONGEST_SUMMARY: usize = 160;

/// Whom it is for follows from the view in which it is made. A `value` may have been typed.
#[derive(Debug, Deserialize, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Choice {
    Points {
        question: String,
        value: String,
    },
    Answer {
        question: String,
        value: String,
    },
    /// Full points or none, for every question that is still open.
    Rest {
        is_right: bool,
    },
    Total {
        value: String,
    },
    Roster {
        id: String,
    },
    Late {
        is_late: bool,
    },
    DaysLate {
        value: String,
    },
    Credit {
        mistake: String,
        value: String,
    },
    /// Each entry is given by its [`handle`].
    TakeBack {
        entries: Vec<String>,
    },
}

pub(super) struct Proposal {
    pub(super) amendment: Amendment,
    pub(super) summary: String,
    /// The first that it is about.
    pub(super) question: Option<usize>,
}

impl Choice {
    pub(super) fn propose(
        &self,
        state: &State,
        address: &Address,
        reason: &str,
    ) -> Result<Proposal, DeskError> {
        let (gradebook, set) = (&state.gradebook, state.gradebook.set);
        if let Self::TakeBack { entries } = self {
            return take_back(state, entries);
        }
        let (scope, student) = scope(state, address)?;
        let decisions = self.decisions(state, student)?;
        let first = decisions.first().ok_or(DeskError::Settled)?;
        let what = match self {
            Self::Rest { is_right } => {
                let points = if *is_right { "full" } else { "no" };
                format!("{points} points for {}", count(decisions.len(), "question"))
            }
            _ => describe(first, set),
        };
        let summary = clip(&format!("{}: {what}", whom(gradebook, scope)), LONGEST_SUMMARY);
        let (question, reason) = (first.question(), self.reason(reason));
        let added = decisions.into_iter().flat_map(|own| gradebook.draft(scope, own, reason));
        let amendment = Amendment { added: added.collect(), ..Amendment::default() };
        Ok(Proposal { amendment, summary, question })
    }

    /// Students read it in their feedback.
    fn reason<'a>(&self, typed: &'a str) -> &'a str {
        match self {
            _ if !typed.trim().is_empty() => typed,
            Self::Answer { .. } => "read by the instructor",
            _ => "decided by the instructor",
        }
    }

    /// `student` is the one whose work is shown; none for the whole class.
    fn decisions(&self, state: &State, student: Option<usize>) -> Result<Vec<Decision>, DeskError> {
        let (gradebook, set) = (&state.gradebook, state.gradebook.set);
        let decision = match (self, student) {
            (Self::Points { question, value }, _) => {
                let at = state.question(question)?;
                Decision::Points(at, at_most(value, set.questions[at].points())?)
            }
            (Self::Credit { mistake, value }, None) => {
                let found = Mistake::all().find(|own| own.name() == mistake);
                let found = found.ok_or_else(|| DeskError::Unknown("mistake", mistake.clone()))?;
                Decision::Credit(found, at_most(value, &Number::ONE)?)
            }
            (Self::Answer { question, value }, Some(student)) => {
                let at = state.question(question)?;
                state.mark_typed(student, at, value)?;
                Decision::Answer(at, value.trim().to_owned())
            }
            (Self::Rest { is_right }, Some(student)) => {
                let answers = gradebook.answers(&gradebook.students[student]).enumerate();
                let open = answers.filter(|(_, (_, answer))| answer.verdict() == Verdict::Review);
                let share = if *is_right { Number::ONE } else { Number::ZERO };
                let each = open.map(|(at, (own, _))| Decision::Points(at, own.points() * &share));
                return Ok(each.collect());
            }
            (Self::Total { value }, Some(_)) => {
                Decision::Total(at_most(value, &(&set.possible() + &set.bonus()))?)
            }
            (Self::Roster { id }, Some(_)) => Decision::RosterId(id.clone()),
            (Self::Late { is_late: true }, Some(_)) => Decision::Late(Lateness::Late(None)),
            (Self::Late { is_late: false }, Some(_)) => Decision::Late(Lateness::OnTime),
            (Self::DaysLate { value }, Some(_)) => Decision::Late(days_late(value)?),
            _ => return Err(DeskError::Misplaced),
        };
        Ok(vec![decision])
    }
}

/// Tells an entry from the others, wherever an edit of its file moves it.
pub(super) fn handle(entry: &Override, set: &Set) -> String {
    Fingerprint::of(table(set, std::slice::from_ref(entry)).as_bytes()).to_string()
}

fn take_back(state: &State, handles: &[String]) -> Result<Proposal, DeskError> {
    let set = state.gradebook.set;
    let entries = state.overrides.entries().iter().map(|stated| &*stated.entry);
    let removed: Vec<Override> =
        entries.filter(|entry| handles.contains(&handle(entry, set))).cloned().collect();
    let first = removed.first().ok_or(DeskError::Settled)?;
    let (whom, what) = (names(first, removed.len()), describe(&first.decision, set));
    Ok(Proposal {
        summary: clip(&format!("{whom}: {what} is taken back"), LONGEST_SUMMARY),
        question: first.decision.question(),
        amendment: Amendment { removed, ..Amendment::default() },
    })
}

fn scope<'a>(state: &'a State, address: &Address) -> Result<(Scope<'a>, Option<usize>), DeskError> {
    let student = address.student().map(|id| state.student(id)).transpose()?;
    let scope = match (address, student) {
        (Address::Class, _) => Scope::Class,
        (Address::Student { .. }, Some(at)) => Scope::Student(at),
        (_, Some(_)) => {
            Scope::Case(&state.queue[state.open_case(address).ok_or(DeskError::Settled)?].case)
        }
        (_, None) => return Err(DeskError::Misplaced),
    };
    Ok((scope, student))
}

/// `0.5`, `0,5` or `1/2`. The maximum as it is shown, 0.67 for two thirds, means the maximum.
fn at_most(text: &str, most: &Number) -> Result<Number, DeskError> {
    let number = |text: &str| Number::parse(&text.trim().replace(',', "."));
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    match number(top).zip(number(bottom)).and_then(|(top, bottom)| top.divide(&bottom)) {
        Some(found) if found.to_points() == most.to_points() => Ok(most.clone()),
        Some(found) if !found.is_negative() && found <= *most => Ok(found),
        _ => Err(DeskError::OutOfRange(most.to_points())),
    }
}

fn days_late(text: &str) -> Result<Lateness, DeskError> {
    match text.trim().parse::<u8>() {
        Ok(0) => Ok(Lateness::OnTime),
        Ok(days) => Ok(Lateness::Late(Some(Duration::from_hours(24 * u64::from(days))))),
        Err(_) => Err(DeskError::OutOfRange(u8::MAX.to_string())),
    }
}
