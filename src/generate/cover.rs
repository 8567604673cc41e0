//! Chooses, among many questions, those that together reveal most.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::insight::{Goal, Insight, goals};
use crate::expr::{Op, Token};
use crate::set::Question;

/// The candidates of one size.
pub(super) struct Shelf {
    pub(super) candidates: Vec<(Question, Insight)>,
    /// How many of them the section takes.
    pub(super) wanted: usize,
}

/// The questions of a section, shelf after shelf. `met` holds the goals that earlier sections
/// meet, and gains this one's.
pub(super) fn choose(mut shelves: Vec<Shelf>, met: &mut Vec<Goal>) -> Vec<Question> {
    let all = shelves.iter().flat_map(|shelf| &shelf.candidates);
    let mut open = goals(all.map(|(_, insight)| insight));
    let mut chosen: Vec<Vec<Question>> = vec![Vec::new(); shelves.len()];
    while let Some((place, at)) = most_revealing(&shelves, &open, met) {
        let (question, insight) = shelves[place].candidates.remove(at);
        met.extend(open.extract_if(.., |goal| insight.meets(*goal)));
        shelves[place].wanted -= 1;
        chosen[place].push(question);
    }
    for (shelf, chosen) in shelves.into_iter().zip(&mut chosen) {
        top_up(chosen, shelf);
    }
    chosen.into_iter().flatten().collect()
}

/// The shelf and the position of the candidate that meets most of the open goals, if any does.
fn most_revealing(shelves: &[Shelf], open: &[Goal], met: &[Goal]) -> Option<(usize, usize)> {
    let rank = |goal: &Goal| {
        let urgency = match goal {
            Goal::Show(_) => 0,
            Goal::Separate(..) => 1,
            Goal::Use(_) | Goal::Give(_) => 2,
        };
        urgency + if met.contains(goal) { 3 } else { 0 }
    };
    let ranked: Vec<(Goal, usize)> = open.iter().map(|goal| (*goal, rank(goal))).collect();
    let gain = |insight: &Insight| {
        let mut gain = [0_usize; 6];
        ranked.iter().for_each(|&(goal, rank)| gain[rank] += usize::from(insight.meets(goal)));
        gain
    };
    let with_room = shelves.iter().enumerate().filter(|(_, shelf)| shelf.wanted > 0);
    let gains = with_room.flat_map(|(place, shelf)| {
        let candidates = shelf.candidates.iter().enumerate();
        candidates.map(move |(at, (_, insight))| (gain(insight), Reverse((place, at))))
    });
    gains.max().filter(|(gain, _)| *gain != [0; 6]).map(|(_, Reverse(best))| best)
}

/// Takes the rest of what is wanted: first shapes that are new, and that some mistake gets wrong.
fn top_up(chosen: &mut Vec<Question>, shelf: Shelf) {
    let shape = |question: &Question| -> Vec<Option<Op>> {
        question.tree.postfix().iter().map(Token::op).collect()
    };
    let mut shapes: HashSet<Vec<Option<Op>>> = chosen.iter().map(shape).collect();
    let rate = |(question, insight): (Question, Insight)| {
        ((!shapes.insert(shape(&question)), insight.telling.is_empty()), question)
    };
    let mut rest: Vec<_> = shelf.candidates.into_iter().map(rate).collect();
    rest.sort_by_key(|(rating, _)| *rating);
    // They reveal less than those chosen for their goals, and so are the easier ones.
    chosen.splice(..0, rest.into_iter().take(shelf.wanted).map(|(_, question)| question));
}
