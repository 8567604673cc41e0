//! Numbers and truth values. The evaluator mixes them as C does, and a handout keeps them apart.

use crate::expr::{Family, Op, Role, Token, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::generate) enum Sort {
    Number,
    Truth,
}

impl Sort {
    /// That of an operator's operands.
    pub(in crate::generate) fn taken_by(op: Op) -> Self {
        if matches!(op.family(), Family::Logic | Family::Arrow) {
            Self::Truth
        } else {
            Self::Number
        }
    }

    /// That of its result.
    pub(in crate::generate) fn given_by(op: Op) -> Self {
        if op.family() == Family::Comparison { Self::Truth } else { Self::taken_by(op) }
    }

    /// That of an operand or of a result. None for a letter, which may be either.
    pub(in crate::generate) fn of(token: &Token) -> Option<Self> {
        match token.role {
            Role::Operator(op) => Some(Self::given_by(op)),
            Role::Number => Some(Self::Number),
            _ => token.is_truth().then_some(Self::Truth),
        }
    }

    /// For each position of the postfix, what the operator above it takes.
    pub(in crate::generate) fn due(tree: &Tree) -> Vec<Self> {
        let mut due = vec![Self::Number; tree.postfix().len()];
        for (child, parent) in tree.edges() {
            due[child] = tree.postfix()[parent].op().map_or(Self::Number, Self::taken_by);
        }
        due
    }
}
