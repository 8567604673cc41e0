//! TOML that a person wrote, read so that every fault is found and can be pointed at.
//! Sets and overrides are both read this way.

mod fault;
mod fields;

use std::io::{self, Read};
use std::path::Path;

use toml::de::DeTable;

pub(crate) use fault::{Fault, Refusal};
pub(crate) use fields::{Checker, Entry, Item, nearest};

use crate::extract::decode;

const MAX_BYTES: u64 = 50 * 1024 * 1024;

/// The text of a file in any encoding.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(io::Error::other("it is over the limit of 50 MB"));
    }
    let text = decode(&bytes).text;
    if text.contains('\0') || text.starts_with("{\\rtf") {
        return Err(io::Error::other("it is not plain text; save it as plain text"));
    }
    Ok(text)
}

/// Undoes what editors do to TOML, and hands its top table and its text to `read`.
pub(crate) fn parse<T>(
    name: &str,
    text: &str,
    read: impl FnOnce(&mut Checker, Item) -> T,
) -> Result<(T, String), Refusal> {
    let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if !text.is_ascii() && DeTable::parse(&text).is_err() {
        text = straighten(&text);
    }
    let (table, errors) = DeTable::parse_recoverable(&text);
    let mut checker = Checker::new(&text);
    for error in errors {
        let mend = "mend the TOML here; text needs \"quotes\", and items of a list need commas";
        checker.faults.push(Fault::new(error.span().unwrap_or(0..0), error.message(), mend));
    }
    // One slip in the syntax sets off others on its line, and makes the rest unsafe to judge.
    checker.faults.sort_by_key(|fault| fault.span.start);
    checker.faults.dedup_by(|later, first| {
        text.get(first.span.start..later.span.start).is_some_and(|gap| !gap.contains('\n'))
    });
    let top = toml::Spanned::new(0..0, toml::de::DeValue::Table(table.into_inner()));
    let result = checker.faults.is_empty().then(|| read(&mut checker, &top));
    let faults = checker.faults;
    drop(top);
    match result.filter(|_| faults.is_empty()) {
        Some(result) => Ok((result, text)),
        None => Err(Refusal::new(name, text, faults)),
    }
}

/// A word processor's quotes and spaces. Curly quotes inside a straight pair are the author's own.
fn straighten(text: &str) -> String {
    let plain = |letter: char| match letter {
        '“' | '”' | '„' | '«' | '»' | '″' | '＂' => '"',
        '‘' | '’' | '‚' => '\'',
        '\u{a0}' | '\u{202f}' | '\u{3000}' => ' ',
        _ => letter,
    };
    let line = |line: &str| {
        if DeTable::parse(line).is_ok() {
            line.to_owned()
        } else {
            line.chars().map(plain).collect()
        }
    };
    text.split_inclusive('\n').map(line).collect()
}
