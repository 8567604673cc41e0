//! One marked answer. A class has millions, so each is small and shares what it can.

use std::sync::Arc;

use crate::expr::{Mistake, Number};
use crate::mark::trace::MarkedTrace;
use crate::mark::{Finding, Mark, Marked, Verdict, likeliest};
use crate::set::Question;
use crate::sheet::{Place, Quote, page_and_line};

/// A student's answer to one question, as it was read and marked.
#[derive(Clone, Debug)]
pub struct Answer {
    /// Shared by all who wrote the same.
    pub(super) entry: Arc<Entry>,
    /// Zero where there is no line.
    pub(super) line: u32,
    pub(super) source: u16,
    /// Of a PDF; zero where it is not known.
    pub(super) page: u8,
    /// Which of the findings the student's habits point to.
    pub(super) choice: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) marked: Marked,
    /// The reason, where an override has made this mark.
    pub(super) decision: Option<Box<str>>,
    pub(super) held: Option<Arc<Held>>,
}

/// What goes with an answer under review, beside the instructor's reason.
#[derive(Debug)]
pub(super) struct Held {
    /// The reason for the student, where the instructor's would give the answer away.
    pub(super) for_student: Option<String>,
    pub(super) candidates: Vec<Quote>,
}

impl Answer {
    /// The text that was taken as the answer.
    pub fn given(&self) -> Option<&str> {
        self.entry.marked.given.as_deref()
    }

    /// The line that it stands on, counted from 1.
    pub fn line(&self) -> Option<usize> {
        Some(self.line as usize).filter(|&line| line > 0)
    }

    /// Its mark. Where several mistakes fit, the student's other answers have decided the name.
    pub fn mark(&self) -> Mark {
        self.entry.marked.to_mark(self.choice.into())
    }

    pub(super) fn new(entry: Arc<Entry>) -> Self {
        Self { entry, line: 0, source: 0, page: 0, choice: 0 }
    }

    /// Lets each of one student's answers be named in the light of all.
    pub(super) fn name_together(answers: &mut [Self]) {
        for at in 0..answers.len() {
            let all = answers.iter().map(|answer| &answer.entry.marked);
            answers[at].choice = likeliest(&answers[at].entry.marked, all) as u8;
        }
    }

    /// Sends it to review, keeping the text and its place but not the trace.
    pub(super) fn hold(&mut self, reason: String) {
        self.entry = Entry::new(Marked { trace: None, ..self.entry.marked.under_review(reason) });
    }

    /// The answer as its student may see it: the reason for a review gives nothing away.
    pub(crate) fn for_student(&self) -> Self {
        let held = self.entry.held.as_ref().filter(|_| self.verdict() == Verdict::Review);
        let Some(reason) = held.and_then(|held| held.for_student.clone()) else {
            return self.clone();
        };
        let entry = Entry {
            marked: self.entry.marked.under_review(reason),
            held: None,
            ..(*self.entry).clone()
        };
        Self { entry: Arc::new(entry), ..*self }
    }

    /// The texts that could be the answer, where it is under review. One may be the right one.
    pub(crate) fn candidates(&self) -> &[Quote] {
        self.entry.held.as_ref().map_or(&[], |held| &held.candidates)
    }

    /// The student's trace, where the question has points for one.
    pub(crate) fn trace(&self) -> Option<&MarkedTrace> {
        self.entry.marked.trace.as_deref()
    }

    pub(crate) fn place(&self) -> Place {
        Place { document: self.source.into(), line: self.line }
    }

    pub(crate) fn page(&self) -> Option<usize> {
        Some(usize::from(self.page)).filter(|&page| page > 0)
    }

    /// `line 4`, or in a PDF `page 2, line 40`.
    pub(crate) fn page_and_line(&self) -> Option<String> {
        self.line().map(|line| page_and_line(self.page(), line))
    }

    pub(crate) fn verdict(&self) -> Verdict {
        self.entry.marked.verdict
    }

    pub(crate) fn points(&self) -> &Number {
        &self.entry.marked.points
    }

    pub(crate) fn finding(&self) -> Option<&Finding> {
        self.entry.marked.findings.get(usize::from(self.choice))
    }

    pub(crate) fn mistake(&self) -> Option<Mistake> {
        self.finding()?.mistake
    }

    pub(crate) fn hint(&self) -> Option<&str> {
        self.finding().map(|finding| finding.hint.as_str())
    }

    /// The instructor's reason, where an override has made the mark.
    pub(crate) fn decision(&self) -> Option<&str> {
        self.entry.decision.as_deref()
    }

    /// The share of the question's points that it earns; none while it is under review.
    pub(crate) fn share(&self, question: &Question) -> Option<f64> {
        match self.verdict() {
            Verdict::Review => None,
            Verdict::Correct => Some(1.0),
            _ if self.points().is_zero() => Some(0.0),
            _ => Some(self.points().to_f64() / question.points().to_f64()),
        }
    }
}

impl Entry {
    pub(super) fn new(marked: Marked) -> Arc<Self> {
        Arc::new(Self { marked, decision: None, held: None })
    }

    /// The response of `marked`, held for review for this reason.
    pub(super) fn held(marked: &Marked, reason: String, held: Held) -> Arc<Self> {
        let marked = marked.under_review(reason);
        Arc::new(Self { marked, decision: None, held: Some(Arc::new(held)) })
    }
}
