//! The audit: a lost point is final only if four rules hold. Otherwise a person looks.
//!
//! It runs after marking and knows the key, so it may only hold an answer for review, and never
//! awards a point. It is independent of the reader in `sheet` on purpose, so that it can catch that
//! reader's mistakes: `scan` searches every line itself, and `text` works out which question each
//! line is under.

mod attempt;
mod better;
mod foreign;
mod index;
mod pieces;
mod scan;
#[cfg(test)]
mod tests;
mod text;
mod unread;

pub(crate) use index::Index;

use crate::expr::{Mistake, Number};
use crate::extract::Document;
use crate::mark::{Marked, Verdict};
use crate::set::Question;
use crate::sheet::{Place, Quote};
use text::{ScanCache, ScannedText};

/// A marked response, and where its final answer was read.
pub(crate) struct PlacedAnswer<'a> {
    pub(crate) marked: &'a Marked,
    /// Its line is zero if no answer was read.
    pub(crate) place: Place,
}

/// An answer that a person must look at before it loses points.
pub(crate) struct Hold {
    /// The question's position in the set.
    pub(crate) question: usize,
    pub(crate) reason: String,
    /// What to tell the student instead, if `reason` would give the answer away.
    pub(crate) for_student: Option<String>,
    /// The texts that could be the answer.
    pub(crate) candidates: Vec<Quote>,
}

/// The points that a text would earn as the final answer to the question at a position.
pub(crate) type PointsFor<'a> = &'a dyn Fn(usize, &str) -> Number;

/// Audits submissions to one set of questions. Each thread has one, which caches the lines that it
/// has scanned.
pub(crate) struct Auditor<'a> {
    index: &'a Index<'a>,
    scans: ScanCache,
}

/// A rule gives the reason to hold the answer to the question at that position, if there is one.
type Rule = fn(&MarkedSubmission, usize) -> Option<Reason>;

const RULES: [Rule; 4] = [
    better::something_would_earn_more,
    attempt::what_was_read_is_no_attempt,
    unread::something_unread_could_hold_it,
    foreign::the_submission_may_be_for_another_set,
];

/// One student's work, marked.
struct MarkedSubmission<'a> {
    questions: &'a [Question],
    answers: &'a [PlacedAnswer<'a>],
    text: ScannedText<'a>,
    index: &'a Index<'a>,
    points_for: PointsFor<'a>,
    /// A file or a page that gave no text, with the reason.
    unread: Option<&'a str>,
    matches_set: bool,
}

/// Why a rule holds an answer.
enum Reason {
    /// The reason can be shown to both the instructor and the student.
    Public(String),
    /// The reason quotes a text, which would show the student which of several guesses is right.
    /// The `Quote` is another text that could be the answer.
    InstructorOnly(String, Option<Quote>),
}

impl<'a> Auditor<'a> {
    pub(crate) fn new(index: &'a Index<'a>) -> Self {
        Self { index, scans: ScanCache::default() }
    }

    /// Returns the answers whose lost points are not final.
    ///
    /// `answers` has one entry for each question. `unread` names a file or a page that gave no
    /// text.
    pub(crate) fn audit(
        &mut self,
        documents: &[Document],
        answers: &[PlacedAnswer],
        unread: Option<&str>,
        points_for: PointsFor,
    ) -> Vec<Hold> {
        if answers.iter().all(|answer| answer.verdict() == Verdict::Correct) {
            return Vec::new();
        }
        let (index, questions) = (self.index, self.index.questions);
        let text = ScannedText::of(documents, answers, index, &mut self.scans);
        let matches_set = foreign::matches_set(questions, answers, &text, index);
        let submission =
            MarkedSubmission { questions, answers, text, index, points_for, unread, matches_set };
        (0..answers.len()).filter_map(|question| submission.hold(question)).collect()
    }
}

impl MarkedSubmission<'_> {
    fn hold(&self, question: usize) -> Option<Hold> {
        let answer = &self.answers[question];
        if matches!(answer.verdict(), Verdict::Correct | Verdict::Review) {
            return None;
        }
        Some(match RULES.iter().find_map(|rule| rule(self, question))? {
            Reason::Public(reason) => {
                Hold { question, reason, for_student: None, candidates: Vec::new() }
            }
            Reason::InstructorOnly(reason, other) => {
                let for_student = Some(format!(
                    "it is not plain what your final answer is; state one, on a line that starts \
                     `{}.`, and take out other attempts",
                    self.questions[question].id()
                ));
                let candidates = answer.quote().into_iter().chain(other).collect();
                Hold { question, reason, for_student, candidates }
            }
        })
    }
}

impl PlacedAnswer<'_> {
    fn given(&self) -> Option<&str> {
        self.marked.given.as_deref()
    }

    fn quote(&self) -> Option<Quote> {
        Some(Quote { text: self.marked.given.clone()?, place: self.place })
    }

    fn verdict(&self) -> Verdict {
        self.marked.verdict
    }

    fn mistake(&self) -> Option<Mistake> {
        self.marked.findings.first()?.mistake
    }
}
