//! Guesses the code page of the file names in a zip. Windows uses the code page of its display
//! language, and does not record which one that is.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, IBM866};
use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850, DECODING_TABLE_CP852};

/// How many bytes of file names the guess is based on.
const SAMPLE_BYTES: usize = 16 * 1024;

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    /// A DOS code page, given as the characters for the bytes 128 to 255.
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
    /// Picks the code page in which the names that are not UTF-8 look most like people's names.
    pub(super) fn of<'a>(names: impl Iterator<Item = &'a [u8]>) -> Self {
        let legacy = names.filter(|name| str::from_utf8(name).is_err());
        let sample: Vec<u8> =
            legacy.flat_map(|name| name.iter().chain(b" ")).take(SAMPLE_BYTES).copied().collect();
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, true);
        // If several have the same score, the last one wins.
        let candidates = [
            Self::Other(detector.guess(None, Utf8Detection::Deny)),
            Self::Other(IBM866),
            Self::Dos(&DECODING_TABLE_CP852),
            Self::Dos(&DECODING_TABLE_CP437),
            Self::Dos(&DECODING_TABLE_CP850),
        ];
        let likeliest =
            candidates.into_iter().max_by_key(|page| plausibility(&page.decode(&sample)));
        likeliest.unwrap_or(Self::Dos(&DECODING_TABLE_CP437))
    }

    /// Tries UTF-8 first. Many zip programs write it without saying so, and text in other code
    /// pages is almost never valid UTF-8.
    pub(super) fn decode(self, name: &[u8]) -> Cow<'_, str> {
        match (str::from_utf8(name), self) {
            (Ok(text), _) => text.into(),
            (_, Self::Dos(table)) => oem_cp::decode_string_complete_table(name, table).into(),
            (_, Self::Other(encoding)) => encoding.decode_without_bom_handling(name).0,
        }
    }
}

/// How many of the non-ASCII bytes are in words that could be part of a name.
fn plausibility(text: &str) -> usize {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
    words.filter_map(word_score).sum()
}

/// How many non-ASCII bytes a word had, or `None` if it cannot be part of a name. `Søren` and
/// `Иван` can be. `S¢ren`, `SЫren`, `SŤren` and `êóáà` cannot.
fn word_score(word: &str) -> Option<usize> {
    let scripts: Vec<Script> = word.chars().map(script).collect::<Option<_>>()?;
    let count = |script: Script| scripts.iter().filter(|found| **found == script).count();
    let (ascii, accented) = (count(Script::Ascii), count(Script::Accented));
    let (alphabet, wide) = (count(Script::Alphabet), count(Script::Wide));
    let has_stray_capital = word.contains(char::is_lowercase)
        && word.chars().skip(1).any(|character| character.is_uppercase() && !character.is_ascii());
    if has_stray_capital {
        return None;
    }
    match (ascii + accented, alphabet, wide) {
        (_, 0, 0) if accented <= 2 * ascii => Some(accented),
        (0, _, 0) => Some(alphabet),
        (0, 0, _) => Some(2 * wide),
        _ => None,
    }
}

fn script(character: char) -> Option<Script> {
    match character {
        _ if !character.is_alphabetic() => None,
        'A'..='z' => Some(Script::Ascii),
        // No name has `ª` or `ƒ`.
        'À'..='ž' => Some(Script::Accented),
        '\u{370}'..='\u{e7f}' => Some(Script::Alphabet),
        '\u{3000}'..='\u{d7ff}' => Some(Script::Wide),
        _ => None,
    }
}
