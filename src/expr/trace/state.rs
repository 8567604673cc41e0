//! The stack at one point of the work, and its greatest depth.

use crate::expr::{Class, Converter, Evaluator, Op, Table, Token, Value, Vocabulary, lex, plain};
use crate::words::Meanings;

/// The stack of a conversion from infix, or of an evaluation, bottom first.
#[derive(Clone, Debug)]
pub(crate) enum Stack {
    Operators(Vec<Token>),
    Values(Vec<Value>),
}

/// One of the two algorithms that use a single stack.
#[derive(Clone)]
pub(crate) enum Algorithm<'a> {
    Conversion(Converter<'a>),
    Evaluation(Evaluator<'a>),
}

impl Algorithm<'_> {
    /// The stack after these tokens, or `None` if one of them cannot be evaluated.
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
        tokens.try_fold(0, |deepest: usize, token| Some(deepest.max(self.feed(token)?)))
    }

    /// Returns the size of the stack afterwards.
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

impl Stack {
    /// Its items as text, for comparing two stacks.
    pub(crate) fn texts(&self) -> Vec<String> {
        match self {
            Self::Operators(tokens) => tokens.iter().map(|token| token.text.to_string()).collect(),
            Self::Values(values) => values.iter().map(Value::to_string).collect(),
        }
    }

    /// Whether a text lists this stack. It may start from either end, be in brackets, and use any
    /// separator.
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
/// `(empty)` gives an empty string. A text that has only captions is a heading, and gives `None`.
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
    Meanings::EMPTY_STACK.matches(&text.trim().to_lowercase())
}

/// `(bottom) + ( * <- top` is `+ ( *`.
fn without_captions(text: &str) -> String {
    let is_caption = |word: &str| {
        let name = word.trim_matches(|character: char| "()[]:,<>-←→".contains(character));
        let mut names = name.split(['-', '>', '→']).filter(|name| !name.is_empty()).peekable();
        names.peek().is_some() && names.all(|name| Meanings::STACK_LABEL.matches(name))
    };
    let words: Vec<&str> = text.split_whitespace().collect();
    let points_at_caption = |index: usize| {
        let neighbours = [index.wrapping_sub(1), index + 1]
            .into_iter()
            .filter_map(|neighbour| words.get(neighbour));
        ["<-", "->", "←", "→"].contains(&words[index]) && neighbours.copied().any(is_caption)
    };
    let kept =
        (0..words.len()).filter(|&index| !is_caption(words[index]) && !points_at_caption(index));
    kept.map(|index| words[index]).collect::<Vec<_>>().join(" ")
}

fn lists_operators(text: &str, stack: &[Token], table: &Table, question: &Vocabulary) -> bool {
    if says_empty(text) {
        return stack.is_empty();
    }
    // Mirrored infix has `(` where it had `)`, and a negation may be written as a minus.
    let normalise = |class: Class| match class {
        Class::Close => Class::Open,
        Class::Operator(Op::NEGATE) => Class::Operator(Op::SUBTRACT),
        _ => class,
    };
    let class =
        |token: &Token| token.op().map_or(Class::Open, |op| Class::Operator(op.canonical()));
    let expected: Vec<Class> = stack.iter().map(class).map(normalise).collect();
    let text = text.replace("u-", "~");
    // `**` may be one power or two multiplications. This stack holds no operands, so `x` means
    // times.
    [text.clone(), text.replace('*', " * ").replace(['x', 'X'], " * ")].iter().any(|text| {
        let is_item = |sign: &str| !matches!(sign, "," | ";" | "|" | "#" | "'" | "\"");
        let items = lex(text, table, question).filter(|lexeme| is_item(&text[lexeme.span.clone()]));
        let typed: Vec<Class> = items.map(|lexeme| normalise(lexeme.class)).collect();
        typed == expected || typed.iter().rev().eq(&expected)
    })
}

fn lists_values(text: &str, stack: &[Value], decimals: u32) -> bool {
    let is_stack = |items: &[&str]| {
        let agrees = |(item, value): (&&str, &Value)| value.is_written_as(item, decimals);
        items.len() == stack.len()
            && (items.iter().zip(stack).all(agrees) || items.iter().rev().zip(stack).all(agrees))
    };
    let split_at = |separators: &[char]| {
        let items =
            text.split(separators).map(|item| item.trim_matches([' ', ',', '#', '\'', '"']));
        items.filter(|item| !item.is_empty()).collect::<Vec<&str>>()
    };
    let characters = || text.split_inclusive(|_| true).collect::<Vec<&str>>();
    // `3,5 2` and `3 1/2, 2` have two values each.
    [&[' ', ',', ';', '|'][..], &[' ', ';', '|'], &[',', ';', '|']]
        .iter()
        .any(|separators| is_stack(&split_at(separators)))
        || is_stack(&characters())
}
