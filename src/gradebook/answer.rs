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
    /// Shared by all the students who wrote the same answer.
    pub(super) shared: Arc<SharedMark>,
    /// The line number, or zero if there is none.
    pub(super) line: u32,
    /// An index into the student's `sources`.
    pub(super) source: u16,
    /// The page of a PDF, or zero if it is not known.
    pub(super) page: u8,
    /// The index of the finding that best fits the student's other answers.
    pub(super) finding_index: u8,
}

/// The part of an answer that does not depend on who wrote it or where.
#[derive(Clone, Debug)]
pub(super) struct SharedMark {
    pub(super) marked: Marked,
    /// The instructor's reason, if an override has set this mark.
    pub(super) decision: Option<Box<str>>,
    pub(super) held: Option<Arc<ReviewDetails>>,
}

/// Extra details of an answer that is held for review, besides the reason shown to the instructor.
#[derive(Debug)]
pub(super) struct ReviewDetails {
    /// The reason to show the student, if the instructor's would give the answer away.
    pub(super) for_student: Option<String>,
    /// The texts that could be the answer.
    pub(super) candidates: Vec<Quote>,
}

impl Answer {
    /// The text that was taken as the answer.
    pub fn given(&self) -> Option<&str> {
        self.shared.marked.given.as_deref()
    }

    /// The line that it is on, counted from 1.
    pub fn line(&self) -> Option<usize> {
        Some(self.line as usize).filter(|&line| line > 0)
    }

    /// Its mark. If several mistakes could explain it, the mark names the one that best fits the
    /// student's other answers.
    pub fn mark(&self) -> Mark {
        self.shared.marked.to_mark(self.finding_index.into())
    }

    pub(super) fn new(shared: Arc<SharedMark>) -> Self {
        Self { shared, line: 0, source: 0, page: 0, finding_index: 0 }
    }

    /// For each of one student's answers, chooses the finding that best fits all of their answers.
    pub(super) fn choose_findings(answers: &mut [Self]) {
        for question in 0..answers.len() {
            let all = answers.iter().map(|answer| &answer.shared.marked);
            answers[question].finding_index =
                likeliest(&answers[question].shared.marked, all) as u8;
        }
    }

    /// Sends it to review, keeping the text and its position but not the trace.
    pub(super) fn hold(&mut self, reason: String) {
        self.shared =
            SharedMark::new(Marked { trace: None, ..self.shared.marked.under_review(reason) });
    }

    /// The answer as its student may see it: the reason for a review gives nothing away.
    pub(crate) fn for_student(&self) -> Self {
        let held = self.shared.held.as_ref().filter(|_| self.verdict() == Verdict::Review);
        let Some(reason) = held.and_then(|held| held.for_student.clone()) else {
            return self.clone();
        };
        let shared = SharedMark {
            marked: self.shared.marked.under_review(reason),
            held: None,
            ..(*self.shared).clone()
        };
        Self { shared: Arc::new(shared), ..*self }
    }

    /// The texts that could be the answer, where it is under review. One may be the right one.
    pub(crate) fn candidates(&self) -> &[Quote] {
        self.shared.held.as_ref().map_or(&[], |held| &held.candidates)
    }

    /// The student's trace, where the question has points for one.
    pub(crate) fn trace(&self) -> Option<&MarkedTrace> {
        self.shared.marked.trace.as_deref()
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
        self.shared.marked.verdict
    }

    pub(crate) fn points(&self) -> &Number {
        &self.shared.marked.points
    }

    pub(crate) fn finding(&self) -> Option<&Finding> {
        self.shared.marked.findings.get(usize::from(self.finding_index))
    }

    pub(crate) fn mistake(&self) -> Option<Mistake> {
        self.finding()?.mistake
    }

    pub(crate) fn hint(&self) -> Option<&str> {
        self.finding().map(|finding| finding.hint.as_str())
    }

    /// The instructor's reason, if an override has set the mark.
    pub(crate) fn decision(&self) -> Option<&str> {
        self.shared.decision.as_deref()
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

impl SharedMark {
    pub(super) fn new(marked: Marked) -> Arc<Self> {
        Arc::new(Self { marked, decision: None, held: None })
    }

    /// The response of `marked`, held for review for this reason.
    pub(super) fn held(marked: &Marked, reason: String, held: ReviewDetails) -> Arc<Self> {
        let marked = marked.under_review(reason);
        Arc::new(Self { marked, decision: None, held: Some(Arc::new(held)) })
    }
}
