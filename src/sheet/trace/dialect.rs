//! The conventions that a student follows throughout one table, such as which column is the stack
//! and which end of the stack is its top.

use super::cell::ValueSeparator;
use super::columns::ColumnRoles;
use super::input::TraceInput;
use crate::expr::Direction;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Dialect {
    pub(super) stack: usize,
    pub(super) top: Top,
    pub(super) separator: ValueSeparator,
    pub(super) sentinel: Sentinel,
    pub(super) dash: Dash,
    pub(super) output: Option<(usize, OutputStyle)>,
    pub(super) timing: Timing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Top {
    Last,
    First,
}

/// Whether a `(` is written at the bottom of the stack as a sentinel. Other sentinels, such as `#`,
/// need no setting because they are never mistaken for an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sentinel {
    None,
    Parenthesis,
}

/// What a dash means when it is alone in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dash {
    Minus,
    /// It means "nothing". In the stack, it is still a minus if the row's token is a minus, or if
    /// the previous stack has a minus at the bottom.
    Placeholder,
}

/// How the output is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OutputStyle {
    AtTheEnd,
    /// New tokens are added on the left, as when prefix is built from its right end.
    AtTheFront,
    /// Each row shows only the tokens that it adds.
    Additions,
}

/// Whether a row shows the state after its token is processed, or before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Timing {
    AfterItsToken,
    BeforeItsToken,
}

impl Dialect {
    pub(super) fn usual(columns: &ColumnRoles) -> Option<Self> {
        Some(Self {
            stack: *columns.stacks.first()?,
            top: Top::Last,
            separator: ValueSeparator::Any,
            sentinel: Sentinel::None,
            dash: Dash::Minus,
            output: columns.outputs.first().map(|&column| (column, OutputStyle::AtTheEnd)),
            timing: Timing::AfterItsToken,
        })
    }

    /// The dialects that differ from this one in one setting. Unless that setting is the output or
    /// the dash, each is tried with the top of the stack at either end.
    pub(super) fn neighbours(self, columns: &ColumnRoles, input: &TraceInput) -> Vec<Self> {
        let mut all = vec![
            self,
            Self { timing: Timing::BeforeItsToken, ..self },
            Self { timing: Timing::AfterItsToken, ..self },
        ];
        all.extend(columns.stacks.iter().map(|&stack| Self { stack, ..self }));
        if input.converts() {
            all.extend(
                [Sentinel::None, Sentinel::Parenthesis].map(|sentinel| Self { sentinel, ..self }),
            );
        } else {
            all.extend(
                [
                    ValueSeparator::Any,
                    ValueSeparator::Spaces,
                    ValueSeparator::Commas,
                    ValueSeparator::None,
                ]
                .map(|separator| Self { separator, ..self }),
            );
        }
        all = all
            .into_iter()
            .flat_map(|dialect| [Top::Last, Top::First].map(|top| Self { top, ..dialect }))
            .collect();
        if input.converts() {
            let front = (input.direction == Direction::Backward).then_some(OutputStyle::AtTheFront);
            let styles =
                || [OutputStyle::AtTheEnd, OutputStyle::Additions].into_iter().chain(front);
            let outputs = columns
                .outputs
                .iter()
                .flat_map(|&column| styles().map(move |style| Some((column, style))));
            all.extend(outputs.chain([None]).map(|output| Self { output, ..self }));
            all.push(Self { dash: Dash::Placeholder, ..self });
        }
        all
    }
}
