//! Identifies the file types that we cannot read, so that we can tell the student what to do.

use super::error::ExtractError::{
    self, Damaged, Link, Locked, NoDocument, OtherArchive, Photo, Unsupported,
};

const PROGRAM: ExtractError = NoDocument("a compiled program");
const SOUND: ExtractError = NoDocument("a sound recording");
const VIDEO: ExtractError = Unsupported("a video");
pub(super) const IWORK: ExtractError = Unsupported("a Pages, Numbers or Keynote file");

/// Each entry is an offset, the signature at that offset, and the picture's media type.
const PICTURES: &[(usize, &[u8], &str)] = &[
    (0, b"\xFF\xD8\xFF", "image/jpeg"),
    (0, b"\x89PNG", "image/png"),
    (0, b"GIF87a", "image/gif"),
    (0, b"GIF89a", "image/gif"),
    (0, b"II*\0", "image/tiff"),
    (0, b"MM\0*", "image/tiff"),
    (8, b"WEBPVP8", "image/webp"),
    (4, b"ftyphe", "image/heic"),
    (4, b"ftypmif", "image/heic"),
    (4, b"ftypavi", "image/avif"),
];

/// Each entry is an offset, the signature there, and the error to report. The first match wins.
const SIGNATURES: &[(usize, &[u8], ExtractError)] = &[
    (4, b"ftypM4A", SOUND),
    (4, b"ftyp", VIDEO),
    (0, b"\x1A\x45\xDF\xA3", VIDEO),
    (0, b"Rar!\x1A", OtherArchive("a rar archive")),
    (0, b"7z\xBC\xAF", OtherArchive("a 7z archive")),
    (0, b"\x1F\x8B", OtherArchive("a gzip archive")),
    (0, b"\xFD7zXZ", OtherArchive("an xz archive")),
    (4, b"1AY&SY", OtherArchive("a bzip2 archive")),
    (257, b"ustar", OtherArchive("a tar archive")),
    (0, b"L\0\0\0\x01\x14\x02\0", Link),
    (0, b"book\0\0\0\0mark", Link),
    (0, b"\xCA\xFE\xBA\xBE", PROGRAM),
    (1, b"\xFA\xED\xFE", PROGRAM),
    (0, b"\x7FELF", PROGRAM),
    (0, b"\0asm", PROGRAM),
    (0, b"!<arch>\n", PROGRAM),
    (0, b"ID3\x03", SOUND),
    (0, b"ID3\x04", SOUND),
    (0, b"OggS\0", SOUND),
    (0, b"fLaC", SOUND),
    (8, b"WAVE", SOUND),
];

/// Identifies an unreadable file type from the file's first bytes.
pub(super) fn by_signature(bytes: &[u8]) -> Option<ExtractError> {
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        let stream: Vec<u8> =
            "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let locked = find(bytes, &stream).is_some();
        return Some(if locked { Locked } else { Unsupported("an old Word or Excel file") });
    }
    picture_type(bytes).map(|_| Photo).or_else(|| match_signature(bytes, SIGNATURES).cloned())
}

/// The media type, if the bytes are a raster image (one that is made of pixels).
pub(super) fn picture_type(bytes: &[u8]) -> Option<&'static str> {
    let is_bitmap = bytes.starts_with(b"BM") && bytes.get(6..10) == Some(&[0; 4]);
    match_signature(bytes, PICTURES).copied().or(is_bitmap.then_some("image/bmp"))
}

fn match_signature<'a, T>(bytes: &[u8], signatures: &'a [(usize, &[u8], T)]) -> Option<&'a T> {
    signatures
        .iter()
        .find(|(offset, signature, _)| {
            bytes.get(*offset..).is_some_and(|rest| rest.starts_with(signature))
        })
        .map(|(_, _, meaning)| meaning)
}

/// Guesses the type of a file that is already known not to be text, from its extension or its first
/// two bytes. A signature as short as `BM` or `MZ` could also be the start of a text file.
pub(super) fn guess_binary_type(bytes: &[u8], extension: &str) -> ExtractError {
    match (bytes, extension) {
        ([b'B', b'M', ..], _) | (_, "jpg" | "jpeg" | "png" | "heic" | "gif" | "webp") => Photo,
        ([b'M', b'Z', ..], _) | (_, "class" | "o" | "obj" | "exe" | "pyc" | "pdb" | "dll") => {
            PROGRAM
        }
        (_, "mp3" | "aac" | "wma") => SOUND,
        (_, "docx" | "odt" | "xlsx" | "ods" | "pdf" | "rtf" | "zip") => Damaged("file"),
        _ => Unsupported("a file of an unknown type"),
    }
}

/// The offset of the first occurrence of `needle` in `bytes`.
pub(super) fn find(bytes: &[u8], needle: &[u8]) -> Option<usize> {
    let first = needle.first()?;
    (0..bytes.len()).find(|&offset| bytes[offset] == *first && bytes[offset..].starts_with(needle))
}
