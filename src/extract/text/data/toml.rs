//! Parses TOML, and keeps positions and numbers exactly as they were typed.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{DataValue, lines};
use crate::extract::document::Body;
use crate::extract::error::ExtractError;

pub(in crate::extract::text) fn read_toml(source: &str) -> Option<Result<Body, ExtractError>> {
    let mut body = match lines::write(&parse(source)?, source) {
        // A text with only headings and comments is valid TOML too, so read it as plain text.
        Ok(body) if body.text.is_empty() => return None,
        Ok(body) => body,
        refusal => return Some(refusal),
    };
    comments(source).for_each(|(line, comment)| body.add_asides(line, comment));
    Some(Ok(body))
}

/// No depth check is needed here, because the TOML parser refuses deep nesting.
fn parse(source: &str) -> Option<DataValue> {
    let table = DeTable::parse(source).ok()?;
    Some(map(table.get_ref(), source))
}

/// Each comment with its line number. A `#` inside a string is also taken for a comment, but that
/// only means that the text is repeated as an aside.
fn comments(source: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(source.lines()).filter_map(|(number, line)| Some((number, line.split_once('#')?.1)))
}

fn map(table: &DeTable, source: &str) -> DataValue {
    DataValue::Map(
        table
            .iter()
            .map(|(key, spanned)| (key.get_ref().to_string(), value(spanned, source)))
            .collect(),
    )
}

fn value(spanned: &Spanned<DeValue>, source: &str) -> DataValue {
    let text = match spanned.get_ref() {
        DeValue::Table(table) => return map(table, source),
        DeValue::Array(items) => {
            return DataValue::List(items.iter().map(|item| value(item, source)).collect());
        }
        DeValue::String(text) => text,
        _ => source.get(spanned.span()).unwrap_or_default(),
    };
    DataValue::Text { text: text.to_owned(), offset: spanned.span().start }
}
