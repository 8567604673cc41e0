//! Restores the plain characters that a font or an editor replaced with special ones.

use unicode_normalization::char::{compose, decompose_compatible};

/// A font that displays symbols instead of the normal characters for its codes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum SymbolFont {
    Symbol,
    Wingdings,
}

impl SymbolFont {
    pub(in crate::extract) fn named(name: &str) -> Option<Self> {
        match name.trim() {
            "Symbol" => Some(Self::Symbol),
            name => name.starts_with("Wingdings").then_some(Self::Wingdings),
        }
    }

    /// The character that the font displays for a code. The code may be stored in the private use
    /// range that starts at U+F000.
    pub(in crate::extract) fn displayed_character(self, character: char) -> char {
        let code @ (0x20..=0xFF | 0xF020..=0xF0FF) = u32::from(character) else { return character };
        match (self, code as u8) {
            (_, b' ') => ' ',
            (Self::Symbol, 0xAE) | (_, 0xE0) | (Self::Wingdings, 0xE8) => '→',
            (Self::Wingdings, _) | (_, 0xA7 | 0xA8 | 0xB7 | 0xD8 | 0xFC) => '•',
            (_, 0xA4) => '/',
            (_, 0xAD) => '↑',
            (_, 0xB4) => '×',
            (_, 0xB8) => '÷',
            (_, 0xBB) => '≈',
            (_, 0xD7) => '⋅',
            (_, 0xD9) => '^',
            (_, 0xDE) => '⇒',
            (_, code @ ..0x80) => char::from(code),
            _ => char::REPLACEMENT_CHARACTER,
        }
    }
}

/// Appends a character as the student originally typed it. Control characters other than whitespace
/// are dropped, because we use some of them as separators.
pub(in crate::extract) fn push_plain_character(character: char, line: &mut String) {
    if !character.is_ascii()
        && let Some(accented) = line.chars().next_back().and_then(|last| compose(last, character))
    {
        line.pop();
        return line.push(accented);
    }
    match character {
        '\t' => line.push('\t'),
        '\n' | '\r' | '\u{A0}' | '\u{2028}' | '\u{2029}' => line.push(' '),
        // Drop soft hyphens, zero-width spaces and MathML's invisible operators.
        '\u{AD}' | '\u{200B}' | '\u{FEFF}' | '\u{2061}'..='\u{2064}' => {}
        // Autocorrect turns the item labels `(c)` and `(r)` into these symbols.
        '©' => *line += "(c)",
        '®' => *line += "(r)",
        'ˆ' | '\u{302}' => line.push('^'),
        '˜' | '∼' => line.push('~'),
        '\u{F020}'..='\u{F0FF}' => line.push(SymbolFont::Symbol.displayed_character(character)),
        // Replace ligatures and the italic letters in equations with plain letters.
        'ﬀ'..='ﬆ' | 'ℎ' | '\u{1D400}'..='\u{1D7FF}' => {
            decompose_compatible(character, |plain| line.push(plain));
        }
        _ if character.is_control() => {}
        _ => line.push(character),
    }
}
