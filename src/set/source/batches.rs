//! Parsed TOML takes some twenty times the memory of its text. So the many tables under one key,
//! such as `[variant.ID]`, are set aside, and parsed a batch at a time.

use std::borrow::Cow;
use std::ops::Range;

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// A batch takes no further table once it has this much text.
const BATCH_BYTES: usize = 64 * 1024;

/// Where the tables `[key.…]` stand, in runs of whole tables.
pub(super) fn batches(text: &str, key: &str) -> Vec<Range<usize>> {
    let opening = format!("[{key}.");
    let mut headers = headers(text, &opening).peekable();
    let mut batches: Vec<Range<usize>> = Vec::new();
    while let Some(start) = headers.next() {
        let end = headers.peek().copied().unwrap_or(text.len());
        match batches.last_mut() {
            _ if !text[start..].starts_with(&opening) => {}
            Some(last) if last.end == start && last.len() < BATCH_BYTES => last.end = end,
            _ => batches.push(start..end),
        }
    }
    batches
}

/// The text with spaces in place of the batches, so that all else stays where it was.
pub(super) fn without<'t>(text: &'t str, batches: &[Range<usize>]) -> Cow<'t, str> {
    let Some(last) = batches.last() else { return text.into() };
    let mut rest = String::new();
    for batch in batches {
        rest.push_str(&text[rest.len()..batch.start]);
        if batch.end < text.len() {
            rest.push_str(&" ".repeat(batch.len()));
        }
    }
    (rest + &text[last.end..]).into()
}

/// Where each table begins. `opening` can begin no value, so it ends a list that was left open.
fn headers<'t>(text: &'t str, opening: &'t str) -> impl Iterator<Item = usize> {
    let (mut depth, mut starts_line) = (0_usize, true);
    Source::new(text).lex().filter_map(move |token| {
        let start = token.span().start();
        let is_header = token.kind() == TokenKind::LeftSquareBracket
            && starts_line
            && (depth == 0 || text[start..].starts_with(opening));
        depth = match token.kind() {
            _ if is_header => 1,
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => depth + 1,
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => depth.saturating_sub(1),
            _ => depth,
        };
        if token.kind() != TokenKind::Whitespace {
            starts_line = token.kind() == TokenKind::Newline;
        }
        is_header.then_some(start)
    })
}

#[test]
fn only_real_headers_part_the_text() {
    let variants = "[variant.a]\nA = [\"\"\"\n[1 + 2] * 3\"\"\"]\n  [variant.b] # [late]\n";
    let (before, after) = ("title = '''\n[variant.c]\n'''\n", "[late]\npenalty = 0\n");
    let text = [before, variants, after].concat();
    let found = batches(&text, "variant");
    assert_eq!(found.iter().map(|batch| &text[batch.clone()]).collect::<Vec<_>>(), [variants]);
    assert_eq!(without(&text, &found), [before, &" ".repeat(variants.len()), after].concat());
}
