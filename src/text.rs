//! Helpers for the text of messages, which every layer writes.

use std::borrow::Cow;
use std::fmt::Display;

/// Whether the character can move the cursor, recolour the screen or reverse the text after it.
pub(crate) fn is_terminal_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with a space in place of each control character, so that it is safe to print.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_terminal_control) {
        text.replace(is_terminal_control, " ").into()
    } else {
        text.into()
    }
}

/// `3 students`, `1 student`.
pub(crate) fn count(number: impl ToString, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// Lists at most `limit` items and counts the rest: `ada, bram`, or `ada, bram and 12 more`.
pub(crate) fn list_some(items: impl IntoIterator<Item = impl Display>, limit: usize) -> String {
    let mut items = items.into_iter();
    let listed: Vec<String> = items.by_ref().take(limit).map(|item| item.to_string()).collect();
    and_more(&listed.join(", "), items.count())
}

/// `ada and 3 more`, or just `ada` if nothing is left out.
pub(crate) fn and_more(listed: &str, left_out: usize) -> String {
    if left_out == 0 { listed.to_owned() } else { format!("{listed} and {left_out} more") }
}

#[test]
fn a_list_counts_only_what_it_leaves_out() {
    assert_eq!(list_some(["ada", "bram"], 2), "ada, bram");
    assert_eq!(list_some(["ada", "bram", "cleo", "dev"], 2), "ada, bram and 2 more");
}
