//! TOML that a person wrote, read so that every fault is found and can be pointed at.
//! Sets and overrides are both read this way.

mod batches;
mod fault;
mod fields;

use std::ops::Range;

use toml::de::DeTable;

pub(crate) use fault::{Fault, Refusal};
pub(crate) use fields::{Checker, Entry, Item, nearest};

use crate::platform::parallel_map;
use batches::{batches, without};
use fault::MOST_FAULTS;

const BATCHES_AT_ONCE: usize = 32;

/// Undoes what editors do to TOML, and hands its top table and its text to `read`.
pub(crate) fn parse<T>(
    name: &str,
    text: &str,
    read: impl FnOnce(&mut Checker, Item) -> T,
) -> Result<(T, String), Refusal> {
    parse_setting_aside(name, text, None, |checker, top, _| read(checker, top))
}

/// As `parse`, but the tables `[key.…]` are left out of the top table, for `Aside::read`.
pub(super) fn parse_setting_aside<T>(
    name: &str,
    text: &str,
    key: Option<&str>,
    read: impl FnOnce(&mut Checker, Item, &Aside) -> T,
) -> Result<(T, String), Refusal> {
    let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if !text.is_ascii() && !Aside::of(&text, key).is_all_toml() {
        text = straighten(&text);
    }
    let aside = Aside::of(&text, key);
    let rest = without(&text, &aside.batches);
    let (result, faults) = parse_piece(&rest, |checker, top| read(checker, top, &aside));
    drop(rest);
    match result.filter(|_| faults.is_empty()) {
        Some(result) => Ok((result, text)),
        None => Err(Refusal::new(name, text, faults)),
    }
}

/// The tables that were set aside.
pub(super) struct Aside<'t> {
    text: &'t str,
    key: &'t str,
    batches: Vec<Range<usize>>,
}

impl<'t> Aside<'t> {
    fn of(text: &'t str, key: Option<&'t str>) -> Self {
        let batches = key.map(|key| batches(text, key)).unwrap_or_default();
        Self { text, key: key.unwrap_or_default(), batches }
    }

    fn is_all_toml(&self) -> bool {
        let is_toml = |text: &str| DeTable::parse(text).is_ok();
        is_toml(&without(self.text, &self.batches))
            && !parallel_map(&self.batches, |batch| is_toml(&self.text[batch.clone()]))
                .contains(&false)
    }

    /// What `read` makes of each table, with the place of its name.
    pub(super) fn read<T: Send>(
        &self,
        checker: &mut Checker,
        read: impl Fn(&mut Checker, Entry) -> T + Sync,
    ) -> Vec<(Range<usize>, T)> {
        let of_batch = |batch: &Range<usize>| {
            let shifted = |span: &Range<usize>| batch.start + span.start..batch.start + span.end;
            let (results, mut faults) = parse_piece(&self.text[batch.clone()], |checker, top| {
                let entries = top.get_ref().get(self.key).map(|tables| checker.entries(tables));
                let placed = |entry: Entry| (shifted(&entry.1), read(checker, entry));
                entries.into_iter().flatten().map(placed).collect::<Vec<_>>()
            });
            faults.iter_mut().for_each(|fault| fault.span = shifted(&fault.span));
            (results.unwrap_or_default(), faults)
        };
        let mut all = Vec::new();
        for round in self.batches.chunks(BATCHES_AT_ONCE) {
            for (results, faults) in parallel_map(round, of_batch) {
                all.extend(results);
                checker.faults.extend(faults);
            }
            if checker.faults.len() > MOST_FAULTS {
                break;
            }
        }
        all
    }
}

/// What `read` makes of the text, unless it is no TOML, and the faults.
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
    // One slip in the syntax sets off others on its line, and makes the rest unsafe to judge.
    checker.faults.sort_by_key(|fault| fault.span.start);
    checker.faults.dedup_by(|later, first| {
        text.get(first.span.start..later.span.start).is_some_and(|gap| !gap.contains('\n'))
    });
    let top = toml::Spanned::new(0..0, toml::de::DeValue::Table(table.into_inner()));
    let result = checker.faults.is_empty().then(|| read(&mut checker, &top));
    (result, checker.faults)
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
