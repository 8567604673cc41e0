//! Splits a line that has no clear columns into phrases, using its punctuation and captions.

use super::grid::BARS;
use super::input::TraceInput;
use crate::sheet::markup::strip_cell;
use crate::words::Meanings;

pub(super) const ARROWS: [&str; 7] = ["-->", "->", "=>", "→", "⇒", "⟶", "➔"];
const BULLETS: [&str; 4] = ["- ", "* ", "• ", "+ "];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Caption {
    Stack,
    Output,
}

#[derive(Default)]
pub(super) struct Phrase {
    pub(super) text: String,
    pub(super) caption: Option<Caption>,
}

/// Removes bullets and row numbers from the lines, if most of the lines begin with them.
pub(super) fn strip_numbering<'a>(lines: &[(usize, &'a str)]) -> Vec<(usize, &'a str)> {
    let is_usual = |count: usize| count > 1 && 3 * count >= 2 * lines.len();
    let mut texts: Vec<&str> =
        lines.iter().map(|(_, text)| text.trim().trim_start_matches(BARS).trim_start()).collect();
    if let Some(bullet) = BULLETS
        .into_iter()
        .find(|bullet| is_usual(texts.iter().filter(|text| text.starts_with(bullet)).count()))
    {
        texts.iter_mut().for_each(|text| *text = text.strip_prefix(bullet).unwrap_or(text));
    }
    let numbers: Vec<usize> = texts.iter().filter_map(|text| Some(number(text)?.0)).collect();
    if is_usual(
        1 + numbers
            .array_windows()
            .filter(|[last, next]| last.checked_add(1) == Some(*next))
            .count(),
    ) {
        texts.iter_mut().for_each(|text| *text = number(text).map_or(text, |(_, rest)| rest));
    }
    lines.iter().map(|(line, _)| *line).zip(texts).collect()
}

/// Splits the row number from the start of `Step 3: …`, `(3) …` or `3 …`.
fn number(text: &str) -> Option<(usize, &str)> {
    let text = text.trim_start_matches('*');
    let after_word = |word: &str| {
        let (start, rest) = text.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some(rest)
    };
    let text = Meanings::STEP_LABEL.words().find_map(after_word).unwrap_or(text);
    let text = text.trim_start_matches([' ', '(']);
    let (digits, rest) = text.split_at(text.find(|sign: char| !sign.is_ascii_digit())?);
    let rest = rest.trim_start_matches(['.', ')', ':', '*']);
    Some((digits.parse().ok()?, rest))
        .filter(|_| rest.is_empty() || rest.starts_with([' ', '\t', '|']))
}

/// Splits a line into phrases. `Read +: stack = [+], output: a` gives `Read +`, a stack and an
/// output.
pub(super) fn phrases(line: &str, input: &TraceInput) -> Vec<Phrase> {
    let mut text = line.replace("  ", "\t").replace("; ", "\t").replace('`', "\t");
    for gap in ARROWS.into_iter().map(str::to_owned).chain(BARS.map(String::from)) {
        if !input.is_spelled_with(&gap) {
            text = text.replace(&gap, "\t");
        }
    }
    if !input.is_spelled_with("[") {
        text = text.replace('[', " [").replace(']', "]\t");
    }
    let mut all = vec![Phrase::default()];
    for cell in text.split('\t').map(strip_cell) {
        let cell = cell.replace(':', " : ");
        let mut words = cell.split_whitespace().peekable();
        while let Some(word) = words.next() {
            let is_link = |word: &str| Meanings::TRACE_LINK.matches(word);
            let has_contents = word.ends_with('=')
                || words.peek().is_some_and(|next| is_link(next) || next.starts_with('['));
            let caption = caption(word).filter(|_| has_contents);
            if caption.is_some() {
                all.push(Phrase { text: String::new(), caption });
                while words.next_if(|word| is_link(word)).is_some() {}
                continue;
            }
            if word == ":" || word.starts_with('[') && !input.is_spelled_with("[") {
                end_phrase(&mut all);
            }
            if let Some(last) = all.last_mut().filter(|_| word != ":") {
                last.text.extend([if last.text.is_empty() { "" } else { " " }, word]);
            }
        }
        end_phrase(&mut all);
    }
    all.retain(|phrase| {
        phrase.caption.is_some() || !phrase.text.trim_matches([',', '.']).is_empty()
    });
    all
}

/// Starts a new phrase, unless the current one is empty. A caption therefore stays open until its
/// text arrives.
fn end_phrase(all: &mut Vec<Phrase>) {
    if all.last().is_some_and(|last| !last.text.is_empty()) {
        all.push(Phrase::default());
    }
}

fn caption(word: &str) -> Option<Caption> {
    let word = word.trim_matches(|sign: char| !sign.is_alphabetic());
    if Meanings::STACK_CAPTION.matches(word) {
        return Some(Caption::Stack);
    }
    Meanings::OUTPUT_CAPTION.matches(word).then_some(Caption::Output)
}
