//! The mark that an answer would get, if the instructor typed it in.

use std::sync::Arc;

use super::entry::{Decision, Override, Who};
use super::files::{Overrides, Stated};
use super::judged::Judged;
use crate::gradebook::{Answer, Gradebook};

impl Overrides {
    /// It applies the decision to a class of one, so the student's trace and any credit count.
    pub(crate) fn preview(
        &self,
        gradebook: &Gradebook,
        at: usize,
        question: usize,
        text: &str,
    ) -> Option<Answer> {
        let mut student = gradebook.students[at].clone();
        student.answers[question] = gradebook.as_read(at, question).clone();
        let who = Who::Named(student.id.clone());
        let is_credit = |entry: &Arc<Override>| {
            matches!(entry.decision, Decision::Credit(..))
                && (entry.who == Who::Everyone || entry.who == who)
        };
        let credits = self.entries.iter().map(|own| Arc::clone(&own.entry)).filter(is_credit);
        let typed = Override {
            who: who.clone(),
            decision: Decision::Answer(question, text.to_owned()),
            judged: Judged::default(),
            reason: String::new(),
        };
        let unfiled = |entry| Stated { entry, file: 0, table: 0..0, line: 0, span: 0..0 };
        let entries = credits.chain([Arc::new(typed)]).map(unfiled).collect();
        let mut alone = Gradebook::new(gradebook.set, vec![student], Vec::new());
        Self { files: Vec::new(), entries }.apply(&mut alone, None).ok()?;
        alone.students.pop()?.answers.into_iter().nth(question)
    }
}
