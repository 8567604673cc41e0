//! People's names, in the many ways that one name is written.

use unicode_normalization::UnicodeNormalization;

/// The normal form of a name: first name first, with accents, case, spaces and punctuation aside.
pub(crate) fn name_key(name: &str) -> String {
    words(&first_last(name)).concat()
}

/// `Adeyemi, Jr., Tomi` and `Adeyemi, Tomi, Jr.` are both `Tomi Adeyemi Jr.`.
pub(super) fn first_last(name: &str) -> String {
    let mut parts = name.split(',').map(str::trim).filter(|part| !part.is_empty());
    let last = parts.next();
    let (suffixes, first): (Vec<&str>, Vec<&str>) =
        parts.partition(|part| is_suffix(&words(part).concat()));
    let parts = first.into_iter().chain(last).chain(suffixes);
    parts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// The keys of a name whichever part leads, since a download may put the last name first
/// without a comma or even a space.
pub(crate) fn spellings(written: &str) -> Vec<String> {
    const MAX_WORDS: usize = 12;
    let full = words(&first_last(written));
    let bare: Vec<String> = full.iter().filter(|word| !is_suffix(word)).cloned().collect();
    let mut keys = vec![words(written).concat()];
    for mut words in [full, bare] {
        for _ in 0..words.len().min(MAX_WORDS) {
            keys.push(words.concat());
            words.rotate_left(1);
        }
    }
    keys
}

/// The words in lower case, without accents.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut plain = String::with_capacity(text.len());
    for letter in text.nfkd().flat_map(char::to_lowercase) {
        // These have no accent that Unicode could take off.
        match letter {
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            'ς' => plain.push('σ'),
            '\u{300}'..='\u{36f}' | '\'' | '’' | 'ʼ' | 'ʻ' => {}
            _ => plain.push(letter),
        }
    }
    let is_gap =
        |c: char| !c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c);
    plain.split(is_gap).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn is_suffix(word: &str) -> bool {
    matches!(word, "jr" | "sr" | "ii" | "iii" | "iv")
}
