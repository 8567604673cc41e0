//! Splits each line of a program into its code, strings and comments.

use super::Language;
use crate::extract::label::starts_with_label;

/// Replaces each string in a line's code.
pub(super) const STRING_PLACEHOLDER: char = '\0';

#[derive(Default)]
pub(super) struct SourceLine<'a> {
    pub(super) code: String,
    /// The string literals, including their quotes.
    pub(super) strings: Vec<&'a str>,
    pub(super) comment: String,
}

/// Returns one entry for each line of the source.
pub(super) fn split(source: &str, language: Language) -> Vec<SourceLine<'_>> {
    let (mut lines, mut line) = (Vec::new(), SourceLine::default());
    let mut rest = source;
    let mut column = 0;
    while let Some(first) = rest.chars().next() {
        let length = if let Some((open, close)) =
            language.block_comments.iter().find(|(open, _)| rest.starts_with(open))
        {
            let inside = &rest[open.len()..];
            let block = inside.split(close).next().unwrap_or(inside);
            let text = if *open == "/*" { &strip_decoration(block, column + 1) } else { block };
            for (index, part) in text.split('\n').enumerate() {
                lines.extend((index > 0).then(|| std::mem::take(&mut line)));
                line.comment += part;
            }
            line.comment.push(' ');
            rest.len().min(open.len() + block.len() + close.len())
        } else if let Some(inside) = rest.strip_prefix(language.line_comment) {
            let comment = inside.split('\n').next().unwrap_or(inside);
            // `///`, `//!` and `##` are markers too, but the last `/` in `// / a b` is an operator.
            line.comment +=
                comment.trim_start_matches(|c: char| c == '!' || language.line_comment.contains(c));
            language.line_comment.len() + comment.len()
        } else if let Some(literal) = literal(rest) {
            line.code.push(STRING_PLACEHOLDER);
            line.strings.push(literal);
            literal.len()
        } else {
            match first {
                '\n' => lines.push(std::mem::take(&mut line)),
                _ => line.code.push(first),
            }
            first.len_utf8()
        };
        let (consumed, later) = rest.split_at(length);
        column = consumed.rfind('\n').map_or(column + length, |newline| length - newline - 1);
        rest = later;
    }
    lines.push(line);
    lines
}

/// The string or character literal at the start of `code`, if it ends on the same line and within
/// `MAX_LITERAL_BYTES`.
fn literal(code: &str) -> Option<&str> {
    const MAX_LITERAL_BYTES: usize = 500;
    let quote = code.bytes().next().filter(|first| matches!(first, b'"' | b'\''))?;
    let mut escaped = false;
    let length =
        code.bytes().skip(1).take(MAX_LITERAL_BYTES).take_while(|byte| *byte != b'\n').position(
            |byte| {
                let closes = byte == quote && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            },
        )?;
    code.get(..length + 2)
}

/// Removes the stars at the start of a block comment's lines, but only if they look like
/// decoration. A line such as `* + a b` may be an answer.
fn strip_decoration(block: &str, star_column: usize) -> String {
    let lines: Vec<&str> = block.split('\n').collect();
    let later = || lines.iter().skip(1).filter(|line| !line.trim().is_empty());
    let is_starred = |line: &str| -> bool { line.trim_start().starts_with('*') };
    let is_aligned =
        |line: &str| -> bool { is_starred(line) && line.find('*') == Some(star_column) };
    let all_starred = later().count() > 1 && later().all(|line| is_starred(line));
    let mostly_aligned = later().filter(|line| is_aligned(line)).count() * 2 > later().count();
    let strip = |(index, line): (usize, &&str)| -> String {
        let bare = line.trim_start().strip_prefix('*').unwrap_or(line);
        let decorated = match index {
            0 => line.starts_with('*'),
            _ => all_starred || (mostly_aligned && is_aligned(line)) || starts_with_label(bare),
        };
        let is_rule = bare.trim().bytes().all(|byte| byte == b'*');
        if is_rule {
            ""
        } else if decorated {
            bare
        } else {
            line
        }
        .to_owned()
    };
    lines.iter().enumerate().map(strip).collect::<Vec<String>>().join("\n")
}
