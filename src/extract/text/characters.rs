//! Bytes to text with `\n` for every line end, or the finding that they are no text.

use crate::extract::{ExtractError, binary, decode, html, legacy};

const SAMPLE_BYTES: usize = 8192;

pub(super) fn read(bytes: Vec<u8>, extension: &str) -> Result<String, ExtractError> {
    // Without an early exit the test runs on many bytes at a time.
    let has_controls = bytes
        .iter()
        .fold(false, |found, &byte| found | (byte < b' ' && byte != b'\n' && byte != b'\t'));
    let text = match String::from_utf8(bytes) {
        Ok(text) if !has_controls && text.is_ascii() => return Ok(text),
        Ok(text) if !has_controls || !text.bytes().any(is_binary) => text,
        Ok(text) => decode_other(text.as_bytes(), extension)?,
        Err(other) => decode_other(other.as_bytes(), extension)?,
    };
    let text = legacy::repair_mojibake(&text).unwrap_or(text);
    Ok(if text.contains(needs_tidying) { tidy(&text) } else { text })
}

fn decode_other(bytes: &[u8], extension: &str) -> Result<String, ExtractError> {
    if let Some(error) = binary::by_signature(bytes) {
        return Err(error);
    }
    // Judged by its start, so that a large file is refused without being decoded.
    let sample = decode(&bytes[..bytes.len().min(SAMPLE_BYTES)]).text;
    let sample = sample.trim_end_matches(['\0', '\x1A']);
    let controls = sample.bytes().filter(|byte| is_binary(*byte)).count();
    if (controls > 2 && controls * 50 > sample.len()) || (sample.is_empty() && bytes.len() > 4) {
        return Err(binary::by_name(bytes, extension));
    }
    let declared =
        html::is_html(sample, extension).then(|| html::declared_encoding(bytes)).flatten();
    Ok(declared
        .map_or_else(|| decode(bytes).text, |encoding| encoding.decode(bytes).0.into_owned()))
}

/// A control character that no editor or terminal leaves in text.
fn is_binary(byte: u8) -> bool {
    byte < b' ' && !matches!(byte, b'\t'..=b'\r' | 0x1B)
}

fn needs_tidying(character: char) -> bool {
    is_line_end(character) || matches!(character, '\0' | '\x1A' | '\x1F' | '\u{FEFF}')
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\r' | '\x0B' | '\x0C' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn tidy(text: &str) -> String {
    let mut tidied = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        if !needs_tidying(character) {
            tidied.push(character);
        } else if is_line_end(character) && !(character == '\r' && characters.peek() == Some(&'\n'))
        {
            tidied.push('\n');
        }
    }
    tidied
}
