//! Chooses, from many candidates, the questions that together reveal the most mistakes.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::insight::{Goal, Insight, goals};
use crate::expr::{Op, Token};
use crate::set::Question;

/// The candidates that have the same number of operators.
pub(super) struct SizeGroup {
    pub(super) candidates: Vec<(Question, Insight)>,
    /// How many of them the section takes.
    pub(super) wanted: usize,
}

/// Chooses the questions of a section, and returns them group by group. `met` holds the goals that
/// earlier sections meet, and this section's goals are added to it.
pub(super) fn choose(mut groups: Vec<SizeGroup>, met: &mut Vec<Goal>) -> Vec<Question> {
    let all = groups.iter().flat_map(|group| &group.candidates);
    let mut unmet = goals(all.map(|(_, insight)| insight));
    let mut chosen: Vec<Vec<Question>> = vec![Vec::new(); groups.len()];
    while let Some((group_index, index)) = most_revealing(&groups, &unmet, met) {
        let (question, insight) = groups[group_index].candidates.remove(index);
        met.extend(unmet.extract_if(.., |goal| insight.meets(*goal)));
        groups[group_index].wanted -= 1;
        chosen[group_index].push(question);
    }
    for (group, chosen) in groups.into_iter().zip(&mut chosen) {
        add_remaining(chosen, group);
    }
    chosen.into_iter().flatten().collect()
}

/// Finds the candidate that meets the most unmet goals, and returns the index of its group and its
/// index in that group. Urgent goals count first, and goals that an earlier section meets count
/// last.
fn most_revealing(groups: &[SizeGroup], unmet: &[Goal], met: &[Goal]) -> Option<(usize, usize)> {
    let rank = |goal: &Goal| {
        let urgency = match goal {
            Goal::Show(_) => 0,
            Goal::Separate(..) => 1,
            Goal::Use(_) | Goal::Give(_) => 2,
        };
        urgency + if met.contains(goal) { 3 } else { 0 }
    };
    let ranked: Vec<(Goal, usize)> = unmet.iter().map(|goal| (*goal, rank(goal))).collect();
    let gain = |insight: &Insight| {
        let mut gain = [0_usize; 6];
        ranked.iter().for_each(|&(goal, rank)| gain[rank] += usize::from(insight.meets(goal)));
        gain
    };
    let with_room = groups.iter().enumerate().filter(|(_, group)| group.wanted > 0);
    let gains = with_room.flat_map(|(group_index, group)| {
        let candidates = group.candidates.iter().enumerate();
        candidates.map(move |(index, (_, insight))| (gain(insight), Reverse((group_index, index))))
    });
    gains.max().filter(|(gain, _)| *gain != [0; 6]).map(|(_, Reverse(best))| best)
}

/// Takes the rest of the questions that the group must supply. It prefers shapes that are new, and
/// then questions that reveal some mistake.
fn add_remaining(chosen: &mut Vec<Question>, group: SizeGroup) {
    let shape = |question: &Question| -> Vec<Option<Op>> {
        question.tree.postfix().iter().map(Token::op).collect()
    };
    let mut shapes: HashSet<Vec<Option<Op>>> = chosen.iter().map(shape).collect();
    let rate = |(question, insight): (Question, Insight)| {
        ((!shapes.insert(shape(&question)), insight.identified.is_empty()), question)
    };
    let mut rest: Vec<_> = group.candidates.into_iter().map(rate).collect();
    rest.sort_by_key(|(rating, _)| *rating);
    // These go first: they reveal less than the questions chosen for their goals, so they are
    // easier.
    chosen.splice(..0, rest.into_iter().take(group.wanted).map(|(_, question)| question));
}
