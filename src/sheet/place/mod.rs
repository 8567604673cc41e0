//! Each item is placed with a question: by its label, its restated question, the operands and
//! operators it uses, or its order. Never by whether it is right.

mod affinity;
mod bare;
mod numbered;

use super::Paper;
use super::item::Item;
use super::pick::pick;

pub(super) fn place(items: &mut Vec<Item>, paper: &Paper) {
    for item in items.iter_mut() {
        item.questions = by_name(item, paper);
    }
    numbered::place(items, paper);
    bare::place(items, paper);
}

/// The questions that an item names outright, by an id or by writing them out.
pub(super) fn by_name(item: &Item, paper: &Paper) -> Vec<usize> {
    let mut restated = item.restated(paper);
    let is_answered =
        |question: usize| pick(item, question, paper).is_some_and(|pick| pick.is_whole());
    if let Some(own) = item.id() {
        // A question that is written out and answered outweighs a label that says otherwise.
        let shares = item.parts().any(|part| part.shape.operands == paper.shapes[own].operands);
        let outweighs = |other: &usize| {
            (paper.prompts[*other].kind == paper.prompts[own].kind
                || !shares && paper.target(own).is_some())
                && is_answered(*other)
        };
        let is_step = |other: &usize| {
            paper.target(own).is_none() && paper.shapes[*other].is_part_of(&paper.shapes[own])
        };
        let other = restated.iter().copied().filter(|other| !is_step(other)).find(outweighs);
        return vec![other.filter(|_| !restated.contains(&own)).unwrap_or(own)];
    }
    if restated.iter().any(|&question| item.context.section == Some(paper.section_of(question))) {
        restated.retain(|&question| item.context.section == Some(paper.section_of(question)));
    }
    // In `a + b -> a b +`, the answer may be another question, but the first is the one meant.
    let first = restated.first().map(|&question| paper.shapes[question].spelling);
    let answered = restated.iter().copied().filter(|&question| {
        Some(paper.shapes[question].spelling) == first && is_answered(question)
    });
    let answered: Vec<usize> = answered.collect();
    // One expression may be asked in several ways and answered in all, but not twice in one way.
    let is_twice = answered.iter().enumerate().any(|(at, &one)| {
        answered[..at].iter().any(|&other| paper.target(one) == paper.target(other))
    });
    if is_twice { Vec::new() } else { answered }
}

/// For each question, whether an item with something to say is placed with it.
fn taken(items: &[Item], paper: &Paper) -> Vec<bool> {
    let mut taken = vec![false; paper.prompts.len()];
    for item in items {
        for &question in &item.questions {
            taken[question] |=
                item.parts().any(|part| part.shape.spelling != paper.shapes[question].spelling);
        }
    }
    taken
}
