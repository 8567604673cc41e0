//! A question as a student sees it, without its answer. This is all that `sheet` is given.

use crate::expr::{Kind, Notation, Values, Vocabulary};

#[derive(Clone, Debug)]
pub(crate) struct Prompt {
    /// `A1`, or `1a.prefix` for a part.
    pub(crate) id: String,
    /// Whether it is one of the parts that `kinds` makes from one expression. Such parts are
    /// adjacent.
    pub(crate) is_part: bool,
    pub(crate) kind: Kind,
    pub(crate) form: Form,
    /// As the author wrote it.
    pub(crate) expression: String,
    /// The values of the letters in the expression. It is empty unless the question is an
    /// evaluation.
    pub(crate) values: Values,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) asks_trace: bool,
    /// Whether `invalid` is a possible answer. It is the same for a whole section, so that it does
    /// not reveal which question is the invalid one.
    pub(crate) allows_invalid: bool,
}

/// What an answer looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Expression(Notation),
    Value,
    /// The stack after that many tokens have been read.
    Stack {
        after: usize,
    },
    /// The greatest number of items that the stack ever holds.
    Depth,
}

impl Form {
    /// What a kind asks for unless the set has an `ask`.
    pub(crate) fn of(kind: Kind) -> Self {
        kind.target().map_or(Self::Value, Self::Expression)
    }

    pub(crate) fn is_about_stack(self) -> bool {
        matches!(self, Self::Stack { .. } | Self::Depth)
    }
}

impl Prompt {
    /// The id that parts share: `1a` for `1a.prefix`, and `A1` for `A1`.
    pub(crate) fn item(&self) -> &str {
        item_id(&self.id, self.is_part)
    }

    /// The values as text, such as `A = 3, B = 4`, or `None` if there are none.
    pub(crate) fn givens(&self) -> Option<String> {
        let assignments = self.values.iter().map(|(name, value)| format!("{name} = {value}"));
        Some(assignments.collect::<Vec<_>>().join(", ")).filter(|givens| !givens.is_empty())
    }

    /// What is asked in place of the kind's usual answer.
    pub(crate) fn request(&self) -> Option<String> {
        match self.form {
            Form::Stack { after } => Some(format!("the stack after token {after}")),
            Form::Depth => Some("the greatest depth of the stack".to_owned()),
            Form::Expression(_) | Form::Value => None,
        }
    }
}

/// The suffix of a part's id, such as the `prefix` in `1a.prefix`.
pub(super) fn part_name(kind: Kind) -> &'static str {
    kind.target().map_or("value", Notation::name)
}

pub(super) fn item_id(id: &str, is_part: bool) -> &str {
    id.rsplit_once('.').filter(|_| is_part).map_or(id, |(item, _)| item)
}

/// A question's default id: `A1`, `A2` and so on, or `4a`, `4b` if the section's id ends in a
/// digit. Positions count from zero.
pub(crate) fn question_id(section: &str, position: usize) -> String {
    if section.ends_with(|last: char| last.is_ascii_digit()) {
        format!("{section}{}", letters(position))
    } else {
        format!("{section}{}", position + 1)
    }
}

/// `a` to `z`, then `aa`.
pub(super) fn letters(position: usize) -> String {
    let quotients =
        std::iter::successors(Some(position), |quotient| (quotient / 26).checked_sub(1));
    let backwards: Vec<char> =
        quotients.map(|quotient| char::from(b'a' + (quotient % 26) as u8)).collect();
    backwards.into_iter().rev().collect()
}
