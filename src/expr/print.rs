//! Postfix to infix, or to prefix: postfix evaluation, with partial expressions for values.
//!
//! ```text
//! for each token:
//!     an operand:   push it
//!     an operator:  pop its operands; put in parentheses each that the operator would tear apart;
//!                   push them, joined by the operator
//! the one expression left is the answer
//!
//! a b + c * d -    token   stack
//!                  a       a
//!                  b       a,  b
//!                  +       a + b
//!                  c       a + b,  c
//!                  *       (a + b) * c          bare, the `*` would take the `b`
//!                  d       (a + b) * c,  d
//!                  -       (a + b) * c - d
//! ```

use super::{Direction, Notation, Op, Parentheses, Role, Table, Token};

/// The form in which an expression is printed.
#[derive(Clone, Copy)]
pub(super) enum Style<'a> {
    Postfix,
    Prefix,
    /// With the fewest parentheses that keep the tree.
    Infix(&'a Table),
    /// With a pair around every operation.
    FullInfix(&'a Table),
}

pub(super) struct Printer<'a> {
    style: Style<'a>,
    direction: Direction,
    pub(super) stack: Vec<Subexpression>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(style: Style<'a>, direction: Direction) -> Self {
        Self { style, direction, stack: Vec::new() }
    }

    /// An operator that has too few operands is skipped.
    pub(super) fn feed(&mut self, token: &Token) {
        let Some(op) = token.op() else {
            return self.stack.push(Subexpression::operand(token, self.style));
        };
        let Some(operands) = self.direction.pop_operands(&mut self.stack, op) else { return };
        self.stack.push(match self.style {
            Style::Postfix => Subexpression::closed(concatenate(operands).chain([token.clone()])),
            Style::Prefix => {
                Subexpression::closed([token.clone()].into_iter().chain(concatenate(operands)))
            }
            Style::Infix(_) if token.is_function() => call(token, operands),
            Style::Infix(table) => infix(token, op, operands, table),
            Style::FullInfix(_) if token.is_function() => full_call(token, operands),
            Style::FullInfix(table) => infix(token, op, operands, table).in_parentheses(),
        });
    }

    pub(super) fn print<'t>(mut self, tokens: impl Iterator<Item = &'t Token>) -> Vec<Token> {
        tokens.for_each(|token| self.feed(token));
        self.stack.pop().map(|whole| whole.tokens).unwrap_or_default()
    }
}

/// `left + right` or `-right`.
fn infix(token: &Token, op: Op, mut operands: Vec<Subexpression>, table: &Table) -> Subexpression {
    let right = operands.pop().unwrap_or_else(|| Subexpression::closed([]));
    let right = if right.needs_pair_after(op, table) { right.in_parentheses() } else { right };
    let mut joined = Subexpression::closed([]);
    if let Some(left) = operands.pop() {
        joined = if left.needs_pair_before(op, table) { left.in_parentheses() } else { left };
        joined.left_edge = joined.left_edge.min(table.incoming(op));
    }
    joined.right_edge = right.right_edge.min(table.on_stack(op));
    joined.tokens.push(token.clone());
    joined.tokens.extend(right.tokens);
    joined
}

/// `max(a, b + c)`
fn call(function: &Token, operands: Vec<Subexpression>) -> Subexpression {
    let mut tokens = vec![function.clone()];
    for (index, operand) in operands.into_iter().enumerate() {
        tokens.push(if index == 0 {
            Token::new(Role::Open, "(")
        } else {
            Token::new(Role::Comma, ",")
        });
        tokens.extend(operand.tokens);
    }
    Subexpression::closed(tokens.into_iter().chain([Token::new(Role::Close, ")")]))
}

/// `max(a, (b + c))`, but `log(a + b)`, where the call and the sum share one pair.
fn full_call(function: &Token, operands: Vec<Subexpression>) -> Subexpression {
    match &operands[..] {
        [only] if only.tokens.first().is_some_and(Token::is_parenthesis) => {
            Subexpression::closed([function.clone()].into_iter().chain(concatenate(operands)))
        }
        _ => call(function, operands),
    }
}

fn concatenate(operands: Vec<Subexpression>) -> impl Iterator<Item = Token> {
    operands.into_iter().flat_map(|operand| operand.tokens)
}

/// A printed subtree, and how firmly it holds the operands at its two ends. In `a * b + c` the
/// `+` has the weakest hold on both; in `-a` and `(a + b)` nothing can be torn from the left.
#[derive(Clone)]
pub(super) struct Subexpression {
    pub(super) tokens: Vec<Token>,
    left_edge: i64,
    right_edge: i64,
}

impl Subexpression {
    /// `(a + b) * c`, but `a * b + c`.
    pub(super) fn needs_pair_before(&self, op: Op, table: &Table) -> bool {
        self.right_edge < table.incoming(op)
    }

    /// `a - (b - c)`, but `a ^ b ^ c` and `a ^ -b`.
    pub(super) fn needs_pair_after(&self, op: Op, table: &Table) -> bool {
        self.left_edge <= table.on_stack(op)
    }

    fn operand(token: &Token, style: Style) -> Self {
        let mut operand = Self::closed([token.clone()]);
        // `(-2) ^ 2`, since `-2 ^ 2` is -4.
        if let (Style::Infix(table) | Style::FullInfix(table), Some(_)) = (style, token.magnitude())
        {
            operand.right_edge = table.on_stack(Op::NEGATE);
        }
        operand
    }

    /// A subexpression that no operator can tear apart.
    fn closed(tokens: impl IntoIterator<Item = Token>) -> Self {
        Self { tokens: tokens.into_iter().collect(), left_edge: i64::MAX, right_edge: i64::MAX }
    }

    fn in_parentheses(mut self) -> Self {
        self.tokens.insert(0, Token::new(Role::Open, "("));
        self.tokens.push(Token::new(Role::Close, ")"));
        Self::closed(self.tokens)
    }
}

impl<'a> Style<'a> {
    pub(super) fn notation(self) -> Notation {
        match self {
            Self::Postfix => Notation::Postfix,
            Self::Prefix => Notation::Prefix,
            Self::Infix(_) | Self::FullInfix(_) => Notation::Infix,
        }
    }

    pub(super) fn new(notation: Notation, parentheses: Parentheses, table: &'a Table) -> Self {
        match (notation, parentheses) {
            (Notation::Infix, Parentheses::Fewest) => Self::Infix(table),
            (Notation::Infix, Parentheses::Full) => Self::FullInfix(table),
            (Notation::Postfix, _) => Self::Postfix,
            (Notation::Prefix, _) => Self::Prefix,
        }
    }
}
