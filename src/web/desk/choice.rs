//! What the instructor chooses on the page, the overrides that result, and how we describe them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::address::Address;
use super::error::DeskError;
use super::state::DeskState;
use crate::collect::Lateness;
use crate::decisions::{Decision, Fingerprint, Override, Who};
use crate::expr::{Mistake, Number};
use crate::gradebook::Gradebook;
use crate::gradebook::overrides::Scope;
use crate::mark::Verdict;
use crate::report::review::table;
use crate::report::text::clip;
use crate::results::Amendment;
use crate::set::Set;
use crate::text::{and_more, count};

const MAX_SUMMARY_LENGTH: usize = 160;

/// A choice made on the page. The view in which it is made decides which students it applies to. A
/// `value` may be text that the instructor typed, so it must be checked.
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
    /// Removes overrides. Each is identified by its [`entry_id`].
    TakeBack {
        entries: Vec<String>,
    },
}

/// The change to the overrides that a choice asks for. It has not been saved yet.
pub(super) struct Proposal {
    pub(super) amendment: Amendment,
    pub(super) summary: String,
    /// The index of the first question that the change affects.
    pub(super) question: Option<usize>,
}

impl Choice {
    pub(super) fn propose(
        &self,
        state: &DeskState,
        address: &Address,
        reason: &str,
    ) -> Result<Proposal, DeskError> {
        let (gradebook, set) = (&state.gradebook, state.gradebook.set);
        if let Self::TakeBack { entries } = self {
            return take_back(state, entries);
        }
        let (scope, student) = scope(state, address)?;
        let decisions = self.decisions(state, student)?;
        let first = decisions.first().ok_or(DeskError::AlreadyDecided)?;
        let what = match self {
            Self::Rest { is_right } => {
                let points = if *is_right { "full" } else { "no" };
                format!("{points} points for {}", count(decisions.len(), "question"))
            }
            _ => describe(first, set),
        };
        let summary =
            clip(&format!("{}: {what}", describe_scope(gradebook, scope)), MAX_SUMMARY_LENGTH);
        let (question, reason) = (first.question(), self.reason(reason));
        let added =
            decisions.into_iter().flat_map(|decision| gradebook.draft(scope, decision, reason));
        let amendment = Amendment { added: added.collect(), ..Amendment::default() };
        Ok(Proposal { amendment, summary, question })
    }

    /// The reason that students read in their feedback: the one typed, or else a default.
    fn reason<'a>(&self, typed: &'a str) -> &'a str {
        match self {
            _ if !typed.trim().is_empty() => typed,
            Self::Answer { .. } => "read by the instructor",
            _ => "decided by the instructor",
        }
    }

    /// `student` is the student whose work is shown, or `None` for a choice about the whole class.
    fn decisions(
        &self,
        state: &DeskState,
        student: Option<usize>,
    ) -> Result<Vec<Decision>, DeskError> {
        let (gradebook, set) = (&state.gradebook, state.gradebook.set);
        let decision = match (self, student) {
            (Self::Points { question, value }, _) => {
                let index = state.question_index(question)?;
                Decision::Points(index, parse_up_to(value, set.questions[index].points())?)
            }
            (Self::Credit { mistake, value }, None) => {
                let found = Mistake::all().find(|known| known.name() == mistake);
                let found = found.ok_or_else(|| DeskError::Unknown("mistake", mistake.clone()))?;
                Decision::Credit(found, parse_up_to(value, &Number::ONE)?)
            }
            (Self::Answer { question, value }, Some(student)) => {
                let index = state.question_index(question)?;
                state.mark_typed(student, index, value)?;
                Decision::Answer(index, value.trim().to_owned())
            }
            (Self::Rest { is_right }, Some(student)) => {
                let answers = gradebook.answers(&gradebook.students[student]).enumerate();
                let open = answers.filter(|(_, (_, answer))| answer.verdict() == Verdict::Review);
                let share = if *is_right { Number::ONE } else { Number::ZERO };
                let decisions = open.map(|(index, (question, _))| {
                    Decision::Points(index, question.points() * &share)
                });
                return Ok(decisions.collect());
            }
            (Self::Total { value }, Some(_)) => {
                Decision::Total(parse_up_to(value, &(&set.possible() + &set.bonus()))?)
            }
            (Self::Roster { id }, Some(_)) => Decision::RosterId(id.clone()),
            (Self::Late { is_late: true }, Some(_)) => Decision::Late(Lateness::Late(None)),
            (Self::Late { is_late: false }, Some(_)) => Decision::Late(Lateness::OnTime),
            (Self::DaysLate { value }, Some(_)) => Decision::Late(parse_days_late(value)?),
            _ => return Err(DeskError::WrongView),
        };
        Ok(vec![decision])
    }
}

