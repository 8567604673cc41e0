//! At which step of a traced question the class goes wrong.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::expr::Mistake;
use crate::gradebook::Gradebook;
use crate::mark::Verdict;

/// The class's traces of one question. Those under review are left out.
#[derive(Default)]
pub(crate) struct ClassTrace<'a> {
    pub(crate) shown: usize,
    pub(crate) not_shown: usize,
    /// The most common first.
    pub(crate) wrong_steps: Vec<WrongStep<'a>>,
}

/// A step at which some traces first go wrong.
#[derive(Default)]
pub(crate) struct WrongStep<'a> {
    /// The step's number in reading order, from 1, or `None` for the final step. In a set with
    /// variants it is always `None`: their tokens are in different positions, so steps are grouped
    /// by token.
    pub(crate) position: Option<usize>,
    pub(crate) token: &'a str,
    pub(crate) students: usize,
    pub(crate) mistakes: Vec<Mistake>,
}

impl Gradebook<'_> {
    pub(crate) fn class_trace(&self, question: usize) -> ClassTrace<'_> {
        let mut class = ClassTrace::default();
        let mut steps: BTreeMap<(Option<usize>, &str), WrongStep> = BTreeMap::new();
        let is_token = |&position: &usize| {
            self.set.variants.is_empty() && position <= self.set.questions[question].tokens.len()
        };
        let answers = self.counted().filter_map(|student| student.answers.get(question));
        for answer in answers.filter(|answer| answer.verdict() != Verdict::Review) {
            let Some(trace) = answer.trace().filter(|trace| !trace.rows.is_empty()) else {
                class.not_shown += 1;
                continue;
            };
            class.shown += 1;
            let Some(wrong) = &trace.first_wrong else { continue };
            let (position, token) = (Some(wrong.position).filter(is_token), wrong.token.as_str());
            let new = || WrongStep { position, token, ..WrongStep::default() };
            let step = steps.entry((position, token)).or_insert_with(new);
            step.students += 1;
            step.mistakes
                .extend(answer.mistake().filter(|mistake| !step.mistakes.contains(mistake)));
        }
        class.wrong_steps = steps.into_values().collect();
        class.wrong_steps.sort_by_key(|step| Reverse(step.students));
        class
    }
}
