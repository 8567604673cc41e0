//! Applies to each student the decisions that hold, and reopens what an outdated one had settled.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::effects::{credit, reopen, set_lateness};
use super::index::Index;
use super::ruling::{Ruling, Rulings};
use crate::decisions::Judged;
use crate::decisions::Overrides;
use crate::decisions::{Decision, Override, Subject, Who};
use crate::gradebook::Gradebook;
use crate::gradebook::answer::{Answer, Entry};
use crate::gradebook::grader::typed_entry;
use crate::gradebook::student::{Note, Status, Student};
use crate::mark::Verdict;
use crate::roster::Roster;
use crate::set::Set;
use crate::set::source::Refusal;

/// By a student's position and a question's, or none for the total: the override in force, and
/// the answer as it was before.
pub(in crate::gradebook) type Applied =
    FxHashMap<(usize, Option<usize>), (Arc<Override>, Option<Answer>)>;

impl Gradebook<'_> {
    /// The override that has decided that question of a student, or else their total.
    pub(crate) fn applied(&self, student: usize, question: Option<usize>) -> Option<&Override> {
        self.applied.get(&(student, question)).map(|(entry, _)| &**entry)
    }

    /// An answer before any decision about it.
    pub(crate) fn as_read(&self, student: usize, question: usize) -> &Answer {
        let before = self.applied.get(&(student, Some(question))).and_then(|(_, old)| old.as_ref());
        before.unwrap_or(&self.students[student].answers[question])
    }

    pub(in crate::gradebook) fn apply_overrides(
        &mut self,
        overrides: &Overrides,
        roster: Option<&Roster>,
    ) -> Result<(), Refusal> {
        if overrides.entries().is_empty() {
            return Ok(());
        }
        let (set, fingerprints) = (self.set, &*self.fingerprints);
        let index = Index::new(overrides, set, fingerprints, &self.students, roster)?;
        let rulings = Rulings { overrides, index, set, fingerprints };
        let mut applier = Applier {
            overrides,
            set,
            applied: &mut self.applied,
            typed: FxHashMap::default(),
            used: vec![false; overrides.entries().len()],
            lowering: BTreeSet::new(),
        };
        for (at, student) in self.students.iter_mut().enumerate() {
            applier.decide(at, student, &rulings);
        }
        self.notes.extend(applier.warnings());
        Ok(())
    }
}

struct Applier<'a> {
    overrides: &'a Overrides,
    set: &'a Set,
    applied: &'a mut Applied,
    /// The mark of each typed text, by variant and question.
    typed: FxHashMap<(Option<usize>, usize, &'a str), Arc<Entry>>,
    /// For each entry, whether it holds for anyone.
    used: Vec<bool>,
    /// The entries that take points from right work, and do not say what they judged.
    lowering: BTreeSet<usize>,
}

impl<'a> Applier<'a> {
    fn decide(&mut self, at: usize, student: &mut Student, rulings: &Rulings) {
        let (mut credits, mut total) = (Vec::new(), None);
        let (mut is_remarked, mut is_looked_at) = (false, false);
        for (subject, ruling) in rulings.of(at, student) {
            if let Ruling::Holds(entry) = ruling {
                self.used[entry] = true;
            }
            match (subject, ruling) {
                (Subject::Question(question), Ruling::Holds(entry)) => {
                    is_looked_at |= self.entry(entry).who != Who::Everyone
                        || student.answers[question].verdict() == Verdict::Review;
                    self.mark(at, student, question, entry);
                    is_remarked = true;
                }
                (Subject::Question(question), Ruling::Outdated(entry, change)) => {
                    reopen(student, question, self.outdated(entry, &change), self.set);
                    is_remarked = true;
                }
                (Subject::Mistake(_), Ruling::Holds(entry)) => credits.push(self.entry(entry)),
                (Subject::Lateness, Ruling::Holds(entry)) => {
                    set_lateness(student, self.entry(entry))
                }
                (Subject::Total, ruling) => total = Some(ruling),
                _ => {}
            }
        }
        // Points that were given stand. An answer that was typed in earns what any other would.
        let has_points = |question: usize| {
            let applied = self.applied.get(&(at, Some(question)));
            applied.is_some_and(|(entry, _)| matches!(entry.decision, Decision::Points(..)))
        };
        is_remarked |= credit(student, &credits, self.set, has_points);
        // A doubt about a file is settled with its last open answer; one about who wrote it is not.
        if is_looked_at && student.answers.iter().all(|own| own.verdict() != Verdict::Review) {
            student.notes.iter_mut().for_each(|note| note.is_doubt &= note.is_private);
        }
        if is_remarked {
            student.tally();
        }
        match total {
            Some(Ruling::Holds(entry)) => self.set_total(at, student, entry),
            Some(Ruling::Outdated(entry, change)) => {
                let is_open =
                    |own: &Answer| own.verdict() != Verdict::Correct && own.decision().is_none();
                let is_doubt = student.answers.iter().any(is_open);
                let text = self.outdated(entry, &change);
                student.notes.push(Note { text, is_private: true, is_doubt });
                student.tally();
            }
            None => {}
        }
    }

