//! Reads answers in TOML or JSON. A file that cannot be parsed as either is read as plain text.

mod json;
mod lines;
mod notebook;
mod toml;

pub(super) use json::read_json;
pub(super) use toml::read_toml;

/// A value from either format. Numbers are kept as text, exactly as they were typed.
enum DataValue {
    Text { text: String, offset: usize },
    List(Vec<DataValue>),
    Map(Vec<(String, DataValue)>),
}

impl DataValue {
    fn text(&self) -> Option<&str> {
        match self {
            Self::Text { text, .. } => Some(text),
            _ => None,
        }
    }

    /// All the text values inside this value, at any depth.
    fn texts(&self) -> Vec<&str> {
        match self {
            Self::Text { text, .. } => vec![text],
            Self::List(items) => items.iter().flat_map(Self::texts).collect(),
            Self::Map(entries) => entries.iter().flat_map(|(_, value)| value.texts()).collect(),
        }
    }

    /// The value for the first of `keys` that this map contains, ignoring case.
    fn get(&self, keys: &[&str]) -> Option<&Self> {
        let Self::Map(entries) = self else { return None };
        let find_entry =
            |key: &&str| entries.iter().find(|(name, _)| name.eq_ignore_ascii_case(key));
        keys.iter().find_map(find_entry).map(|(_, value)| value)
    }
}
