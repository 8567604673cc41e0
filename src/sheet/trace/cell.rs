//! What one cell says, read as a stack, as an output or as a token.

use super::input::TraceInput;
use crate::expr::{
    Class, Direction, Notation, Op, Role, Token, lex, read_answer, read_truth, read_value,
    stack_listing,
};
use crate::mark::StackItem;
use crate::words::Meanings;

/// What parts the values of a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueSeparator {
    Any,
    /// `3,5 2`
    Spaces,
    /// `3 1/2, 2`
    Commas,
    /// `529`
    None,
}

/// What may lie under a stack, or part or quote its items.
const DECORATION: &str = ",;|#$⊥'\"‘’“”";

impl TraceInput<'_> {
    /// The items in the order in which they are written.
    pub(super) fn stack(&self, cell: &str, gaps: ValueSeparator) -> Option<Vec<StackItem>> {
        let listing = stack_listing(cell)?;
        if self.converts() { self.operators(&listing) } else { self.values(&listing, gaps) }
    }

    /// Whether it is a stack with something on it, and in a conversion no operand.
    pub(super) fn is_stack(&self, cell: &str) -> bool {
        let is_plain = |items: Vec<StackItem>| {
            !(items.is_empty() || self.converts() && items.iter().any(StackItem::is_operand))
        };
        [ValueSeparator::Any, ValueSeparator::Commas]
            .into_iter()
            .any(|gaps| self.stack(cell, gaps).is_some_and(is_plain))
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
                // Mirrored infix has `(` where it had `)`.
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

    fn values(&self, listing: &str, gaps: ValueSeparator) -> Option<Vec<StackItem>> {
        let inner = listing.strip_prefix(['(', '<']).and_then(|rest| rest.strip_suffix([')', '>']));
        let listing = inner.filter(|inner| !inner.contains(['(', ')'])).unwrap_or(listing);
        let separators: &[char] = match gaps {
            ValueSeparator::Any | ValueSeparator::None => &[' ', ',', ';', '|', '[', ']'],
            ValueSeparator::Spaces => &[' ', ';', '|'],
            ValueSeparator::Commas => &[',', ';', '|'],
        };
        let items = listing
            .split(separators)
            .map(|item| item.trim_matches(|sign| sign == ' ' || DECORATION.contains(sign)));
        items.filter(|item| !item.is_empty()).map(|item| self.value(item)).collect()
    }

    /// `3`, `c`, `true`, or `9/3=3`.
    pub(super) fn value(&self, text: &str) -> Option<StackItem> {
        let text = text.rsplit('=').next()?.trim();
        let number = (self.value_of(text))
            .or_else(|| read_truth(text).map(|truth| i64::from(truth).into()))
            .or_else(|| read_value(text).into_iter().next().map(|written| written.number))?;
        Some(StackItem::Value(text.into(), number))
    }

    /// A part of the answer, as it is written. One operand may be miscopied.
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

    /// Whether it is an output with one of the question's operands.
    pub(super) fn is_output(&self, cell: &str) -> bool {
        let is_known = |token: &Token| {
            token.is_operand()
                && self.prompt.vocabulary.find(token.magnitude().unwrap_or(&token.text)).is_some()
        };
        self.converts() && self.output(cell).is_some_and(|tokens| tokens.iter().any(is_known))
    }

    /// The one token that a text is.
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

    /// The token that a cell is or speaks of: `+`, `Read +`, `push 9`.
    pub(super) fn token_in(&self, cell: &str) -> Option<StackItem> {
        let unbracketed = |word: &str| self.token(word.strip_prefix('(')?.strip_suffix(')')?);
        let mut named = cell
            .split_whitespace()
            .filter_map(|word| self.token(word).or_else(|| unbracketed(word)));
        self.token(cell).or_else(|| named.next())
    }

    /// Whether a word is no token, value, stack or output.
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

/// `-`, `—` or `---`: a minus, or what stands for nothing.
pub(super) fn is_dashes(cell: &str) -> bool {
    !cell.is_empty() && cell.chars().all(|sign| Op::of_sign(sign) == Some(Op::SUBTRACT))
}
