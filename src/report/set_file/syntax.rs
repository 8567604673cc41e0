//! The few forms of TOML that a set needs.

use toml_writer::{ToTomlKey, ToTomlValue, TomlKeyBuilder, TomlStringBuilder};

use crate::expr::Number;

/// A number that needs more decimal places is written as a fraction.
const MAX_DECIMAL_PLACES: u32 = 6;

pub(super) fn entry(name: &str, value: &str) -> String {
    format!("{} = {value}", key(name))
}

pub(super) fn table_entry(name: &str, entries: &[String]) -> Option<String> {
    (!entries.is_empty()).then(|| entry(name, &inline_table(entries)))
}

pub(super) fn inline_table(entries: &[String]) -> String {
    format!("{{ {} }}", entries.join(", "))
}

pub(super) fn multiline_array(items: &[String]) -> String {
    format!("[\n  {},\n]", items.join(",\n  "))
}

pub(in crate::report) fn number(number: &Number) -> String {
    let decimal = number.to_decimal(MAX_DECIMAL_PLACES);
    // TOML's numbers have only 64 bits, so a longer or inexact one is written as a string.
    let fits_toml_number = decimal.len() <= 15 && Number::parse(&decimal).as_ref() == Some(number);
    if fits_toml_number { decimal } else { quoted(&number.to_string()) }
}

/// The name as a TOML key, in quotes only if it needs them.
pub(super) fn key(name: &str) -> String {
    match TomlKeyBuilder::new(name).as_unquoted() {
        Some(key) => key.to_toml_key(),
        None => quoted(name),
    }
}

/// The text as a TOML string. It is always on one line and in double quotes, so it is a valid key
/// too.
///
/// Every control character is written as `\uXXXX`. That is not left to `toml_writer`, which writes
/// a newline as `\n` and does not escape U+0080 to U+009F, although a terminal may act on them.
pub(in crate::report) fn quoted(text: &str) -> String {
    let mut escaped = String::new();
    for piece in text.split_inclusive(char::is_control) {
        let ordinary = piece.trim_end_matches(char::is_control);
        let in_quotes = TomlStringBuilder::new(ordinary).as_basic().to_toml_value();
        escaped += &in_quotes[1..in_quotes.len() - 1];
        if let Some(control) = piece[ordinary.len()..].chars().next() {
            escaped += &format!("\\u{:04X}", u32::from(control));
        }
    }
    format!("\"{escaped}\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_is_on_one_line_in_double_quotes() {
        assert_eq!(quoted(""), r#""""#);
        assert_eq!(quoted("Zoë's 名 × 2"), r#""Zoë's 名 × 2""#);
        assert_eq!(quoted(r#""a" \n \"#), r#""\"a\" \\n \\""#);
        assert_eq!(quoted("\ta\r\n\"é\"\n"), r#""\u0009a\u000D\u000A\"é\"\u000A""#);
        assert_eq!(quoted("\u{1b}[2J\u{7f}\u{9b}2J"), r#""\u001B[2J\u007F\u009B2J""#);
    }

    #[test]
    fn a_key_is_quoted_only_if_it_must_be() {
        assert_eq!(key("A1_b-2"), "A1_b-2");
        assert_eq!(["", "a.b", "zoë"].map(key), [r#""""#, r#""a.b""#, r#""zoë""#]);
        assert_eq!(["a\"\\", "a\n"].map(key), [r#""a\"\\""#, r#""a\u000A""#]);
    }
}
