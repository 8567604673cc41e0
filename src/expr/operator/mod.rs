//! What is known of each operator: its spellings, operands, precedence, grouping and value.

mod built_in;
mod op;
mod row;

pub(super) use built_in::{CALL_PRECEDENCE, ROWS, UNLISTED};
pub(crate) use op::Op;
pub(crate) use row::{Family, Grouping, Row, Syntax};
pub(super) use row::{Law, Meaning};
