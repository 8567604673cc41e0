//! The stack at one point of the work, and its greatest depth.

use crate::expr::{Class, Converter, Evaluator, Op, Table, Token, Value, Vocabulary, lex, plain};

/// The one stack of a conversion from infix, or of an evaluation. The bottom is first.
#[derive(Clone, Debug)]
pub(crate) enum Stack {
    Operators(Vec<Token>),
    Values(Vec<Value>),
}

/// Either algorithm that has one stack.
#[derive(Clone)]
pub(crate) enum Algorithm<'a> {
    Conversion(Converter<'a>),
    Evaluation(Evaluator<'a>),
}

impl Algorithm<'_> {
    /// None if a token has no value.
    pub(crate) fn stack_after<'t>(
        mut self,
        mut tokens: impl Iterator<Item = &'t Token>,
    ) -> Option<Stack> {
        tokens.try_for_each(|token| self.feed(token).map(drop))?;
        Some(match self {
            Self::Conversion(converter) => Stack::Operators(converter.stack),
            Self::Evaluation(evaluator) => Stack::Values(evaluator.stack),
        })
    }

    pub(crate) fn depth<'t>(
        mut self,
        mut tokens: impl Iterator<Item = &'t Token>,
    ) -> Option<usize> {
        tokens.try_fold(0, |most: usize, token| Some(most.max(self.feed(token)?)))
    }

    /// How much the stack then holds.
    fn feed(&mut self, token: &Token) -> Option<usize> {
        match self {
            Self::Conversion(converter) => {
                converter.feed(token);
                Some(converter.stack.len())
            }
            Self::Evaluation(evaluator) => {
                evaluator.feed(token).ok().map(|()| evaluator.stack.len())
            }
        }
    }
}

/// Words that say which end is which, or what the list is.
const CAPTIONS: [&str; 8] = ["top", "bottom", "tos", "to", "first", "on", "stack", "is"];
#[rustfmt::skip]
const EMPTY: [&str; 15] = [
    "empty", "nothing", "none", "nil", "null", "blank", "n/a", "leer", "vide", "∅", "ø", "φ", "ϕ", "ε", "λ",
];

impl Stack {
    /// Its items, to tell two stacks apart.
    pub(crate) fn texts(&self) -> Vec<String> {
        match self {
            Self::Operators(tokens) => tokens.iter().map(|token| token.text.to_string()).collect(),
            Self::Values(values) => values.iter().map(Value::to_string).collect(),
        }
    }

    /// Whether a text lists it from either end, in brackets or not, parted in any way.
    pub(crate) fn is_written_as(
        &self,
        text: &str,
        table: &Table,
        question: &Vocabulary,
        decimals: u32,
    ) -> bool {
        let text = without_captions(&plain(text));
        let text = text.trim().trim_end_matches('.');
        let inner =
            text.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
        let lists = |text: &str| match self {
            Self::Operators(tokens) => lists_operators(text, tokens, table, question),
            Self::Values(values) => lists_values(text, values, decimals),
        };
        !text.is_empty() && lists(text) || inner.is_some_and(lists)
    }
}

/// The items of a written stack, without captions or brackets. `[9, 3] <- top` gives `9, 3`, and
/// `(empty)` nothing. None for captions alone, which are a heading.
pub(crate) fn stack_listing(text: &str) -> Option<String> {
    let bare = without_captions(text);
    if bare.is_empty() {
        return text.trim().is_empty().then_some(bare);
    }
    let bare = bare.trim_end_matches([',', '.']);
    let inner = bare.strip_prefix(['[', '{']).and_then(|rest| rest.strip_suffix([']', '}']));
    let listing = inner.unwrap_or(bare).trim();
    let is_empty = says_empty(listing.trim_matches(['(', ')', '<', '>', '*']));
    Some(if is_empty { "" } else { listing }.to_owned())
}

fn says_empty(text: &str) -> bool {
    EMPTY.contains(&text.trim().to_lowercase().as_str())
}

/// `(bottom) + ( * <- top` is `+ ( *`.
fn without_captions(text: &str) -> String {
    let is_caption = |word: &str| {
        let name = word.trim_matches(|sign: char| "()[]:,<>-←→".contains(sign));
        let mut names = name.split(['-', '>', '→']).filter(|name| !name.is_empty()).peekable();
        names.peek().is_some()
            && names.all(|name| CAPTIONS.iter().any(|own| own.eq_ignore_ascii_case(name)))
    };
    let words: Vec<&str> = text.split_whitespace().collect();
    let points_at_caption = |at: usize| {
        let beside = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| words.get(at));
        ["<-", "->", "←", "→"].contains(&words[at]) && beside.copied().any(is_caption)
    };
    let kept = (0..words.len()).filter(|&at| !is_caption(words[at]) && !points_at_caption(at));
    kept.map(|at| words[at]).collect::<Vec<_>>().join(" ")
}

fn lists_operators(text: &str, stack: &[Token], table: &Table, question: &Vocabulary) -> bool {
    if says_empty(text) {
        return stack.is_empty();
    }
    // Mirrored infix has `(` where it had `)`, and a negation may be written as a minus.
    let likeness = |class: Class| match class {
        Class::Close => Class::Open,
        Class::Operator(Op::NEGATE) => Class::Operator(Op::SUBTRACT),
        _ => class,
    };
    let class =
        |token: &Token| token.op().map_or(Class::Open, |op| Class::Operator(op.canonical()));
    let due: Vec<Class> = stack.iter().map(class).map(likeness).collect();
    let text = text.replace("u-", "~");
    // `**` is a power or two products, and `x` is no operand here.
    [text.clone(), text.replace('*', " * ").replace(['x', 'X'], " * ")].iter().any(|text| {
        let is_item = |sign: &str| !matches!(sign, "," | ";" | "|" | "#" | "'" | "\"");
        let items = lex(text, table, question).filter(|own| is_item(&text[own.span.clone()]));
        let typed: Vec<Class> = items.map(|own| likeness(own.class)).collect();
        typed == due || typed.iter().rev().eq(&due)
    })
}

fn lists_values(text: &str, stack: &[Value], decimals: u32) -> bool {
    let is_stack = |items: &[&str]| {
        let agrees = |(item, value): (&&str, &Value)| value.is_written_as(item, decimals);
        items.len() == stack.len()
            && (items.iter().zip(stack).all(agrees) || items.iter().rev().zip(stack).all(agrees))
    };
    let parted = |gaps: &[char]| {
        let items = text.split(gaps).map(|item| item.trim_matches([' ', ',', '#', '\'', '"']));
        items.filter(|item| !item.is_empty()).collect::<Vec<&str>>()
    };
    let characters = || text.split_inclusive(|_| true).collect::<Vec<&str>>();
    // `3,5 2` and `3 1/2, 2` have two values each.
    [&[' ', ',', ';', '|'][..], &[' ', ';', '|'], &[',', ';', '|']]
        .iter()
        .any(|gaps| is_stack(&parted(gaps)))
        || is_stack(&characters())
}
