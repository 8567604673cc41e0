//! Parsed TOML takes about twenty times as much memory as its text. So when one key has many
//! tables, as `[variant.ID]` does, they are parsed separately, one batch at a time.

use std::borrow::Cow;
use std::ops::Range;

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// No more tables are added to a batch once it has this much text.
const BATCH_BYTES: usize = 64 * 1024;

/// The byte ranges of the tables `[key.…]`, grouped into batches of whole, adjacent tables.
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

/// The text with spaces in place of the batches, so that everything else keeps its offset.
pub(super) fn blank_out<'t>(text: &'t str, batches: &[Range<usize>]) -> Cow<'t, str> {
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

/// The offset of each table header. No value can begin with `opening`, so a line that does is a
/// header even if a list before it was never closed.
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
fn only_real_headers_split_the_text() {
    let variants = "[variant.a]\nA = [\"\"\"\n[1 + 2] * 3\"\"\"]\n  [variant.b] # [late]\n";
    let (before, after) = ("title = '''\n[variant.c]\n'''\n", "[late]\npenalty = 0\n");
    let text = [before, variants, after].concat();
    let found = batches(&text, "variant");
    assert_eq!(found.iter().map(|batch| &text[batch.clone()]).collect::<Vec<_>>(), [variants]);
    assert_eq!(blank_out(&text, &found), [before, &" ".repeat(variants.len()), after].concat());
}
