//! Takes Markdown, stray HTML and fill-in rules off a line, and leaves its operators alone.

use std::borrow::Cow;

use crate::expr::plain;
use crate::extract::{PARAGRAPH_IN_CELL, flatten_math};
use crate::sheet::Paper;

pub(super) struct Cleaned<'a> {
    /// Cells are parted by tabs.
    pub(super) text: Cow<'a, str>,
    pub(super) indent: usize,
    pub(super) is_heading: bool,
}

pub(super) fn clean<'a>(raw: &'a str, paper: &Paper) -> Cleaned<'a> {
    let margin = &raw[..raw.len() - raw.trim_start().len()];
    let indent = margin.chars().map(|space| if space == '\t' { 4 } else { 1 }).sum();
    let is_simple = |byte: u8| byte.is_ascii_alphanumeric() || b" +-*/().,:=^".contains(&byte);
    let trimmed = raw.trim_matches(' ');
    if trimmed.bytes().all(is_simple)
        && trimmed.starts_with(char::is_alphanumeric)
        && !trimmed.contains("**")
        && !trimmed.contains("..")
    {
        return Cleaned { text: trimmed.into(), indent, is_heading: false };
    }
    let text = plain(trimmed).replace(
        |letter: char| letter.is_control() && letter != '\t' && !PARAGRAPH_IN_CELL.contains(letter),
        "",
    );
    // At Python's prompt, `//` is division.
    let text = if text.starts_with(">>> ") { text.replace("//", "/") } else { text };
    let text = text.trim_start_matches(['>', ' ']);
    let text = text.strip_prefix("//").filter(|_| !paper.knows(text)).unwrap_or(text);
    let title = text.trim_start_matches('#');
    let is_heading = title.len() < text.len() && !title.starts_with(char::is_numeric);
    let text = unfence(if is_heading { title.trim_end_matches('#') } else { text });
    let text = if is_rule(text) { String::new() } else { unmark(&cells(text, paper), paper) };
    // `## 4` numbers a question, and is no value.
    let is_number = is_heading && text.trim().len() <= 2 && text.trim().parse::<u8>().is_ok();
    let text = if is_number { format!("#{}", text.trim()) } else { text };
    Cleaned { text: text.into(), indent, is_heading }
}

/// A fence's language is dropped, but not an answer that stands on the fence's own line.
fn unfence(text: &str) -> &str {
    let inner = text.strip_prefix("```").or(text.strip_prefix("~~~"));
    inner.map_or(text, |inner| {
        if inner.chars().all(|letter| letter.is_alphabetic() || "`~ ".contains(letter))
            || inner == "c++"
        {
            ""
        } else {
            inner
        }
    })
}

/// `---`, `=====`, `|---|:-:|` and the borders of drawn tables.
fn is_rule(text: &str) -> bool {
    (text.contains('|')
        || !text.is_ascii()
        || text.as_bytes().windows(3).any(|three| three[0] == three[1] && three[1] == three[2]))
        && text.chars().all(|sign| {
            "-=*_+|:~. \t—–".contains(sign) || ('\u{2500}'..='\u{257f}').contains(&sign)
        })
}

fn cells(text: &str, paper: &Paper) -> String {
    let text = text.replace(['│', '┃', '║', '┆', '┊'], "|");
    let is_table =
        text.starts_with('|') && !text.starts_with("||") && text.trim_end().ends_with('|');
    if paper.has_sign("|") && !is_table {
        return text;
    }
    let text = text.strip_prefix('|').unwrap_or(&text);
    text.split("\\|").map(|stretch| stretch.replace('|', "\t")).collect::<Vec<_>>().join("|")
}

/// Takes off inline markup.
pub(super) fn unmark_text(text: &str) -> String {
    let mut text = untag(text);
    for (mark, keep) in [("~~", false), ("**", true), ("__", true)] {
        text = unwrap_pairs(&text, mark, mark, |inner| {
            Some(if keep { inner.to_owned() } else { String::new() })
        });
    }
    unfill(&text)
}

fn unmark(text: &str, paper: &Paper) -> String {
    // `**abc -> abc**` is a question and its answer, and `$a$bc` is prefix.
    let is_notation = |mark: &str, inner: &str| {
        paper.knows(&format!("{mark}{inner}{mark}")) || {
            let first = inner.split(['\t', '=', '>', '→', ':']).next().unwrap_or_default();
            first.len() < inner.len()
                && [first, first.trim_end_matches('-')]
                    .iter()
                    .any(|first| paper.knows(&format!("{mark}{first}")))
        }
    };
    let mut text = unwrap_pairs(&untag(text), "~~", "~~", |inner| {
        (!is_notation("~~", inner)).then(String::new)
    });
    for (open, close) in [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")] {
        text = unwrap_pairs(&text, open, close, |inner| {
            (open != close || !is_notation(open, inner)).then(|| flatten_math(inner))
        });
    }
    for mark in ["***", "**", "*"] {
        text = unwrap_pairs(&text, mark, mark, |inner| {
            (!is_notation(mark, inner)).then(|| inner.to_owned())
        });
    }
    if text.split('\\').skip(1).any(|command| command.starts_with(char::is_alphabetic)) {
        text = flatten_math(&text);
    }
    unfill(&text.replace("`", "").replace(['\\', '"', '“', '”'], ""))
}

