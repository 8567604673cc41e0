//! Strips Markdown, HTML and LaTeX from a text, and leaves its operators alone.
//!
//! `strip_line` is for a whole line, and `strip_cell` for one cell of a trace. They share one table
//! of replacements, and differ in these ways:
//!
//! - Emphasis. In a line, it may be around any word, and the questions show whether `*ab*` is an
//!   expression. A cell holds only part of an expression, such as the stack `*(*`, which no
//!   question can confirm. So only `**` or `$` around the whole cell is removed.
//! - Struck-out text. In a line, `~~` must be at the edge of a word. In a cell it may be anywhere,
//!   because students strike out popped items in stacks that have no spaces.
//! - Breaks and tags. A line is not yet split into cells, so `<td>` and `<br>` become separators. A
//!   cell is already split, so a break inside it is just a space.
//! - Backticks. In a line they protect stars from being read as emphasis. Cells do not need that.
//! - LaTeX. A line goes through `flatten_math`. A cell has a short list of commands instead, which
//!   includes the ways to write an empty stack and the end of the input.

use crate::expr::plain;
use crate::extract::{PARAGRAPH_IN_CELL, flatten_math};

/// A placeholder for a `*` that is surely an operator, so that it is not removed as emphasis.
const STAR: &str = "\u{E000}";
/// A placeholder for a `$` that is the power operator, so that it is not read as LaTeX.
pub(super) const DOLLAR: &str = "\u{E001}";
/// How many opening marks of one kind are tried in a line.
const MAX_PAIRS: usize = 200;

/// Which texts a replacement applies to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Line,
    Cell,
    Both,
}

/// Each piece of markup and what replaces it. The rows are applied in order.
#[rustfmt::skip]
const REPLACEMENTS: &[(Scope, &[(&str, &str)])] = &[
    (Scope::Line, &[("\\*", STAR), ("\\_", "_")]),
    (Scope::Cell, &[(PARAGRAPH_IN_CELL, " "), ("`", ""), ("<br>", " "), ("<br/>", " "), ("<br />", " ")]),
    (Scope::Both, &[("&nbsp;", " ")]),
    (Scope::Cell, &[("<code>", ""), ("</code>", ""), ("<b>", ""), ("</b>", "")]),
    (Scope::Both, &[("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")]),
    (Scope::Line, &[("&times;", "×"), ("&minus;", "-"), ("&rarr;", "→"), ("&emsp;", " ")]),
    // The check boxes of a task list. In a cell, `[x]` and `[ ]` are stacks.
    (Scope::Line, &[("[x] ", ""), ("[X] ", ""), ("[ ] ", "")]),
    (Scope::Cell, &[
        (r"\times", "*"), (r"\cdot", "*"), (r"\ast", "*"), (r"\div", "/"), (r"\uparrow", "^"), (r"\wedge", "^"),
        (r"\emptyset", "∅"), (r"\varnothing", "∅"), (r"\quad", " "), (r"\,", " "), (r"\;", " "), (r"\0", "end"),
    ]),
];

/// The HTML tags that a line may have, and what replaces each opening tag. Closing tags are
/// dropped, except those that end struck-out text.
#[rustfmt::skip]
const TAGS: [(&str, &str); 5] = [
    ("br p li", PARAGRAPH_IN_CELL), ("td th", "\t"), ("sup", "^"), ("s del strike", "~~"),
    ("b i u em strong code pre span div font mark ins tr table thead tbody ul ol details summary center h1 h2 h3 h4", ""),
];

