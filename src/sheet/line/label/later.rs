//! Finds labels that are not at the start of their line.

use super::{Certainty, Label, MAX_ID_BYTES, at_start};
use crate::sheet::Paper;
use crate::sheet::path::NumeralStyle;
use crate::words::Meanings;

/// Finds the next label in `text`, which is the text after the label `last`. Returns where the
/// label begins, the label, and the text after it.
pub(in crate::sheet::line) fn next_in_line<'t>(
    text: &'t str,
    last: Option<Label>,
    paper: &Paper,
) -> Option<(usize, Label, &'t str)> {
    let mut depth = 0_usize;
    let mut gap_from = 0;
    for (offset, character) in text.char_indices() {
        if character.is_whitespace() || character.is_control() {
            continue;
        }
        let (before, gap) = (&text[..gap_from], &text[gap_from..offset]);
        let is_first = before.is_empty() && last.is_some();
        let is_separated =
            gap.len() > 1 || gap.contains(char::is_control) || before.ends_with([';', ',']);
        let belongs = |label: &Label, rest: &str| match (label.task, label.closer) {
            _ if label.certainty != Certainty::Sure => false,
            (Some(_), ' ' | '\t') => {
                is_separated && !before.ends_with(',') || is_first && label.keyword.is_some()
            }
            (Some(_), _) => is_separated || is_first,
            (None, _) if label.is_part() => gap.contains('\t'),
            (None, closer) => {
                let is_outer = |last: Label| last.task.is_none() && !last.has_same_style(label);
                // `2. 1) 3` has two labels, but in `B1. 11.` the `11.` is a value and a full stop.
                let is_inner = (is_first || before.ends_with(':'))
                    && match label.path.last.numeral {
                        NumeralStyle::Digits => closer == ')' && label.number() == 1,
                        _ => {
                            closer == ')' && label.number() == 1
                                || ".)".contains(closer) && last.is_some_and(is_outer)
                        }
                    };
                // A paragraph may have its parts all on one line:
                // `Evaluate these. a. 2 3 + b. 4 5 *`.
                let is_run_on = label
                    .path
                    .alone()
                    .is_some_and(|ordinal| ordinal.numeral == NumeralStyle::Lower)
                    && ".)".contains(closer)
                    && rest.split_whitespace().next().is_some_and(|word| {
                        word.len() == 1 || !word.chars().all(char::is_alphabetic)
                    })
                    && match last.filter(|last| last.has_same_style(label)) {
                        Some(last) => {
                            last.closer == closer
                                && last.number() + 1 == label.number()
                                && !is_first
                        }
                        None => label.number() == 1 && before.ends_with(['.', ':']),
                    };
                is_run_on
                    || is_inner
                    || last
                        .filter(|last| last.has_same_style(label) && last.closer == closer)
                        .is_some_and(|last| match closer {
                            ' ' | '\t' => false,
                            _ if is_separated => {
                                last.number() < label.number() || gap.contains('\t') && !is_first
                            }
                            _ => closer == ')' && last.number() + 1 == label.number() && !is_first,
                        })
            }
        };
        if depth == 0 && (is_first || !gap.is_empty() && !before.is_empty()) {
            let window = &text[offset..text.floor_char_boundary(offset + MAX_ID_BYTES)];
            let found =
                at_start(window, paper).into_iter().find(|(label, rest)| belongs(label, rest));
            // `11.` at the end of a line is a value.
            if let Some((label, rest)) = found.filter(|(label, rest)| {
                !rest.is_empty() || label.closer != '.' || label.task.is_some()
            }) {
                return Some((offset, label, &text[offset + window.len() - rest.len()..]));
            }
        }
        depth = (depth + usize::from(character == '(')).saturating_sub((character == ')').into());
        gap_from = offset + character.len_utf8();
    }
    None
}

/// Finds an id at the end of a heading (`Trace for A1`), or at the end of a row whose columns are
/// `Answer` and `Question`. Returns it with the row's first cell, or with no text for a heading.
pub(in crate::sheet::line) fn at_end<'t>(text: &'t str, paper: &Paper) -> Option<(Label, &'t str)> {
    let (before, last) = text.split_once('\t').or(text.rsplit_once(' '))?;
    let (label, rest) = at_start(last.trim(), paper).into_iter().next()?;
    let is_cell = text.contains('\t') && Meanings::of_word(before).is_none() && !before.is_empty();
    let first = before.split(' ').next().and_then(Meanings::of_word);
    let is_heading = first.is_some_and(|meanings| {
        meanings.has(Meanings::CUES | Meanings::WORKING | Meanings::REMARK | Meanings::FILLER)
    }) && before
        .rsplit_once(' ')
        .is_some_and(|(_, last_word)| Meanings::HEADING_FOR.words().any(|word| word == last_word));
    let before = if is_heading { "" } else { before };
    (label.task.is_some() && rest.is_empty() && (is_cell || is_heading)).then_some((label, before))
}
