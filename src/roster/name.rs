//! The many ways in which the name of one person or team may be written.

use unicode_normalization::UnicodeNormalization;

/// A key for comparing names. It has the first name first, and ignores accents, case, spaces and
/// punctuation.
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

/// A key for each rotation of the words in a name, since a download may put the last name first
/// without a comma or even a space.
pub(crate) fn spellings(written: &str) -> Vec<String> {
    const MAX_WORDS: usize = 12;
    let full = words(&first_last(written));
    let without_suffixes: Vec<String> =
        full.iter().filter(|word| !is_suffix(word)).cloned().collect();
    let mut keys = vec![words(written).concat()];
    for mut words in [full, without_suffixes] {
        for _ in 0..words.len().min(MAX_WORDS) {
            keys.push(words.concat());
            words.rotate_left(1);
        }
    }
    keys
}

/// The words in lower case, without accents.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut folded = String::with_capacity(text.len());
    for character in text.nfkd().flat_map(char::to_lowercase) {
        // Unicode does not split these letters into a base letter and an accent.
        match character {
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'þ' => folded.push_str("th"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            'đ' | 'ð' => folded.push('d'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            '\u{300}'..='\u{36f}' | '\'' | '’' | 'ʼ' | 'ʻ' => {}
            _ => folded.push(character),
        }
    }
    let is_separator =
        |c: char| !c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c);
    folded.split(is_separator).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn is_suffix(word: &str) -> bool {
    matches!(word, "jr" | "sr" | "ii" | "iii" | "iv")
}

/// Each way in which Moodle may write a team's name as a folder's name. `R&D` becomes `Ramp;D`,
/// since it is escaped for HTML before `&` is removed. Sites differ in whether they escape the
/// name, and whether that includes quotes.
pub(super) fn team_folder_names(team: &str) -> [String; 3] {
    let escaped = team.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let quoted = escaped.replace('"', "&quot;").replace('\'', "&#039;");
    [team, &escaped, &quoted].map(clean_folder_name)
}

/// The name without the characters that Moodle removes, and with single spaces.
pub(super) fn clean_folder_name(name: &str) -> String {
    let kept = name.replace(['&', '<', '>', '"', '`', '|', '\'', ':', '\\', '/'], "");
    kept.replace('_', " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether a name from a download is this team's, at least in its letters and digits.
pub(super) fn is_team_name(team: &str, name: &str) -> bool {
    let (name, key) = (clean_folder_name(name), name_key(name));
    team_folder_names(team)
        .iter()
        .any(|form| *form == name || !key.is_empty() && name_key(form) == key)
}
