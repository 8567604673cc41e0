//! What a decision makes of one answer.

use std::sync::Arc;

use crate::expr::{Mistake, Number};
use crate::gradebook::answer::{Answer, Entry};
use crate::mark::{Finding, Marked, Verdict};
use crate::set::Question;

impl Answer {
    /// With the points that the instructor gives it.
    pub(super) fn worth(&self, points: &Number, question: &Question, reason: &str) -> Self {
        let verdict = Verdict::of_share(points, question.points());
        // The diagnosis still holds, unless it was a doubt or the answer now counts as right.
        let marked = if self.verdict() == Verdict::Review || verdict == Verdict::Correct {
            self.entry.marked.awarded(points.clone(), verdict)
        } else {
            Marked { points: points.clone(), verdict, ..self.entry.marked.clone() }
        };
        self.remarked(marked, Some(reason))
    }

    /// With the text that the instructor typed in its place, and that text's mark. A trace that
    /// was read keeps its own marks.
    pub(super) fn retyped(&self, typed: &Entry, question: &Question, reason: &str) -> Self {
        let marked = match self.trace().filter(|trace| !trace.rows.is_empty()) {
            Some(trace) => typed.marked.clone().with_trace(question, trace.clone()),
            None => typed.marked.clone(),
        };
        Self::new(Arc::new(Entry {
            marked,
            decision: Some(reason.into()),
            held: typed.held.clone(),
        }))
    }

    /// With the credit that `decided` gives its mistake, and the reason; none if it gives none.
    pub(super) fn credited<'d>(
        &self,
        question: &Question,
        decided: impl Fn(Mistake) -> Option<(&'d Number, &'d str)>,
    ) -> Option<Self> {
        let old = &self.entry.marked;
        let mistakes = || old.findings.iter().filter_map(|finding| finding.mistake);
        let (share, reason) = mistakes().filter_map(&decided).max()?;
        // An answer's findings have equal credit, and it earns the highest that any of them has.
        let stated = question.conventions.credit(mistakes().next()?);
        // Credit is for the final answer, and a mistake may be named for its trace alone.
        if self.trace().is_some_and(|trace| trace.answer_share != stated) {
            return None;
        }
        if *share < stated && mistakes().any(|mistake| decided(mistake).is_none()) {
            return None;
        }
        let has_share = |finding: &&Finding| {
            finding.mistake.and_then(&decided).is_some_and(|(own, _)| own == share)
        };
        let findings = old.findings.iter().filter(has_share).cloned().collect();
        let at_stake = question.points() - &question.trace_points();
        let points = &old.points + &(&(share - &stated) * &at_stake);
        let verdict = Verdict::of_share(&points, question.points());
        Some(self.remarked(Marked { verdict, points, findings, ..old.clone() }, Some(reason)))
    }

    /// Under review for that reason, and for any that it had.
    pub(super) fn reopened(&self, reason: String) -> Self {
        let reason = match self.hint().filter(|_| self.verdict() == Verdict::Review) {
            Some(own) => format!("{own}; {reason}"),
            None => reason,
        };
        self.remarked(self.entry.marked.under_review(reason), None)
    }

    fn remarked(&self, marked: Marked, reason: Option<&str>) -> Self {
        let entry = Entry { marked, decision: reason.map(Box::from), ..(*self.entry).clone() };
        Self { entry: Arc::new(entry), choice: 0, ..self.clone() }
    }
}
