//! When several mistakes fit one answer, the student's other answers decide which is reported.

use std::cmp::Reverse;

use super::Marked;
use crate::expr::Mistake;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct MistakeSet(u64);

impl MistakeSet {
    pub(crate) fn contains(self, mistake: Mistake) -> bool {
        self.0 >> mistake as u32 & 1 == 1
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The mistakes, in the order of the `Mistake` enum.
    pub(crate) fn iter(self) -> impl Iterator<Item = Mistake> {
        Mistake::all()
            .take((u64::BITS - self.0.leading_zeros()) as usize)
            .filter(move |&mistake| self.contains(mistake))
    }
}

impl FromIterator<Mistake> for MistakeSet {
    fn from_iter<I: IntoIterator<Item = Mistake>>(mistakes: I) -> Self {
        Self(mistakes.into_iter().fold(0, |bits, mistake| bits | 1 << mistake as u32))
    }
}

/// The index of the finding that best fits all of the student's answers. It is the one that
/// explains the most wrong answers, and then the one that the fewest right answers contradict. All
/// findings earn the same credit, so the choice never changes the points.
pub(crate) fn likeliest<'a>(
    marked: &Marked,
    all: impl Iterator<Item = &'a Marked> + Clone,
) -> usize {
    let count = |has: &dyn Fn(&Marked) -> bool| all.clone().filter(|other| has(other)).count();
    let rank = |index: &usize| {
        let mistake = marked.findings[*index].mistake?;
        Some((
            Reverse(count(&|other| other.evidence.contains(mistake))),
            count(&|other| other.refutes.contains(mistake)),
        ))
    };
    if marked.findings.len() < 2 {
        0
    } else {
        (0..marked.findings.len()).min_by_key(rank).unwrap_or(0)
    }
}
