//! The few forms of TOML that a set needs.

use crate::expr::Number;

/// A number that needs more decimal places is written as a fraction.
const MOST_PLACES: u32 = 6;

pub(super) fn entry(name: &str, value: &str) -> String {
    format!("{} = {value}", key(name))
}

pub(super) fn table_entry(name: &str, entries: &[String]) -> Option<String> {
    (!entries.is_empty()).then(|| entry(name, &inline(entries)))
}

pub(super) fn inline(entries: &[String]) -> String {
    format!("{{ {} }}", entries.join(", "))
}

pub(super) fn column(items: &[String]) -> String {
    format!("[\n  {},\n]", items.join(",\n  "))
}

pub(in crate::report) fn number(number: &Number) -> String {
    let decimal = number.to_decimal(MOST_PLACES);
    // TOML's own numbers end at 64 bits.
    let is_plain = decimal.len() <= 15 && Number::parse(&decimal).as_ref() == Some(number);
    if is_plain { decimal } else { quoted(&number.to_string()) }
}

pub(super) fn key(name: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '-');
    if !name.is_empty() && name.chars().all(is_plain) { name.to_owned() } else { quoted(name) }
}

/// Always on one line and in double quotes, so that it also serves as a key.
pub(in crate::report) fn quoted(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() => format!("\\u{:04X}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
