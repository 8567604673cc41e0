//! Reads the stack and the output in each row of a table, using one dialect.

use super::cell::{ValueSeparator, is_dashes};
use super::columns::Anchor;
use super::dialect::{Dash, Dialect, OutputStyle, Sentinel, Top};
use super::grid::CellRow;
use super::input::TraceInput;
use crate::expr::{Direction, Op, Role, Token};
use crate::mark::{StackItem, is_minus};
use crate::words::Meanings;

#[derive(Clone, Debug)]
pub(super) struct RowState {
    /// The index of the row's line.
    pub(super) line: usize,
    pub(super) anchor: Anchor,
    /// The bottom comes first. It is `None` if the cell could not be read.
    pub(super) stack: Option<Vec<StackItem>>,
    /// The tokens in the order in which they were output, with `-5` written as `5 ~`. It is `None`
    /// if there is no output column, or if the cell could not be read.
    pub(super) output: Option<Vec<Token>>,
    pub(super) typed: [String; 2],
}

impl RowState {
    pub(super) fn items(&self) -> &[StackItem] {
        self.stack.as_deref().unwrap_or_default()
    }

    pub(super) fn output_tokens(&self) -> &[Token] {
        self.output.as_deref().unwrap_or_default()
    }

    fn token(&self) -> Option<&StackItem> {
        if let Anchor::Token(token) = &self.anchor { Some(token) } else { None }
    }
}

pub(super) fn states(
    rows: &[CellRow],
    anchors: &[Anchor],
    dialect: Dialect,
    input: &TraceInput,
) -> Vec<RowState> {
    let mut typed = join_wrapped_rows(rows, anchors, dialect, input).into_iter().peekable();
    let mut all: Vec<RowState> = Vec::new();
    while let Some(mut state) = typed.next() {
        let above = all.iter().rfind(|earlier| earlier.stack.is_some());
        let reader =
            RowReader { dialect, input, above, is_last: typed.peek().is_none(), index: all.len() };
        (state.stack, state.output) = (reader.stack(&state), reader.output(&state));
        reader.drop_closed_pair(&mut state);
        if state.stack.is_some() || !matches!(state.anchor, Anchor::Unknown | Anchor::TokenAbove(_))
        {
            all.push(state);
        }
    }
    all
}

/// Drops empty rows, and joins cells that wrap onto the following lines.
fn join_wrapped_rows(
    rows: &[CellRow],
    anchors: &[Anchor],
    dialect: Dialect,
    input: &TraceInput,
) -> Vec<RowState> {
    let mut all: Vec<RowState> = Vec::new();
    for (row, anchor) in rows.iter().zip(anchors) {
        let (stack, output) =
            (row.get(dialect.stack), dialect.output.map_or("", |(column, _)| row.get(column)));
        let has_no_token = matches!(anchor, Anchor::TokenAbove(_) | Anchor::Unknown);
        let starts_new_output = |above: &str| {
            dialect.output.is_some_and(|(_, style)| style != OutputStyle::AtTheEnd)
                || above.is_empty()
                || above.chars().next() == output.chars().next()
        };
        match all.last_mut() {
            _ if has_no_token && stack.is_empty() && output.is_empty() => {}
            Some(above) if has_no_token && above.typed[0].ends_with(',') && !input.converts() => {
                above.typed[0].extend([" ", stack])
            }
            Some(above)
                if matches!(anchor, Anchor::TokenAbove(_))
                    && stack.is_empty()
                    && !starts_new_output(&above.typed[1]) =>
            {
                above.typed[1].extend([" ", output])
            }
            // Some students write the stack only in the rows where an operator changes it.
            _ if stack.is_empty() && !input.converts() => {}
            _ => all.push(RowState {
                line: row.line,
                anchor: anchor.clone(),
                stack: None,
                output: None,
                typed: [stack, output].map(str::to_owned),
            }),
        }
    }
    all
}

struct RowReader<'a> {
    dialect: Dialect,
    input: &'a TraceInput<'a>,
    above: Option<&'a RowState>,
    is_last: bool,
    index: usize,
}

