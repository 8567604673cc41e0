//! Each item is placed with a question: by its label, its restated question, the operands and
//! operators it uses, or its order. Never by whether it is right.

mod affinity;
mod bare;
mod numbered;

use super::Paper;
use super::item::Item;
use super::line::{Cue, Line};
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
        let is_value =
            item.parts().next().is_some_and(|first| first.is_value) && paper.target(own).is_none();
        return vec![other.filter(|_| !restated.contains(&own) && !is_value).unwrap_or(own)];
    }
    // `7/2` under a number is that number's answer, though it may also be a question.
    if item.label.is_some() && item.parts().all(|part| part.is_value) {
        return Vec::new();
    }
    // One expression under `Postfix:` and `Prefix:` answers two sections, whichever it stands in.
    let is_in_section = |question: usize| item.context.section == Some(paper.section_of(question));
    let names_notation = |question: usize| {
        let cue = paper.target(question).map(Cue::Notation);
        let is_named =
            |line: &&Line| line.tail == cue || line.parts.iter().any(|part| Some(part.cue) == cue);
        cue.is_some()
            && !has_one_goal(item)
            && item.lines.iter().any(is_named)
            && pick(item, question, paper).is_some_and(|pick| pick.is_named)
    };
    if restated.iter().copied().any(is_in_section) {
        restated.retain(|&question| is_in_section(question) || names_notation(question));
    }
    // In `a + b -> a b +`, the answer may be another question, but the first is the one meant.
    let first = restated.first().map(|&question| paper.shapes[question].spelling);
    let answered = restated.iter().copied().filter(|&question| {
        Some(paper.shapes[question].spelling) == first
            && (is_answered(question) || names_notation(question))
    });
    let answered: Vec<usize> = answered.collect();
    // One expression may be asked in several ways and answered in all, but not twice in one way.
    let is_twice = answered.iter().enumerate().any(|(at, &one)| {
        answered[..at].iter().any(|&other| paper.target(one) == paper.target(other))
    });
    if is_twice { Vec::new() } else { answered }
}

/// Whether the item names one answer, or passes through postfix on its way to prefix by reversing.
fn has_one_goal(item: &Item) -> bool {
    item.parts().any(|part| part.cue == Cue::Answer)
        || item
            .lines
            .iter()
            .any(|line| line.text.to_lowercase().replace("reverse polish", "").contains("revers"))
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
