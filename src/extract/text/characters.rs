//! Decodes bytes to text in which every line ends with `\n`, or reports that they are not text.

use std::borrow::Cow;

use crate::extract::decode::{decode, repair_mojibake};
use crate::extract::error::ExtractError;
use crate::extract::{binary, html};

const SAMPLE_BYTES: usize = 8192;

pub(super) fn read<'a>(bytes: &'a [u8], extension: &str) -> Result<Cow<'a, str>, ExtractError> {
    let text = match str::from_utf8(bytes) {
        Ok(text) if !has_byte(text, may_need_cleaning) => return Ok(text.into()),
        Ok(text) if !has_byte(text, is_binary) => Cow::from(text),
        _ => decode_other(bytes, extension)?.into(),
    };
    let repaired = (!text.is_ascii()).then(|| repair_mojibake(&text)).flatten();
    Ok(tidy(repaired.as_deref().unwrap_or(&text)).into())
}

/// This deliberately has no early exit, so that the compiler can test many bytes at once.
fn has_byte(text: &str, test: impl Fn(u8) -> bool) -> bool {
    text.bytes().fold(false, |found, byte| found | test(byte))
}

fn may_need_cleaning(byte: u8) -> bool {
    !byte.is_ascii() || (byte < b' ' && byte != b'\n' && byte != b'\t')
}

fn decode_other(bytes: &[u8], extension: &str) -> Result<String, ExtractError> {
    if let Some(error) = binary::by_signature(bytes) {
        return Err(error);
    }
    // Check only the start, so that a large binary file is refused without decoding all of it.
    let sample = decode(&bytes[..bytes.len().min(SAMPLE_BYTES)]).text;
    let sample = sample.trim_end_matches(['\0', '\x1A']);
    let controls = sample.bytes().filter(|byte| is_binary(*byte)).count();
    if (controls > 2 && controls * 50 > sample.len()) || (sample.is_empty() && bytes.len() > 4) {
        return Err(binary::guess_binary_type(bytes, extension));
    }
    let declared =
        html::is_html(sample, extension).then(|| html::declared_encoding(bytes)).flatten();
    Ok(declared
        .map_or_else(|| decode(bytes).text, |encoding| encoding.decode(bytes).0.into_owned()))
}

/// Whether this is a control character that editors and terminals never leave in text.
fn is_binary(byte: u8) -> bool {
    byte < b' ' && !matches!(byte, b'\t'..=b'\r' | 0x1B)
}

/// Converts every line ending to `\n`, and drops characters that are not part of the text, such as
/// byte-order marks.
fn tidy(text: &str) -> String {
    let mut tidied = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(offset) = rest.bytes().position(may_need_cleaning) {
        tidied += &rest[..offset];
        let mut characters = rest[offset..].chars();
        match characters.next() {
            Some('\r') if characters.as_str().starts_with('\n') => {}
            Some('\r' | '\x0B' | '\x0C' | '\u{85}' | '\u{2028}' | '\u{2029}') => tidied.push('\n'),
            Some('\0' | '\x1A' | '\x1F' | '\u{FEFF}') | None => {}
            Some(other) => tidied.push(other),
        }
        rest = characters.as_str();
    }
    tidied + rest
}
