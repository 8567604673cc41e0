//! Lines about the student rather than the questions: `Name:`, `Student ID:`, `Date:`.

use super::clean::unmark_text;
use crate::sheet::Header;

const NAME: [&str; 10] = [
    "name",
    "student",
    "student name",
    "full name",
    "your name",
    "author",
    "nombre",
    "nom",
    "nome",
    "姓名",
];
const ID: [&str; 6] = ["id", "student id", "student no", "student number", "sid", "roll no"];
const OTHER: [&str; 9] =
    ["date", "due", "due date", "course", "class", "email", "e-mail", "instructor", "score"];

/// Whether the line is such a line. The first name and the first id count.
pub(in crate::sheet) fn read_header(raw: &str, header: &mut Header) -> bool {
    let start = raw.trim_start_matches(|letter: char| !letter.is_alphanumeric());
    let is_short = raw.len() < 400 && !start.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
    // `Name | A1 | A2` heads a table.
    let is_table = || {
        raw.split(['\t', '|']).filter(|cell| !cell.trim().is_empty()).count() > 2
            && !raw.contains(':')
    };
    if !is_short || field(start).is_none() || is_table() {
        return is_date(raw.trim()) || is_page_number(raw.trim());
    }
    let is_marked = raw.bytes().any(|byte| b"*_<\\&~".contains(&byte)) || raw.contains("..");
    let text = if is_marked { unmark_text(&raw.replace("\\_", "_")) } else { raw.to_owned() };
    let mut rest = text.trim_start_matches(|letter: char| !letter.is_alphanumeric());
    while let Some((key, after)) = field(rest) {
        let words =
            after[..after.rfind(':').unwrap_or(0)].match_indices([' ', '\t']).map(|(at, _)| at + 1);
        let end =
            words.into_iter().find(|&at| field(&after[at..]).is_some()).unwrap_or(after.len());
        let value = after[..end].replace(|letter: char| letter.is_control() || letter == '`', " ");
        let value = value
            .trim_matches([' ', '|', '"', ',', ';', '*'])
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let value = Some(value).filter(|value| !value.is_empty());
        if NAME.contains(&key) {
            header.name = header.name.take().or(value);
        } else if ID.contains(&key) {
            header.id = header.id.take().or(value);
        }
        rest = &after[end..];
    }
    true
}

fn field(text: &str) -> Option<(&'static str, &str)> {
    NAME.iter().chain(&ID).chain(&OTHER).find_map(|&key| {
        let rest = text.get(key.len()..).filter(|_| text[..key.len()].eq_ignore_ascii_case(key))?;
        let rest = rest.trim_start_matches([' ', '*', '_', '.', '"']);
        let value = rest.strip_prefix([':', '：', '\t', '|', '–']).or(rest.strip_prefix("- "));
        // `name = a + b` could be an assignment, but not in quotes.
        Some((key, value.or(rest.strip_prefix("= \""))?))
    })
}

/// `2026-10-06` and `6/10/2026` would else be infix.
pub(in crate::sheet) fn is_date(text: &str) -> bool {
    (8..=10).contains(&text.len())
        && ['-', '/', '.'].into_iter().any(|sign| {
            let numbers: Vec<Option<u32>> =
                text.split(sign).map(|number| number.parse().ok()).collect();
            matches!(
                numbers[..],
                [Some(1990..=2099), Some(1..=12), Some(1..=31)]
                    | [Some(1..=31), Some(1..=31), Some(1990..=2099)]
            )
        })
}

/// `- 2 -`, which no notation has, and a running head that ends in `Page 2 of 3`.
fn is_page_number(text: &str) -> bool {
    let is_number = |text: &str| text.trim().parse::<u8>().is_ok();
    let dashes = ['-', '–', '—'];
    let is_framed = text
        .strip_prefix(dashes)
        .and_then(|text| text.strip_suffix(dashes))
        .is_some_and(|inner| is_number(inner) && inner.starts_with(' ') && inner.len() < 5);
    is_framed
        || text.len() > 5
            && text.rsplit_once("Page ").is_some_and(|(_, count)| {
                count.split(" of ").flat_map(|count| count.split('/')).all(is_number)
            })
}
