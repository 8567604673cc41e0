//! Replaces typographic forms of characters with ordinary ones, such as `２` with `2`.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::Span;

/// The text with full-width forms replaced, superscripts written with `^`, and invisible characters
/// removed.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    for_each_plain_char(text, |character, _| plain.push(character));
    Cow::Owned(plain)
}

/// Calls `emit` with each character of the plain text, and the span of what was typed for it.
pub(super) fn for_each_plain_char(text: &str, mut emit: impl FnMut(char, Span)) {
    let mut characters = text.char_indices().peekable();
    while let Some((offset, character)) = characters.next() {
        let mut end = offset + character.len_utf8();
        if is_raised(character) {
            while let Some((offset, character)) = characters.next_if(|&(_, next)| is_raised(next)) {
                end = offset + character.len_utf8();
            }
        }
        let span = Span { start: offset as u32, end: end as u32 };
        let mut emit = |character: char| emit(character, span);
        match character {
            _ if character.is_ascii() => emit(character),
            // Compatibility forms alone would turn `2³` into `23` and `3½` into `31⁄2`.
            _ if is_raised(character) => {
                superscript_as_power(&text[offset..end]).chars().for_each(emit)
            }
            '¼'..='¾' | '⅐'..='⅞' => [' ', character].into_iter().nfkc().for_each(emit),
            '①'..='⑳' => ['(', character, ')'].into_iter().nfkc().for_each(emit),
            _ if is_invisible(character) => {}
            _ if character.is_whitespace() => emit(' '),
            '˜' => emit('~'),
            '。' => emit('.'),
            '、' => emit(','),
            '【' => emit('['),
            '】' => emit(']'),
            '٠'..='٩' | '۰'..='۹' => emit(char::from(b'0' + (character as u32 % 16) as u8)),
            _ => std::iter::once(character).nfkc().for_each(emit),
        }
    }
}

fn superscript_as_power(superscript: &str) -> String {
    let exponent: String = superscript.nfkc().collect();
    let is_single = exponent.chars().skip(1).all(char::is_alphanumeric);
    if is_single { format!("^{exponent}") } else { format!("^({exponent})") }
}

/// Whether a character may be part of a name or a number. The caret `ˆ` may not, although Unicode
/// counts it as a letter.
pub(super) fn is_word_char(character: char) -> bool {
    (character.is_alphanumeric() || matches!(character, '_' | '.')) && character != 'ˆ'
}

/// Whether it is a superscript.
pub(crate) fn is_raised(character: char) -> bool {
    !character.is_ascii() && "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ".contains(character)
}

pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// The letter in lower case. A Cyrillic or Greek letter that looks like a Latin one becomes Latin.
pub(crate) fn fold_letter(letter: char) -> char {
    const LOOKALIKES: &str = "АВСЕНКМОРТХасеорухΑΒΕΖΗΚΜΝΟΡΤΧ";
    const LATIN: &[u8] = b"abcehkmoptxaceopyxabezhkmnoptx";
    if letter.is_ascii() {
        return letter.to_ascii_lowercase();
    }
    let lookalike = LOOKALIKES.chars().zip(LATIN).find(|&(lookalike, _)| lookalike == letter);
    lookalike.map(|(_, &latin)| latin.into()).or(letter.to_lowercase().next()).unwrap_or(letter)
}