    fn mark(&mut self, at: usize, student: &mut Student, position: usize, entry_at: usize) {
        let (entry, variant) = (self.entry(entry_at), student.variant);
        let (question, old) = (&self.set.paper(variant)[position], &student.answers[position]);
        let new = match &entry.decision {
            Decision::Points(_, points) => old.worth(points, question, entry.why()),
            Decision::Answer(_, text) => {
                let typed = self.typed.entry((variant, position, text));
                let typed = typed.or_insert_with(|| typed_entry(question, text));
                old.retyped(typed, question, entry.why())
            }
            _ => return,
        };
        if old.verdict() == Verdict::Correct && new.points() < old.points() {
            self.note_lowering(entry_at);
        }
        let old = std::mem::replace(&mut student.answers[position], new);
        self.applied.insert((at, Some(position)), (Arc::clone(entry), Some(old)));
    }

    /// A total stands whatever is decided about single questions.
    fn set_total(&mut self, at: usize, student: &mut Student, entry_at: usize) {
        let entry = self.entry(entry_at);
        let Decision::Total(total) = &entry.decision else { return };
        if *total < student.score && student.score >= self.set.possible() {
            self.note_lowering(entry_at);
        }
        let reason = entry.why();
        student.note(format!("the total is set to {} by an override: {reason}", total.to_points()));
        (student.score, student.status) = (total.clone(), Status::Graded);
        student.decision = Some(reason.into());
        self.applied.insert((at, None), (Arc::clone(entry), None));
    }

    fn note_lowering(&mut self, entry: usize) {
        let Judged { given, files, .. } = &self.entry(entry).judged;
        self.lowering.extend((given.is_none() && files.is_none()).then_some(entry));
    }

    fn warnings(&self) -> Vec<String> {
        let (overrides, mut warnings) = (self.overrides, Vec::new());
        for (at, stated) in overrides.entries().iter().enumerate() {
            let Override { who, decision, .. } = &*stated.entry;
            let warning = match decision.question() {
                _ if *who == Who::Everyone && !self.used[at] => "holds for nobody".to_owned(),
                _ if !self.lowering.contains(&at) => continue,
                Some(question) => format!(
                    "lowers a right answer to {}; if that is meant, add the answer as `given`",
                    self.set.questions[question].id()
                ),
                None => "lowers a score of full marks".to_owned(),
            };
            let (name, place) = (who.name(), overrides.place(stated));
            warnings.push(format!("the override for {name} ({place}) {warning}"));
        }
        warnings
    }

    fn outdated(&self, entry: usize, change: &str) -> String {
        let entry = self.entry(entry);
        let (decision, why) = (&entry.decision, entry.why());
        format!("an earlier decision ({decision}: {why}) is not applied, since {change}")
    }

    fn entry(&self, at: usize) -> &'a Arc<Override> {
        &self.overrides.entries()[at].entry
    }
}
