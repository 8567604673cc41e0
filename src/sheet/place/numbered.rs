//! Places lists whose labels are only numbers or letters. A list may count within a section or
//! through the whole set, so each way is scored by how well the items then suit their questions.

use std::ops::Range;

use super::affinity::{CONTRADICTS, FITS, SHARES, affinity, suits};
use super::taken;
use crate::sheet::Paper;
use crate::sheet::item::Item;
use crate::sheet::line::Numeral;

/// Items whose labels count upwards under one heading, each with its number.
type List = Vec<(usize, usize)>;

/// A way to count: the number 1 stands for the question at `start`.
#[derive(Clone, PartialEq)]
struct Count {
    start: isize,
    within: Range<usize>,
    /// What speaks against it before any item is looked at.
    handicap: i32,
}

impl Count {
    fn question(&self, number: usize) -> Option<usize> {
        (number - 1)
            .checked_add_signed(self.start)
            .filter(|question| self.within.contains(question))
    }
}

pub(super) fn place(items: &mut [Item], paper: &Paper) {
    let lists = lists(items);
    // A sheet with more lists than this is no homework, and would take long.
    let lists = &lists[..lists.len().min(20 * paper.prompts.len() + 100)];
    let mut placed: Vec<Option<Range<usize>>> = vec![None; lists.len()];
    let mut taken = taken(items, paper);
    let mut holders: Vec<Option<Style>> = vec![None; taken.len()];
    // Lists that show their questions' operands go first, and the others then fit in between.
    for needs_proof in [true, false] {
        for (at, list) in lists.iter().enumerate() {
            if placed[at].is_some() {
                continue;
            }
            let after = at.checked_sub(1).map_or(Some(0), |before| {
                placed[before].as_ref().map(|range| paper.section_of(range.end - 1) + 1)
            });
            let before = placed
                .get(at + 1)
                .cloned()
                .flatten()
                .and_then(|range| paper.section_of(range.start).checked_sub(1));
            let judge = Judge {
                items,
                list,
                paper,
                taken: &taken,
                holders: &holders,
                neighbours: [after, before],
            };
            let Some(count) = judge.best(needs_proof) else { continue };
            for &(item, number) in list {
                let (item, Some(question)) = (&mut items[item], count.question(number)) else {
                    continue;
                };
                placed[at] =
                    Some(placed[at].clone().map_or(question, |range| range.start)..question + 1);
                let affinity = affinity(item, question, paper);
                if item.questions.is_empty()
                    && belongs(item, affinity, taken[question].then_some(holders[question]), paper)
                {
                    holders[question] = style(item);
                    item.questions.push(question);
                    taken[question] |= affinity != 0
                        && item
                            .parts()
                            .any(|part| part.shape.spelling != paper.shapes[question].spelling);
                }
            }
        }
    }
}

/// What two uses of one label have in common.
type Style = (Numeral, usize, Option<char>, Option<usize>, Option<usize>);

fn style(item: &Item) -> Option<Style> {
    item.label.map(|label| {
        (label.numeral, label.number, label.keyword, item.context.section, item.context.number)
    })
}

/// Other homework may carry on a list, or share its numbers. `rival` has the label of an answer
/// that the question already has, where that is a number too.
fn belongs(item: &Item, affinity: i32, rival: Option<Option<Style>>, paper: &Paper) -> bool {
    let is_other_question = affinity <= CONTRADICTS
        && !item.restated(paper).is_empty()
        && !item.parts().all(|part| part.is_value);
    let is_repeat = |rival: Option<Style>| {
        affinity > 0 && (rival == style(item) || item.context.section.is_some())
    };
    affinity >= SHARES
        || !is_other_question
            && rival.is_none_or(is_repeat)
            && !(affinity <= 0 && item.asks_in_words(paper))
}

