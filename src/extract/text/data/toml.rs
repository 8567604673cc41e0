//! TOML with positions, and with numbers as typed.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::value::Value;

/// The parser refuses deep nesting itself.
pub(super) fn parse(source: &str) -> Option<Value> {
    let table = DeTable::parse(source).ok()?;
    Some(map(table.get_ref(), source))
}

fn map(table: &DeTable, source: &str) -> Value {
    Value::Map(
        table.iter().map(|(key, own)| (key.get_ref().to_string(), value(own, source))).collect(),
    )
}

fn value(spanned: &Spanned<DeValue>, source: &str) -> Value {
    let text = match spanned.get_ref() {
        DeValue::Table(table) => return map(table, source),
        DeValue::Array(items) => {
            return Value::List(items.iter().map(|item| value(item, source)).collect());
        }
        DeValue::String(text) => text,
        _ => source.get(spanned.span()).unwrap_or_default(),
    };
    Value::Text { text: text.to_owned(), offset: spanned.span().start }
}
