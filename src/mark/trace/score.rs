//! A student's trace as it was marked, and what it earns.

use std::sync::Arc;

use smol_str::SmolStr;

use super::{JudgedStep, Judgement, RowMark, judge};
use crate::expr::{Mistake, Number};
use crate::mark::{Finding, Marked, TraceRow, Verdict};
use crate::set::Question;

/// A student's trace, as it was read and marked.
#[derive(Clone, Debug)]
pub(crate) struct MarkedTrace {
    pub(crate) steps: usize,
    pub(crate) right: usize,
    pub(crate) first_wrong: Option<WrongStep>,
    pub(crate) headings: &'static [&'static str],
    /// Empty where no trace was shown.
    pub(crate) rows: Vec<MarkedRow>,
    finding: Option<Finding>,
    /// The fraction of the final answer's points that it earns, from 0 to 1.
    pub(crate) answer_share: Number,
}

#[derive(Clone, Debug)]
pub(crate) struct WrongStep {
    /// The token's place in reading order, from 1. The end is one past the last.
    pub(crate) position: usize,
    pub(crate) token: SmolStr,
    /// None where the step is not shown.
    pub(crate) line: Option<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct MarkedRow {
    /// As in [`WrongStep`].
    pub(crate) position: usize,
    /// Zero for a step that is not shown.
    pub(crate) line: u32,
    pub(crate) cells: Vec<String>,
    pub(crate) mark: RowMark,
}

impl Marked {
    /// Adds a trace to this final answer, which was marked alone, and splits the question's points
    /// between the two.
    pub(crate) fn with_trace(self, question: &Question, trace: MarkedTrace) -> Self {
        let answer_share = self.points.divide(question.points()).unwrap_or(Number::ZERO);
        let trace = MarkedTrace { answer_share, ..trace };
        let is_unanswered = self.verdict == Verdict::Blank && trace.rows.is_empty();
        if self.verdict == Verdict::Review || is_unanswered {
            return Self { trace: Some(Arc::new(trace)), ..self };
        }
        let points = trace.points(question);
        Self {
            verdict: Verdict::of_share(&points, question.points()),
            points,
            findings: trace.findings(&self),
            trace: Some(Arc::new(trace)),
            ..self
        }
    }
}

impl MarkedTrace {
    pub(in crate::mark) fn new(question: &Question, rows: &[TraceRow]) -> Self {
        let Judgement { judged, finding } = judge(question, rows);
        let tokens = question.tokens_as_read();
        let token = |step: &JudgedStep| tokens.get(step.position - 1).map_or("end", String::as_str);
        let line = |step: &JudgedStep| step.row.map(|row| rows[row].line);
        let headings = &["Token", "Stack", "Output"]
            [..2 + usize::from(rows.iter().any(|row| row.output.is_some()))];
        let shown = judged.iter().filter(|_| !rows.is_empty()).map(|step| {
            let typed = step.row.map(|row| rows[row].typed.clone()).unwrap_or_default();
            let cells =
                [token(step).to_owned()].into_iter().chain(typed).take(headings.len()).collect();
            MarkedRow {
                position: step.position,
                line: line(step).unwrap_or(0),
                cells,
                mark: step.mark,
            }
        });
        let right = judged.iter().filter(|step| step.mark.earns()).count();
        let none_shown = || {
            let hint = format!(
                "No trace is shown, and it earns {} of the points.",
                question.trace_points().to_points()
            );
            Finding { mistake: None, hint, span: None }
        };
        Self {
            steps: right + judged.iter().filter(|step| step.mark.loses()).count(),
            right,
            first_wrong: judged.iter().find(|step| step.mark.loses()).map(|step| WrongStep {
                position: step.position,
                token: token(step).into(),
                line: line(step),
            }),
            headings,
            rows: shown.collect(),
            finding: finding.map(|finding| if rows.is_empty() { none_shown() } else { finding }),
            answer_share: Number::ZERO,
        }
    }

    fn points(&self, question: &Question) -> Number {
        let for_trace = question.trace_points();
        // A question with no operator has no step, so its answer earns everything.
        let share = Number::from(self.right as i64).divide(&(self.steps as i64).into());
        &(share.as_ref().unwrap_or(&self.answer_share) * &for_trace)
            + &(&self.answer_share * &(question.points() - &for_trace))
    }

    /// Explains the first wrong step, and then the final answer if that adds anything.
    fn findings(&self, answer: &Marked) -> Vec<Finding> {
        let Some(step) = &self.finding else {
            let hint = "The trace is right, but no final answer is given.".to_owned();
            let unanswered = (answer.verdict == Verdict::Blank).then_some(Finding {
                mistake: None,
                hint,
                span: None,
            });
            return answer.findings.iter().cloned().chain(unanswered).collect();
        };
        let is_misconception = |finding: &Finding| {
            answer.verdict != Verdict::Correct
                && finding.mistake.is_some_and(Mistake::is_misconception)
        };
        let after_step = |finding: &Finding| Finding {
            hint: format!("{} The final answer: {}", step.hint, finding.hint),
            ..finding.clone()
        };
        let has_same = answer
            .findings
            .iter()
            .any(|finding| finding.mistake.is_some() && finding.mistake == step.mistake);
        let has_more = self.rows.is_empty() || answer.findings.iter().any(is_misconception);
        match answer.findings.as_slice() {
            [_, ..] if has_more && !has_same => answer.findings.iter().map(after_step).collect(),
            _ => vec![step.clone()],
        }
    }
}
