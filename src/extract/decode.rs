//! Bytes to characters, in whichever encoding they were saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::legacy;

/// Text, and how it was saved, so that it can be written back the same way.
pub(crate) struct Decoded {
    /// The characters, without a byte-order mark and with the line ends as they were.
    pub(crate) text: String,
    /// UTF-8 stands in for UTF-32, which nothing here writes.
    pub(crate) encoding: &'static Encoding,
    pub(crate) has_bom: bool,
}

/// Decodes by the byte-order mark, else as Unicode, else in the likeliest legacy code page.
pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    if let Some(text) =
        utf32(bytes, u32::from_le_bytes).or_else(|| utf32(bytes, u32::from_be_bytes))
    {
        let unmarked = text.trim_start_matches('\u{FEFF}');
        let has_bom = unmarked.len() < text.len();
        return Decoded { text: unmarked.to_owned(), encoding: UTF_8, has_bom };
    }
    let marked = Encoding::for_bom(bytes);
    let encoding = marked.map_or_else(|| guess(bytes), |(encoding, _)| encoding);
    let content = &bytes[marked.map_or(0, |(_, length)| length)..];
    let text = if encoding == UTF_8 {
        patched_utf8(content)
    } else {
        encoding.decode_without_bom_handling(content).0.into_owned()
    };
    Decoded { text, encoding, has_bom: marked.is_some() }
}

/// Text in any other encoding soon has four bytes that are no character.
fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Option<String> {
    let (units @ [_, ..], []) = bytes.as_chunks::<4>() else { return None };
    units.iter().map(|unit| char::from_u32(number(*unit)).filter(|c| *c != '\0')).collect()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    unmarked_utf16(bytes)
        .unwrap_or_else(|| if is_mostly_utf8(bytes) { UTF_8 } else { legacy::guess(bytes) })
}

/// Digits and operators have a zero as their high byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let share = |high: usize| -> usize {
        pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find_map(|(high, encoding)| (share(high) * 2 > pairs.len()).then_some(encoding))
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|byte| *byte >= 0xC0).count();
        stray += chunk.invalid().len();
    }
    sound >= stray
}

/// A stray byte in UTF-8 is most often pasted from Windows.
fn patched_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}
