//! Reads hand-written TOML in a way that finds every fault and can point at it. Sets and overrides
//! are both read this way.

mod batches;
mod fault;
mod fields;

use std::ops::Range;

use toml::de::DeTable;

pub(crate) use fault::{Fault, Refusal};
pub(crate) use fields::{Checker, Entry, Item, nearest};

use crate::platform::parallel_map;
use batches::{batches, blank_out};
use fault::MAX_FAULTS;

const BATCHES_AT_ONCE: usize = 32;

/// Parses TOML, after undoing what editors do to it: byte order marks, line endings and curly
/// quotes. Returns what `read` makes of the top-level table, and the cleaned text.
pub(crate) fn parse<T>(
    name: &str,
    text: &str,
    read: impl FnOnce(&mut Checker, Item) -> T,
) -> Result<(T, String), Refusal> {
    parse_deferring(name, text, None, |checker, top, _| read(checker, top))
}

/// Like `parse`, but the tables `[key.…]` are left out of the top-level table. They are parsed
/// later, by `DeferredTables::read`.
pub(super) fn parse_deferring<T>(
    name: &str,
    text: &str,
    key: Option<&str>,
    read: impl FnOnce(&mut Checker, Item, &DeferredTables) -> T,
) -> Result<(T, String), Refusal> {
    let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if !text.is_ascii() && !DeferredTables::of(&text, key).is_all_toml() {
        text = straighten_quotes(&text);
    }
    let deferred = DeferredTables::of(&text, key);
    let rest = blank_out(&text, &deferred.batches);
    let (result, faults) = parse_piece(&rest, |checker, top| read(checker, top, &deferred));
    drop(rest);
    match result.filter(|_| faults.is_empty()) {
        Some(result) => Ok((result, text)),
        None => Err(Refusal::new(name, text, faults)),
    }
}

/// The tables `[key.…]`, which have been located but not yet parsed.
pub(super) struct DeferredTables<'t> {
    text: &'t str,
    key: &'t str,
    batches: Vec<Range<usize>>,
}

impl<'t> DeferredTables<'t> {
    fn of(text: &'t str, key: Option<&'t str>) -> Self {
        let batches = key.map(|key| batches(text, key)).unwrap_or_default();
        Self { text, key: key.unwrap_or_default(), batches }
    }

    fn is_all_toml(&self) -> bool {
        let is_toml = |text: &str| DeTable::parse(text).is_ok();
        is_toml(&blank_out(self.text, &self.batches))
            && !parallel_map(&self.batches, |batch| is_toml(&self.text[batch.clone()]))
                .contains(&false)
    }

    /// Calls `read` on each table, and returns each result with the span of the table's name.
    pub(super) fn read<T: Send>(
        &self,
        checker: &mut Checker,
        read: impl Fn(&mut Checker, Entry) -> T + Sync,
    ) -> Vec<(Range<usize>, T)> {
        let read_batch = |batch: &Range<usize>| {
            let shifted = |span: &Range<usize>| batch.start + span.start..batch.start + span.end;
            let (results, mut faults) = parse_piece(&self.text[batch.clone()], |checker, top| {
                let entries = top.get_ref().get(self.key).map(|tables| checker.entries(tables));
                let with_span = |entry: Entry| (shifted(&entry.1), read(checker, entry));
                entries.into_iter().flatten().map(with_span).collect::<Vec<_>>()
            });
            faults.iter_mut().for_each(|fault| fault.span = shifted(&fault.span));
            (results.unwrap_or_default(), faults)
        };
        let mut all = Vec::new();
        for group in self.batches.chunks(BATCHES_AT_ONCE) {
            for (results, faults) in parallel_map(group, read_batch) {
                all.extend(results);
                checker.faults.extend(faults);
            }
            if checker.faults.len() > MAX_FAULTS {
                break;
            }
        }
        all
    }
}

/// Returns the result of `read`, or `None` if the text is not valid TOML, and the faults found.
fn parse_piece<T>(
    text: &str,
    read: impl FnOnce(&mut Checker, Item) -> T,
) -> (Option<T>, Vec<Fault>) {
    let (table, errors) = DeTable::parse_recoverable(text);
    let mut checker = Checker::new(text);
    for error in errors {
        let fix = "mend the TOML here; text needs \"quotes\", and items of a list need commas";
        checker.faults.push(Fault::new(error.span().unwrap_or(0..0), error.message(), fix));
    }
    // One syntax error causes others on the same line, so only the first of them is kept. The
    // values cannot be trusted after a syntax error either, so `read` is not called.
    checker.faults.sort_by_key(|fault| fault.span.start);
    checker.faults.dedup_by(|later, first| {
        text.get(first.span.start..later.span.start).is_some_and(|gap| !gap.contains('\n'))
    });
    let top = toml::Spanned::new(0..0, toml::de::DeValue::Table(table.into_inner()));
    let result = checker.faults.is_empty().then(|| read(&mut checker, &top));
    (result, checker.faults)
}

/// Replaces a word processor's quotes and spaces with plain ones. A line that is already valid TOML
/// is left alone, because curly quotes inside straight ones are intended.
fn straighten_quotes(text: &str) -> String {
    let plain = |character: char| match character {
        '“' | '”' | '„' | '«' | '»' | '″' | '＂' => '"',
        '‘' | '’' | '‚' => '\'',
        '\u{a0}' | '\u{202f}' | '\u{3000}' => ' ',
        _ => character,
    };
    let straighten_line = |line: &str| {
        if DeTable::parse(line).is_ok() {
            line.to_owned()
        } else {
            line.chars().map(plain).collect()
        }
    };
    text.split_inclusive('\n').map(straighten_line).collect()
}