impl RowReader<'_> {
    fn stack(&self, state: &RowState) -> Option<Vec<StackItem>> {
        let (cell, above) = (state.typed[0].as_str(), self.above.map_or(&[][..], RowState::items));
        let has_minus =
            |item: Option<&StackItem>| item.and_then(StackItem::token).is_some_and(is_minus);
        let expects_minus = !self.is_last
            && (has_minus(state.token()) || has_minus(above.first()) && state.token().is_some());
        let is_blank = cell.is_empty()
            || is_dashes(cell)
                && (!self.input.converts()
                    || self.dialect.dash == Dash::Placeholder && !expects_minus);
        // In a conversion, an operand does not change the stack, so many students leave it blank.
        if Meanings::DITTO.matches(cell)
            || is_blank
                && !self.is_last
                && self.input.converts()
                && state.token().is_some_and(StackItem::is_operand)
        {
            return Some(above.to_vec());
        }
        let mut items = match self.input.stack(cell, self.dialect.separator) {
            _ if is_blank => Vec::new(),
            // The last row may have words such as `pop all` in place of an empty stack.
            None if matches!(state.anchor, Anchor::End) && self.input.converts() => Vec::new(),
            Some(items) if self.dialect.separator == ValueSeparator::None && items.len() == 1 => {
                return self.run_together(items[0].text(), state);
            }
            items => items?,
        };
        if self.dialect.top == Top::First {
            items.reverse();
        }
        if self.dialect.sentinel == Sentinel::Parenthesis
            && items.first().is_some_and(StackItem::is_parenthesis)
        {
            items.remove(0);
        }
        Some(items)
    }

    /// Reads a stack whose values have no separators, using the row above. After `5`, `2` and `9`,
    /// the text `518` is the `5` that stays on the stack, followed by `18`.
    fn run_together(&self, text: &str, state: &RowState) -> Option<Vec<StackItem>> {
        let above = self.above.map_or(&[][..], RowState::items);
        let popped = state.token().or(self.input.at(self.index + 1))?.op().map_or(0, Op::arity);
        let kept = &above[..above.len().checked_sub(popped)?];
        let top = kept.iter().try_fold(text, |rest, item| match self.dialect.top {
            Top::Last => rest.strip_prefix(item.text()),
            Top::First => rest.strip_suffix(item.text()),
        })?;
        Some([kept, &[self.input.value(top)?]].concat())
    }

    fn output(&self, state: &RowState) -> Option<Vec<Token>> {
        let (_, style) = self.dialect.output?;
        let (cell, above) =
            (state.typed[1].as_str(), self.above.map_or(&[][..], RowState::output_tokens));
        let is_placeholder = is_dashes(cell)
            && (style != OutputStyle::Additions || self.dialect.dash == Dash::Placeholder);
        if cell.is_empty() || Meanings::DITTO.matches(cell) || is_placeholder {
            return Some(above.to_vec());
        }
        let mut tokens = self.input.output(cell)?;
        if style == OutputStyle::AtTheFront {
            tokens.reverse();
        }
        let earlier = if style == OutputStyle::Additions { above } else { &[] };
        Some(earlier.iter().cloned().chain(tokens.iter().flat_map(Token::unsigned)).collect())
    }

    /// Some textbooks show `- ( + )` in the row for `)`, and remove the pair only in the next row.
    /// This removes it now, and adds its operators to the output if that has not grown yet.
    fn drop_closed_pair(&self, state: &mut RowState) {
        let has =
            |item: &StackItem, role: Role| item.token().is_some_and(|token| token.role == role);
        let Some(stack) =
            state.stack.as_mut().filter(|_| self.input.direction == Direction::Forward)
        else {
            return;
        };
        let open = stack.iter().rposition(|item| has(item, Role::Open));
        let Some(open) = open.filter(|_| stack.last().is_some_and(|top| has(top, Role::Close)))
        else {
            return;
        };
        let pair = stack.split_off(open);
        if let Some(output) = state.output.as_mut().filter(|output| {
            Some(output.len()) == self.above.map(|above| above.output_tokens().len())
        }) {
            output.extend(
                pair.iter()
                    .rev()
                    .filter_map(StackItem::token)
                    .filter(|token| token.op().is_some())
                    .cloned(),
            );
        }
    }
}
