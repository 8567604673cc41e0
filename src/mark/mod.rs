//! Turns one response into a verdict, a named mistake and points. Nothing here knows about files.

mod conversion;
mod difference;
mod habit;
mod hint;
mod invalid;
mod parentheses;
mod replay;
mod response;
mod stack;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod value;

use std::fmt;
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

pub(crate) use conversion::could_be;
pub(crate) use habit::{MistakeSet, likeliest};
pub(crate) use replay::{Outcome, Replay};
pub(crate) use response::{Response, StackItem, TraceRow, is_minus, same_in_trace};

use crate::expr::{Mistake, Number, Span};
use crate::set::{Form, Question};
use trace::MarkedTrace;

/// The judgement on an answer. It displays in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Full points.
    Correct,
    /// Some of the points.
    Partial,
    /// No points.
    Wrong,
    /// No answer was given.
    Blank,
    /// A person must look at the answer before it is scored.
    Review,
}

/// The mark of one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// Whether the answer is correct, wrong, blank and so on.
    pub verdict: Verdict,
    /// The mistake that reproduces the answer, if one does.
    pub mistake: Option<Mistake>,
    /// What the student should check, or why the answer needs review. It does not give the right
    /// answer away.
    pub hint: Option<String>,
    /// The exact points that the answer earns.
    pub points: Number,
}

/// Marks one answer, such as `529*+`, with no label or working around it.
pub fn mark(question: &Question, answer: &str) -> Mark {
    Marker::new(question).mark(Response::answer_only(answer)).to_mark(0)
}

/// A marked response. If several mistakes fit it, `likeliest` later chooses among them by looking
/// at the student's other answers.
#[derive(Clone, Debug)]
pub(crate) struct Marked {
    /// The text of the final answer, unless there was none.
    pub(crate) given: Option<SmolStr>,
    /// The marks of the steps, if the trace was marked too.
    pub(crate) trace: Option<Arc<MarkedTrace>>,
    pub(crate) verdict: Verdict,
    pub(crate) points: Number,
    /// The possible explanations. They all earn the same credit, and are in the order of `Mistake`.
    pub(crate) findings: Vec<Finding>,
    /// Every mistake that reproduces the answer, including those that are not in `findings`.
    pub(crate) evidence: MistakeSet,
    /// If the answer is right, the mistakes that would have changed it. The student did not make
    /// these.
    pub(crate) refutes: MistakeSet,
}

/// One explanation of why an answer loses points or needs review.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub(crate) mistake: Option<Mistake>,
    pub(crate) hint: String,
    /// What to underline in the answer.
    pub(crate) span: Option<Span>,
}

/// Marks the answers to one question. It works out the answer that each mistake gives only once.
pub(crate) struct Marker<'a> {
    pub(crate) question: &'a Question,
    replays: OnceLock<Vec<Replay>>,
    right_answer: OnceLock<String>,
}

/// What is known of an answer before credit is given.
enum Diagnosis {
    Right,
    /// The findings that may be shown to the student, and any other mistakes that also fit.
    Faulty(Vec<Finding>, MistakeSet),
    Unmarkable(String),
}

impl<'a> Marker<'a> {
    pub(crate) fn new(question: &'a Question) -> Self {
        Self { question, replays: OnceLock::new(), right_answer: OnceLock::new() }
    }

    pub(crate) fn mark(&self, Response { answer, trace }: Response) -> Marked {
        let marked = self.mark_final_answer(answer).with_given(answer);
        match trace {
            Some(rows) => marked.with_trace(self.question, MarkedTrace::new(self.question, rows)),
            None => marked,
        }
    }

    fn mark_final_answer(&self, answer: &str) -> Marked {
        let diagnosis = match self.question.prompt.form {
            _ if answer.trim().is_empty() => return Marked::blank(),
            _ if self.question.defect.is_some() => invalid::diagnose(self.question, answer),
            _ if let Some(diagnosis) = invalid::wrong_claim(self.question, answer) => diagnosis,
            Form::Expression(target) => conversion::diagnose(self, answer, target),
            Form::Value => value::diagnose(self, answer),
            Form::Stack { .. } | Form::Depth => stack::diagnose(self.question, answer),
        };
        match diagnosis {
            Diagnosis::Right => Marked {
                refutes: self.exposes(),
                ..Marked::worth(self.question.points().clone(), Verdict::Correct)
            },
            Diagnosis::Unmarkable(reason) => Marked::review(reason),
            Diagnosis::Faulty(findings, evidence) => self.credit(findings, evidence),
        }
    }

    /// The wrong answers that the known misconceptions give for this question.
    pub(crate) fn replays(&self) -> &[Replay] {
        self.replays.get_or_init(|| replay::replay(self.question))
    }

    /// The mistakes that would change the question's answer.
    pub(crate) fn exposes(&self) -> MistakeSet {
        if self.question.prompt.form.is_about_stack() && self.question.defect.is_none() {
            return stack::exposes(self.question);
        }
        self.replays().iter().map(|replay| replay.mistake).collect()
    }

