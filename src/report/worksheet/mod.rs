//! Writes a worksheet or its key. Every format has the same lines, `A1.` and `Answer:`, as plain
//! paragraphs, because those survive a word processor or a PDF.

pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod markdown;
pub(crate) mod plain;

/// Formats a sentence: the parts between backticks with `code`, and the rest with `prose`.
fn format_sentence(
    sentence: &str,
    prose: impl Fn(&str) -> String,
    code: impl Fn(&str) -> String,
) -> String {
    sentence
        .split('`')
        .enumerate()
        .map(|(index, text)| if index % 2 == 0 { prose(text) } else { code(text) })
        .collect()
}
