//! Where several mistakes fit one answer, the student's other answers decide its name.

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

    /// In the catalogue's order.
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

/// How many of one student's answers each mistake explains.
#[derive(Default)]
pub(crate) struct Habits([u32; Mistake::COUNT]);

impl Habits {
    pub(crate) fn note(&mut self, marked: &Marked) {
        marked.evidence.iter().for_each(|mistake| self.0[mistake as usize] += 1);
    }

    /// Which of the findings explains most. All have the same credit, so no point depends on it.
    pub(crate) fn choose(&self, marked: &Marked) -> usize {
        let explained =
            |at: &usize| marked.findings[*at].mistake.map(|mistake| self.0[mistake as usize]);
        (0..marked.findings.len()).min_by_key(|at| Reverse(explained(at))).unwrap_or(0)
    }
}
