//! One student's results.

use std::fmt;

use super::Answer;
use crate::collect::{Delivery, File, Origin};
use crate::expr::Number;
use crate::mark::Verdict;

/// Whether a student's score is final. It displays in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The score is final.
    Graded,
    /// A person must look at something first.
    Review,
    /// On the roster, with nothing handed in.
    Missing,
}

/// One student's results.
#[derive(Clone, Debug)]
pub struct Student {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) origin: Origin,
    /// The files of the attempt that counts.
    pub(crate) files: Vec<File>,
    /// The indexes of the files that have an unread part that could hold answers.
    pub(crate) unread: Vec<usize>,
    /// The path in the download of each document that was read.
    pub(crate) sources: Vec<Box<str>>,
    pub(crate) delivery: Delivery,
    /// Whether the work is late by the LMS's mark or the set's due time, unless an override says
    /// otherwise.
    pub(crate) late: bool,
    /// The points that lateness has taken off the score.
    pub(crate) penalty: Number,
    pub(crate) is_test_student: bool,
    pub(crate) status: Status,
    pub(crate) score: Number,
    pub(crate) notes: Vec<Note>,
    pub(crate) answers: Vec<Answer>,
    /// An index into the set's variants.
    pub(crate) variant: Option<usize>,
    /// An index into the roster's people.
    pub(crate) person: Option<usize>,
    /// Whether there is a roster, and the submission could not be matched with a person on it.
    pub(crate) is_unmatched: bool,
    /// The instructor's reason, if an override has set the total.
    pub(crate) decision: Option<Box<str>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub(crate) text: String,
    /// Whether it may name another student, and so is for the instructor alone.
    pub(crate) is_private: bool,
    /// Whether it keeps the student under review by itself.
    pub(crate) is_doubt: bool,
}

/// One thing for a person to look at.
#[derive(Debug)]
pub(crate) struct Concern<'a> {
    /// The question's index, or `None` if the concern is about the whole submission.
    pub(crate) question: Option<usize>,
    pub(crate) reason: &'a str,
}

impl Student {
    /// The file's stem, the folder's name, or the LMS's id.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The name from the roster, the download or the sheet.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Whether the score is final.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The points so far, exactly. An answer under review has none yet.
    pub fn score(&self) -> &Number {
        &self.score
    }

    /// One answer for each question, in the set's order.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// Notes about the submission, such as a file that could not be read.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(|note| note.text.as_str())
    }

    pub(super) fn new(id: String, origin: Origin) -> Self {
        Self {
            id,
            name: None,
            email: None,
            origin,
            files: Vec::new(),
            unread: Vec::new(),
            sources: Vec::new(),
            delivery: Delivery::default(),
            late: false,
            penalty: Number::ZERO,
            is_test_student: false,
            status: Status::Graded,
            score: Number::ZERO,
            notes: Vec::new(),
            answers: Vec::new(),
            variant: None,
            person: None,
            is_unmatched: false,
            decision: None,
        }
    }

    /// The name and the id, for a message.
    pub(crate) fn label(&self) -> String {
        self.name.as_ref().map_or_else(|| self.id.clone(), |name| format!("{name} ({})", self.id))
    }

    /// The file that an answer was read from.
    pub(crate) fn source(&self, answer: &Answer) -> Option<&str> {
        self.sources.get(usize::from(answer.source)).map(AsRef::as_ref).filter(|_| answer.line > 0)
    }

    /// Where an answer was read from, such as `hw3.txt, line 4`.
    pub(crate) fn place(&self, answer: &Answer) -> Option<String> {
        Some(format!("{}, {}", self.source(answer)?, answer.page_and_line()?))
    }

    /// Everything that keeps the student under review. A reason that applies to every question is
    /// listed once.
    pub(crate) fn concerns(&self) -> Vec<Concern<'_>> {
        if self.status != Status::Review {
            return Vec::new();
        }
        let open = self
            .answers
            .iter()
            .enumerate()
            .filter(|(_, answer)| answer.verdict() == Verdict::Review);
        let mut concerns: Vec<Concern> = open
            .map(|(question, answer)| Concern {
                question: Some(question),
                reason: answer.hint().unwrap_or_default(),
            })
            .collect();
        let is_shared = concerns.len() == self.answers.len()
            && concerns.iter().all(|concern| concern.reason == concerns[0].reason);
        if is_shared && (concerns.len() > 1 || self.answers.iter().all(|answer| answer.line == 0)) {
            concerns.truncate(1);
            concerns.iter_mut().for_each(|concern| concern.question = None);
        }
        let doubts = self.notes.iter().filter(|note| {
            note.is_doubt && concerns.iter().all(|concern| !concern.reason.contains(&note.text))
        });
        let doubts: Vec<Concern> =
            doubts.map(|note| Concern { question: None, reason: &note.text }).collect();
        doubts.into_iter().chain(concerns).collect()
    }

    /// The first reason to think that some of the work is missing, such as a link in place of a file.
    pub(super) fn doubt(&self) -> Option<&str> {
        self.notes.iter().find(|note| note.is_doubt).map(|note| note.text.as_str())
    }

    pub(super) fn note(&mut self, text: String) {
        self.notes.push(Note { text, is_private: false, is_doubt: false });
    }

    /// Updates everything that depends on the answers: the mistake named for each, the score and
    /// the status.
    pub(super) fn tally(&mut self) {
        Answer::choose_findings(&mut self.answers);
        self.score = self.answers.iter().map(Answer::points).sum();
        let is_open = self.answers.iter().any(|answer| answer.verdict() == Verdict::Review)
            || self.notes.iter().any(|note| note.is_doubt);
        self.status = if is_open { Status::Review } else { Status::Graded };
    }
}

impl Status {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Graded => "graded",
            Self::Review => "review",
            Self::Missing => "missing",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
