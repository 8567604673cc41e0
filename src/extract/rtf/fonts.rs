//! Decodes the bytes of RTF text. The encoding depends on the font.

use std::collections::HashMap;

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, WINDOWS_1252};

use crate::extract::write::SymbolFont;

#[derive(Default)]
pub(super) struct Fonts {
    /// The document's code page, which is used for fonts that do not have their own.
    pub(super) code_page: i32,
    code_pages: HashMap<i32, i32>,
    symbols: HashMap<i32, SymbolFont>,
}

impl Fonts {
    pub(super) fn set_charset(&mut self, font: i32, charset: i32) {
        let code_page = match charset {
            77 => 10000,
            128 => 932,
            129 => 949,
            134 => 936,
            136 => 950,
            161 => 1253,
            162 => 1254,
            163 => 1258,
            177 => 1255,
            178 => 1256,
            186 => 1257,
            204 => 1251,
            222 => 874,
            238 => 1250,
            0 => 1252,
            _ => return,
        };
        self.code_pages.insert(font, code_page);
    }

    pub(super) fn set_name(&mut self, font: i32, name: &[u8]) {
        let symbols = SymbolFont::named(String::from_utf8_lossy(name).trim_end_matches(';'));
        self.symbols.extend(symbols.map(|symbols| (font, symbols)));
    }

    pub(super) fn decode(&self, font: i32, bytes: &[u8]) -> String {
        if let Some(symbols) = self.symbols.get(&font) {
            return bytes
                .iter()
                .map(|byte| symbols.displayed_character(char::from(*byte)))
                .collect();
        }
        let code_page = *self.code_pages.get(&font).unwrap_or(&self.code_page);
        encoding(code_page).decode_without_bom_handling(bytes).0.into_owned()
    }
}

fn encoding(code_page: i32) -> &'static Encoding {
    match code_page {
        932 => SHIFT_JIS,
        936 => GBK,
        949 => EUC_KR,
        950 => BIG5,
        10000 => MACINTOSH,
        65001 => UTF_8,
        _ => Encoding::for_label(format!("windows-{code_page}").as_bytes()).unwrap_or(WINDOWS_1252),
    }
}
