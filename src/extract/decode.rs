//! Detects which encoding a file was saved in, and decodes it.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Text, and how it was saved, so that it can be written back the same way.
pub(crate) struct Decoded {
    /// The text without its byte-order mark. Line endings are unchanged.
    pub(crate) text: String,
    /// A UTF-32 file is reported as UTF-8, because we never write UTF-32.
    pub(crate) encoding: &'static Encoding,
    pub(crate) has_bom: bool,
}

/// Uses the byte-order mark if there is one. Otherwise it tries the Unicode encodings, and then the
/// most likely legacy code page.
pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    if let Some(text) =
        utf32(bytes, u32::from_le_bytes).or_else(|| utf32(bytes, u32::from_be_bytes))
    {
        let without_bom = text.trim_start_matches('\u{FEFF}');
        let has_bom = without_bom.len() < text.len();
        return Decoded { text: without_bom.to_owned(), encoding: UTF_8, has_bom };
    }
    let bom = Encoding::for_bom(bytes);
    let encoding = bom.map_or_else(|| guess_encoding(bytes), |(encoding, _)| encoding);
    let content = &bytes[bom.map_or(0, |(_, length)| length)..];
    let text = if encoding == UTF_8 {
        patched_utf8(content)
    } else {
        encoding.decode_without_bom_handling(content).0.into_owned()
    };
    Decoded { text, encoding, has_bom: bom.is_some() }
}

/// Returns `None` unless every group of four bytes is a valid character other than NUL. Text in any
/// other encoding soon fails this test.
fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Option<String> {
    let (units @ [_, ..], []) = bytes.as_chunks::<4>() else { return None };
    units.iter().map(|unit| char::from_u32(number(*unit)).filter(|c| *c != '\0')).collect()
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    utf16_without_bom(bytes)
        .unwrap_or_else(|| if is_mostly_utf8(bytes) { UTF_8 } else { guess_code_page(bytes) })
}

/// Detects UTF-16 by its zero bytes. The high byte of ASCII, such as digits and operators, is zero.
fn utf16_without_bom(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let count_zeros = |high: usize| -> usize {
        pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find_map(|(high, encoding)| (count_zeros(high) * 2 > pairs.len()).then_some(encoding))
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| *byte >= 0xC0).count();
        invalid += chunk.invalid().len();
    }
    valid >= invalid
}

/// Decodes UTF-8, and reads any invalid bytes as Windows-1252. Such bytes usually come from text
/// that was pasted on Windows.
fn patched_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// The detector relies on words, so it is unreliable for ASCII text with just a few symbols. We
/// therefore score its guess against Mac Roman and Windows-1252.
fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE_BYTES: usize = 64 * 1024;
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let detected = detector.guess(None, Utf8Detection::Deny);
    // If there is a tie, the last candidate wins.
    let candidates = [MACINTOSH, WINDOWS_1252, detected];
    candidates.into_iter().max_by_key(|encoding| plausibility(encoding, sample)).unwrap_or(detected)
}

/// Scores an encoding by how many non-ASCII characters decode to a commonly typed symbol, or to a
/// letter inside a word.
fn plausibility(encoding: &'static Encoding, bytes: &[u8]) -> usize {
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

/// Repairs UTF-8 that was decoded in the wrong encoding: `Ã—` becomes `×`, and `â€“` becomes `–`.
/// Returns `None` if there is nothing to repair.
pub(super) fn repair_mojibake(text: &str) -> Option<String> {
    let mut repaired = String::new();
    let mut done = 0;
    for (start, lead) in text.match_indices(['Â', 'Ã', 'Ä', 'Å', 'â', 'ï']) {
        let length = if matches!(lead, "â" | "ï") { 3 } else { 2 };
        let garbled: String = text[start..].chars().take(length).collect();
        let bytes: Option<Vec<u8>> = garbled.chars().map(western_byte).collect();
        if let Some(original) = bytes.and_then(|bytes| String::from_utf8(bytes).ok())
            && let Some(before) = text.get(done..start)
        {
            repaired += before;
            repaired += &original;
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
