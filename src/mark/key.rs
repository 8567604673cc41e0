//! What a key says of a question, beside its answer.

use super::Marker;
use crate::expr::Mistake;
use crate::set::Question;

pub(crate) struct KeyEntry<'a> {
    pub(crate) question: &'a Question,
    /// The mistakes that would change its answer, each with whether such an answer is named for it.
    /// One that keeps its value is named `regrouped` instead.
    pub(crate) exposes: Vec<(Mistake, bool)>,
}

impl<'a> KeyEntry<'a> {
    pub(crate) fn new(question: &'a Question) -> Self {
        let marker = Marker::new(question);
        let is_named = |mistake: Mistake| {
            let mut own = marker.replays().iter().filter(|replay| replay.mistake == mistake);
            question.prompt.form.is_about_stack() || own.any(|replay| replay.is_telling(question))
        };
        let exposes = marker.exposes().iter().map(|own| (own, is_named(own))).collect();
        Self { question, exposes }
    }
}
