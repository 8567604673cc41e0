//! How each kind of decision changes one answer.

use std::sync::Arc;

use crate::expr::{Mistake, Number};
use crate::gradebook::answer::{Answer, SharedMark};
use crate::mark::{Finding, Marked, Verdict};
use crate::set::Question;

impl Answer {
    /// This answer, with the points that the instructor gives it.
    pub(super) fn with_points(&self, points: &Number, question: &Question, reason: &str) -> Self {
        let verdict = Verdict::of_share(points, question.points());
        // Keep the diagnosis, unless it was a reason for review or the answer now counts as right.
        let marked = if self.verdict() == Verdict::Review || verdict == Verdict::Correct {
            self.shared.marked.awarded(points.clone(), verdict)
        } else {
            Marked { points: points.clone(), verdict, ..self.shared.marked.clone() }
        };
        self.with_mark(marked, Some(reason))
    }

    /// This answer, replaced by the text that the instructor typed and that text's mark. If a trace
    /// was read, it keeps its marks.
    pub(super) fn with_typed_answer(
        &self,
        typed: &SharedMark,
        question: &Question,
        reason: &str,
    ) -> Self {
        let marked = match self.trace().filter(|trace| !trace.rows.is_empty()) {
            Some(trace) => typed.marked.clone().with_trace(question, trace.clone()),
            None => typed.marked.clone(),
        };
        Self::new(Arc::new(SharedMark {
            marked,
            decision: Some(reason.into()),
            held: typed.held.clone(),
        }))
    }

    /// This answer, with the credit that was decided for its mistake. `decided` gives a mistake's
    /// share of the points and the reason. Returns `None` if no credit applies.
    pub(super) fn with_credit<'d>(
        &self,
        question: &Question,
        decided: impl Fn(Mistake) -> Option<(&'d Number, &'d str)>,
    ) -> Option<Self> {
        let old = &self.shared.marked;
        let mistakes = || old.findings.iter().filter_map(|finding| finding.mistake);
        let (share, reason) = mistakes().filter_map(&decided).max()?;
        // The set gives all of an answer's findings the same credit, so the first will do. The
        // answer earns the highest credit that any of them has.
        let set_credit = question.conventions.credit(mistakes().next()?);
        // Credit is for the final answer, and a mistake may be named for its trace alone.
        if self.trace().is_some_and(|trace| trace.answer_share != set_credit) {
            return None;
        }
        if *share < set_credit && mistakes().any(|mistake| decided(mistake).is_none()) {
            return None;
        }
        let has_share = |finding: &&Finding| {
            finding.mistake.and_then(&decided).is_some_and(|(credit, _)| credit == share)
        };
        let findings = old.findings.iter().filter(has_share).cloned().collect();
        let answer_points = question.points() - &question.trace_points();
        let points = &old.points + &(&(share - &set_credit) * &answer_points);
        let verdict = Verdict::of_share(&points, question.points());
        Some(self.with_mark(Marked { verdict, points, findings, ..old.clone() }, Some(reason)))
    }

    /// This answer, sent back to review. If it was under review already, both reasons are kept.
    pub(super) fn reopened(&self, reason: String) -> Self {
        let reason = match self.hint().filter(|_| self.verdict() == Verdict::Review) {
            Some(earlier) => format!("{earlier}; {reason}"),
            None => reason,
        };
        self.with_mark(self.shared.marked.under_review(reason), None)
    }

    fn with_mark(&self, marked: Marked, reason: Option<&str>) -> Self {
        let shared =
            SharedMark { marked, decision: reason.map(Box::from), ..(*self.shared).clone() };
        Self { shared: Arc::new(shared), finding_index: 0, ..self.clone() }
    }
}
