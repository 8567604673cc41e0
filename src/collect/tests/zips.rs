use std::fs;

use encoding_rs::{EUC_KR, GBK, IBM866, SHIFT_JIS, WINDOWS_1252};

use super::{outlines, write_zip};
use crate::collect::code_page::CodePage;

/// Collects a zip of one file, after replacing `old` with `new` in both the member's header and the
/// table of contents.
fn patched(files: super::Files, old: &[u8], new: &[u8]) -> Vec<String> {
    let scratch = tempfile::tempdir().unwrap();
    let path = write_zip(&scratch.path().join("class.zip"), files);
    let mut bytes = fs::read(&path).unwrap();
    for _ in 0..2 {
        let start = bytes.windows(old.len()).position(|window| window == old).unwrap();
        bytes[start..start + old.len()].copy_from_slice(new);
    }
    fs::write(&path, bytes).unwrap();
    outlines(&[path], &[])
}

#[test]
fn a_zip_from_windows_keeps_its_names() {
    assert_eq!(patched(&[("S@ren.txt", "s")], b"S@ren", b"S\x9bren"), ["Søren: Søren.txt=s"]);
}

#[test]
fn deflate64_is_unpacked() {
    // Short Deflate data is also valid Deflate64 data, so only the method's number changes, from 8
    // to 9. The bytes before it are the required version and the flags.
    let found = patched(&[("ada.txt", "A1. 2 3 +")], b"\x14\0\0\0\x08\0", b"\x15\0\0\0\x09\0");
    assert_eq!(found, ["ada: ada.txt=A1. 2 3 +"]);
}

#[test]
fn the_code_page_is_guessed_from_the_names() {
    let dos: [(&[u8], &str); 4] = [
        (b"Zo\x89 S\x9bren/hw.txt", "Zoë Søren/hw.txt"),
        (b"Jo\xc6o Concei\x87\xc6o.txt", "João Conceição.txt"),
        (b"M\x81ller \x90mile.txt", "Müller Émile.txt"),
        (b"\x9dukasz Wa\x88\xa9sa Dvo\xfd\xa0k.txt", "Łukasz Wałęsa Dvořák.txt"),
    ];
    let others = [
        (IBM866, "Иван Петров/hw.txt"),
        (WINDOWS_1252, "Renée Müller.txt"),
        (SHIFT_JIS, "山田 さくら/宿題.txt"),
        (GBK, "王小明/作业.txt"),
        (EUC_KR, "김민준/숙제.txt"),
    ]
    .map(|(encoding, name)| (encoding.encode(name).0, name));
    for (bytes, name) in others.iter().map(|(bytes, name)| (&**bytes, *name)).chain(dos) {
        assert_eq!(CodePage::of([bytes].into_iter()).decode(bytes), name);
    }
}