    /// Awards the highest credit that any finding earns, and keeps only the findings that earn it.
    fn credit(&self, mut findings: Vec<Finding>, evidence: MistakeSet) -> Marked {
        let credit_of = |finding: &Finding| {
            finding
                .mistake
                .map_or(Number::ZERO, |mistake| self.question.conventions.credit(mistake))
        };
        let credit = findings.iter().map(credit_of).max().unwrap_or(Number::ZERO);
        findings.retain(|finding| credit_of(finding) == credit);
        findings.sort_by_key(|finding| finding.mistake);
        findings.dedup_by_key(|finding| finding.mistake);
        let right_answer = self.right_answer.get_or_init(|| self.question.answer());
        // Remove the right answer from the hints. If it is also one of the question's operands,
        // quoting it gives nothing away, so the hints can stay.
        if self
            .question
            .tokens
            .iter()
            .all(|token| token.magnitude().unwrap_or(&token.text) != right_answer)
        {
            findings.iter_mut().for_each(|finding| hint::hide_answer(finding, right_answer));
        }
        let evidence =
            evidence.iter().chain(findings.iter().filter_map(|finding| finding.mistake)).collect();
        Marked {
            findings,
            evidence,
            ..Marked::worth(
                &credit * self.question.points(),
                Verdict::of_share(&credit, &Number::ONE),
            )
        }
    }
}

/// What the answer key says about a question, besides its answer.
pub(crate) struct KeyEntry<'a> {
    pub(crate) question: &'a Question,
    /// The mistakes that would change the answer. The flag says whether the changed answer would be
    /// reported as that mistake. One that keeps its value is reported as `regrouped` instead.
    pub(crate) exposes: Vec<(Mistake, bool)>,
}

impl<'a> KeyEntry<'a> {
    pub(crate) fn new(question: &'a Question) -> Self {
        let marker = Marker::new(question);
        let is_named = |mistake: Mistake| {
            let mut replays = marker.replays().iter().filter(|replay| replay.mistake == mistake);
            question.prompt.form.is_about_stack()
                || replays.any(|replay| replay.shows_its_mistake(question))
        };
        let exposes = marker.exposes().iter().map(|mistake| (mistake, is_named(mistake))).collect();
        Self { question, exposes }
    }
}

impl Marked {
    fn worth(points: Number, verdict: Verdict) -> Self {
        Self {
            given: None,
            trace: None,
            verdict,
            points,
            findings: Vec::new(),
            evidence: MistakeSet::default(),
            refutes: MistakeSet::default(),
        }
    }

    pub(crate) fn blank() -> Self {
        Self::worth(Number::ZERO, Verdict::Blank)
    }

    fn review(reason: String) -> Self {
        let findings = vec![Finding { mistake: None, hint: reason, span: None }];
        Self { findings, ..Self::worth(Number::ZERO, Verdict::Review) }
    }

    pub(crate) fn with_given(self, answer: &str) -> Self {
        Self { given: (!answer.is_empty()).then(|| answer.into()), ..self }
    }

    /// The same response with no points yet, because a person must look at it for this reason.
    pub(crate) fn under_review(&self, reason: String) -> Self {
        Self { given: self.given.clone(), trace: self.trace.clone(), ..Self::review(reason) }
    }

    /// The same response with these points, and without its diagnosis.
    pub(crate) fn awarded(&self, points: Number, verdict: Verdict) -> Self {
        Self {
            given: self.given.clone(),
            trace: self.trace.clone(),
            ..Self::worth(points, verdict)
        }
    }

    /// The mark, explained by `findings[choice]`.
    pub(crate) fn to_mark(&self, choice: usize) -> Mark {
        let finding = self.findings.get(choice);
        Mark {
            verdict: self.verdict,
            mistake: finding.and_then(|finding| finding.mistake),
            hint: finding.map(|finding| finding.hint.clone()),
            points: self.points.clone(),
        }
    }
}

impl Finding {
    /// The hint is the mistake's standard remark, followed by a detail about this answer.
    fn new(mistake: Mistake, detail: &str, span: Option<Span>) -> Self {
        Self {
            mistake: Some(mistake),
            hint: [mistake.remark(), detail].join(" ").trim_end().to_owned(),
            span,
        }
    }

    fn unnamed(hint: String, span: Option<Span>) -> Self {
        Self { mistake: None, hint: hint.trim_end().to_owned(), span }
    }
}

impl Diagnosis {
    fn only(finding: Finding) -> Self {
        Self::Faulty(vec![finding], MistakeSet::default())
    }
}

impl Verdict {
    pub(crate) fn of_share(earned: &Number, possible: &Number) -> Self {
        if earned >= possible {
            Self::Correct
        } else if earned.is_zero() {
            Self::Wrong
        } else {
            Self::Partial
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Partial => "partial",
            Self::Wrong => "wrong",
            Self::Blank => "blank",
            Self::Review => "review",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
