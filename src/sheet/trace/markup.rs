//! What Markdown, HTML and LaTeX put round the text of a cell.

use crate::expr::plain;
use crate::extract::PARAGRAPH_IN_CELL;

#[rustfmt::skip]
const SPELLINGS: [(&str, &str); 25] = [
    (PARAGRAPH_IN_CELL, " "), ("`", ""), ("<br>", " "), ("<br/>", " "), ("<br />", " "), ("&nbsp;", " "),
    ("<code>", ""), ("</code>", ""), ("<b>", ""), ("</b>", ""), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&"),
    (r"\times", "*"), (r"\cdot", "*"), (r"\ast", "*"), (r"\div", "/"), (r"\uparrow", "^"), (r"\wedge", "^"),
    (r"\emptyset", "∅"), (r"\varnothing", "∅"), (r"\quad", " "), (r"\,", " "), (r"\;", " "), (r"\0", "end"),
];

/// ``**`a \* b`**`` is `a * b`.
pub(super) fn bare(cell: &str) -> String {
    let mut text = plain(cell).into_owned();
    for (markup, meaning) in SPELLINGS {
        if text.contains(markup) {
            text = text.replace(markup, meaning);
        }
    }
    let text = ["**", "$"].into_iter().fold(text.trim(), unwrapped);
    // `|_9_|` is the foot of a drawn stack.
    unstruck(text.trim_matches('_')).replace('\\', "").trim().to_owned()
}

/// `****` is four products, and no bold.
fn unwrapped<'a>(text: &'a str, mark: &str) -> &'a str {
    let inner = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
    inner.filter(|inner| inner.contains(|sign| !mark.contains(sign))).unwrap_or(text)
}

/// What is popped is often struck out: `~~9 3~~ 3`.
fn unstruck(text: &str) -> String {
    match text.matches("~~").count() % 2 {
        0 => text.split("~~").step_by(2).collect(),
        _ => text.to_owned(),
    }
}
