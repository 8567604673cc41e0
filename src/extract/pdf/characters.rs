//! Converts a PDF's glyphs and strings to Unicode characters.

use encoding_rs::Encoding;
use hayro_interpret::font::Glyph as FontGlyph;
use hayro_interpret::hayro_cmap::BfString;
use smol_str::{SmolStr, format_smolstr};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::geometry::Glyph;

const UNKNOWN: &str = "\u{FFFD}";

pub(super) fn of_glyph(shape: &FontGlyph) -> SmolStr {
    match (shape.as_unicode(), shape) {
        (Some(BfString::Char(character)), _) => readable(character.encode_utf8(&mut [0; 4])),
        (Some(BfString::String(text)), _) => readable(&text),
        // TeX's bitmap fonts have no glyph names. Their codes follow TeX's T1 encoding.
        (None, FontGlyph::Type3(_)) => match u8::try_from(shape.char_code()) {
            Ok(0x15 | 0x16) => "–".into(),
            Ok(code @ 0x1B..=0x1F) => {
                ["ff", "fi", "fl", "ffi", "ffl"][usize::from(code - 0x1B)].into()
            }
            Ok(0xFF) => "ß".into(),
            Ok(code @ (b'!'..=b'~' | 0xC0..)) => SmolStr::from_iter([char::from(code)]),
            _ => UNKNOWN.into(),
        },
        (None, FontGlyph::Outline(_)) => UNKNOWN.into(),
    }
}

pub(super) fn readable(text: &str) -> SmolStr {
    let is_unknown = |c: char| -> bool {
        c.is_control() || matches!(c, '\u{E000}'..='\u{F01F}' | '\u{F100}'..='\u{F8FF}')
    };
    match text {
        "\t" | "\r" | "\n" => " ",
        // Some fonts map their hyphen to a soft hyphen, even though it is visible on the page.
        "\u{AD}" => "-",
        _ if text.is_empty() || text.contains(is_unknown) => UNKNOWN,
        _ => text,
    }
    .into()
}

/// Decodes a PDF string. It is Unicode if it starts with a byte-order mark. Otherwise it is in
/// PDF's own variant of Latin-1.
pub(super) fn of_string(bytes: &[u8]) -> String {
    const FROM_0X80: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\u{FFFD}€";
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding.decode(bytes).0.into_owned();
    }
    let special_character =
        |byte: u8| -> Option<char> { FROM_0X80.chars().nth(byte.checked_sub(0x80)?.into()) };
    bytes.iter().map(|&byte| special_character(byte).unwrap_or(byte.into())).collect()
}

/// Merges each accent that is a separate glyph with its letter. For example, TeX draws `´` and then
/// draws `e` under it.
pub(super) fn join_accents(glyphs: &mut Vec<Glyph>) {
    glyphs.dedup_by(|next, last| {
        let joined = match (mark_over(last, next), mark_over(next, last)) {
            (Some(mark), _) => Glyph { text: accented(&next.text, mark), ..next.clone() },
            (_, Some(mark)) => Glyph { text: accented(&last.text, mark), ..last.clone() },
            _ => return false,
        };
        *last = joined;
        true
    });
}

fn mark_over(accent: &Glyph, letter: &Glyph) -> Option<char> {
    if accent.text.is_ascii() && accent.text != "`" {
        return None;
    }
    let shown = accent.text.parse::<char>().ok()?;
    // A combining mark has no width, and is placed at or before the right edge of its letter.
    let (mark, position) = match shown {
        _ if is_combining_mark(shown) => (shown, accent.middle() - 0.1 * accent.size),
        '`' => ('\u{300}', accent.middle()),
        'ˆ' => ('\u{302}', accent.middle()),
        'ˇ' => ('\u{30C}', accent.middle()),
        // `´` decomposes into a space and a combining mark. So do `¨`, `˜`, `¸` and the others.
        _ => (
            accent.text.nfkd().nth(1).filter(|_| accent.text.nfkd().next() == Some(' '))?,
            accent.middle(),
        ),
    };
    let is_over = (letter.left..letter.right).contains(&position)
        && (accent.baseline - letter.baseline).abs() < 0.5 * letter.size;
    (is_over && letter.text.starts_with(char::is_alphabetic)).then_some(mark)
}

fn accented(letter: &str, mark: char) -> SmolStr {
    format_smolstr!("{}{mark}", if letter == "ı" { "i" } else { letter })
}
