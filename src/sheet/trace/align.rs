//! Matches a table's rows to the question's tokens, in order. A token may have no row, or several,
//! such as one for each push and pop. At most one of them is matched to it.
//!
//! A beam search finds the alignment with the highest score. A matched row scores for the token
//! that it names (-3 to 4), and for how well its stack and output fit (-1 to 6, see `fit`). It
//! loses points for the steps that were skipped before it. An unmatched row scores from -1 to 1.

use std::cmp::Reverse;

use super::columns::{Anchor, names_token_at};
use super::dialect::Timing;
use super::fit::fit;
use super::input::TraceInput;
use super::states::RowState;

/// A row's token may be at most this many positions after the previous matched row's token.
const MAX_TOKEN_ADVANCE: usize = 12;
/// How many partial alignments are kept after each row.
const BEAM_WIDTH: usize = 16;

/// The row names the token that it is matched to. This is worth more than a perfect stack (3). The
/// token scores are also compared for equality, so they must all be different.
const NAMES_ITS_TOKEN: i32 = 4;
/// The row names a different token. This cancels out a perfect stack.
const NAMES_ANOTHER: i32 = -3;
/// The row names no token of the question, and is matched to the end of the input. This is worth
/// half as much as a row that says `end`.
const COMES_LAST: i32 = 2;
/// The penalty for each operator or closing parenthesis that is passed without a row. Skipping an
/// operand costs nothing.
const SKIPS_A_STEP: i32 = -2;
/// An unmatched row whose stack is the one above with items popped. It shows part of a step.
const ONLY_POPS: i32 = 1;
/// An unmatched row that nothing explains: it does more than repeat or pop the stack above, and
/// names neither the current token nor the next.
const STRAY_ROW: i32 = -1;

#[derive(Clone, Copy, Debug)]
pub(super) struct RowMatch {
    /// The row's index in the list of states.
    pub(super) state: usize,
    pub(super) position: usize,
    pub(super) is_plausible: bool,
    pub(super) is_misnamed: bool,
}

pub(super) struct Alignment {
    pub(super) matches: Vec<RowMatch>,
    pub(super) score: i32,
    /// The indexes of the unmatched rows that scored `STRAY_ROW` and are between two matched rows.
    pub(super) strays: Vec<usize>,
}

/// One way to match the rows that have been seen so far.
#[derive(Clone, Copy)]
struct PartialAlignment {
    score: i32,
    last: Option<RowMatch>,
    /// The index in `trails` of the alignment as it was before the last match.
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
    let mut paths = vec![PartialAlignment { score: 0, last: None, trail: None }];
    for index in 0..states.len() {
        let mut next = Vec::new();
        for path in &paths {
            trails.push(*path);
            next.extend(aligner.extend_path(index, path, trails.len() - 1));
        }
        next.extend(paths.iter().map(|path| PartialAlignment {
            score: path.score + aligner.skip_score(index, path.position()),
            ..*path
        }));
        // If two rows fit a token equally well, the later one wins, because it shows the state
        // after that token. The sort is stable, and paths that match this row are listed first.
        next.sort_by_key(|path| (path.position(), Reverse(path.score)));
        next.dedup_by_key(|path| path.position());
        next.sort_by_key(|path| Reverse(path.score));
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
                .filter(|&index| aligner.skip_score(index, last.position) == STRAY_ROW)
        })
        .collect();
    Alignment { score: paths.first().map_or(0, |path| path.score), matches, strays }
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
        (from + 1..=self.input.last_position().min(from + MAX_TOKEN_ADVANCE)).filter_map(
            move |position| {
                let token_score = self.token_score(state, position);
                if state.stack.is_none() && token_score < NAMES_ITS_TOKEN {
                    return None;
                }
                let fit = fit(state, position, earlier, self.input);
                let skipped =
                    self.input.counts_at(position - 1).steps - self.input.counts_at(from).steps;
                Some(PartialAlignment {
                    score: path.score + token_score + fit.score + SKIPS_A_STEP * skipped as i32,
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
            Anchor::Token(token) | Anchor::TokenAbove(token)
                if names_token_at(token, position, self.input) =>
            {
                NAMES_ITS_TOKEN
            }
            Anchor::Unread(from) if *from == position => NAMES_ITS_TOKEN,
            Anchor::End if is_end => NAMES_ITS_TOKEN,
            // This is the `)` that closes a sentinel `(`, or a dash that means "no token".
            Anchor::Token(token)
                if is_end && (token.is_parenthesis() || super::cell::is_dashes(token.text())) =>
            {
                COMES_LAST
            }
            Anchor::TokenAbove(_) | Anchor::Unknown if is_end => COMES_LAST,
            Anchor::Token(_) | Anchor::Unread(_) => NAMES_ANOTHER,
            Anchor::TokenAbove(_) | Anchor::Unknown | Anchor::End => 0,
        }
    }

    /// The score for leaving a row unmatched, when `read` tokens have been read.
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
            _ => STRAY_ROW,
        }
    }
}
