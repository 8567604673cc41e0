//! Text that stays as it was typed.

use crate::extract::document::{Body, Spoiled};

const UNREADABLE: &str = "a character on this line was lost when the file was saved";

pub(super) fn plain(text: String) -> Body {
    let mut spoiled = Vec::new();
    if !text.is_ascii() && text.contains(char::REPLACEMENT_CHARACTER) {
        let lost =
            (1..).zip(text.lines()).filter(|(_, line)| line.contains(char::REPLACEMENT_CHARACTER));
        spoiled.extend(lost.map(|(line, _)| Spoiled { line, reason: UNREADABLE.to_owned() }));
    }
    Body { text, spoiled, ..Body::default() }
}
