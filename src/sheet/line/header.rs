//! Lines about the student or the page rather than the questions: `Name:`, `Date:`, `Page 2 of 3`.

use crate::sheet::Header;
use crate::sheet::markup::strip_line;
use crate::words::Meanings;

const MAX_KEY_BYTES: usize = 24;
const MAX_HEADER_BYTES: usize = 400;

/// Whether the line has such fields. The first name and the first id count.
pub(in crate::sheet) fn read_header(raw: &str, header: &mut Header) -> bool {
    let start = raw.trim_start_matches(|character: char| !character.is_alphanumeric());
    // `Name | A1 | A2` heads a table.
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

/// What a field is, and the text after its colon.
fn field(text: &str) -> Option<(Meanings, &str)> {
    let is_in_key = |character: char| character.is_alphabetic() || " *_.\"".contains(character);
    let (key, rest) = text
        .split_at(text.find(|character| !is_in_key(character)).filter(|&end| end < MAX_KEY_BYTES)?);
    // `name = a + b` could be an assignment, but not in quotes.
    let value = rest.strip_prefix([':', '：', '\t', '|', '–']);
    let value = value.or(rest.strip_prefix("- ")).or(rest.strip_prefix("= \""))?;
    let key =
        Meanings::of_word(key.trim_end_matches(|character: char| !character.is_alphabetic()))?;
    key.has(Meanings::NAME | Meanings::ID | Meanings::FIELD).then_some((key, value))
}

/// `2026-10-06` and `6/10/2026` would else be infix.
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

/// A date, the page number `- 2 -`, or a running head that ends in `Page 2 of 3`.
pub(super) fn is_date_or_page_number(text: &str) -> bool {
    let is_number = |text: &str| text.trim().parse::<u8>().is_ok();
    let framed = text.strip_prefix("- ").and_then(|text| text.strip_suffix(" -"));
    let pages = text.rsplit_once("Page ").and_then(|(_, count)| count.split_once(" of "));
    is_date(text) || framed.is_some_and(is_number) || pages.is_some_and(|(_, all)| is_number(all))
}
