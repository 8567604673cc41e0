//! A question as a set states it, before its expression is read.

use std::sync::Arc;

use super::prompt::item_id;
use super::{Conventions, Form, Rules};
use crate::expr::{Kind, Number, Values};

/// `check` turns it into a `Question`.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub(crate) id: String,
    pub(crate) is_part: bool,
    pub(crate) kind: Kind,
    pub(crate) expression: String,
    /// What is asked about the stack, in place of the kind's usual answer.
    pub(crate) ask: Option<Form>,
    pub(crate) points: Number,
    /// How many of the points are for the trace.
    pub(crate) trace: Number,
    pub(crate) is_bonus: bool,
    /// A later value of a letter replaces an earlier one.
    pub(crate) values: Values,
    pub(crate) rules: Rules,
    pub(crate) conventions: Arc<Conventions>,
    /// Whether its section has an invalid question.
    pub(crate) allows_invalid: bool,
    /// Whether it may be malformed or divide by zero. If it does, its answer is `invalid`.
    pub(crate) may_be_invalid: bool,
}

impl Draft {
    /// A draft with one point and the default rules.
    pub(crate) fn new(kind: Kind, expression: &str, conventions: Arc<Conventions>) -> Self {
        Self {
            id: "A1".to_owned(),
            is_part: false,
            kind,
            expression: expression.to_owned(),
            ask: None,
            points: Number::ONE,
            trace: Number::ZERO,
            is_bonus: false,
            values: Vec::new(),
            rules: Rules::default(),
            conventions,
            allows_invalid: false,
            may_be_invalid: false,
        }
    }

    pub(super) fn item(&self) -> &str {
        item_id(&self.id, self.is_part)
    }
}
