//! Places answers that have no usable label, by their operands and their order.

use super::affinity::{CONTRADICTS, FITS, PLAUSIBLE, SHARES, affinity, suits};
use super::taken;
use crate::sheet::Paper;
use crate::sheet::item::Item;

/// Past this many pairs of item and question, order is not tried.
const MOST_PAIRS: usize = 250_000;

pub(super) fn place(items: &mut Vec<Item>, paper: &Paper) {
    place_restated(items, paper);
    let taken = taken(items, paper);
    let open: Vec<usize> = (0..taken.len()).filter(|&question| !taken[question]).collect();
    if open.is_empty() {
        return;
    }
    let has_labels = items
        .iter()
        .any(|item| item.label.is_some() && item.questions.iter().any(|&question| taken[question]));
    let loose: Vec<usize> = (0..items.len())
        .filter(|&at| items[at].questions.is_empty() && items[at].parts().next().is_some())
        .collect();
    let weigh = |item: &Item, question: usize| {
        let (affinity, suits) = (
            affinity(item, question, paper),
            suits(&item.context, paper.section_of(question), paper),
        );
        // Among labelled answers, or under a label of its own, a mere number proves nothing.
        let is_trusted = item.label.is_none() && (suits > 0 || suits == 0 && !has_labels);
        let is_question =
            item.parts().all(|part| part.shape.spelling == paper.shapes[question].spelling);
        match affinity {
            _ if is_question => CONTRADICTS,
            SHARES.. => 2 * affinity + suits.signum(),
            PLAUSIBLE.. if is_trusted => 2 * affinity + suits.signum(),
            _ if is_trusted && affinity > CONTRADICTS => 0,
            _ => CONTRADICTS,
        }
    };
    if loose.len() * open.len() <= MOST_PAIRS {
        let weights: Vec<Vec<i32>> = loose
            .iter()
            .map(|&at| open.iter().map(|&question| weigh(&items[at], question)).collect())
            .collect();
        for (row, column) in align(&weights, open.len()) {
            let item = &mut items[loose[row]];
            item.questions.push(open[column]);
            item.doubt = (weights[row][column] == 0)
                .then_some("the line has no label, and only its order suggests this question");
        }
    }
    // What is out of order can still have the operands and operators of just one question.
    let taken = super::taken(items, paper);
    for item in loose.into_iter().take(MOST_PAIRS) {
        let item = &mut items[item];
        let candidates = item.parts().take(8).flat_map(|part| paper.fitted(part.shape));
        let mut fitting: Vec<(i32, usize)> =
            candidates.map(|question| (affinity(item, question, paper), question)).collect();
        fitting.sort_unstable();
        fitting.dedup();
        let best = fitting.last().map_or(FITS, |(affinity, _)| *affinity);
        fitting.retain(|&(affinity, question)| {
            affinity == best
                && (!taken[question] || item.label.is_none() && open.contains(&question))
        });
        if let ([(_, question)], true) = (&fitting[..], item.questions.is_empty()) {
            item.questions.push(*question);
        }
    }
}

/// An item that writes out a question and has no whole answer to it still belongs to it.
fn place_restated(items: &mut Vec<Item>, paper: &Paper) {
    let mut all = Vec::with_capacity(items.len());
    for mut item in items.drain(..) {
        let restated = if item.questions.is_empty() { item.restated(paper) } else { Vec::new() };
        let could_answer = item.parts().count() == 1
            && item.parts().any(|part| {
                paper.fitted(part.shape).any(|other| {
                    paper.target(other).is_some_and(|target| part.shape.suggests(target))
                })
            });
        match restated[..] {
            [question] if !could_answer => item.questions.push(question),
            // `Question 2` over several bare answers is a heading.
            [] if item.questions.is_empty()
                && item.lines.len() > 2
                && item.lines[0].parts.is_empty() =>
            {
                item.context.number = item.context.number.or(item.label.map(|label| label.number));
                all.extend(item.loose_lines(1, paper));
                continue;
            }
            _ => {}
        }
        all.push(item);
    }
    *items = all;
}

/// Pairs rows with columns, keeping both in order. A pair is given only if no equally good
/// pairing has its row or its column otherwise, or if it fills a gap that has room for no other.
fn align(weights: &[Vec<i32>], columns: usize) -> Vec<(usize, usize)> {
    let rows = weights.len();
    let best = |weight: &dyn Fn(usize, usize) -> i32| {
        let mut best = vec![vec![0; columns + 1]; rows + 1];
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)))
        {
            best[row + 1][column + 1] = (best[row][column] + weight(row, column))
                .max(best[row][column + 1])
                .max(best[row + 1][column]);
        }
        best
    };
    let ahead = best(&|row, column| weights[row][column]);
    let behind = best(&|row, column| weights[rows - 1 - row][columns - 1 - column]);
    let is_optimal = |&(row, column): &(usize, usize)| {
        weights[row][column] > 0
            && ahead[row][column]
                + weights[row][column]
                + behind[rows - 1 - row][columns - 1 - column]
                == ahead[rows][columns]
    };
    let optimal: Vec<(usize, usize)> = (0..rows)
        .flat_map(|row| (0..columns).map(move |column| (row, column)))
        .filter(is_optimal)
        .collect();
    let (mut in_row, mut in_column) = (vec![0; rows], vec![0; columns]);
    for &(row, column) in &optimal {
        in_row[row] += 1;
        in_column[column] += 1;
    }
    let mut pairs: Vec<(usize, usize)> = optimal
        .into_iter()
        .filter(|&(row, column)| in_row[row] == 1 && in_column[column] == 1)
        .collect();
    let mut from = (0, 0);
    for to in pairs.clone().into_iter().chain([(rows, columns)]) {
        let gap = (from.0..to.0).zip(from.1..to.1);
        let is_even = to.0.checked_sub(from.0) == to.1.checked_sub(from.1);
        if is_even
            && ahead[rows][columns] > 0
            && gap.clone().all(|(row, column)| weights[row][column] >= 0)
        {
            pairs.extend(gap);
        }
        from = (to.0 + 1, to.1 + 1);
    }
    pairs
}
