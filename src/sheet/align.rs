//! Step 3, align: one choice of tasks for all items of a sheet, by the Viterbi algorithm.
//!
//! A path places some of the items, in order. It is worth the evidence for each placing, and a
//! little more or less for each move from one task to the next. Every placing on a best path is
//! kept, so a tie shows as an item with two tasks, or as a task with two items.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use super::Paper;
use super::block::{Blocks, Item};
use super::evidence::{Evidence, options, weigh};

/// From a question to unlabelled lines for it, across a heading.
const GOES_ON: i32 = 1;
const GOES_BACK: i32 = -5;
/// From `2.` to `4.` of one list, and two tasks on.
const KEEPS_COUNT: i32 = 5;
const BREAKS_COUNT: i32 = -2;
/// A path that is further behind than this cannot catch up.
const SPREAD: i32 = KEEPS_COUNT - GOES_BACK - BREAKS_COUNT;
const MOST_PATHS: usize = 64;
/// Past so many placings, only an id places an item.
const MOST_STEPS: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Placing {
    pub(super) item: usize,
    pub(super) task: usize,
    pub(super) evidence: Evidence,
}

/// The best paths that end in a placing.
struct Step {
    placing: Placing,
    worth: i32,
    /// Where in `links` the steps before it are.
    before: Range<usize>,
}

pub(super) fn align(blocks: &Blocks, paper: &Paper) -> Vec<Placing> {
    let items = &blocks.items;
    let mut steps: Vec<Step> = Vec::with_capacity(items.len());
    let (mut links, mut ends, mut tasks) =
        (Vec::with_capacity(items.len()), Vec::new(), Vec::new());
    for (index, item) in items.iter().enumerate() {
        if steps.len() > MOST_STEPS && item.id().is_none() {
            continue;
        }
        let first = steps.len();
        options(item, blocks, paper, &mut tasks);
        for &task in &tasks {
            let worth_from = |end: &usize| {
                let Step { placing: last, worth, .. } = steps[*end];
                worth + movement((&items[last.item], last.task), (item, task))
            };
            // A path may also begin here.
            let best = ends.iter().map(worth_from).fold(0, i32::max);
            let start = links.len();
            links.extend(ends.iter().filter(|end| worth_from(end) == best));
            // Nothing outweighs an id where nothing points elsewhere.
            let is_named = tasks.len() == 1 && item.id().is_some();
            let evidence = if is_named { Evidence::ID } else { weigh(item, task, blocks, paper) };
            let placing = Placing { item: index, task, evidence };
            steps.push(Step {
                placing,
                worth: best + evidence.weight(),
                before: start..links.len(),
            });
        }
        ends.extend(first..steps.len());
        let best = ends.iter().map(|&end| steps[end].worth).fold(0, i32::max);
        ends.retain(|&end| steps[end].worth + SPREAD >= best);
        if ends.len() > MOST_PATHS {
            ends.sort_by_key(|&end| Reverse(steps[end].worth));
            ends.truncate(MOST_PATHS);
        }
    }
    let best = ends.iter().map(|&end| steps[end].worth).fold(1, i32::max);
    let mut is_kept = vec![false; steps.len()];
    ends.iter().for_each(|&end| is_kept[end] = steps[end].worth == best);
    for (index, step) in steps.iter().enumerate().rev() {
        if is_kept[index] {
            links[step.before.clone()].iter().for_each(|&before: &usize| is_kept[before] = true);
        }
    }
    steps
        .iter()
        .zip(is_kept)
        .filter(|(_, is_kept)| *is_kept)
        .map(|(step, _)| step.placing)
        .collect()
}

fn movement((last, from): (&Item, usize), (item, to): (&Item, usize)) -> i32 {
    let order = match to.cmp(&from) {
        Ordering::Greater => 0,
        Ordering::Equal
            if last.question.is_some() && item.question.is_none() && item.head.label.is_none() =>
        {
            GOES_ON
        }
        _ => GOES_BACK,
    };
    match last.number.zip(item.number).filter(|((one, _), (other, _))| one == other) {
        Some(((_, before), (_, number))) if from + number == to + before => order + KEEPS_COUNT,
        Some(_) => order + BREAKS_COUNT,
        None => order,
    }
}
