//! Finds the overrides that may apply to a student, in their order of precedence.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::fingerprints::{Fingerprints, given};
use crate::decisions::Fingerprint;
use crate::decisions::{Overrides, Stated};
use crate::decisions::{Subject, Who};
use crate::gradebook::student::{Status, Student};
use crate::roster::Roster;
use crate::set::Set;
use crate::set::source::{Refusal, nearest};

/// Each "did you mean" searches the whole class, so only this many faults get one.
const MAX_SUGGESTIONS: usize = 10;

/// Overrides are referred to by their indexes in `entries`. Of two with the same precedence, the
/// one that was written later comes first.
pub(super) struct OverrideIndex<'o> {
    entries: &'o [Stated],
    set: &'o Set,
    fingerprints: &'o Fingerprints,
    /// For each student's index: the overrides that name the student, and then those that name
    /// their team.
    named: FxHashMap<usize, Vec<usize>>,
    /// The overrides for everyone, by subject and by `given`.
    everyone: FxHashMap<Subject, FxHashMap<Option<&'o str>, Vec<usize>>>,
    /// The overrides for everyone that have a `given`, by question and by the normal form of
    /// `given`.
    by_normal_form: FxHashMap<usize, FxHashMap<Fingerprint, Vec<usize>>>,
}

impl<'o> OverrideIndex<'o> {
    /// Fails if an override names a student or team that does not exist.
    pub(super) fn new(
        overrides: &'o Overrides,
        set: &'o Set,
        fingerprints: &'o Fingerprints,
        students: &[Student],
        roster: Option<&Roster>,
    ) -> Result<Self, Refusal> {
        // An override may use the submission's id or the roster's. If they clash, the submission's
        // wins.
        let numbered = || students.iter().enumerate();
        let enrolled = numbered().filter_map(|(student_index, student)| {
            Some((roster?.people.get(student.person?)?.id.as_str(), student_index))
        });
        let ids: FxHashMap<&str, usize> = enrolled
            .chain(numbered().map(|(student_index, student)| (student.id(), student_index)))
            .collect();
        let mut teams: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (student_index, student) in numbered() {
            team_names(student).for_each(|team| teams.entry(team).or_default().push(student_index));
        }
        teams.retain(|name, _| !ids.contains_key(name));

        let mut suggestions_left = 0..MAX_SUGGESTIONS;
        overrides.refuse(|entry| {
            let Who::Named(name) = &entry.who else { return None };
            if ids.contains_key(name.as_str()) || teams.contains_key(name.as_str()) {
                return None;
            }
            let known =
                students.iter().flat_map(|student| team_names(student).chain([student.id()]));
            let fix = (suggestions_left.next().and_then(|_| nearest(name, known)))
                .map_or("use an id from the score table".into(), |near| {
                    format!("did you mean `{near}`?")
                });
            Some((format!("the override matches nobody: no student or team is `{name}`"), fix))
        })?;

        let entries = overrides.entries();
        let (named, everyone, by_normal_form) = Default::default();
        let mut index = Self { entries, set, fingerprints, named, everyone, by_normal_form };
        let latest_first = || entries.iter().map(|stated| &*stated.entry).enumerate().rev();
        for (entry_index, entry) in latest_first() {
            let list = match &entry.who {
                Who::Everyone => {
                    if let Some((question, text)) =
                        entry.decision.question().zip(entry.judged.given.as_deref())
                    {
                        let form = fingerprints.answer(set, None, question, text);
                        index
                            .by_normal_form
                            .entry(question)
                            .or_default()
                            .entry(form)
                            .or_default()
                            .push(entry_index);
                    }
                    let by_given = index.everyone.entry(entry.decision.subject()).or_default();
                    by_given.entry(entry.judged.given.as_deref()).or_default()
                }
                Who::Named(name) => match ids.get(name.as_str()) {
                    Some(&student) => index.named.entry(student).or_default(),
                    None => continue,
                },
            };
            list.push(entry_index);
        }
        for (entry_index, entry) in latest_first() {
            for &member in teams.get(entry.who.name()).into_iter().flatten() {
                index.named.entry(member).or_default().push(entry_index);
            }
        }
        Ok(index)
    }

    /// Every subject that some override may decide for this student.
    pub(super) fn subjects(&self, student_index: usize, student: &Student) -> BTreeSet<Subject> {
        let for_everyone =
            self.everyone.keys().copied().filter(|_| student.status != Status::Missing);
        self.named(student_index).map(|entry| self.subject(entry)).chain(for_everyone).collect()
    }

    /// The overrides on one subject, in order of precedence: the student's own, the team's, those
    /// for everyone who wrote exactly this text, those for everyone who typed the same answer
    /// differently, and those for everyone whatever they wrote.
    pub(super) fn about(
        &self,
        student_index: usize,
        student: &Student,
        subject: Subject,
    ) -> Vec<usize> {
        let mut found: Vec<usize> =
            self.named(student_index).filter(|&entry| self.subject(entry) == subject).collect();
        if let Some(by_given) =
            self.everyone.get(&subject).filter(|_| student.status != Status::Missing)
        {
            if let Subject::Question(question) = subject {
                let given = given(&student.answers[question]);
                found.extend(by_given.get(&Some(&*given)).into_iter().flatten());
                let form = || self.fingerprints.answer(self.set, student.variant, question, &given);
                let equivalent =
                    self.by_normal_form.get(&question).and_then(|by_form| by_form.get(&form()));
                found.extend(equivalent.into_iter().flatten());
            }
            found.extend(by_given.get(&None).into_iter().flatten());
        }
        found
    }

    fn named(&self, student: usize) -> impl Iterator<Item = usize> {
        self.named.get(&student).into_iter().flatten().copied()
    }

    fn subject(&self, entry: usize) -> Subject {
        self.entries[entry].entry.decision.subject()
    }
}

/// The name of a student's team, as the roster and as the download spell it. Without a roster a
/// team looks like one student, so any name in the download may be a team's.
fn team_names(student: &Student) -> impl Iterator<Item = &str> {
    let team = student.delivery.team.as_deref();
    let may_be_team = team.is_some() || student.person.is_none();
    let filed = student.delivery.filed_under.as_deref();
    team.into_iter().chain(filed.filter(|_| may_be_team && filed != team))
}