/// Removes inline markup from a line. `is_notation` says whether a text is an expression when its
/// marks are read as operators. If it is, the marks are kept.
pub(super) fn strip_line(text: &str, is_notation: impl Fn(&str) -> bool) -> String {
    let code = |(index, part): (usize, &str)| match index % 2 {
        0 => apply_replacements(replace_tags(part), Scope::Line),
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
                .and_then(|cell| cell.split(" // ").next())
                .unwrap_or(inner);
            let openings =
                [first, first.trim_end_matches('-')].map(|start| format!("{open}{start}"));
            let openings = openings.into_iter().filter(|_| first != inner);
            !openings
                .chain([format!("{open}{inner}{close}")])
                .any(|marked| is_notation(&marked.replace(STAR, "*")))
        };
        text =
            replace_pairs(&text, (open, close), |inner| is_markup(inner).then(|| replace(inner)));
    }
    if text.split('\\').skip(1).any(|command| command.starts_with(char::is_alphabetic)) {
        text = flatten_math(&text);
    }
    text.replace(STAR, "*").replace(DOLLAR, "$").replace(['\\', '"', '“', '”'], "")
}

/// Strips the markup from one cell of a trace: ``**`a \* b`**`` becomes `a * b`.
pub(super) fn strip_cell(cell: &str) -> String {
    let text = apply_replacements(plain(cell).into_owned(), Scope::Cell);
    let text = ["**", "$"].into_iter().fold(text.trim(), strip_enclosing);
    // The underscores of `|_9_|` are the bottom of a drawn stack.
    remove_struck_out(text.trim_matches('_')).replace('\\', "").trim().to_owned()
}

fn apply_replacements(mut text: String, scope: Scope) -> String {
    let rows =
        REPLACEMENTS.iter().filter(|(row_scope, _)| [scope, Scope::Both].contains(row_scope));
    for (markup, replacement) in rows.flat_map(|(_, pairs)| *pairs) {
        if text.contains(markup) {
            text = text.replace(markup, replacement);
        }
    }
    text
}

/// Replaces each pair of marks, and the text between them, with the result of `replace`. The
/// opening mark must be at the start of a word, and the closing mark at the end of a word.
fn replace_pairs(
    text: &str,
    (open, close): (&str, &str),
    replace: impl Fn(&str) -> Option<String>,
) -> String {
    let is_gap = |character: Option<char>, signs: &str| {
        character.is_none_or(|character| {
            character.is_whitespace() || character.is_control() || signs.contains(character)
        })
    };
    // A star is an operator if it has a space on its inner side, as in `* a b *`.
    let is_tight =
        |character: Option<char>| !open.starts_with(['*', '_']) || !is_gap(character, "");
    let (mut done, mut from) = (String::new(), 0);
    for (start, _) in text.match_indices(open).take(MAX_PAIRS) {
        let rest = &text[start + open.len()..];
        if open == "*" && rest.starts_with('*') {
            continue;
        }
        if start < from
            || !is_gap(text[..start].chars().next_back(), ":.")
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
            done.extend([&text[from..start], &inner]);
            from = start + open.len() + end + close.len();
        }
    }
    done + &text[from..]
}

fn replace_tags(text: &str) -> String {
    let mut parts = text.split('<');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |done, part| {
        let known = part.split_once('>').and_then(|(tag, after)| {
            let name = tag.trim_matches('/').split(' ').next()?;
            let (_, sign) =
                TAGS.iter().find(|(names, _)| names.split(' ').any(|known| known == name))?;
            Some([if tag.starts_with('/') && *sign != "~~" { "" } else { sign }, after])
        });
        let [sign, after] = known.unwrap_or(["<", part]);
        done + sign + after
    })
}

/// Removes a mark from both ends of a text. `****` is kept, because it is four multiplication signs
/// and not bold text.
fn strip_enclosing<'a>(text: &'a str, mark: &str) -> &'a str {
    let inner = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
    inner.filter(|inner| inner.contains(|sign| !mark.contains(sign))).unwrap_or(text)
}

/// Removes struck-out text. Students often strike out the items that they pop: `~~9 3~~ 3`.
fn remove_struck_out(text: &str) -> String {
    match text.matches("~~").count() % 2 {
        0 => text.split("~~").step_by(2).collect(),
        _ => text.to_owned(),
    }
}
