//! Removes Markdown, stray HTML and fill-in blanks (`____`) from a line, and leaves its operators
//! alone.

use super::LineStyle;
use crate::expr::{Op, plain};
use crate::extract::PARAGRAPH_IN_CELL;
use crate::sheet::Paper;
use crate::sheet::markup::{DOLLAR, strip_line};
use crate::words::is_han;

/// When deciding whether `$` is an operator, we look for an expression that begins within this many
/// words of the start of the line.
const MAX_LEAD_WORDS: usize = 12;

/// Returns the line without markup and with tabs between its cells, and the style that it had.
pub(in crate::sheet) fn clean(raw: &str, paper: &Paper) -> (String, LineStyle) {
    let text = plain(raw.trim_matches([' ', '\r']));
    let opens_emphasis =
        |three: &[u8]| b" :.".contains(&three[0]) && three[1] == b'*' && three[2] != b' ';
    let has_stars = text.starts_with(['*', '/']) || text.as_bytes().windows(3).any(opens_emphasis);
    if !has_stars
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" +-*/().,:=^".contains(&byte))
    {
        return (if is_border(&text) { String::new() } else { text.into_owned() }, LineStyle::Text);
    }
    // At Python's prompt, `//` is division.
    let text = if text.starts_with(">>> ") { text.replace("//", "/").into() } else { text };
    let comment = text.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
    let text = comment.map_or_else(|| text.to_string(), |inner| inner.trim().to_owned());
    let is_quoted = text.starts_with('>') && !paper.matches_a_question(&text);
    let text = if is_quoted { text.trim_start_matches(['>', ' ']) } else { &text };
    let title = text.trim_start_matches('#');
    let is_title = title.len() < text.len() && !title.starts_with(char::is_numeric);
    let (text, style) = if is_title {
        (title.trim_end_matches('#'), LineStyle::Title)
    } else {
        (text, LineStyle::Text)
    };
    let fenced = text.strip_prefix("```").or(text.strip_prefix("~~~"));
    if is_border(text) || fenced.is_some_and(|rest| rest.chars().all(char::is_alphabetic)) {
        return (String::new(), style);
    }
    let text = strip_line(&protect_dollar_operators(bars_to_tabs(text, paper), paper), |text| {
        paper.matches_a_question(text)
    });
    (
        space_around_chinese(text.trim_matches(|character: char| {
            character == ' ' || PARAGRAPH_IN_CELL.contains(character)
        })),
        style,
    )
}

/// Whether the line is only a border: `---`, `=====`, `|---|:-:|` or the edge of a drawn table.
fn is_border(text: &str) -> bool {
    let is_drawn = |character: char| ('\u{2500}'..='\u{257f}').contains(&character);
    let is_long = || text.as_bytes().windows(3).any(|three| three == [three[0]; 3]);
    let is_blank_row = || text.contains('|') && !text.contains(['+', '*']);
    text.chars().all(|character| "-=*_+|:~. \t—–".contains(character) || is_drawn(character))
        && (is_long() && !text.contains("   ")
            || is_blank_row()
            || text.contains("---")
            || !text.is_ascii())
}

fn bars_to_tabs(text: &str, paper: &Paper) -> String {
    let text = text.replace(['│', '┃', '║'], "|");
    let framed = text.strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
    let framed = framed.filter(|inner| !inner.starts_with('|'));
    if framed.is_none() && paper.method.table.find("|").is_some() {
        return text;
    }
    // If a student puts a space between all characters, `||` is written as `| |`.
    let is_spaced = framed.is_none()
        && paper.vocabulary.count(Op::OR) > 0
        && text.matches('|').count() == 2 * text.matches("| |").count();
    let joined = is_spaced.then(|| text.replace("| |", "||").replace("& &", "&&"));
    let text = joined.as_deref().or(framed).unwrap_or(&text).replace("\\|", "\0");
    let text = if paper.vocabulary.count(Op::OR) > 0 { text.replace("||", "\0\0") } else { text };
    text.split('|')
        .map(|cell| cell.trim_matches(' '))
        .collect::<Vec<_>>()
        .join("\t")
        .replace('\0', "|")
}

/// Hides each `$` from the LaTeX rules if it is an operator, as in `Answer: a b $ c $`.
fn protect_dollar_operators(text: String, paper: &Paper) -> String {
    let ends_in_notation = || {
        text.match_indices([' ', '\t']).take(MAX_LEAD_WORDS).any(|(start, _)| {
            !text[..start].contains('$') && paper.matches_a_question(&text[start..])
        })
    };
    let is_spelled = || {
        text.contains(" $ ") && paper.prompts.iter().any(|prompt| prompt.expression.contains('$'))
    };
    if text.contains('$') && (is_spelled() || ends_in_notation()) {
        text.replace('$', DOLLAR)
    } else {
        text
    }
}

/// Adds spaces around Chinese text, because Chinese has no space between a word and a number.
fn space_around_chinese(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for character in text.chars() {
        if spaced.chars().next_back().is_some_and(|last| is_han(last) != is_han(character)) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    spaced
}
