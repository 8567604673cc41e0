//! A question as a student sees it. The reader of sheets gets this and no more.

use crate::expr::{Kind, Notation, Values, Vocabulary};

#[derive(Clone, Debug)]
pub(crate) struct Prompt {
    /// `A1`, or `1a.prefix` for a part.
    pub(crate) id: String,
    /// Whether it is one of the questions that `kinds` makes of one expression. They are adjacent.
    pub(crate) is_part: bool,
    pub(crate) kind: Kind,
    pub(crate) form: Form,
    /// As the author wrote it.
    pub(crate) expression: String,
    /// Only those of the letters that it evaluates.
    pub(crate) values: Values,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) asks_trace: bool,
    /// The same throughout a section, so that it does not tell which question is the invalid one.
    pub(crate) allows_invalid: bool,
}

/// What an answer looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Expression(Notation),
    Value,
    /// The stack once that many tokens are read.
    Stack {
        after: usize,
    },
    /// The most that the stack ever holds.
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

    /// `A = 3, B = 4`, where there are values.
    pub(crate) fn givens(&self) -> Option<String> {
        let each = self.values.iter().map(|(name, value)| format!("{name} = {value}"));
        Some(each.collect::<Vec<_>>().join(", ")).filter(|givens| !givens.is_empty())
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

/// What the id of a part ends in.
pub(super) fn part_name(kind: Kind) -> &'static str {
    kind.target().map_or("value", Notation::name)
}

pub(super) fn item_id(id: &str, is_part: bool) -> &str {
    id.rsplit_once('.').filter(|_| is_part).map_or(id, |(item, _)| item)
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
