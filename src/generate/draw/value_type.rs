//! Whether a value is a number or a truth value. The evaluator mixes the two as C does, but
//! generated questions keep them apart.

use crate::expr::{Family, Op, Role, Token, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::generate) enum ValueType {
    Number,
    Truth,
}

impl ValueType {
    /// The type of an operator's operands.
    pub(in crate::generate) fn taken_by(op: Op) -> Self {
        if matches!(op.family(), Family::Logic | Family::Arrow) {
            Self::Truth
        } else {
            Self::Number
        }
    }

    /// The type of an operator's result.
    pub(in crate::generate) fn given_by(op: Op) -> Self {
        if op.family() == Family::Comparison { Self::Truth } else { Self::taken_by(op) }
    }

    /// The type of an operand, or of an operator's result. `None` for a letter, which may be
    /// either.
    pub(in crate::generate) fn of(token: &Token) -> Option<Self> {
        match token.role {
            Role::Operator(op) => Some(Self::given_by(op)),
            Role::Number => Some(Self::Number),
            _ => token.is_truth().then_some(Self::Truth),
        }
    }

    /// For each position of the postfix, the type that the parent operator takes.
    pub(in crate::generate) fn expected_in(tree: &Tree) -> Vec<Self> {
        let mut expected = vec![Self::Number; tree.postfix().len()];
        for (child, parent) in tree.edges() {
            expected[child] = tree.postfix()[parent].op().map_or(Self::Number, Self::taken_by);
        }
        expected
    }
}
