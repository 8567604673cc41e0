//! Applies the overrides to each student. If an override is outdated, what it had decided goes back
//! to review.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::index::OverrideIndex;
use super::ruling::{Ruling, Rulings};
use crate::collect::Lateness;
use crate::decisions::{Decision, Judged, Override, Overrides, Subject, Who};
use crate::expr::Mistake;
use crate::gradebook::Gradebook;
use crate::gradebook::answer::{Answer, SharedMark};
use crate::gradebook::grader::shared_mark_of_typed;
use crate::gradebook::student::{Note, Status, Student};
use crate::mark::Verdict;
use crate::roster::Roster;
use crate::set::Set;
use crate::set::source::Refusal;

/// The overrides in force, each with the answer as it was before. The key is the student's index
/// and the question's index, with `None` for the total.
pub(in crate::gradebook) type Applied =
    FxHashMap<(usize, Option<usize>), (Arc<Override>, Option<Answer>)>;

impl Gradebook<'_> {
    /// The override in force for one of a student's questions, or for their total if `question` is
    /// `None`.
    pub(crate) fn applied(&self, student: usize, question: Option<usize>) -> Option<&Override> {
        self.applied.get(&(student, question)).map(|(entry, _)| &**entry)
    }

    /// An answer as it was read and marked, before any override changed it.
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
        let index = OverrideIndex::new(overrides, set, fingerprints, &self.students, roster)?;
        let rulings = Rulings { overrides, index, set, fingerprints };
        let mut applier = Applier {
            overrides,
            set,
            applied: &mut self.applied,
            typed: FxHashMap::default(),
            used: vec![false; overrides.entries().len()],
            lowering: BTreeSet::new(),
        };
        for (student_index, student) in self.students.iter_mut().enumerate() {
            applier.decide(student_index, student, &rulings);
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
    typed: FxHashMap<(Option<usize>, usize, &'a str), Arc<SharedMark>>,
    /// For each override, whether it applies to anyone.
    used: Vec<bool>,
    /// The overrides that take points from correct work without saying which work they judged.
    lowering: BTreeSet<usize>,
}

impl<'a> Applier<'a> {
    fn decide(&mut self, student_index: usize, student: &mut Student, rulings: &Rulings) {
        let (mut credits, mut total) = (Vec::new(), None);
        let (mut marks_changed, mut was_reviewed) = (false, false);
        for (subject, ruling) in rulings.of(student_index, student) {
            if let Ruling::Holds(entry) = ruling {
                self.used[entry] = true;
            }
            match (subject, ruling) {
                (Subject::Question(question), Ruling::Holds(entry)) => {
                    was_reviewed |= self.entry(entry).who != Who::Everyone
                        || student.answers[question].verdict() == Verdict::Review;
                    self.mark(student_index, student, question, entry);
                    marks_changed = true;
                }
                (Subject::Question(question), Ruling::Outdated(entry, change)) => {
                    reopen(student, question, self.outdated_reason(entry, &change), self.set);
                    marks_changed = true;
                }
                (Subject::Mistake(_), Ruling::Holds(entry)) => credits.push(self.entry(entry)),
                (Subject::Lateness, Ruling::Holds(entry)) => {
                    set_lateness(student, self.entry(entry))
                }
                (Subject::Total, ruling) => total = Some(ruling),
                _ => {}
            }
        }
        // Credits do not change points that the instructor gave. They do apply to an answer that
        // the instructor typed in, as they would to any other.
        let has_points = |question: usize| {
            let applied = self.applied.get(&(student_index, Some(question)));
            applied.is_some_and(|(entry, _)| matches!(entry.decision, Decision::Points(..)))
        };
        marks_changed |= apply_credits(student, &credits, self.set, has_points);
        // Once the instructor has decided the last answer under review, doubts about the files are
        // cleared. Doubts about who wrote the work (the private notes) remain.
        if was_reviewed && student.answers.iter().all(|answer| answer.verdict() != Verdict::Review)
        {
            student.notes.iter_mut().for_each(|note| note.is_doubt &= note.is_private);
        }
        if marks_changed {
            student.tally();
        }
        match total {
            Some(Ruling::Holds(entry)) => self.set_total(student_index, student, entry),
            Some(Ruling::Outdated(entry, change)) => {
                let may_need_review = |answer: &Answer| {
                    answer.verdict() != Verdict::Correct && answer.decision().is_none()
                };
                let is_doubt = student.answers.iter().any(may_need_review);
                let text = self.outdated_reason(entry, &change);
                student.notes.push(Note { text, is_private: true, is_doubt });
                student.tally();
            }
            None => {}
        }
    }

    fn mark(
        &mut self,
        student_index: usize,
        student: &mut Student,
        question_index: usize,
        entry_index: usize,
    ) {
        let (entry, variant) = (self.entry(entry_index), student.variant);
        let (question, old) =
            (&self.set.paper(variant)[question_index], &student.answers[question_index]);
        let new = match &entry.decision {
            Decision::Points(_, points) => old.with_points(points, question, entry.why()),
            Decision::Answer(_, text) => {
                let typed = self.typed.entry((variant, question_index, text));
                let typed = typed.or_insert_with(|| shared_mark_of_typed(question, text));
                old.with_typed_answer(typed, question, entry.why())
            }
            _ => return,
        };
        if old.verdict() == Verdict::Correct && new.points() < old.points() {
            self.note_lowering(entry_index);
        }
        let old = std::mem::replace(&mut student.answers[question_index], new);
        self.applied.insert((student_index, Some(question_index)), (Arc::clone(entry), Some(old)));
    }

    /// A total replaces the score, whatever is decided about single questions.
    fn set_total(&mut self, student_index: usize, student: &mut Student, entry_index: usize) {
        let entry = self.entry(entry_index);
        let Decision::Total(total) = &entry.decision else { return };
        if *total < student.score && student.score >= self.set.possible() {
            self.note_lowering(entry_index);
        }
        let reason = entry.why();
        student.note(format!("the total is set to {} by an override: {reason}", total.to_points()));
        (student.score, student.status) = (total.clone(), Status::Graded);
        student.decision = Some(reason.into());
        self.applied.insert((student_index, None), (Arc::clone(entry), None));
    }

    fn note_lowering(&mut self, entry: usize) {
        let Judged { given, files, .. } = &self.entry(entry).judged;
        self.lowering.extend((given.is_none() && files.is_none()).then_some(entry));
    }

    fn warnings(&self) -> Vec<String> {
        let (overrides, mut warnings) = (self.overrides, Vec::new());
        for (index, stated) in overrides.entries().iter().enumerate() {
            let Override { who, decision, .. } = &*stated.entry;
            let warning = match decision.question() {
                _ if *who == Who::Everyone && !self.used[index] => "holds for nobody".to_owned(),
                _ if !self.lowering.contains(&index) => continue,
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

    fn outdated_reason(&self, entry: usize, change: &str) -> String {
        let entry = self.entry(entry);
        let (decision, why) = (&entry.decision, entry.why());
        format!("an earlier decision ({decision}: {why}) is not applied, since {change}")
    }

    fn entry(&self, index: usize) -> &'a Arc<Override> {
        &self.overrides.entries()[index].entry
    }
}

/// Sends an answer back to review because its override is outdated. A correct answer gets only a
/// note.
fn reopen(student: &mut Student, question: usize, reason: String, set: &Set) {
    let answer = &mut student.answers[question];
    if answer.verdict() == Verdict::Correct {
        let text = format!("{}: {reason}", set.questions[question].id());
        student.notes.push(Note { text, is_private: true, is_doubt: false });
    } else {
        *answer = answer.reopened(reason);
    }
}

/// Gives each answer the credit that was decided for its mistake. Returns whether any answer
/// changed.
fn apply_credits(
    student: &mut Student,
    credits: &[&Arc<Override>],
    set: &Set,
    has_points: impl Fn(usize) -> bool,
) -> bool {
    let decided = |mistake: Mistake| {
        credits.iter().find_map(|entry| match &entry.decision {
            Decision::Credit(credited_mistake, share) if *credited_mistake == mistake => {
                Some((share, entry.why()))
            }
            _ => None,
        })
    };
    if credits.is_empty() {
        return false;
    }
    let mut has_changed = false;
    for (question, answer) in student.answers.iter_mut().enumerate() {
        let credited = answer.with_credit(&set.paper(student.variant)[question], decided);
        if let Some(credited) = credited.filter(|_| !has_points(question)) {
            (*answer, has_changed) = (credited, true);
        }
    }
    has_changed
}

fn set_lateness(student: &mut Student, entry: &Override) {
    let Decision::Late(decided) = entry.decision else { return };
    // `late = true` must not replace a delay that is already known.
    if decided != Lateness::Late(None) || student.delivery.lateness < decided {
        student.delivery.lateness = decided;
    }
    if entry.who != Who::Everyone {
        let state = if decided == Lateness::OnTime { "on time" } else { "late" };
        student.note(format!("the work counts as {state} by an override: {}", entry.why()));
    }
}

impl Gradebook<'_> {
    /// The mark that an answer would get if the instructor typed it in. The decision is applied to
    /// a class of this one student, so that their trace and any credits count.
    pub(crate) fn preview(
        &self,
        overrides: &Overrides,
        student_index: usize,
        question: usize,
        text: &str,
    ) -> Option<Answer> {
        let mut student = self.students[student_index].clone();
        student.answers[question] = self.as_read(student_index, question).clone();
        let who = Who::Named(student.id.clone());
        let is_credit = |entry: &Arc<Override>| {
            matches!(entry.decision, Decision::Credit(..))
                && (entry.who == Who::Everyone || entry.who == who)
        };
        let credits =
            overrides.entries().iter().map(|stated| Arc::clone(&stated.entry)).filter(is_credit);
        let typed = Override {
            who: who.clone(),
            decision: Decision::Answer(question, text.to_owned()),
            judged: Judged::default(),
            reason: String::new(),
        };
        let overrides = Overrides::unsaved(credits.chain([Arc::new(typed)]));
        let mut alone = Gradebook::new(self.set, vec![student], Vec::new());
        alone.apply_overrides(&overrides, None).ok()?;
        alone.students.pop()?.answers.into_iter().nth(question)
    }
}
