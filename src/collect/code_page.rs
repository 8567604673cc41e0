//! The code page of a zip's names. Windows packs with its language's own, and does not say which.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, IBM866};
use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850, DECODING_TABLE_CP852};

/// Enough names to judge by.
const SAMPLE_BYTES: usize = 16 * 1024;

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    /// The characters of the bytes above ASCII.
    Dos(&'static [char; 128]),
    Other(&'static Encoding),
}

#[derive(PartialEq)]
enum Script {
    Ascii,
    Accented,
    /// Greek, Cyrillic, Hebrew and so on.
    Alphabet,
    /// Chinese, Japanese or Korean, which take two bytes for a character.
    Wide,
}

impl CodePage {
    /// The one in which the names that are not UTF-8 look most like names.
    pub(super) fn of<'a>(names: impl Iterator<Item = &'a [u8]>) -> Self {
        let legacy = names.filter(|name| str::from_utf8(name).is_err());
        let sample: Vec<u8> =
            legacy.flat_map(|name| name.iter().chain(b" ")).take(SAMPLE_BYTES).copied().collect();
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, true);
        // Of equals the last is taken.
        let candidates = [
            Self::Other(detector.guess(None, Utf8Detection::Deny)),
            Self::Other(IBM866),
            Self::Dos(&DECODING_TABLE_CP852),
            Self::Dos(&DECODING_TABLE_CP437),
            Self::Dos(&DECODING_TABLE_CP850),
        ];
        let likeliest = candidates.into_iter().max_by_key(|page| sense(&page.decode(&sample)));
        likeliest.unwrap_or(Self::Dos(&DECODING_TABLE_CP437))
    }

    /// Many packers write UTF-8 without saying so, and no other text looks like it.
    pub(super) fn decode(self, name: &[u8]) -> Cow<'_, str> {
        match (str::from_utf8(name), self) {
            (Ok(text), _) => text.into(),
            (_, Self::Dos(table)) => oem_cp::decode_string_complete_table(name, table).into(),
            (_, Self::Other(encoding)) => encoding.decode_without_bom_handling(name).0,
        }
    }
}

/// How many of the bytes above ASCII stand in words that a name could have.
fn sense(text: &str) -> usize {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
    words.filter_map(weight).sum()
}

/// `Søren` and `Иван` are words. `S¢ren`, `SЫren`, `SŤren` and `êóáà` are not.
fn weight(word: &str) -> Option<usize> {
    let scripts: Vec<Script> = word.chars().map(script).collect::<Option<_>>()?;
    let count = |script: Script| scripts.iter().filter(|own| **own == script).count();
    let (ascii, accented) = (count(Script::Ascii), count(Script::Accented));
    let (alphabet, wide) = (count(Script::Alphabet), count(Script::Wide));
    let has_stray_capital = word.contains(char::is_lowercase)
        && word.chars().skip(1).any(|letter| letter.is_uppercase() && !letter.is_ascii());
    match (ascii + accented, alphabet, wide) {
        _ if has_stray_capital => None,
        (_, 0, 0) if accented <= 2 * ascii => Some(accented),
        (0, _, 0) => Some(alphabet),
        (0, 0, _) => Some(2 * wide),
        _ => None,
    }
}

fn script(letter: char) -> Option<Script> {
    match letter {
        _ if !letter.is_alphabetic() => None,
        'A'..='z' => Some(Script::Ascii),
        // No name has `ª` or `ƒ`.
        'À'..='ž' => Some(Script::Accented),
        '\u{370}'..='\u{e7f}' => Some(Script::Alphabet),
        '\u{3000}'..='\u{d7ff}' => Some(Script::Wide),
        _ => None,
    }
}
