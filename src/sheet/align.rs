//! Step 3, align: one choice of tasks for all items of a sheet, by the Viterbi algorithm.
//!
//! A path places some of the items, in order. It is worth the evidence for each placing, and a
//! little more or less for each move from one task to the next. Every placing on a best path is
//! kept, so a tie shows as an item with two tasks, or as a task with two items.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use super::Paper;
use super::block::{Blocks, SheetItem};
use super::evidence::{Evidence, possible_tasks, weigh};

/// From a question to unlabelled lines for it, across a heading.
const CONTINUES: i32 = 1;
const GOES_BACK: i32 = -5;
/// From `2.` to `4.` of one list, and two tasks on.
const KEEPS_COUNT: i32 = 5;
const BREAKS_COUNT: i32 = -2;
/// A path that is further behind than this cannot catch up.
const MAX_SCORE_GAP: i32 = KEEPS_COUNT - GOES_BACK - BREAKS_COUNT;
const MAX_PATHS: usize = 64;
/// Past so many placings, only an id places an item.
const MAX_NODES: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub(super) item: usize,
    pub(super) task: usize,
    pub(super) evidence: Evidence,
}

/// The best paths that end in a placing.
struct SearchNode {
    placement: Placement,
    score: i32,
    /// Where in `links` the steps before it are.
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
            // A path may also begin here.
            let best = ends.iter().map(score_from).fold(0, i32::max);
            let start = links.len();
            links.extend(ends.iter().filter(|end| score_from(end) == best));
            // Nothing outweighs an id where nothing points elsewhere.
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
