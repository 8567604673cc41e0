//! Takes Markdown, stray HTML and fill-in rules off a line, and leaves its operators alone.

use super::Look;
use crate::expr::{Op, plain};
use crate::extract::{PARAGRAPH_IN_CELL, flatten_math};
use crate::sheet::Paper;
use crate::sheet::words::is_han;

/// Stands for a star that is surely an operator, while the others are taken for emphasis.
const STAR: &str = "\u{E000}";
/// Likewise for a `$` that is a power.
const DOLLAR: &str = "\u{E001}";
/// An answer begins within so many words of its line's start.
const LONGEST_LEAD: usize = 12;
const MOST_PAIRS: usize = 200;

/// What stands for what, outside code.
#[rustfmt::skip]
const ESCAPES: [(&str, &str); 13] = [
    ("\\*", STAR), ("\\_", "_"), ("&nbsp;", " "), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&"), ("&times;", "×"),
    ("&minus;", "-"), ("&rarr;", "→"), ("&emsp;", " "), ("[x] ", ""), ("[X] ", ""), ("[ ] ", ""),
];

/// What stands for each opening tag. The others that are listed are dropped, as all closing ones are.
#[rustfmt::skip]
const TAGS: [(&str, &str); 5] = [
    ("br p li", PARAGRAPH_IN_CELL), ("td th", "\t"), ("sup", "^"), ("s del strike", "~~"),
    ("b i u em strong code pre span div font mark ins tr table thead tbody ul ol details summary center h1 h2 h3 h4", ""),
];

/// The line with its cells parted by tabs.
pub(in crate::sheet) fn clean(raw: &str, paper: &Paper) -> (String, Look) {
    let text = plain(raw.trim_matches([' ', '\r']));
    let opens_emphasis =
        |three: &[u8]| b" :.".contains(&three[0]) && three[1] == b'*' && three[2] != b' ';
    let has_stars = text.starts_with(['*', '/']) || text.as_bytes().windows(3).any(opens_emphasis);
    if !has_stars
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" +-*/().,:=^".contains(&byte))
    {
        return (if is_border(&text) { String::new() } else { text.into_owned() }, Look::Text);
    }
    // At Python's prompt, `//` is division.
    let text = if text.starts_with(">>> ") { text.replace("//", "/").into() } else { text };
    let comment = text.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
    let text = comment.map_or_else(|| text.to_string(), |own| own.trim().to_owned());
    let is_quoted = text.starts_with('>') && !paper.knows(&text);
    let text = if is_quoted { text.trim_start_matches(['>', ' ']) } else { &text };
    let title = text.trim_start_matches('#');
    let is_title = title.len() < text.len() && !title.starts_with(char::is_numeric);
    let (text, look) =
        if is_title { (title.trim_end_matches('#'), Look::Title) } else { (text, Look::Text) };
    let fenced = text.strip_prefix("```").or(text.strip_prefix("~~~"));
    if is_border(text) || fenced.is_some_and(|rest| rest.chars().all(char::is_alphabetic)) {
        return (String::new(), look);
    }
    let text = unmark(&powers_spared(cells(text, paper), paper), |text| paper.knows(text));
    (spaced(text.trim_matches(|own: char| own == ' ' || PARAGRAPH_IN_CELL.contains(own))), look)
}

/// `---`, `=====`, `|---|:-:|` and the edges of drawn tables.
fn is_border(text: &str) -> bool {
    let is_drawn = |own: char| ('\u{2500}'..='\u{257f}').contains(&own);
    let is_long = || text.as_bytes().windows(3).any(|three| three == [three[0]; 3]);
    let is_blank_row = || text.contains('|') && !text.contains(['+', '*']);
    text.chars().all(|own| "-=*_+|:~. \t—–".contains(own) || is_drawn(own))
        && (is_long() && !text.contains("   ")
            || is_blank_row()
            || text.contains("---")
            || !text.is_ascii())
}

