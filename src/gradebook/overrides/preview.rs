//! The mark that an answer would get, if the instructor typed it in.

use std::sync::Arc;

use crate::decisions::Judged;
use crate::decisions::Overrides;
use crate::decisions::{Decision, Override, Who};
use crate::gradebook::{Answer, Gradebook};

impl Gradebook<'_> {
    /// It applies the decision to a class of one, so the student's trace and any credit count.
    pub(crate) fn preview(
        &self,
        overrides: &Overrides,
        at: usize,
        question: usize,
        text: &str,
    ) -> Option<Answer> {
        let mut student = self.students[at].clone();
        student.answers[question] = self.as_read(at, question).clone();
        let who = Who::Named(student.id.clone());
        let is_credit = |entry: &Arc<Override>| {
            matches!(entry.decision, Decision::Credit(..))
                && (entry.who == Who::Everyone || entry.who == who)
        };
        let credits =
            overrides.entries().iter().map(|own| Arc::clone(&own.entry)).filter(is_credit);
        let typed = Override {
            who: who.clone(),
            decision: Decision::Answer(question, text.to_owned()),
            judged: Judged::default(),
            reason: String::new(),
        };
        let overrides = Overrides::unsaved(credits.chain([Arc::new(typed)]));
        let mut alone = Gradebook::new(self.set, vec![student], Vec::new());
        alone.apply_overrides(&overrides, None).ok()?;
        alone.students.pop()?.answers.into_iter().nth(question)
    }
}
