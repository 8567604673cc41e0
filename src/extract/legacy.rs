//! Which legacy code page a text is in, and the repair of UTF-8 that was taken for one.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

const SAMPLE_BYTES: usize = 64 * 1024;

/// The detector goes by words, so a few lone signs among ASCII are weighed here instead.
pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let detected = detector.guess(None, Utf8Detection::Deny);
    // Of equals the last is taken.
    let candidates = [MACINTOSH, WINDOWS_1252, detected];
    candidates.into_iter().max_by_key(|encoding| sense(encoding, sample)).unwrap_or(detected)
}

/// How much of what is not ASCII reads as a typed sign, or as a letter in a word.
fn sense(encoding: &'static Encoding, bytes: &[u8]) -> usize {
    let text = encoding.decode_without_bom_handling(bytes).0;
    let padded: Vec<char> = "  ".chars().chain(text.chars()).chain("  ".chars()).collect();
    let bytes_per_character = if encoding.is_single_byte() { 1 } else { 2 };
    let score = |&[far_left, left, middle, right, far_right]: &[char; 5]| -> usize {
        let in_word = [(left, far_left), (right, far_right)]
            .iter()
            .any(|(near, far)| near.is_alphabetic() && far.is_alphabetic());
        match middle {
            _ if middle.is_ascii() => 0,
            '‘' | '“' if left.is_alphabetic() => 0,
            '×' | '÷' | '–' | '—' | '−' | '·' | '•' | '‘' | '’' | '“' | '”' | '…' | '²' | '³'
            | '½' | '\u{A0}' => 2 - usize::from(in_word),
            _ if middle.is_uppercase() && left.is_lowercase() => 0,
            _ if middle.is_alphabetic() && in_word => bytes_per_character,
            _ if !middle.is_alphabetic() || encoding.is_single_byte() => 0,
            _ => usize::from(!left.is_ascii() || !right.is_ascii()) * bytes_per_character,
        }
    };
    padded.array_windows().map(score).sum()
}

/// `Ã—` becomes `×`, and `â€“` becomes `–`. Gives nothing where there is nothing to repair.
pub(super) fn repair_mojibake(text: &str) -> Option<String> {
    let mut repaired = String::new();
    let mut done = 0;
    for (start, lead) in text.match_indices(['Â', 'Ã', 'Ä', 'Å', 'â', 'ï']) {
        let length = if matches!(lead, "â" | "ï") { 3 } else { 2 };
        let garbled: String = text[start..].chars().take(length).collect();
        let bytes: Option<Vec<u8>> = garbled.chars().map(western_byte).collect();
        if let Some(meant) = bytes.and_then(|bytes| String::from_utf8(bytes).ok())
            && let Some(before) = text.get(done..start)
        {
            repaired += before;
            repaired += &meant;
            done = start + garbled.len();
        }
    }
    (done > 0).then(|| repaired + &text[done..])
}

/// The byte that Latin-1 or Windows-1252 shows as this character.
fn western_byte(character: char) -> Option<u8> {
    u8::try_from(character).ok().or_else(|| match *WINDOWS_1252.encode(&character.to_string()).0 {
        [byte] => Some(byte),
        _ => None,
    })
}
