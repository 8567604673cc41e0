//! Finds the entries that speak of a student, in their order of precedence.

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

/// Each "did you mean" goes through the whole class, so only the first faults get one.
const MOST_GUESSES: usize = 10;

/// Entries are given by their positions. Of two that are equal in rank, the later comes first.
pub(super) struct Index<'o> {
    entries: &'o [Stated],
    set: &'o Set,
    fingerprints: &'o Fingerprints,
    /// By the student's position: their own entries, and then their team's.
    named: FxHashMap<usize, Vec<usize>>,
    /// By subject and `given`.
    everyone: FxHashMap<Subject, FxHashMap<Option<&'o str>, Vec<usize>>>,
    /// Those of them that have a `given`, by question and by its normal form.
    alike: FxHashMap<usize, FxHashMap<Fingerprint, Vec<usize>>>,
}

impl<'o> Index<'o> {
    /// Refuses an entry that names nobody.
    pub(super) fn new(
        overrides: &'o Overrides,
        set: &'o Set,
        fingerprints: &'o Fingerprints,
        students: &[Student],
        roster: Option<&Roster>,
    ) -> Result<Self, Refusal> {
        // A student goes by the submission's id, or else by the roster's.
        let numbered = || students.iter().enumerate();
        let enrolled = numbered().filter_map(|(at, student)| {
            Some((roster?.people.get(student.person?)?.id.as_str(), at))
        });
        let ids: FxHashMap<&str, usize> =
            enrolled.chain(numbered().map(|(at, student)| (student.id(), at))).collect();
        let mut teams: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (at, student) in numbered() {
            team_names(student).for_each(|team| teams.entry(team).or_default().push(at));
        }
        teams.retain(|name, _| !ids.contains_key(name));

        let mut guesses = 0..MOST_GUESSES;
        overrides.refuse(|entry| {
            let Who::Named(name) = &entry.who else { return None };
            if ids.contains_key(name.as_str()) || teams.contains_key(name.as_str()) {
                return None;
            }
            let known = students.iter().flat_map(|own| team_names(own).chain([own.id()]));
            let fix = (guesses.next().and_then(|_| nearest(name, known)))
                .map_or("use an id from the score table".into(), |near| {
                    format!("did you mean `{near}`?")
                });
            Some((format!("the override matches nobody: no student or team is `{name}`"), fix))
        })?;

        let entries = overrides.entries();
        let (named, everyone, alike) = Default::default();
        let mut index = Self { entries, set, fingerprints, named, everyone, alike };
        let latest_first = || entries.iter().map(|stated| &*stated.entry).enumerate().rev();
        for (at, entry) in latest_first() {
            let list = match &entry.who {
                Who::Everyone => {
                    if let Some((question, text)) =
                        entry.decision.question().zip(entry.judged.given.as_deref())
                    {
                        let form = fingerprints.answer(set, None, question, text);
                        index.alike.entry(question).or_default().entry(form).or_default().push(at);
                    }
                    let by_given = index.everyone.entry(entry.decision.subject()).or_default();
                    by_given.entry(entry.judged.given.as_deref()).or_default()
                }
                Who::Named(name) => match ids.get(name.as_str()) {
                    Some(&student) => index.named.entry(student).or_default(),
                    None => continue,
                },
            };
            list.push(at);
        }
        for (at, entry) in latest_first() {
            for &member in teams.get(entry.who.name()).into_iter().flatten() {
                index.named.entry(member).or_default().push(at);
            }
        }
        Ok(index)
    }

    /// All that some entry may decide for the student at that position.
    pub(super) fn subjects(&self, at: usize, student: &Student) -> BTreeSet<Subject> {
        let of_class = self.everyone.keys().copied().filter(|_| student.status != Status::Missing);
        self.named(at).map(|entry| self.subject(entry)).chain(of_class).collect()
    }

    /// The student's own, the team's, those for everyone with this text or else this answer, and
    /// those for all.
    pub(super) fn about(&self, at: usize, student: &Student, subject: Subject) -> Vec<usize> {
        let mut found: Vec<usize> =
            self.named(at).filter(|&entry| self.subject(entry) == subject).collect();
        if let Some(by_given) =
            self.everyone.get(&subject).filter(|_| student.status != Status::Missing)
        {
            if let Subject::Question(question) = subject {
                let given = given(&student.answers[question]);
                found.extend(by_given.get(&Some(&*given)).into_iter().flatten());
                let form = || self.fingerprints.answer(self.set, student.variant, question, &given);
                let alike = self.alike.get(&question).and_then(|by_form| by_form.get(&form()));
                found.extend(alike.into_iter().flatten());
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

/// As the roster and the download spell it. Without a roster, a team looks like one student.
fn team_names(student: &Student) -> impl Iterator<Item = &str> {
    let team = student.delivery.team.as_deref();
    let may_be_team = team.is_some() || student.person.is_none();
    let filed = student.delivery.filed_under.as_deref();
    team.into_iter().chain(filed.filter(|_| may_be_team && filed != team))
}
