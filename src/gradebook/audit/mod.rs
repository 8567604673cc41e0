//! The audit: a lost point is final only if four rules hold. Otherwise a person looks.
//!
//! It runs after marking, and knows the key. So it can only hold an answer for review, and never
//! awards a point. It does not ask the reader which lines matter: `scan` searches every line for
//! itself, and `text` works out which question each stands under.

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

use std::sync::Arc;

pub(super) use index::Index;
pub(super) use text::Scans;

use super::answer::{Answer, Entries, Entry, Held};
use super::intake::Intake;
use super::student::Student;
use crate::mark::{Marked, Verdict};
use crate::set::Question;
use crate::sheet::Quote;
use text::Text;

/// Each gives the reason to hold that question's answer, if there is one.
type Rule = fn(&Submission, usize) -> Option<Hold>;

const RULES: [Rule; 4] = [
    better::something_would_earn_more,
    attempt::what_was_read_is_no_attempt,
    unread::something_unread_could_hold_it,
    foreign::the_submission_may_be_for_another_set,
];

/// One student's work, marked.
struct Submission<'a, 'e> {
    questions: &'a [Question],
    answers: &'a [Answer],
    text: Text<'a>,
    index: &'a Index<'a>,
    entries: &'a Entries<'e>,
    /// A file or a page that gave no text, with the reason.
    unread: Option<&'a str>,
    is_tied_to_set: bool,
}

enum Hold {
    /// Its words are for the instructor and the student alike.
    Open(String),
    /// It quotes a text, which would show the student which of several guesses is right.
    Quoting(String, Option<Quote>),
}

/// Holds for review each of the student's lost points that is not final.
pub(super) fn audit(
    student: &mut Student,
    intake: &Intake,
    index: &Index,
    scans: &mut Scans,
    entries: &Entries,
) {
    let (questions, answers) = (index.questions, student.answers.as_slice());
    if answers.iter().all(|answer| answer.verdict() == Verdict::Correct) {
        return;
    }
    let text = Text::of(&intake.documents, answers, index, scans);
    let submission = Submission {
        is_tied_to_set: foreign::is_tied_to_set(questions, answers, &text, index),
        unread: intake.hidden().or(doubt(student)),
        questions,
        answers,
        text,
        index,
        entries,
    };
    let held: Vec<(usize, Arc<Entry>)> =
        (0..answers.len()).filter_map(|at| Some((at, submission.held(at)?))).collect();
    held.into_iter().for_each(|(at, entry)| student.answers[at].entry = entry);
}

/// What was handed in and could not be fetched, such as a link.
pub(super) fn doubt(student: &Student) -> Option<&str> {
    student.notes.iter().find(|note| note.is_doubt).map(|note| note.text.as_str())
}

impl Submission<'_, '_> {
    fn held(&self, at: usize) -> Option<Arc<Entry>> {
        let answer = &self.answers[at];
        let hold = match answer.verdict() {
            Verdict::Correct | Verdict::Review => None,
            _ => RULES.iter().find_map(|rule| rule(self, at)),
        };
        let (reason, held) = match hold? {
            Hold::Open(reason) => (reason, Held::default()),
            Hold::Quoting(reason, other) => {
                let for_student = format!(
                    "it is not plain what your final answer is; state one, on a line that starts \
                     `{}.`, and take out other attempts",
                    self.questions[at].id()
                );
                let candidates = answer.quote().into_iter().chain(other).collect();
                (reason, Held { for_student: Some(for_student), candidates })
            }
        };
        let (marked, held) = (Marked::review(reason), Some(Arc::new(held)));
        Some(Arc::new(Entry { marked, held, ..(*answer.entry).clone() }))
    }
}
