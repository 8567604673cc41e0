//! Matches a table's states to the question's tokens, in order. A token may have several rows, one
//! for each push and pop, or none.

use std::cmp::Reverse;

use super::columns::{Anchor, names};
use super::dialect::Timing;
use super::input::Input;
use super::shape::fit;
use super::states::State;

/// How many tokens may go by without a row.
const LONGEST_GAP: usize = 12;
/// How many ways to go on are kept after each row.
const BEAM: usize = 16;

const NAMES_ITS_TOKEN: i32 = 4;
const NAMES_ANOTHER: i32 = -3;
/// A row with no token, where the tokens have run out.
const COMES_LAST: i32 = 2;
const SKIPS_A_STEP: i32 = -2;
const ONLY_POPS: i32 = 1;
const STRAYS: i32 = -1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Placing {
    /// Which of the states.
    pub(super) state: usize,
    pub(super) position: usize,
    pub(super) is_sound: bool,
    pub(super) is_misnamed: bool,
}

pub(super) struct Alignment {
    pub(super) placings: Vec<Placing>,
    pub(super) evidence: i32,
    /// The states between two placed ones that belong to no token.
    pub(super) strays: Vec<usize>,
}

/// One way to have placed the rows so far.
#[derive(Clone, Copy)]
struct Path {
    evidence: i32,
    last: Option<Placing>,
    /// Where the placing before the last is kept.
    trail: Option<usize>,
}

impl Path {
    fn position(&self) -> usize {
        self.last.map_or(0, |last| last.position)
    }
}

pub(super) fn align(states: &[State], timing: Timing, input: &Input) -> Alignment {
    let aligner = Aligner { states, timing, input };
    let mut trails: Vec<Path> = Vec::new();
    let mut paths = vec![Path { evidence: 0, last: None, trail: None }];
    for index in 0..states.len() {
        let mut next = Vec::new();
        for path in &paths {
            trails.push(*path);
            next.extend(aligner.advances(index, path, trails.len() - 1));
        }
        next.extend(paths.iter().map(|path| Path {
            evidence: path.evidence + aligner.passing(index, path.position()),
            ..*path
        }));
        // Of two rows that suit a token equally, the later has the state after it.
        next.sort_by_key(|path| (path.position(), Reverse(path.evidence)));
        next.dedup_by_key(|path| path.position());
        next.sort_by_key(|path| Reverse(path.evidence));
        next.truncate(BEAM);
        paths = next;
    }
    let chain = std::iter::successors(paths.first(), |path| trails.get(path.trail?));
    let mut placings: Vec<Placing> = chain.filter_map(|path| path.last).collect();
    placings.reverse();
    let strays = placings
        .array_windows()
        .flat_map(|[last, next]| {
            (last.state + 1..next.state)
                .filter(|&index| aligner.passing(index, last.position) == STRAYS)
        })
        .collect();
    Alignment { evidence: paths.first().map_or(0, |path| path.evidence), placings, strays }
}

struct Aligner<'a> {
    states: &'a [State],
    timing: Timing,
    input: &'a Input<'a>,
}

impl Aligner<'_> {
    fn advances(&self, index: usize, path: &Path, trail: usize) -> impl Iterator<Item = Path> {
        let (from, state) = (path.position(), &self.states[index]);
        let earlier = (path.last.map(|last| &self.states[last.state]), from);
        (from + 1..=self.input.last().min(from + LONGEST_GAP)).filter_map(move |position| {
            let naming = self.naming(state, position);
            if state.stack.is_none() && naming < NAMES_ITS_TOKEN {
                return None;
            }
            let fit = fit(state, position, earlier, self.input);
            let skipped = self.input.tally(position - 1).steps - self.input.tally(from).steps;
            Some(Path {
                evidence: path.evidence + naming + fit.evidence + SKIPS_A_STEP * skipped as i32,
                last: Some(Placing {
                    state: index,
                    position,
                    is_sound: fit.is_sound,
                    is_misnamed: naming == NAMES_ANOTHER,
                }),
                trail: Some(trail),
            })
        })
    }

    fn naming(&self, state: &State, position: usize) -> i32 {
        let position = position + usize::from(self.timing == Timing::BeforeItsToken);
        let is_end = position > self.input.tokens.len();
        match &state.anchor {
            Anchor::Token(token) | Anchor::Under(token) if names(token, position, self.input) => {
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
    fn passing(&self, index: usize, read: usize) -> i32 {
        let state = &self.states[index];
        let above = index.checked_sub(1).map_or(&[][..], |above| self.states[above].items());
        let is_in_step = |position: usize| self.naming(state, position) == NAMES_ITS_TOKEN;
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
