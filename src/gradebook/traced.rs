//! A question's points, shared between the student's trace and their final answer.

use smol_str::SmolStr;

use crate::mark::Marked;
use crate::set::Question;
use crate::sheet::Place;

/// A student's trace, as it was read and marked.
#[derive(Clone, Debug)]
pub(crate) struct Traced {
    pub(crate) steps: usize,
    pub(crate) right: usize,
    pub(crate) first_wrong: Option<WrongStep>,
    pub(crate) headings: &'static [&'static str],
    /// Empty where no trace was shown.
    pub(crate) rows: Vec<TracedRow>,
}

#[derive(Clone, Debug)]
pub(crate) struct WrongStep {
    /// The token's place in reading order, from 1. The end is one past the last.
    pub(crate) position: usize,
    pub(crate) token: SmolStr,
    /// None where the step is not shown.
    pub(crate) line: Option<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct TracedRow {
    /// Zero for a step that is not shown.
    pub(crate) line: u32,
    pub(crate) cells: Vec<String>,
    pub(crate) mark: RowMark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowMark {
    Unmarked,
    Right,
    FollowsOn,
    Wrong,
    Missing,
    /// A wrong row that is no step.
    Slip,
}

/// `answer` is the final answer's mark, out of the question's whole points.
pub(crate) fn with_trace(
    _question: &Question,
    answer: &Marked,
    _lines: &[(Place, &str)],
) -> (Marked, Option<Traced>) {
    (answer.clone(), None)
}
