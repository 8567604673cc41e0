//! Bytes to characters, in whichever encoding they were saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

/// Text, and how it was saved, so that it can be written back the same way.
pub(crate) struct Decoded {
    /// The characters, without a byte-order mark and with the line ends as they were.
    pub(crate) text: String,
    pub(crate) encoding: &'static Encoding,
    pub(crate) has_bom: bool,
}

/// Decodes by the byte-order mark, else as UTF-8, else in the likeliest legacy code page.
pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked.unwrap_or_else(|| guess(bytes));
    let text = encoding.decode_with_bom_removal(bytes).0.into_owned();
    Decoded { text, encoding, has_bom: marked.is_some() }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}
