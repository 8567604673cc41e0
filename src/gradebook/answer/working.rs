//! A question's points, shared between the student's trace and their final answer.

use std::sync::Arc;

use super::{Answer, Entry, locate};
use crate::expr::Number;
use crate::extract::Document;
use crate::gradebook::traced::Traced;
use crate::mark::{Marked, Verdict};
use crate::set::Question;
use crate::sheet::trace::Working;

impl Answer {
    /// The answer, marked out of the question's whole points, with its working marked too.
    pub(in crate::gradebook) fn with_working(
        self,
        question: &Question,
        working: &Working,
        documents: &[Document],
    ) -> Self {
        let (rows, doubt) = match working {
            _ if question.trace_points().is_zero() => return self,
            Working::None => (&[][..], None),
            Working::Unreadable(place, reason) => (&[][..], Some((place, reason))),
            Working::Trace(trace) => {
                (&trace.rows[..], trace.doubt.as_ref().map(|(place, reason)| (place, reason)))
            }
        };
        let traced = Traced::new(question, rows);
        let doubt = doubt.filter(|_| traced.right < traced.steps);
        let mut answer = self.with_trace(question, traced);
        if let Some((place, reason)) = doubt {
            let marked = Marked::review(format!("{reason} ({})", locate(*place, documents)));
            answer.entry = Arc::new(Entry { marked, ..(*answer.entry).clone() });
        }
        answer
    }

    pub(in crate::gradebook) fn with_trace(self, question: &Question, traced: Traced) -> Self {
        let own = &self.entry.marked;
        let answer_share = own.points.divide(question.points()).unwrap_or(Number::ZERO);
        let traced = traced.beside(answer_share);
        let marked = match own.verdict {
            Verdict::Review => own.clone(),
            Verdict::Blank if traced.rows.is_empty() => own.clone(),
            _ => {
                let points = traced.points(question);
                Marked {
                    verdict: Verdict::of_share(&points, question.points()),
                    points,
                    findings: traced.findings(own),
                    ..own.clone()
                }
            }
        };
        let entry = Entry { marked, trace: Some(Arc::new(traced)), ..(*self.entry).clone() };
        Self { entry: Arc::new(entry), ..self }
    }
}
