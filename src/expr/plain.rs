//! Typographic forms of characters, read as their plain ones.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::Span;

/// The text with full-width forms, superscripts and invisible characters made plain.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    each_plain(text, |letter, _| plain.push(letter));
    Cow::Owned(plain)
}

/// Gives each plain character with the place of what was typed for it.
pub(super) fn each_plain(text: &str, mut give: impl FnMut(char, Span)) {
    let mut letters = text.char_indices().peekable();
    while let Some((at, letter)) = letters.next() {
        let mut end = at + letter.len_utf8();
        if is_raised(letter) {
            while let Some((at, letter)) = letters.next_if(|&(_, next)| is_raised(next)) {
                end = at + letter.len_utf8();
            }
        }
        let span = Span { start: at as u32, end: end as u32 };
        let mut give = |letter: char| give(letter, span);
        match letter {
            _ if letter.is_ascii() => give(letter),
            // Compatibility forms alone would turn `2³` into `23` and `3½` into `31⁄2`.
            _ if is_raised(letter) => power(&text[at..end]).chars().for_each(give),
            '¼'..='¾' | '⅐'..='⅞' => [' ', letter].into_iter().nfkc().for_each(give),
            '①'..='⑳' => ['(', letter, ')'].into_iter().nfkc().for_each(give),
            _ if is_invisible(letter) => {}
            _ if letter.is_whitespace() => give(' '),
            '˜' => give('~'),
            '。' => give('.'),
            '、' => give(','),
            '【' => give('['),
            '】' => give(']'),
            '٠'..='٩' | '۰'..='۹' => give(char::from(b'0' + (letter as u32 % 16) as u8)),
            _ => std::iter::once(letter).nfkc().for_each(give),
        }
    }
}

fn power(raised: &str) -> String {
    let exponent: String = raised.nfkc().collect();
    let is_single = exponent.chars().skip(1).all(char::is_alphanumeric);
    if is_single { format!("^{exponent}") } else { format!("^({exponent})") }
}

/// Whether a character may be part of a name or a number. Unicode counts the caret `ˆ` a letter.
pub(super) fn is_wordy(letter: char) -> bool {
    (letter.is_alphanumeric() || matches!(letter, '_' | '.')) && letter != 'ˆ'
}

/// Whether it is a superscript.
pub(crate) fn is_raised(letter: char) -> bool {
    !letter.is_ascii() && "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ".contains(letter)
}

pub(super) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// A letter in lower case, and in Latin where another keyboard has one that looks the same.
pub(crate) fn fold_letter(letter: char) -> char {
    const TWINS: &str = "АВСЕНКМОРТХасеорухΑΒΕΖΗΚΜΝΟΡΤΧ";
    const LATIN: &[u8] = b"abcehkmoptxaceopyxabezhkmnoptx";
    if letter.is_ascii() {
        return letter.to_ascii_lowercase();
    }
    let twin = TWINS.chars().zip(LATIN).find(|&(twin, _)| twin == letter);
    twin.map(|(_, &latin)| latin.into()).or(letter.to_lowercase().next()).unwrap_or(letter)
}
