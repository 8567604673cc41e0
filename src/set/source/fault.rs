//! A fault is a message, a span and a suggested fix. All faults are rendered here.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// At most this many faults are shown, since one error may be repeated in every variant.
pub(super) const MAX_FAULTS: usize = 1_000;

#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) span: Range<usize>,
    message: String,
    fix: String,
}

impl Fault {
    pub(crate) fn new(
        span: Range<usize>,
        message: impl Into<String>,
        fix: impl Into<String>,
    ) -> Self {
        Self { span, message: message.into(), fix: fix.into() }
    }
}

/// All the faults in one text.
#[derive(Debug)]
pub(crate) struct Refusal {
    name: String,
    text: String,
    faults: Vec<Fault>,
}

impl Refusal {
    pub(crate) fn new(name: &str, text: String, mut faults: Vec<Fault>) -> Self {
        faults.sort_by_key(|fault| fault.span.start);
        Self { name: name.to_owned(), text, faults }
    }

    /// Each fault underlined in its line, with escape codes for colour if `is_styled`.
    pub(crate) fn draw(&self, is_styled: bool) -> String {
        let renderer =
            if is_styled { Renderer::styled() } else { Renderer::plain() }.term_width(100);
        let starts: Vec<usize> = [0]
            .into_iter()
            .chain(self.text.match_indices('\n').map(|(offset, _)| offset + 1))
            .collect();
        let draw = |fault: &Fault| {
            let number = starts.partition_point(|&start| start <= fault.span.start);
            let start = starts[number - 1];
            let line = self.text[start..].lines().next().unwrap_or_default();
            let from = line.floor_char_boundary(fault.span.start - start);
            let to = line
                .floor_char_boundary(fault.span.end.saturating_sub(start).clamp(from, from + 80));
            let shown = &line[..line.floor_char_boundary(to + 200)];
            let underline = AnnotationKind::Primary.span(from..to);
            let snippet =
                Snippet::source(shown).line_start(number).path(&self.name).annotation(underline);
            let group = Level::ERROR.primary_title(clip(&fault.message)).element(snippet);
            renderer.render(&[group.element(Level::HELP.message(clip(&fault.fix)))])
        };
        let more = (self.faults.len() > MAX_FAULTS)
            .then(|| format!("There are more faults than these {MAX_FAULTS}."));
        self.faults.iter().take(MAX_FAULTS).map(draw).chain(more).collect::<Vec<_>>().join("\n\n")
    }
}

/// Shortens a message, which may quote input of any length, and replaces its control characters.
fn clip(message: &str) -> String {
    let end = message.floor_char_boundary(500);
    let text = message[..end].replace(char::is_control, " ");
    if end < message.len() { text + "…" } else { text }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.draw(false))
    }
}

impl std::error::Error for Refusal {}
