//! Reads typed values from TOML. A value of the wrong type is recorded as a fault, and reading
//! continues.

use std::ops::{Range, RangeInclusive};

use toml::Spanned;
use toml::de::DeValue;

use super::Fault;
use crate::expr::{Number, Span, read_value};

/// A TOML value, with its span in the file.
pub(crate) type Item<'a> = &'a Spanned<DeValue<'a>>;

/// A key, its span, and its value.
pub(crate) type Entry<'a> = (&'a str, Range<usize>, Item<'a>);

/// Reads values, and collects the faults that it finds in them.
pub(crate) struct Checker<'t> {
    text: &'t str,
    pub(super) faults: Vec<Fault>,
}

impl<'t> Checker<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, faults: Vec::new() }
    }

    /// Records a fault. It always returns `None`, so that the caller can return the result.
    pub(crate) fn fault<T>(
        &mut self,
        span: Range<usize>,
        message: impl Into<String>,
        fix: impl Into<String>,
    ) -> Option<T> {
        self.faults.push(Fault::new(span, message, fix));
        None
    }

    pub(crate) fn refuse(
        &mut self,
        span: Range<usize>,
        message: impl Into<String>,
        fix: impl Into<String>,
    ) {
        self.fault::<()>(span, message, fix);
    }

    pub(crate) fn entries<'a>(&mut self, item: Item<'a>) -> Vec<Entry<'a>> {
        let table = item
            .get_ref()
            .as_table()
            .or_else(|| self.wrong_type(item, "a table", "write `{ key = value }`"));
        table
            .into_iter()
            .flatten()
            .map(|(key, value)| (key.get_ref().as_ref(), key.span(), value))
            .collect()
    }

    /// The values of a table's keys, in the order of `keys`. Any other key is a fault.
    pub(crate) fn fields<'a, const N: usize>(
        &mut self,
        item: Item<'a>,
        keys: [&str; N],
    ) -> [Option<Item<'a>>; N] {
        let mut found = [None; N];
        for (key, span, value) in self.entries(item) {
            if let Some(index) = self.choose(
                key,
                span,
                "key",
                keys.into_iter().enumerate().map(|(index, key)| (key, index)),
            ) {
                found[index] = Some(value);
            }
        }
        found
    }

    pub(crate) fn list<'a>(&mut self, item: Item<'a>, fix: &str) -> &'a [Spanned<DeValue<'a>>] {
        item.get_ref()
            .as_array()
            .or_else(|| self.wrong_type(item, "a list", fix))
            .map_or(&[], |list| list)
    }

    /// Text, or a number as it was typed: `id = 4` and `answer = 11` need no quotes.
    pub(crate) fn text<'a>(&mut self, item: Item<'a>) -> Option<&'a str> {
        match item.get_ref() {
            DeValue::String(text) => Some(text),
            DeValue::Integer(integer) if integer.radix() == 10 => Some(integer.as_str()),
            DeValue::Float(float) => Some(float.as_str()),
            _ => self.wrong_type(item, "text", "put it in \"quotes\""),
        }
    }

    pub(crate) fn flag(&mut self, item: Item) -> Option<bool> {
        let fix = "write `true` or `false`, without quotes";
        item.get_ref().as_bool().or_else(|| self.wrong_type(item, "true or false", fix))
    }

    /// A number exactly as typed, or a fraction in quotes.
    pub(crate) fn number(&mut self, item: Item) -> Option<Number> {
        let is_scalar =
            matches!(item.get_ref(), DeValue::String(_) | DeValue::Integer(_) | DeValue::Float(_));
        let readings = if is_scalar { read_value(self.text(item)?) } else { Vec::new() };
        let number = readings
            .into_iter()
            .next()
            .map(|written| written.number)
            .filter(|number| !number.is_too_long());
        number.or_else(|| {
            self.fault(
                item.span(),
                "this is not a rational number",
                "write one like 2, 0.5 or \"1/3\"",
            )
        })
    }

    pub(crate) fn integer(
        &mut self,
        item: Item,
        what: &str,
        range: RangeInclusive<i64>,
    ) -> Option<i64> {
        let integer = self.number(item)?.to_integer().filter(|integer| range.contains(integer));
        let fix = || format!("write a whole number from {} to {}", range.start(), range.end());
        integer.or_else(|| self.fault(item.span(), format!("`{what}` is out of range"), fix()))
    }

    /// Reads a string, and returns the choice that has that name.
    pub(crate) fn named<'n, T>(
        &mut self,
        item: Item,
        what: &str,
        choices: impl Iterator<Item = (&'n str, T)> + Clone,
    ) -> Option<T> {
        let name = self.text(item)?;
        self.choose(name, item.span(), what, choices)
    }

    pub(crate) fn choose<'n, T>(
        &mut self,
        name: &str,
        span: Range<usize>,
        what: &str,
        choices: impl Iterator<Item = (&'n str, T)> + Clone,
    ) -> Option<T> {
        let names = choices.clone().map(|(name, _)| name);
        choices
            .into_iter()
            .find(|(choice_name, _)| *choice_name == name)
            .map(|(_, choice)| choice)
            .or_else(|| {
                let all =
                    || format!("use one of: {}", names.clone().collect::<Vec<_>>().join(", "));
                let fix = nearest(name, names.clone())
                    .map_or_else(all, |near| format!("did you mean `{near}`?"));
                self.fault(span, format!("unknown {what} `{name}`"), fix)
            })
    }

    /// The span in the file of a part of a string value. If the part is empty, or escapes have
    /// shifted the offsets, this is the span of the whole value.
    pub(crate) fn within(&self, item: Item, part: Span) -> Range<usize> {
        let raw = self.text.get(item.span()).unwrap_or_default();
        let start = item
            .get_ref()
            .as_str()
            .and_then(|text| raw.find(text))
            .filter(|_| part.end > part.start);
        start.map_or(item.span(), |start| {
            let start = item.span().start + start;
            start + part.range().start..start + part.range().end
        })
    }

    fn wrong_type<T>(&mut self, item: Item, expected: &str, fix: &str) -> Option<T> {
        self.fault(
            item.span(),
            format!("this should be {expected}, but is of the type {}", item.get_ref().type_str()),
            fix,
        )
    }
}

/// The name that a misspelt one most likely stands for.
pub(crate) fn nearest<'n>(name: &str, names: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    let name: String = name.chars().take(100).collect::<String>().to_lowercase();
    let similarity =
        |other: &str| strsim::normalized_damerau_levenshtein(&name, &other.to_lowercase());
    let scored =
        names.map(|other| (similarity(other), other)).filter(|(similarity, _)| *similarity >= 0.5);
    scored.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, other)| other)
}
