//! A question as a student sees it. The reader of sheets gets this and no more.

use crate::expr::{Kind, Values, Vocabulary};

#[derive(Clone, Debug)]
pub(crate) struct Prompt {
    pub(crate) id: String,
    pub(crate) kind: Kind,
    /// As the author wrote it.
    pub(crate) expression: String,
    /// Only those of the letters that it evaluates.
    pub(crate) values: Values,
    pub(crate) vocabulary: Vocabulary,
}

impl Prompt {
    /// `A = 3, B = 4`, where there are values.
    pub(crate) fn givens(&self) -> Option<String> {
        let each = self.values.iter().map(|(name, value)| format!("{name} = {value}"));
        Some(each.collect::<Vec<_>>().join(", ")).filter(|givens| !givens.is_empty())
    }
}

/// `A1`, `A2`; after a section id that ends in a digit, `4a`, `4b`. Positions count from zero.
pub(crate) fn question_id(section: &str, position: usize) -> String {
    if section.ends_with(|last: char| last.is_ascii_digit()) {
        format!("{section}{}", letters(position))
    } else {
        format!("{section}{}", position + 1)
    }
}

/// `a` to `z`, then `aa`.
pub(super) fn letters(position: usize) -> String {
    let rests = std::iter::successors(Some(position), |rest| (rest / 26).checked_sub(1));
    let backwards: Vec<char> = rests.map(|rest| char::from(b'a' + (rest % 26) as u8)).collect();
    backwards.into_iter().rev().collect()
}
