//! Matches a table's states to the question's tokens, in order. A token may have several rows, one
//! for each push and pop, or none.

use std::cmp::Reverse;

use super::columns::{Anchor, names_token_at};
use super::dialect::Timing;
use super::fit::fit;
use super::input::TraceInput;
use super::states::RowState;

/// How many tokens may go by without a row.
const MAX_SKIPPED_TOKENS: usize = 12;
/// How many ways to go on are kept after each row.
const BEAM_WIDTH: usize = 16;

const NAMES_ITS_TOKEN: i32 = 4;
const NAMES_ANOTHER: i32 = -3;
/// A row with no token, where the tokens have run out.
const COMES_LAST: i32 = 2;
const SKIPS_A_STEP: i32 = -2;
const ONLY_POPS: i32 = 1;
const STRAYS: i32 = -1;

#[derive(Clone, Copy, Debug)]
pub(super) struct RowMatch {
    /// Which of the states.
    pub(super) state: usize,
    pub(super) position: usize,
    pub(super) is_plausible: bool,
    pub(super) is_misnamed: bool,
}

pub(super) struct Alignment {
    pub(super) matches: Vec<RowMatch>,
    pub(super) evidence: i32,
    /// The states between two placed ones that belong to no token.
    pub(super) strays: Vec<usize>,
}

/// One way to have placed the rows so far.
#[derive(Clone, Copy)]
struct PartialAlignment {
    evidence: i32,
    last: Option<RowMatch>,
    /// Where the placing before the last is kept.
    trail: Option<usize>,
}

impl PartialAlignment {
    fn position(&self) -> usize {
        self.last.map_or(0, |last| last.position)
    }
}

pub(super) fn align(states: &[RowState], timing: Timing, input: &TraceInput) -> Alignment {
    let aligner = Aligner { states, timing, input };
    let mut trails: Vec<PartialAlignment> = Vec::new();
    let mut paths = vec![PartialAlignment { evidence: 0, last: None, trail: None }];
    for index in 0..states.len() {
        let mut next = Vec::new();
        for path in &paths {
            trails.push(*path);
            next.extend(aligner.extend_path(index, path, trails.len() - 1));
        }
        next.extend(paths.iter().map(|path| PartialAlignment {
            evidence: path.evidence + aligner.skip_score(index, path.position()),
            ..*path
        }));
        // Of two rows that suit a token equally, the later has the state after it.
        next.sort_by_key(|path| (path.position(), Reverse(path.evidence)));
        next.dedup_by_key(|path| path.position());
        next.sort_by_key(|path| Reverse(path.evidence));
        next.truncate(BEAM_WIDTH);
        paths = next;
    }
    let chain = std::iter::successors(paths.first(), |path| trails.get(path.trail?));
    let mut matches: Vec<RowMatch> = chain.filter_map(|path| path.last).collect();
    matches.reverse();
    let strays = matches
        .array_windows()
        .flat_map(|[last, next]| {
            (last.state + 1..next.state)
                .filter(|&index| aligner.skip_score(index, last.position) == STRAYS)
        })
        .collect();
    Alignment { evidence: paths.first().map_or(0, |path| path.evidence), matches, strays }
}

struct Aligner<'a> {
    states: &'a [RowState],
    timing: Timing,
    input: &'a TraceInput<'a>,
}

impl Aligner<'_> {
    fn extend_path(
        &self,
        index: usize,
        path: &PartialAlignment,
        trail: usize,
    ) -> impl Iterator<Item = PartialAlignment> {
        let (from, state) = (path.position(), &self.states[index]);
        let earlier = (path.last.map(|last| &self.states[last.state]), from);
        (from + 1..=self.input.last_position().min(from + MAX_SKIPPED_TOKENS)).filter_map(
            move |position| {
                let token_score = self.token_score(state, position);
                if state.stack.is_none() && token_score < NAMES_ITS_TOKEN {
                    return None;
                }
                let fit = fit(state, position, earlier, self.input);
                let skipped =
                    self.input.counts_at(position - 1).steps - self.input.counts_at(from).steps;
                Some(PartialAlignment {
                    evidence: path.evidence
                        + token_score
                        + fit.evidence
                        + SKIPS_A_STEP * skipped as i32,
                    last: Some(RowMatch {
                        state: index,
                        position,
                        is_plausible: fit.is_plausible,
                        is_misnamed: token_score == NAMES_ANOTHER,
                    }),
                    trail: Some(trail),
                })
            },
        )
    }

    fn token_score(&self, state: &RowState, position: usize) -> i32 {
        let position = position + usize::from(self.timing == Timing::BeforeItsToken);
        let is_end = position > self.input.tokens.len();
        match &state.anchor {
            Anchor::Token(token) | Anchor::Under(token)
                if names_token_at(token, position, self.input) =>
            {
                NAMES_ITS_TOKEN
            }
            Anchor::Unread(from) if *from == position => NAMES_ITS_TOKEN,
            Anchor::End if is_end => NAMES_ITS_TOKEN,
            // The `)` that answers a sentinel, or a dash for no token.
            Anchor::Token(token)
                if is_end && (token.is_parenthesis() || super::cell::is_dashes(token.text())) =>
            {
                COMES_LAST
            }
            Anchor::Under(_) | Anchor::Unknown if is_end => COMES_LAST,
            Anchor::Token(_) | Anchor::Unread(_) => NAMES_ANOTHER,
            Anchor::Under(_) | Anchor::Unknown | Anchor::End => 0,
        }
    }

    /// For a row that is the state after no token, when so many are read.
    fn skip_score(&self, index: usize, read: usize) -> i32 {
        let state = &self.states[index];
        let above = index.checked_sub(1).map_or(&[][..], |above| self.states[above].items());
        let is_in_step = |position: usize| self.token_score(state, position) == NAMES_ITS_TOKEN;
        match state.stack.as_deref() {
            Some(stack) if above.starts_with(stack) => {
                if stack.len() < above.len() {
                    ONLY_POPS
                } else {
                    0
                }
            }
            _ if is_in_step(read) || is_in_step(read + 1) => 0,
            None if matches!(state.anchor, Anchor::End) => 0,
            _ => STRAYS,
        }
    }
}
