//! Each line of a file, beside what the reader took it for.

use maud::{Markup, html};

use crate::gradebook::Explanation;
use crate::report::html::parts::prose;
use crate::report::text::clip;
use crate::text::count;

/// A file may have millions of lines, and of any length.
const MOST_LINES: usize = 2000;
const WIDEST: usize = 400;

pub(super) fn lines(files: &[Explanation]) -> Markup {
    let all = files.iter().flat_map(|file| file.lines.iter().map(move |line| (file, line)));
    let total = all.clone().count();
    html! {
        @if total > 0 {
            section #lines {
                h2 tabindex="-1" { "How each line was read" }
                ol.tasks {
                    @for (file, (page, line)) in all.take(MOST_LINES) {
                        li {
                            small {
                                @if files.len() > 1 { (clip(&file.name, WIDEST)) ", " }
                                @if let Some(page) = page { "page " (page) ", " }
                                "line " (line.place.line)
                            }
                            code { (clip(&line.text.trim().replace('\t', " | "), WIDEST)) }
                            div.aside { @for role in &line.taken_for { div { (prose(&clip(role, WIDEST))) } } }
                        }
                    }
                }
                @if total > MOST_LINES {
                    p.aside { "Read, but not listed here: " (count(total - MOST_LINES, "more line")) "." }
                }
            }
        }
    }
}
