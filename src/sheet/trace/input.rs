//! The question's tokens, in the order in which the stack algorithm reads them.

use crate::expr::{
    Direction, Names, Notation, Number, Op, Role, Table, Token, fold_letter, plain, read_expression,
};
use crate::mark::StackItem;
use crate::set::Prompt;

pub(super) struct TraceInput<'a> {
    pub(super) prompt: &'a Prompt,
    pub(super) table: &'a Table,
    pub(super) direction: Direction,
    /// The tokens in reading order. In an evaluation, each operand is replaced by its value.
    pub(super) tokens: Vec<StackItem>,
    /// The counts before the first token, and then after each token.
    counts: Vec<ReadCounts>,
    /// All the tokens in their written order, joined with no spaces.
    compact: String,
}

/// Counts of the tokens that have been read so far.
#[derive(Clone, Copy, Default)]
pub(super) struct ReadCounts {
    pub(super) operands: usize,
    /// The number of operands and operators. The sign of a negative number counts as an operator.
    pub(super) symbols: usize,
    /// The number of operators and closing parentheses. A trace is graded at these tokens.
    pub(super) steps: usize,
    /// How many values are on an evaluation's stack at this point.
    pub(super) depth: usize,
    /// The length in bytes of these tokens' compact text.
    length: usize,
}

impl<'a> TraceInput<'a> {
    pub(super) fn new(prompt: &'a Prompt, table: &'a Table) -> Self {
        let read =
            |names: Names| read_expression(&prompt.expression, prompt.kind, table, names).tokens;
        let mut written = read(Names::Words);
        if written.iter().filter(|token| token.is_operand()).count()
            != prompt.vocabulary.operands.len()
        {
            written = read(Names::Letters);
        }
        let (direction, source) = (Direction::of(prompt.kind), prompt.kind.source());
        let mut counts = vec![ReadCounts::default()];
        for token in direction.order(&written) {
            let last = counts[counts.len() - 1];
            counts.push(ReadCounts {
                operands: last.operands + usize::from(token.is_operand()),
                symbols: last.symbols
                    + if token.is_punctuation() { 0 } else { token.unsigned().count() },
                steps: last.steps + usize::from(direction.is_step(token)),
                depth: last.depth.saturating_sub(token.op().map_or(0, Op::arity)) + 1,
                length: last.length + compact(token.spelled(source)).len(),
            });
        }
        let compact = written.iter().map(|token| compact(token.spelled(source))).collect();
        let mut input = Self { prompt, table, direction, tokens: Vec::new(), counts, compact };
        input.tokens = direction.order(&written).map(|token| input.item(token)).collect();
        input
    }

    fn item(&self, token: &Token) -> StackItem {
        let number = match token.role {
            _ if self.converts() => None,
            Role::Number => Number::parse(&token.text),
            Role::Name => {
                self.value_of(&token.text).or_else(|| Some(i64::from(token.truth()?).into()))
            }
            _ => None,
        };
        number.map_or_else(
            || StackItem::Token(token.clone()),
            |number| StackItem::Value(token.text.clone(), number),
        )
    }

    pub(super) fn value_of(&self, letter: &str) -> Option<Number> {
        let name = &self.prompt.vocabulary.find(letter)?.text;
        self.prompt.values.iter().find(|(given, _)| given == name).map(|(_, number)| number.clone())
    }

    pub(super) fn converts(&self) -> bool {
        self.prompt.kind.source() == Notation::Infix
    }

    /// The last position that a row can have. This is the last token's, except that a conversion
    /// has one more position for the end of the input.
    pub(super) fn last_position(&self) -> usize {
        self.tokens.len() + usize::from(self.converts())
    }

    /// The token at a position, counted from 1.
    pub(super) fn at(&self, position: usize) -> Option<&StackItem> {
        self.tokens.get(position.checked_sub(1)?)
    }

    pub(super) fn counts_at(&self, position: usize) -> ReadCounts {
        self.counts[position.min(self.tokens.len())]
    }

    pub(super) fn has(&self, op: Op) -> bool {
        self.prompt.vocabulary.count(op) > 0
    }

    pub(super) fn is_spelled_with(&self, sign: &str) -> bool {
        self.prompt.expression.contains(sign)
    }

    /// Whether a line contains the whole question.
    pub(super) fn is_restated_in(&self, text: &str) -> bool {
        let text = compact(text);
        text.contains(&self.compact) || text.contains(&compact(&self.prompt.expression))
    }

    /// If the text is the part of the question that is still unread, returns the position of its
    /// first token.
    pub(super) fn unread_from(&self, text: &str) -> Option<usize> {
        let text = compact(text);
        let text = text.trim_end_matches('#');
        let is_rest = match self.direction {
            Direction::Forward => self.compact.ends_with(text),
            Direction::Backward => {
                self.compact.starts_with(text) || self.compact.starts_with(&mirrored(text))
            }
        };
        let read =
            self.compact.len().checked_sub(text.len()).filter(|_| is_rest && !text.is_empty())?;
        self.counts.binary_search_by_key(&read, |counts| counts.length).ok().map(|read| read + 1)
    }

    /// Whether the question, in its written order, starts with this text.
    pub(super) fn starts_with(&self, text: &str) -> bool {
        self.compact.starts_with(&compact(text))
    }
}

/// Removes spaces and commas, and uses one spelling for each letter and operator.
fn compact(text: &str) -> String {
    let canonical = |sign: char| match (sign, Op::of_sign(sign)) {
        (_, Some(Op::SUBTRACT)) => '-',
        (_, Some(Op::MULTIPLY)) => '*',
        (_, Some(Op::DIVIDE)) => '/',
        (_, Some(Op::POWER)) => '^',
        _ => fold_letter(sign),
    };
    plain(text)
        .chars()
        .filter(|sign| !sign.is_whitespace() && *sign != ',')
        .map(canonical)
        .collect()
}

fn mirrored(text: &str) -> String {
    let flip = |sign: char| match sign {
        '(' => ')',
        ')' => '(',
        _ => sign,
    };
    text.chars().rev().map(flip).collect()
}
