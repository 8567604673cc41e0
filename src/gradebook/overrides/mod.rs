//! The instructor's decisions, which outlast every regrade.

mod load;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

pub(crate) use load::OverridesError;

use super::answer::{Answer, Entry};
use super::roster::Roster;
use super::student::{Status, Student};
use super::{Gradebook, mark_typed};
use crate::expr::Number;
use crate::mark::{Marked, Verdict};
use crate::set::Question;
use crate::set::source::{Fault, Refusal, nearest};

#[derive(Default)]
pub(crate) struct Overrides {
    /// The name and text of each file, for pointing at an entry.
    files: Vec<(String, String)>,
    entries: Vec<Override>,
}

struct Override {
    student: String,
    decision: Decision,
    reason: Box<str>,
    file: usize,
    span: Range<usize>,
}

#[derive(PartialEq)]
enum Decision {
    Total(Number),
    Points(usize, Number),
    Answer(usize, String),
    /// The id on the roster of whoever handed in the submission.
    RosterId(String),
}

impl Overrides {
    pub(super) fn roster_ids(&self) -> HashMap<&str, &str> {
        let stated = self.entries.iter().filter_map(|entry| match &entry.decision {
            Decision::RosterId(id) => Some((entry.student.as_str(), id.as_str())),
            _ => None,
        });
        stated.collect()
    }

    /// Refuses, before any grading, an entry whose student is neither a submission nor on the roster.
    pub(super) fn check_students<'a>(
        &self,
        submissions: impl Iterator<Item = &'a str>,
        roster: Option<&'a Roster>,
    ) -> Result<(), Refusal> {
        if self.entries.is_empty() {
            return Ok(());
        }
        let people: HashSet<&str> = roster
            .iter()
            .flat_map(|roster| &roster.people)
            .map(|person| person.id.as_str())
            .collect();
        let mut known: Vec<&str> = submissions.chain(people.iter().copied()).collect();
        known.sort_unstable();
        self.refuse(|entry| match &entry.decision {
            _ if known.binary_search(&entry.student.as_str()).is_err() => {
                Some(unknown(&entry.student, known.iter().copied()))
            }
            Decision::RosterId(id) if roster.is_some() && !people.contains(id.as_str()) => Some((
                format!("nobody on the roster has the id `{id}`"),
                "use the id that the table shows for the missing student".into(),
            )),
            _ => None,
        })
    }

    pub(super) fn apply(
        &self,
        gradebook: &mut Gradebook,
        roster: Option<&Roster>,
    ) -> Result<(), Refusal> {
        if self.entries.is_empty() {
            return Ok(());
        }
        // A student goes by the submission's id, or else by the roster's.
        let numbered = || gradebook.students.iter().enumerate();
        let enrolled = numbered().filter_map(|(at, student)| {
            Some((roster?.people.get(student.person?)?.id.clone(), at))
        });
        let places: HashMap<String, usize> =
            enrolled.chain(numbered().map(|(at, student)| (student.id.clone(), at))).collect();
        self.refuse(|entry| {
            (!places.contains_key(&entry.student))
                .then(|| unknown(&entry.student, numbered().map(|(_, student)| student.id())))
        })?;
        // A total stands whatever is decided about single questions, so totals go last.
        let (totals, others): (Vec<_>, Vec<_>) =
            self.entries.iter().partition(|entry| matches!(entry.decision, Decision::Total(_)));
        for entry in others.into_iter().chain(totals) {
            if let Some(student) =
                places.get(&entry.student).and_then(|&at| gradebook.students.get_mut(at))
            {
                entry.apply(student, gradebook.set.paper(student.variant));
            }
        }
        Ok(())
    }

    /// The faults of the first file that has any.
    fn refuse(&self, fault: impl Fn(&Override) -> Option<(String, String)>) -> Result<(), Refusal> {
        for (file, (name, text)) in self.files.iter().enumerate() {
            let own = self.entries.iter().filter(|entry| entry.file == file);
            let faults: Vec<Fault> = own
                .filter_map(|entry| {
                    fault(entry)
                        .map(|(message, mend)| Fault::new(entry.span.clone(), message, mend))
                })
                .collect();
            if !faults.is_empty() {
                return Err(Refusal::new(name, text.clone(), faults));
            }
        }
        Ok(())
    }
}

fn unknown<'a>(student: &str, known: impl Iterator<Item = &'a str>) -> (String, String) {
    let mend = nearest(student, known)
        .map_or("use an id from the score table".into(), |near| format!("did you mean `{near}`?"));
    (format!("the override matches nobody: no student has the id `{student}`"), mend)
}

impl Override {
    fn apply(&self, student: &mut Student, questions: &[Question]) {
        let decided = |given, marked| {
            Arc::new(Entry {
                given,
                marked,
                decision: Some(self.reason.clone()),
                trace: None,
                held: None,
            })
        };
        match &self.decision {
            Decision::RosterId(_) => return,
            Decision::Total(total) => {
                student.note(format!(
                    "the total is set to {} by an override: {}",
                    total.to_points(),
                    self.reason
                ));
                (student.score, student.status, student.decision) =
                    (total.clone(), Status::Graded, Some(self.reason.clone()));
                return;
            }
            Decision::Points(at, points) => {
                let old = &mut student.answers[*at];
                let mut marked = Marked::worth(
                    points.clone(),
                    Verdict::of_share(points, questions[*at].points()),
                );
                // The diagnosis still holds, unless it was a doubt or the answer now counts as right.
                if old.verdict() != Verdict::Review && marked.verdict != Verdict::Correct {
                    marked = Marked {
                        points: marked.points,
                        verdict: marked.verdict,
                        ..old.entry.marked.clone()
                    };
                }
                old.entry = decided(old.entry.given.clone(), marked);
            }
            Decision::Answer(at, text) => {
                let typed = mark_typed(&questions[*at], text).entry;
                student.answers[*at] =
                    Answer::new(decided(typed.given.clone(), typed.marked.clone()));
            }
        }
        // A doubt about a file is settled with its last open answer; one about who wrote it is not.
        if student.answers.iter().all(|answer| answer.verdict() != Verdict::Review) {
            student.notes.iter_mut().for_each(|note| note.is_doubt &= note.is_private);
        }
        student.tally();
    }
}