/// Replaces what stands between an opening mark at the start of a word and a closing one at the
/// end of a word, where `replace` gives something.
fn unwrap_pairs(
    text: &str,
    open: &str,
    close: &str,
    replace: impl Fn(&str) -> Option<String>,
) -> String {
    const MOST_PAIRS: usize = 200;
    let is_gap = |letter: Option<char>, signs: &str| {
        letter.is_none_or(|letter| {
            letter.is_whitespace() || letter.is_control() || signs.contains(letter)
        })
    };
    let mut done = String::new();
    let mut from = 0;
    for (at, _) in text
        .match_indices(open)
        .take(MOST_PAIRS)
        .filter(|&(at, _)| open != close || is_gap(text[..at].chars().next_back(), ":"))
    {
        let start = at + open.len();
        // Marks with a space inside them are operators, unless they wrap the rest of the line.
        let is_loose = open == close && text[start..].starts_with([' ', '\t']);
        let may_be_loose = open == "$" || open == "$$";
        let starts_cell = is_gap(text[..at].trim_end_matches(' ').chars().next_back(), ".):");
        let closes = |end: &usize| {
            let (inner, after) = (&text[start..*end], &text[end + close.len()..]);
            let is_last = is_gap(after.trim_start_matches([' ', '.']).chars().next(), "");
            let is_padded = inner.ends_with([' ', '\t']) && open == close;
            inner.contains(char::is_alphanumeric)
                && !inner.ends_with('\\')
                && (open != close
                    || is_gap(after.chars().next(), ".,:;)")
                    || inner.ends_with([':', '.']))
                && (!(is_padded || is_loose)
                    || is_last && starts_cell && (may_be_loose || open == "**"))
        };
        let ends = text[start..]
            .char_indices()
            .map(|(end, _)| start + end)
            .take(4000)
            .filter(|&end| text[end..].starts_with(close));
        let Some(end) =
            ends.into_iter().find(closes).filter(|_| at >= from && (starts_cell || open != "*"))
        else {
            continue;
        };
        if let Some(inner) = replace(&text[start..end]) {
            done.extend([&text[from..at], &inner]);
            from = end + close.len();
        }
    }
    done + &text[from..]
}

fn untag(text: &str) -> String {
    const TAGS: [&str; 28] = [
        "table", "thead", "tbody", "tr", "td", "th", "h1", "h2", "h3", "h4", "ul", "ol", "details",
        "summary", "b", "i", "u", "p", "em", "strong", "code", "pre", "span", "div", "li", "kbd",
        "tt", "mark",
    ];
    let mut text = text.to_owned();
    if text.contains('<') {
        text = text
            .replace("</td>", "\t")
            .replace("</th>", "\t")
            .replace("<sup>", "^(")
            .replace("</sup>", ")");
        for tag in ["<br>", "<br/>", "<br />", "</br>", "<BR>"] {
            text = text.replace(tag, PARAGRAPH_IN_CELL);
        }
        for tag in ["del", "s"] {
            text = unwrap_pairs(&text, &format!("<{tag}>"), &format!("</{tag}>"), |_| {
                Some(String::new())
            });
        }
        text = TAGS.iter().fold(text, |text, tag| {
            text.replace(&format!("<{tag}>"), "").replace(&format!("</{tag}>"), "")
        });
    }
    if text.contains('&') {
        let entities = [
            ("&nbsp;", " "),
            ("&emsp;", " "),
            ("&times;", "×"),
            ("&minus;", "-"),
            ("&divide;", "/"),
            ("&rarr;", "→"),
            ("&gt;", ">"),
            ("&lt;", "<"),
            ("&amp;", "&"),
        ];
        text = entities.iter().fold(text, |text, (entity, letter)| text.replace(entity, letter));
    }
    text
}

/// The underscores or dots of a line to write on, and of `_emphasis_`, become spaces.
fn unfill(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let runs: Vec<&[char]> = letters.chunk_by(|a, b| a == b).collect();
    let is_wordy = |at: Option<usize>| {
        at.and_then(|at| runs.get(at)).is_some_and(|run| run[0].is_alphanumeric())
    };
    let is_fill = |at: usize, run: &[char]| match run[0] {
        '_' => run.len() > 1 || !is_wordy(at.checked_sub(1)) || !is_wordy(Some(at + 1)),
        letter => letter == '.' && run.len() > 3,
    };
    runs.iter()
        .enumerate()
        .flat_map(|(at, run)| if is_fill(at, run) { &[' '] } else { *run })
        .collect()
}