/// Identifies an override by its content, so the id stays the same if an edit moves it in its file.
pub(super) fn entry_id(entry: &Override, set: &Set) -> String {
    Fingerprint::of(table(set, std::slice::from_ref(entry)).as_bytes()).to_string()
}

fn take_back(state: &DeskState, entry_ids: &[String]) -> Result<Proposal, DeskError> {
    let set = state.gradebook.set;
    let entries = state.overrides.entries().iter().map(|stated| &*stated.entry);
    let removed: Vec<Override> =
        entries.filter(|entry| entry_ids.contains(&entry_id(entry, set))).cloned().collect();
    let first = removed.first().ok_or(DeskError::AlreadyDecided)?;
    let (whom, what) = (describe_who(first, removed.len()), describe(&first.decision, set));
    Ok(Proposal {
        summary: clip(&format!("{whom}: {what} is taken back"), MAX_SUMMARY_LENGTH),
        question: first.decision.question(),
        amendment: Amendment { removed, ..Amendment::default() },
    })
}

/// The students that a choice made at `address` applies to, and the one whose work is shown.
fn scope<'a>(
    state: &'a DeskState,
    address: &Address,
) -> Result<(Scope<'a>, Option<usize>), DeskError> {
    let student = address.student().map(|id| state.student_index(id)).transpose()?;
    let scope = match (address, student) {
        (Address::Class, _) => Scope::Class,
        (Address::Student { .. }, Some(index)) => Scope::Student(index),
        (_, Some(_)) => Scope::Case(
            &state.queue[state.open_case_index(address).ok_or(DeskError::AlreadyDecided)?].case,
        ),
        (_, None) => return Err(DeskError::WrongView),
    };
    Ok((scope, student))
}

/// Parses a number from 0 to `max`, written like `0.5`, `0,5` or `1/2`. A number that is displayed
/// the same as `max` means exactly `max`: for example, 0.67 when `max` is two thirds.
fn parse_up_to(text: &str, max: &Number) -> Result<Number, DeskError> {
    let number = |text: &str| Number::parse(&text.trim().replace(',', "."));
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    match number(numerator)
        .zip(number(denominator))
        .and_then(|(numerator, denominator)| numerator.divide(&denominator))
    {
        Some(found) if found.to_points() == max.to_points() => Ok(max.clone()),
        Some(found) if !found.is_negative() && found <= *max => Ok(found),
        _ => Err(DeskError::OutOfRange(max.to_points())),
    }
}

fn parse_days_late(text: &str) -> Result<Lateness, DeskError> {
    match text.trim().parse::<u8>() {
        Ok(0) => Ok(Lateness::OnTime),
        Ok(days) => Ok(Lateness::Late(Some(Duration::from_hours(24 * u64::from(days))))),
        Err(_) => Err(DeskError::OutOfRange(u8::MAX.to_string())),
    }
}

/// A decision in a few words, such as `B1, 0.5 points`.
pub(super) fn describe(decision: &Decision, set: &Set) -> String {
    match decision.question() {
        Some(index) => format!("{}, {decision}", set.questions[index].id()),
        None => decision.to_string(),
    }
}

/// Who the entries of one `[[override]]` table apply to: `Everyone`, `esi` or `ada and 3 more`.
pub(super) fn describe_who(first: &Override, entry_count: usize) -> String {
    match (&first.who, &first.judged.given) {
        (Who::Everyone, Some(given)) => format!("Everyone who wrote `{given}`"),
        (Who::Everyone, None) => "Everyone".to_owned(),
        (Who::Named(name), _) => and_more(name, entry_count - 1),
    }
}

/// Who a new decision applies to, such as `Ada Fernwick (ada)` or `4 students`.
fn describe_scope(gradebook: &Gradebook, scope: Scope) -> String {
    match scope {
        Scope::Class => "Everyone".to_owned(),
        Scope::Student(index) => gradebook.students[index].label(),
        Scope::Case(case) => match case.students[..] {
            [index] => gradebook.students[index].label(),
            _ => count(case.students.len(), "student"),
        },
    }
}