fn lists(items: &[Item]) -> Vec<List> {
    let mut lists: Vec<List> = Vec::new();
    let mut last: Option<&Item> = None;
    for (at, item) in items.iter().enumerate() {
        let Some(label) = item.label.filter(|label| label.question.is_none()) else { continue };
        let continues = last.and_then(|last| Some((last.label?, last.context))).is_some_and(
            |(old, context)| {
                let is_same_place = (context.block, context.section, context.number)
                    == (item.context.block, item.context.section, item.context.number);
                is_same_place && old.numeral == label.numeral && old.number < label.number
            },
        );
        match lists.last_mut().filter(|_| continues) {
            Some(list) => list.push((at, label.number)),
            None => lists.push(vec![(at, label.number)]),
        }
        last = Some(item);
    }
    lists
}

struct Judge<'a> {
    items: &'a [Item<'a>],
    list: &'a List,
    paper: &'a Paper<'a>,
    taken: &'a [bool],
    holders: &'a [Option<Style>],
    /// The sections that the lists before and after this one leave for it.
    neighbours: [Option<usize>; 2],
}

impl Judge<'_> {
    /// The one way to count that scores best, if it scores at all.
    fn best(&self, needs_proof: bool) -> Option<Count> {
        let scored: Vec<(i32, Count)> = self
            .counts()
            .into_iter()
            .filter_map(|count| Some((self.score(&count, needs_proof)?, count)))
            .collect();
        let top = scored.iter().map(|(score, _)| *score).max().filter(|&top| top > 0)?;
        let mut best =
            scored.into_iter().filter(|(score, _)| *score == top).map(|(_, count)| count);
        let first = best.next()?;
        best.all(|other| other.start == first.start).then_some(first)
    }

    fn counts(&self) -> Vec<Count> {
        let (paper, whole) = (self.paper, 0..self.paper.prompts.len());
        let sections = paper.sections.iter().map(|section| section.range.clone());
        let mut counts: Vec<Count> = sections
            .chain([whole.clone()])
            .map(|within| Count { start: within.start as isize, within, handicap: 0 })
            .collect();
        // The homework's own numbering may start anywhere: an item that shows its question tells where.
        for &(item, number) in self.list.iter().take(32) {
            let item = &self.items[item];
            let shown = item.parts().take(4).flat_map(|part| {
                paper.restated(part.shape).chain(paper.fitted(part.shape)).take(4)
            });
            let opening = item
                .context
                .section
                .filter(|_| number == self.list[0].1 && self.list.len() > 1)
                .map(|section| paper.sections[section].range.start);
            for question in shown.chain(opening) {
                let count = Count {
                    start: question as isize - (number as isize - 1),
                    within: whole.clone(),
                    handicap: 2,
                };
                if !counts.contains(&count) {
                    counts.push(count);
                }
            }
        }
        counts
    }

    fn score(&self, count: &Count, needs_proof: bool) -> Option<i32> {
        let first =
            self.list.iter().find_map(|&(item, number)| Some((item, count.question(number)?)))?;
        let (context, section) = (&self.items[first.0].context, self.paper.section_of(first.1));
        let (mut score, mut proofs, mut lean) = (-count.handicap, 0, 0);
        let mut is_repeat = false;
        for &(item, number) in self.list {
            let item = &self.items[item];
            let Some(question) = count.question(number) else {
                score -= i32::from(item.parts().next().is_some() && item.context.section.is_none());
                continue;
            };
            let affinity = affinity(item, question, self.paper);
            proofs += i32::from(affinity >= SHARES);
            lean += affinity.signum();
            // A second answer to one question needs more than a likely form, or the very same label.
            let is_second = self.taken[question]
                && self.holders[question] != style(item)
                && item.questions.is_empty()
                && affinity < FITS
                && affinity != 0;
            score += if is_second { affinity.min(0) - 2 } else { affinity };
            is_repeat |= self.taken[question] && item.questions.is_empty() && affinity > 0;
        }
        let is_between = self.neighbours.contains(&Some(section));
        let is_proven = proofs > 0 || context.section == Some(section);
        (is_proven
            || !needs_proof
                && count.handicap == 0
                && (lean > 0
                    || context.number.is_none() && self.taken.iter().all(|taken| !taken)
                    || lean == 0
                        && self.list.len() > 1
                        && self.neighbours.contains(&Some(section))))
        .then_some(
            2 * (score + suits(context, section, self.paper) + 2 * i32::from(is_between))
                - i32::from(is_repeat),
        )
    }
}
