//! A dash or a star before an answer: a bullet, a separator, or the answer's own first operator.

use super::label::read_label;
use crate::expr::{Op, read_value};
use crate::sheet::Paper;

/// The text after any bullet, and whether a dash went that could have been a minus.
pub(super) fn strip_bullet<'t>(text: &'t str, paper: &Paper) -> (&'t str, bool) {
    let is_ornament = |sign: char| {
        !sign.is_ascii()
            && !sign.is_alphanumeric()
            && Op::of_sign(sign).is_none()
            && !"≈\u{fffc}".contains(sign)
    };
    let text = text.trim_start_matches(|sign: char| sign == ' ' || is_ornament(sign));
    // A word processor makes a bullet of the `*` that starts a line of prefix.
    let text = text.strip_prefix('•').filter(|_| !paper.knows(text)).map_or(text, str::trim_start);
    let (text, lost_dash) = strip_sign(text, true, paper);
    (["[ ] ", "[x] "].iter().find_map(|tick| text.strip_prefix(tick)).unwrap_or(text), lost_dash)
}

/// The text after what parts a label from its answer. After `A1.` a dash is the answer's own,
/// unless the sheet `has_dashes` there as a rule.
pub(super) fn strip_separator<'t>(
    text: &'t str,
    is_closed: bool,
    has_dashes: bool,
    paper: &Paper,
) -> (&'t str, bool) {
    let spaced = text.trim_start_matches(' ');
    // The second point of `B2..25` may be a slip of the thumb.
    if let Some(rest) = text.strip_prefix('.').filter(|_| is_closed) {
        return (rest, true);
    }
    if is_closed {
        return (strip_sign(spaced, has_dashes && spaced.starts_with(is_dash), paper).0, false);
    }
    if let Some(rest) = spaced.strip_prefix(['=', ',', ';']).filter(|rest| !rest.starts_with('>')) {
        return (rest.trim_start_matches(' '), false);
    }
    match text
        .strip_prefix(is_dash)
        .filter(|rest| !rest.starts_with('>') && (rest.starts_with(' ') || !paper.knows(text)))
    {
        Some(rest) => (rest.trim_start_matches(' '), !rest.starts_with(' ')),
        None => strip_sign(spaced, true, paper),
    }
}

/// The line without the dash of `Ans:- 16`. In `Ans:-16` it is a minus, unless the sheet
/// `has_colon_dashes` as a rule, and then the answer may have lost its sign.
pub(super) fn strip_colon_dash(
    text: &str,
    has_colon_dashes: bool,
    paper: &Paper,
) -> Option<(String, bool)> {
    let (before, after) = text.split_once(":-")?;
    let spaced = format!("- {}", after.trim_start());
    let is_touching = after.starts_with(|next: char| next.is_numeric() || next == '.');
    let is_usual = !is_touching || has_colon_dashes || paper.knows(after);
    let (rest, _) = strip_sign(&spaced, is_usual, paper);
    (rest.len() < spaced.len())
        .then(|| (format!("{before}: {rest}"), is_touching && !paper.knows(after)))
}

/// Whether a line is like `A1: - 2 3 +`, with an answer's worth of operands and operators after the dash.
pub(in crate::sheet) fn is_dashed(line: &str, paper: &Paper) -> bool {
    let rest = line
        .split_once(['.', ':', ')'])
        .filter(|(label, _)| label.len() < 12)
        .and_then(|(_, rest)| rest.trim_start().strip_prefix(is_dash));
    rest.is_some_and(|rest| rest.starts_with(' ') && paper.knows(rest))
}

/// `is_usual` says whether punctuation is to be expected here.
pub(super) fn strip_sign<'t>(text: &'t str, is_usual: bool, paper: &Paper) -> (&'t str, bool) {
    let is_marker = |sign: char| is_dash(sign) || "*+·∙".contains(sign);
    let Some(rest) = text
        .strip_prefix(is_marker)
        .filter(|rest| rest.starts_with([' ', '\t']) || rest.is_empty())
    else {
        return (text, false);
    };
    let rest = rest.trim_start_matches(' ');
    let knows = |text: &str| {
        let ends = text
            .match_indices(['\t', '=', '→', ':', ' '])
            .map(|(at, _)| at)
            .take(64)
            .chain([text.len()]);
        ends.filter(|&end| paper.knows(&text[..end])).max()
    };
    let is_value = !read_value(rest).is_empty();
    let is_worded = rest.chars().take_while(|letter| letter.is_alphabetic()).count() > 1
        && paper.foreign_letters(rest.split(' ').next().unwrap_or_default()) > 1;
    let is_punctuation = match (knows(text), knows(rest)) {
        _ if read_label(rest, None, paper).is_some_and(|(label, _)| !label.is_doubtful) => true,
        _ if !is_usual => is_worded,
        _ if !rest.is_empty()
            && rest.chars().all(|sign| sign == ' ' || Op::of_sign(sign).is_some()) =>
        {
            false
        }
        (Some(with), without) => {
            without.is_some_and(|without| rest.len() - without < text.len() - with)
        }
        (None, Some(_)) => true,
        (None, None) => {
            is_worded
                || is_value
                || !paper.asks_for_prefix
                || rest.ends_with(|last: char| Op::of_sign(last).is_some())
        }
    };
    if is_punctuation { (rest, is_value && text.starts_with(is_dash)) } else { (text, false) }
}

fn is_dash(sign: char) -> bool {
    Op::of_sign(sign) == Some(Op::SUBTRACT)
}
