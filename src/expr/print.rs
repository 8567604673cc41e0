//! Trees as tokens in each notation, and tokens as text.

use super::machine::Algebra;
use super::{EvalError, Notation, Op, Role, Table, Token};

#[derive(Clone, Copy)]
pub(super) enum Printer<'a> {
    Postfix,
    Prefix,
    Infix(&'a Table),
}

/// A printed subtree, with what a neighbouring infix operator could tear from either end.
#[derive(Clone)]
pub(super) struct Phrase {
    pub(super) tokens: Vec<Token>,
    /// The weakest pull among the bare operators that face left.
    left_edge: i64,
    /// The weakest hold among the bare operators that face right.
    right_edge: i64,
}

impl Phrase {
    /// `(a + b) * c`, but `a * b + c`.
    pub(super) fn needs_pair_before(&self, op: Op, table: &Table) -> bool {
        self.right_edge < table.incoming(op)
    }

    /// `a - (b - c)`, but `a ^ b ^ c` and `a ^ -b`.
    pub(super) fn needs_pair_after(&self, op: Op, table: &Table) -> bool {
        self.left_edge <= table.on_stack(op)
    }

    fn closed(tokens: Vec<Token>) -> Self {
        Self { tokens, left_edge: i64::MAX, right_edge: i64::MAX }
    }

    fn in_pair_if(mut self, is_needed: bool) -> Self {
        if !is_needed {
            return self;
        }
        self.tokens.insert(0, Token::new(Role::Open, "("));
        self.tokens.push(Token::new(Role::Close, ")"));
        Self::closed(self.tokens)
    }
}

impl<'a> Printer<'a> {
    pub(super) fn new(notation: Notation, table: &'a Table) -> Self {
        match notation {
            Notation::Infix => Self::Infix(table),
            Notation::Postfix => Self::Postfix,
            Notation::Prefix => Self::Prefix,
        }
    }
}

impl Algebra for Printer<'_> {
    type Value = Phrase;

    fn operand(&mut self, token: &Token) -> Result<Phrase, EvalError> {
        let mut phrase = Phrase::closed(vec![token.clone()]);
        // `(-2) ^ 2`, since `-2 ^ 2` is -4.
        if let (Self::Infix(table), Some(_)) = (self, token.magnitude()) {
            phrase.right_edge = table.on_stack(Op::NEGATE);
        }
        Ok(phrase)
    }

    fn apply(
        &mut self,
        token: &Token,
        op: Op,
        left: Option<Phrase>,
        right: Phrase,
    ) -> Result<Phrase, EvalError> {
        let sign = std::iter::once(token.clone());
        let Self::Infix(table) = *self else {
            let mut tokens = left.map(|left| left.tokens).unwrap_or_default();
            tokens.extend(right.tokens);
            let place = if matches!(self, Self::Prefix) { 0 } else { tokens.len() };
            tokens.splice(place..place, sign);
            return Ok(Phrase::closed(tokens));
        };
        let is_needed = right.needs_pair_after(op, table);
        let right = right.in_pair_if(is_needed);
        let mut phrase = left.map_or(Phrase::closed(Vec::new()), |left| {
            let is_needed = left.needs_pair_before(op, table);
            let left = left.in_pair_if(is_needed);
            Phrase { left_edge: left.left_edge.min(table.incoming(op)), ..left }
        });
        phrase.right_edge = right.right_edge.min(table.on_stack(op));
        phrase.tokens.extend(sign.chain(right.tokens));
        Ok(phrase)
    }
}

impl Token {
    /// Negation is `-` in infix and `~` elsewhere; all else is spelled as the question has it.
    pub(crate) fn spelled(&self, notation: Notation) -> &str {
        match (self.op(), notation) {
            (Some(Op::NEGATE), Notation::Infix) => "-",
            (Some(Op::NEGATE), _) if !self.text.starts_with(char::is_alphabetic) => "~",
            _ => &self.text,
        }
    }
}

/// Tokens parted by spaces, but for those inside parentheses and after an infix negation.
pub(crate) fn spell(tokens: &[Token], notation: Notation) -> String {
    let mut text = String::new();
    let mut is_tight = true;
    for token in tokens {
        if !is_tight && token.role != Role::Close {
            text.push(' ');
        }
        text.push_str(token.spelled(notation));
        is_tight = token.role == Role::Open
            || notation == Notation::Infix && token.op() == Some(Op::NEGATE);
    }
    text
}
