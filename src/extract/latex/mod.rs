//! Reads LaTeX source as it would appear on the page, but keeps the source's line numbers.

mod body;
mod commands;
mod environments;
mod lists;
mod macros;
mod math;
mod scanner;

pub(crate) use math::flatten_math;

use super::document::Body;
use super::error::ExtractError;

const BEGIN_DOCUMENT: &str = "\\begin{document}";

/// `text` must have no leading whitespace.
pub(super) fn is_latex(text: &str, extension: &str) -> bool {
    let starts_like_latex = || -> bool {
        let mut lines =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
        lines.next().is_some_and(|first| {
            ["\\documentclass", "\\begin{", "\\section", "\\usepackage"]
                .iter()
                .any(|word| first.starts_with(word))
        })
    };
    (matches!(extension, "tex" | "latex" | "ltx") && text.contains(['\\', '$']))
        || (text.starts_with(['\\', '%']) && starts_like_latex())
}

pub(super) fn read(source: &str) -> Result<Body, ExtractError> {
    let source = macros::expand(source)?;
    body::read(&source, source.contains(BEGIN_DOCUMENT))
}