fn cells(text: &str, paper: &Paper) -> String {
    let text = text.replace(['│', '┃', '║'], "|");
    let framed = text.strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
    let framed = framed.filter(|inner| !inner.starts_with('|'));
    if framed.is_none() && paper.method.table.find("|").is_some() {
        return text;
    }
    // Letters that are spaced out part the two signs of `||` too.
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

/// In `Answer: a b $ c $`, nothing is LaTeX.
fn powers_spared(text: String, paper: &Paper) -> String {
    let ends_in_notation = || {
        text.match_indices([' ', '\t'])
            .take(LONGEST_LEAD)
            .any(|(at, _)| !text[..at].contains('$') && paper.knows(&text[at..]))
    };
    let is_spelled =
        || text.contains(" $ ") && paper.prompts.iter().any(|own| own.expression.contains('$'));
    if text.contains('$') && (is_spelled() || ends_in_notation()) {
        text.replace('$', DOLLAR)
    } else {
        text
    }
}

/// Takes off inline markup. `is_notation` says that a text, marks and all, is an expression.
pub(super) fn unmark(text: &str, is_notation: impl Fn(&str) -> bool) -> String {
    let code = |(at, part): (usize, &str)| match at % 2 {
        0 => ESCAPES.iter().fold(untag(part), |text, (from, to)| text.replace(from, to)),
        _ => part.replace("\\*", STAR).replace('*', STAR),
    };
    let mut text: String = text.split('`').enumerate().map(code).collect();
    if text.contains("__") {
        let parts = text.split("__").map(|part| part.trim_matches('_'));
        text = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    }
    let keep: fn(&str) -> String = str::to_owned;
    let math: fn(&str) -> String = flatten_math;
    let pairs = [
        ("~~", "~~", (|_| String::new()) as fn(&str) -> String),
        ("$$", "$$", math),
        ("$", "$", math),
        ("\\(", "\\)", math),
        ("\\[", "\\]", math),
        ("**", "**", keep),
        ("*", "*", keep),
        ("_", "_", keep),
    ];
    for (open, close, replace) in pairs {
        // In `*ab -> ab*` the stars belong to a question and its answer.
        let is_markup = |inner: &str| {
            let first = inner
                .split(['\t', '=', '>', '→', ':'])
                .next()
                .and_then(|own| own.split(" // ").next())
                .unwrap_or(inner);
            let openings = [first, first.trim_end_matches('-')].map(|own| format!("{open}{own}"));
            let openings = openings.into_iter().filter(|_| first != inner);
            !openings
                .chain([format!("{open}{inner}{close}")])
                .any(|own| is_notation(&own.replace(STAR, "*")))
        };
        text = unwrap(&text, (open, close), |inner| is_markup(inner).then(|| replace(inner)));
    }
    if text.split('\\').skip(1).any(|command| command.starts_with(char::is_alphabetic)) {
        text = flatten_math(&text);
    }
    text.replace(STAR, "*").replace(DOLLAR, "$").replace(['\\', '"', '“', '”'], "")
}

/// Replaces what stands between a mark at the start of a word and one at the end of a word.
fn unwrap(
    text: &str,
    (open, close): (&str, &str),
    replace: impl Fn(&str) -> Option<String>,
) -> String {
    let is_gap = |own: Option<char>, signs: &str| {
        own.is_none_or(|own| own.is_whitespace() || own.is_control() || signs.contains(own))
    };
    // A star with a space inside it is an operator.
    let is_tight = |own: Option<char>| !open.starts_with(['*', '_']) || !is_gap(own, "");
    let (mut done, mut from) = (String::new(), 0);
    for (at, _) in text.match_indices(open).take(MOST_PAIRS) {
        let rest = &text[at + open.len()..];
        if open == "*" && rest.starts_with('*') {
            continue;
        }
        if at < from
            || !is_gap(text[..at].chars().next_back(), ":.")
            || !is_tight(rest.chars().next())
        {
            continue;
        }
        let closes = |end: &usize| {
            let after = rest[*end..].strip_prefix(close);
            let is_cue = open == "**" && rest[..*end].ends_with(':');
            after.is_some_and(|after| is_cue || is_gap(after.chars().next(), ".,:;)"))
                && is_tight(rest[..*end].chars().next_back())
        };
        let end =
            rest.match_indices(&close[..1]).map(|(end, _)| end).filter(|end| *end > 0).find(closes);
        if let Some((end, inner)) = end.and_then(|end| Some((end, replace(&rest[..end])?))) {
            done.extend([&text[from..at], &inner]);
            from = at + open.len() + end + close.len();
        }
    }
    done + &text[from..]
}

fn untag(text: &str) -> String {
    let mut parts = text.split('<');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |done, part| {
        let known = part.split_once('>').and_then(|(tag, after)| {
            let name = tag.trim_matches('/').split(' ').next()?;
            let (_, sign) =
                TAGS.iter().find(|(names, _)| names.split(' ').any(|own| own == name))?;
            Some([if tag.starts_with('/') && *sign != "~~" { "" } else { sign }, after])
        });
        let [sign, after] = known.unwrap_or(["<", part]);
        done + sign + after
    })
}

/// Chinese leaves no space between a word and a number.
fn spaced(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for letter in text.chars() {
        if spaced.chars().next_back().is_some_and(|last| is_han(last) != is_han(letter)) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    spaced
}
