//! Step 3, align: chooses tasks for all the items of a sheet at once, with the Viterbi algorithm.
//!
//! A placement assigns one item to one task. A path is a series of placements in the order of the
//! sheet, and it may leave items out. Its score is the weight of the evidence for each placement,
//! plus a bonus or penalty for each move from one placement to the next. These are smaller than the
//! strongest clues in `evidence`, so the order matters most when an item has only weak clues.
//!
//! Every placement on any best path is kept. A tie therefore appears as an item with two tasks, or
//! as a task with two items.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use super::Paper;
use super::block::{Blocks, SheetItem};
use super::evidence::{Evidence, possible_tasks, weigh};

/// The bonus for staying on the same task, from an item that restates the question to one that has
/// no label and no question. This happens when a heading separates a question from its answer.
const CONTINUES: i32 = 1;
/// The penalty for moving to an earlier task, or for staying on the same task in any other case.
/// Moving to a later task costs nothing, however many tasks are skipped.
const GOES_BACK: i32 = -5;
/// The bonus when two items of one list are as far apart as their tasks: `2.` and `4.` are placed
/// two tasks apart. It is added to the score for the move's direction, and can cancel `GOES_BACK`.
const KEEPS_COUNT: i32 = 5;
/// The penalty when two items of one list are not as far apart as their tasks.
const BREAKS_COUNT: i32 = -2;
/// The difference between the best move and the worst. A path that is further behind the leader
/// than this cannot catch up, so it is dropped.
const MAX_SCORE_GAP: i32 = KEEPS_COUNT - GOES_BACK - BREAKS_COUNT;
/// After each item, only this many of the best paths are kept.
const MAX_PATHS: usize = 64;
/// Once more placements than this have been tried, items that have no id are skipped.
const MAX_NODES: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub(super) item: usize,
    pub(super) task: usize,
    pub(super) evidence: Evidence,
}

/// A placement, with the score of the best paths that end in it.
struct SearchNode {
    placement: Placement,
    score: i32,
    /// The part of `links` that lists the previous node on each of those paths.
    before: Range<usize>,
}

pub(super) fn align(blocks: &Blocks, paper: &Paper) -> Vec<Placement> {
    let items = &blocks.items;
    let mut nodes: Vec<SearchNode> = Vec::with_capacity(items.len());
    let (mut links, mut ends, mut tasks) =
        (Vec::with_capacity(items.len()), Vec::new(), Vec::new());
    for (index, item) in items.iter().enumerate() {
        if nodes.len() > MAX_NODES && item.id().is_none() {
            continue;
        }
        let first = nodes.len();
        possible_tasks(item, blocks, paper, &mut tasks);
        for &task in &tasks {
            let score_from = |end: &usize| {
                let SearchNode { placement: last, score, .. } = nodes[*end];
                score + move_score((&items[last.item], last.task), (item, task))
            };
            // A new path may also start here, with a score of zero.
            let best = ends.iter().map(score_from).fold(0, i32::max);
            let start = links.len();
            links.extend(ends.iter().filter(|end| score_from(end) == best));
            // If the item has an id and suggests no other task, there is no need to weigh it.
            let is_named = tasks.len() == 1 && item.id().is_some();
            let evidence = if is_named { Evidence::ID } else { weigh(item, task, blocks, paper) };
            let placement = Placement { item: index, task, evidence };
            nodes.push(SearchNode {
                placement,
                score: best + evidence.weight(),
                before: start..links.len(),
            });
        }
        ends.extend(first..nodes.len());
        let best = ends.iter().map(|&end| nodes[end].score).fold(0, i32::max);
        ends.retain(|&end| nodes[end].score + MAX_SCORE_GAP >= best);
        if ends.len() > MAX_PATHS {
            ends.sort_by_key(|&end| Reverse(nodes[end].score));
            ends.truncate(MAX_PATHS);
        }
    }
    let best = ends.iter().map(|&end| nodes[end].score).fold(1, i32::max);
    let mut is_kept = vec![false; nodes.len()];
    ends.iter().for_each(|&end| is_kept[end] = nodes[end].score == best);
    for (index, node) in nodes.iter().enumerate().rev() {
        if is_kept[index] {
            links[node.before.clone()].iter().for_each(|&before: &usize| is_kept[before] = true);
        }
    }
    nodes
        .iter()
        .zip(is_kept)
        .filter(|(_, is_kept)| *is_kept)
        .map(|(node, _)| node.placement)
        .collect()
}

fn move_score((last, from): (&SheetItem, usize), (item, to): (&SheetItem, usize)) -> i32 {
    let order = match to.cmp(&from) {
        Ordering::Greater => 0,
        Ordering::Equal
            if last.question.is_some() && item.question.is_none() && item.head.label.is_none() =>
        {
            CONTINUES
        }
        _ => GOES_BACK,
    };
    match last.number.zip(item.number).filter(|((one, _), (other, _))| one == other) {
        Some(((_, before), (_, number))) if from + number == to + before => order + KEEPS_COUNT,
        Some(_) => order + BREAKS_COUNT,
        None => order,
    }
}
