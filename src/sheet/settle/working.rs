//! Chooses which part of the sheet is a question's trace.

use super::Settled;
use crate::sheet::trace::{self, Working};

/// At most this many items are searched for a stray trace.
const MAX_SEARCHED_ITEMS: usize = 200;

impl Settled<'_> {
    /// The longest trace in the question's items, or the last of them if there is a tie. If there
    /// is none, this falls back to working that could not be read, and then to a stray trace.
    pub(super) fn working(&self, question: usize) -> Working {
        let chosen = self.chosen[question].map(|(index, _)| self.picks[index].item);
        let mut items: Vec<usize> = self.items_of(question).chain(chosen).collect();
        items.sort_unstable();
        items.dedup();
        let all = items.into_iter().map(|item| self.search(question, item).working());
        let rank = |working: &Working| match working {
            Working::None => (0, 0),
            Working::Unreadable(..) => (1, 0),
            Working::Trace(trace) => (2, trace.rows.len()),
        };
        all.max_by_key(rank)
            .filter(|working| !matches!(working, Working::None))
            .or_else(|| self.stray_trace(question))
            .unwrap_or(Working::None)
    }

    /// Looks for a trace of the question that is not under the question's label.
    fn stray_trace(&self, question: usize) -> Option<Working> {
        let is_traced = |item: usize| {
            let mut picks = self.chosen.iter().flatten().map(|(index, _)| &self.picks[*index]);
            picks.any(|pick| {
                pick.item == item
                    && pick.question != question
                    && self.paper.prompts[pick.question].asks_trace
                    && self
                        .paper
                        .with_same_operands(&self.paper.shapes[question])
                        .contains(&pick.question)
            })
        };
        let long = self
            .blocks
            .items
            .iter()
            .enumerate()
            .filter(|(index, item)| item.source_lines.len() > 2 && !is_traced(*index))
            .take(MAX_SEARCHED_ITEMS);
        let (whole, prompt) = (
            self.blocks.source_lines.iter().map(|source| (source.place, source.text)),
            self.paper.prompts[question],
        );
        let has_rival = self
            .paper
            .with_same_operands(&self.paper.shapes[question])
            .iter()
            .any(|&other| other != question && self.paper.prompts[other].asks_trace);
        let whole = std::iter::once_with(|| {
            if has_rival {
                Working::None
            } else {
                trace::read(prompt, self.paper.method, &whole.collect::<Vec<_>>())
            }
        });
        long.map(|(index, _)| self.search(question, index).working()).chain(whole).find_map(
            |working| {
                let Working::Trace(mut trace) = working else { return None };
                // A column of short answers can look a little like a trace.
                if trace.rows.len() <= 2 || trace.doubt.is_some() && self.paper.prompts.len() > 1 {
                    return None;
                }
                let place = trace.start.filter(|_| self.paper.prompts.len() > 1);
                trace.doubt = trace.doubt.or(place.map(|place| {
                    (
                        place,
                        "a trace that may be this question's stands away from its label".to_owned(),
                    )
                }));
                Some(Working::Trace(trace))
            },
        )
    }
}
