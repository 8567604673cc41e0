//! Recognises lines that are about the student or the page, and not about the questions: `Name:`,
//! `Date:`, `Page 2 of 3`.

use crate::sheet::Header;
use crate::sheet::markup::strip_line;
use crate::words::Meanings;

/// The name of a field, such as `Student number`, must be shorter than this.
const MAX_KEY_BYTES: usize = 24;
/// A line that is longer than this is never read as a header.
const MAX_HEADER_BYTES: usize = 400;

/// Reads the line's header fields into `header`, and returns whether it had any. If a sheet has
/// several names or ids, the first of each is kept.
pub(in crate::sheet) fn read_header(raw: &str, header: &mut Header) -> bool {
    let start = raw.trim_start_matches(|character: char| !character.is_alphanumeric());
    // `Name | A1 | A2` is the heading row of a table, and not a field.
    let cells = raw.split(['\t', '|']).filter(|cell| !cell.trim().is_empty());
    if raw.len() > MAX_HEADER_BYTES
        || field(start).is_none()
        || cells.count() > 2 && !raw.contains(':')
    {
        return false;
    }
    let text = if raw.contains(['*', '_', '<', '\\', '&', '`']) {
        &strip_line(raw, |_| false)
    } else {
        raw
    };
    let mut rest = text.trim_start_matches(|character: char| !character.is_alphanumeric());
    while let Some((key, after)) = field(rest) {
        let words = after[..after.rfind(':').unwrap_or(0)].match_indices([' ', '\t']);
        let end =
            words.map(|(offset, _)| offset + 1).find(|&offset| field(&after[offset..]).is_some());
        let (value, next) = after.split_at(end.unwrap_or(after.len()));
        let words =
            value.split(|character: char| character.is_whitespace() || character.is_control());
        let words = words.filter(|word| word.contains(|character| !"|\",;*.".contains(character)));
        let value = words.collect::<Vec<_>>().join(" ");
        let value =
            Some(value.trim_matches(['"', ',', ';', '*'])).filter(|value| !value.is_empty());
        if key.has(Meanings::NAME) {
            header.name = header.name.take().or(value.map(str::to_owned));
        } else if key.has(Meanings::ID) {
            header.id = header.id.take().or(value.map(str::to_owned));
        }
        rest = next;
    }
    true
}

/// If the text begins with a field, returns the kind of field and the text after its colon or other
/// separator.
fn field(text: &str) -> Option<(Meanings, &str)> {
    let is_in_key = |character: char| character.is_alphabetic() || " *_.\"".contains(character);
    let (key, rest) = text
        .split_at(text.find(|character| !is_in_key(character)).filter(|&end| end < MAX_KEY_BYTES)?);
    // `name = a + b` could be an assignment, so `=` counts only if the value is in quotes.
    let value = rest.strip_prefix([':', '：', '\t', '|', '–']);
    let value = value.or(rest.strip_prefix("- ")).or(rest.strip_prefix("= \""))?;
    let key =
        Meanings::of_word(key.trim_end_matches(|character: char| !character.is_alphabetic()))?;
    key.has(Meanings::NAME | Meanings::ID | Meanings::FIELD).then_some((key, value))
}

/// Whether the text is a date. Without this check, `2026-10-06` and `6/10/2026` would be read as
/// infix expressions.
pub(in crate::sheet) fn is_date(text: &str) -> bool {
    ['-', '/', '.'].into_iter().any(|sign| {
        let mut numbers = text.split(sign).map(|number| number.parse::<u16>().ok());
        matches!(
            [(); 4].map(|()| numbers.next()),
            [Some(Some(1990..=2099)), Some(Some(1..=12)), Some(Some(1..=31)), None]
                | [Some(Some(1..=31)), Some(Some(1..=31)), Some(Some(1990..=2099)), None]
        )
    })
}

/// Whether the text is a date, a page number such as `- 2 -`, or a page header or footer that ends
/// in `Page 2 of 3`.
pub(super) fn is_date_or_page_number(text: &str) -> bool {
    let is_number = |text: &str| text.trim().parse::<u8>().is_ok();
    let framed = text.strip_prefix("- ").and_then(|text| text.strip_suffix(" -"));
    let pages = text.rsplit_once("Page ").and_then(|(_, count)| count.split_once(" of "));
    is_date(text) || framed.is_some_and(is_number) || pages.is_some_and(|(_, all)| is_number(all))
}
