//! Takes remarks off a cell, and sets its arrows and colons apart as words.

use std::borrow::Cow;

use super::word::{ARROW, Class, class};
use crate::expr::read_value;
use crate::sheet::Paper;

pub(super) fn prepare<'t>(cell: &'t str, paper: &Paper) -> Cow<'t, str> {
    let mut text = Cow::Borrowed(without_comment(cell, paper));
    if let Some(signed) = in_signs(&text, paper) {
        text = signed.into();
    }
    // `[Postfix to infix]` is a heading.
    let inner = cell.trim().strip_prefix('[').and_then(|inner| inner.strip_suffix(']'));
    if let Some(words) =
        inner.filter(|inner| inner.chars().all(|letter| letter.is_alphabetic() || letter == ' '))
    {
        text = words.into();
    }
    if text.contains(['(', '['])
        && text.contains(|letter: char| letter.is_alphabetic() || "=?".contains(letter))
    {
        text = without_asides(&text, paper).into();
    }
    if !text.is_ascii() || text.contains(['>', ':']) {
        text = set_apart(&text, paper).into();
    }
    text
}

/// Parts of an answer that are written as words or as punctuation would else be lost as such.
fn in_signs(text: &str, paper: &Paper) -> Option<String> {
    let is_value = |text: &str| !read_value(text).is_empty();
    let mixed = || {
        let (whole, part) = text.rsplit_once(" and ")?;
        (whole.ends_with(char::is_numeric) && part.contains('/') && is_value(&format!("1 {part}")))
            .then(|| format!("{whole} {part}"))
    };
    let negative = |word: &str| {
        let (before, size) = text.rsplit_once(word)?;
        (is_value(size) && !before.trim_end().ends_with(char::is_numeric))
            .then(|| format!("{before}-{size}"))
    };
    let repeating = |word: &str| {
        let (start, digit) = text
            .trim_end_matches('.')
            .strip_suffix(word)
            .and_then(|number| number.split_at_checked(number.len().checked_sub(1)?))?;
        start.ends_with('.').then(|| format!("{start}({digit})"))
    };
    // Some schools divide with a colon.
    let divided = || {
        Some(text.replace(':', "/"))
            .filter(|divided| divided != text && !paper.has_sign(":") && paper.knows(divided))
    };
    let worded = || {
        ["negative ", "Negative ", "minus ", "Minus "]
            .into_iter()
            .find_map(negative)
            .or_else(|| [" repeating", " recurring"].into_iter().find_map(repeating))
    };
    text.contains(|letter: char| letter.is_alphabetic() || letter == ':')
        .then(|| mixed().or_else(worded).or_else(divided))?
}

/// `// divide first`, `<- not sure`. Alone, `//` and `--` are two operators.
fn without_comment<'t>(cell: &'t str, paper: &Paper) -> &'t str {
    if !cell.contains(|letter: char| letter.is_alphabetic() || "<←#".contains(letter)) {
        return cell;
    }
    let starts = [" //", " # ", " -- ", "<-", "←", " /*"]
        .into_iter()
        .filter(|mark| !paper.has_sign(mark.trim()))
        .filter_map(|mark| {
            let at = cell.find(mark)?;
            let first = cell[at + mark.len()..].split_whitespace().next()?;
            let is_comment =
                !mark.contains(['/', '-']) || mark == "<-" || class(first, paper) != Class::Math;
            Some(at).filter(|_| {
                is_comment
                    && first != "or"
                    && cell[..at].contains(char::is_numeric) | paper.knows(&cell[..at])
            })
        });
    &cell[..starts.min().unwrap_or(cell.len())]
}

/// Brackets that hold words or working go. Those of `(or 16)` and `(16?)` offer a second answer.
fn without_asides(text: &str, paper: &Paper) -> String {
    let mut kept = String::new();
    let (mut depth, mut from, mut start) = (0_usize, 0, 0);
    for (at, sign) in text.char_indices() {
        match sign {
            '(' | '[' if depth == 0 => (depth, start) = (1, at),
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 1 => depth -= 1,
            ')' | ']' if depth == 1 => {
                depth = 0;
                let inner = text[start + 1..at].trim();
                let has_prose = inner
                    .split([' ', ':'])
                    .any(|word| !word.is_empty() && class(word, paper) == Class::Prose);
                let is_working =
                    inner.contains('=') && paper.assignments.is_empty() && !paper.has_sign("=");
                let guess = inner.strip_suffix('?').filter(|guess| !read_value(guess).is_empty());
                let is_offer = ["or ", "maybe ", "answer", "ans:", "ans "]
                    .iter()
                    .any(|word| inner.to_lowercase().starts_with(word));
                if has_prose || is_working || guess.is_some() {
                    kept.extend([&text[from..start], if guess.is_some() { " or " } else { " " }]);
                    kept.extend([if is_offer || guess.is_some() { inner } else { "" }, " "]);
                    from = at + 1;
                }
            }
            _ => {}
        }
    }
    kept + &text[from..]
}

fn set_apart(text: &str, paper: &Paper) -> String {
    let mut apart = String::with_capacity(text.len() + 8);
    for letter in text.chars() {
        let is_arrow = matches!(
            letter,
            '→' | '⇒'
                | '⟶'
                | '⟹'
                | '↦'
                | '⇨'
                | '➔'
                | '➜'
                | '➝'
                | '➞'
                | '➡'
                | '⮕'
                | '🡪'
                | '🡺'
                | '\u{f0e0}'
                | '\u{f0e8}'
                | '∴'
        );
        let is_own = paper.has_sign(letter.encode_utf8(&mut [0; 4]));
        match letter {
            '>' if let Some(tail) = apart
                .chars()
                .next_back()
                .filter(|tail| "-–—−=".contains(*tail) && !paper.has_sign(&format!("{tail}>"))) =>
            {
                // In `a b --> x` the dashes are all arrow; in `ab-->x` one is a minus.
                let stem = apart.trim_end_matches(tail);
                let is_all_arrow = tail == '=' || stem.ends_with(' ') || stem.is_empty();
                apart.truncate(if is_all_arrow {
                    stem.len()
                } else {
                    apart.len() - tail.len_utf8()
                });
                apart.extend([" ", ARROW, " "]);
            }
            _ if is_own => apart.push(letter),
            _ if is_arrow => apart.extend([" ", ARROW, " "]),
            ':' | '≈' => apart.extend([' ', letter, ' ']),
            // A tick or a picture may touch the answer.
            _ if !letter.is_ascii()
                && class(letter.encode_utf8(&mut [0; 4]), paper) == Class::Ornament
                && !"‘’\u{304}\u{305}".contains(letter) =>
            {
                apart.push(' ')
            }
            _ => apart.push(letter),
        }
    }
    apart
}
