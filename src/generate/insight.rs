//! What a student's answer to a question reveals.

use crate::expr::{Mistake, Number, Op};
use crate::mark::{Marker, MistakeSet};
use crate::set::Question;

#[derive(Clone, Debug)]
pub(super) struct Insight {
    /// The mistakes that change the answer.
    pub(super) exposed: MistakeSet,
    /// The exposed mistakes that the marker would report by name, rather than as `regrouped` or
    /// `commuted`.
    pub(super) identified: MistakeSet,
    /// The pairs of mistakes that can give the same wrong answer, each in both orders.
    confused: Vec<(Mistake, Mistake)>,
    ops: Vec<Op>,
    /// The answer, where it is a truth value.
    truth: Option<bool>,
}

/// Something that some question of a set should do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Reveal this mistake.
    Show(Mistake),
    /// Tell these two mistakes apart.
    Separate(Mistake, Mistake),
    Use(Op),
    /// Have this answer. A set should include both true and false answers, so that one guess is not
    /// always right.
    Give(bool),
}

impl Insight {
    pub(super) fn of(question: &Question) -> Self {
        let marker = Marker::new(question);
        let replays = marker.replays();
        let identified = replays.iter().filter(|replay| replay.shows_its_mistake(question));
        let pairs = replays.iter().flat_map(|one| replays.iter().map(move |other| (one, other)));
        let confused = pairs
            .filter(|(one, other)| one.mistake != other.mistake && one.outcome == other.outcome);
        Self {
            exposed: marker.exposes(),
            identified: identified.map(|replay| replay.mistake).collect(),
            confused: confused.map(|(one, other)| (one.mistake, other.mistake)).collect(),
            ops: question.tree.ops().collect(),
            truth: question.value.as_ref().filter(|_| question.is_truth()).map(Number::is_true),
        }
    }

    pub(super) fn meets(&self, goal: Goal) -> bool {
        match goal {
            Goal::Show(mistake) => self.identified.contains(mistake),
            Goal::Separate(one, other) => {
                (self.identified.contains(one) || self.identified.contains(other))
                    && !self.confused.contains(&(one, other))
            }
            Goal::Use(op) => self.ops.contains(&op),
            Goal::Give(truth) => self.truth == Some(truth),
        }
    }
}

/// The goals that at least one of these questions meets.
pub(super) fn goals<'a>(insights: impl Iterator<Item = &'a Insight> + Clone) -> Vec<Goal> {
    let shown: MistakeSet =
        insights.clone().flat_map(|insight| insight.identified.iter()).collect();
    let pairs = shown.iter().flat_map(|one| {
        shown.iter().filter(move |&other| one < other).map(move |other| Goal::Separate(one, other))
    });
    let is_met = |goal: &Goal| insights.clone().any(|insight| insight.meets(*goal));
    let mut ops: Vec<Op> = insights.clone().flat_map(|insight| insight.ops.clone()).collect();
    ops.sort_unstable();
    ops.dedup();
    let uses = ops.into_iter().map(Goal::Use);
    let truths = [false, true].map(Goal::Give).into_iter().filter(is_met);
    shown.iter().map(Goal::Show).chain(pairs.filter(is_met)).chain(uses).chain(truths).collect()
}
