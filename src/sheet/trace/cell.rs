//! Reads one cell of a trace as a stack, an output or a token.

use super::input::TraceInput;
use crate::expr::{
    Class, Direction, Notation, Op, Role, Token, lex, read_answer, read_truth, read_value,
    stack_listing,
};
use crate::mark::StackItem;
use crate::words::Meanings;

/// What separates the values in a written stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueSeparator {
    Any,
    /// Commas do not separate values, so `3,5 2` has two.
    Spaces,
    /// Spaces do not separate values, so `3 1/2, 2` has two.
    Commas,
    /// The values are written with nothing between them: `529`.
    None,
}

/// Characters that may mark the bottom of a stack, separate its items or quote them.
const DECORATION: &str = ",;|#$⊥'\"‘’“”";

impl TraceInput<'_> {
    /// Reads a cell as a stack. The items are in the order in which they are written.
    pub(super) fn stack(&self, cell: &str, separator: ValueSeparator) -> Option<Vec<StackItem>> {
        let listing = stack_listing(cell)?;
        if self.converts() { self.operators(&listing) } else { self.values(&listing, separator) }
    }

    /// Whether the cell is a stack that is not empty. In a conversion, it must have no operands.
    pub(super) fn is_stack(&self, cell: &str) -> bool {
        let is_plain = |items: Vec<StackItem>| {
            !(items.is_empty() || self.converts() && items.iter().any(StackItem::is_operand))
        };
        [ValueSeparator::Any, ValueSeparator::Commas]
            .into_iter()
            .any(|separator| self.stack(cell, separator).is_some_and(is_plain))
    }

    fn operators(&self, listing: &str) -> Option<Vec<StackItem>> {
        let mut text = listing.replace("u-", "~");
        if !self.is_spelled_with("**") {
            text = text.replace('*', " * ");
        }
        let mut items = Vec::new();
        for lexeme in lex(&text, self.table, &self.prompt.vocabulary) {
            let sign = &text[lexeme.span];
            let is_decoration = DECORATION.contains(sign)
                && (lexeme.class == Class::Comma || !self.is_spelled_with(sign));
            if !is_decoration {
                let mut token = self.symbol(sign, lexeme.class)?;
                // Reversed infix may have `(` where the question has `)`, so treat the two as the
                // same.
                if token.is_parenthesis() && self.direction == Direction::Backward {
                    token.role = Role::Close;
                }
                items.push(StackItem::Token(token));
            }
        }
        Some(items)
    }

    fn symbol(&self, sign: &str, class: Class) -> Option<Token> {
        let role = match class {
            Class::Operator(Op::ASSIGN) if !self.has(Op::ASSIGN) => return None,
            Class::Operator(op) => Role::Operator(op),
            Class::Open => Role::Open,
            Class::Close => Role::Close,
            Class::Comma => Role::Comma,
            _ if let Some(operand) = self.prompt.vocabulary.find(sign) => {
                return Some(operand.clone());
            }
            _ if sign.eq_ignore_ascii_case("x") => Role::Operator(Op::MULTIPLY),
            _ => return None,
        };
        Some(Token::new(role, sign))
    }

    fn values(&self, listing: &str, separator: ValueSeparator) -> Option<Vec<StackItem>> {
        let inner = listing.strip_prefix(['(', '<']).and_then(|rest| rest.strip_suffix([')', '>']));
        let listing = inner.filter(|inner| !inner.contains(['(', ')'])).unwrap_or(listing);
        let separators: &[char] = match separator {
            ValueSeparator::Any | ValueSeparator::None => &[' ', ',', ';', '|', '[', ']'],
            ValueSeparator::Spaces => &[' ', ';', '|'],
            ValueSeparator::Commas => &[',', ';', '|'],
        };
        let items = listing
            .split(separators)
            .map(|item| item.trim_matches(|sign| sign == ' ' || DECORATION.contains(sign)));
        items.filter(|item| !item.is_empty()).map(|item| self.value(item)).collect()
    }

    /// Reads one value, such as `3`, `c`, `true` or `9/3=3`.
    pub(super) fn value(&self, text: &str) -> Option<StackItem> {
        let text = text.rsplit('=').next()?.trim();
        let number = (self.value_of(text))
            .or_else(|| read_truth(text).map(|truth| i64::from(truth).into()))
            .or_else(|| read_value(text).into_iter().next().map(|written| written.number))?;
        Some(StackItem::Value(text.into(), number))
    }

    /// Reads a cell as the output so far, in the order written. One operand may be copied wrongly.
    pub(super) fn output(&self, cell: &str) -> Option<Vec<Token>> {
        let listing = stack_listing(cell)?;
        let listing = listing.trim_matches([',', ' ']);
        if listing.is_empty() {
            return Some(Vec::new());
        }
        let vocabulary = &self.prompt.vocabulary;
        let tokens = read_answer(listing, Notation::Postfix, self.table, vocabulary)
            .into_iter()
            .next()?
            .tokens;
        let is_known =
            |token: &Token| vocabulary.find(token.magnitude().unwrap_or(&token.text)).is_some();
        let mut foreign = tokens
            .iter()
            .filter(|token| token.role == Role::Unknown || token.is_operand() && !is_known(token));
        let is_slip = |token: &Token| {
            token.role == Role::Number || token.role == Role::Name && token.text.len() == 1
        };
        (foreign.next().is_none_or(is_slip) && foreign.next().is_none()).then_some(tokens)
    }

    /// Whether the cell is an output that has at least one of the question's operands.
    pub(super) fn is_output(&self, cell: &str) -> bool {
        let is_known = |token: &Token| {
            token.is_operand()
                && self.prompt.vocabulary.find(token.magnitude().unwrap_or(&token.text)).is_some()
        };
        self.converts() && self.output(cell).is_some_and(|tokens| tokens.iter().any(is_known))
    }

    /// Reads a text that is exactly one token.
    pub(super) fn token(&self, text: &str) -> Option<StackItem> {
        let text = text.trim_matches(|sign| "'\"‘’“”: ".contains(sign));
        let text = text.strip_suffix(',').filter(|rest| !rest.is_empty()).unwrap_or(text);
        let is_operand = |item: &&StackItem| item.is_operand() && item.text() == text;
        if let Some(operand) = self.tokens.iter().find(is_operand).cloned() {
            return Some(operand);
        }
        let text = if text == "u-" { "~" } else { text };
        let mut lexemes = lex(text, self.table, &self.prompt.vocabulary);
        let only = lexemes.next().filter(|_| lexemes.next().is_none());
        let symbol = only.and_then(|only| self.symbol(text, only.class));
        match symbol {
            Some(token) if self.converts() || !token.is_operand() => Some(StackItem::Token(token)),
            _ if self.converts() => None,
            _ => self.value(text),
        }
    }

    /// The token that a cell contains or mentions: `+`, `Read +`, `push 9`.
    pub(super) fn token_in(&self, cell: &str) -> Option<StackItem> {
        let unbracketed = |word: &str| self.token(word.strip_prefix('(')?.strip_suffix(')')?);
        let mut named = cell
            .split_whitespace()
            .filter_map(|word| self.token(word).or_else(|| unbracketed(word)));
        self.token(cell).or_else(|| named.next())
    }

    /// Whether a word has at least two letters, and cannot be read as a stack or an output.
    pub(super) fn is_prose(&self, word: &str) -> bool {
        word.chars().filter(|character| character.is_alphabetic()).nth(1).is_some()
            && self.stack(word, ValueSeparator::Any).is_none()
            && !self.is_output(word)
    }
}

pub(super) fn says_end(cell: &str) -> bool {
    let mut words = cell.split(|character: char| !character.is_alphabetic());
    words.any(|word| Meanings::TRACE_END.matches(word))
}

/// Whether the cell is `-`, `—` or `---`, which may be a minus or may mean "nothing".
pub(super) fn is_dashes(cell: &str) -> bool {
    !cell.is_empty() && cell.chars().all(|sign| Op::of_sign(sign) == Some(Op::SUBTRACT))
}
