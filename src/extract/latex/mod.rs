//! LaTeX source, as its page would read and on the source's line numbers.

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

/// `text` starts at its first character that is no space.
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
