//! The modules keep their one-way order, and no files import each other in a circle.
//!
//! A file may use what the modules that enclose it define. Tests may use anything.

mod imports;

use std::collections::{BTreeMap, BTreeSet};

use imports::{Import, imports};

/// Each may import only those before it.
const ORDER: &[&str] = &[
    "collect",
    "extract",
    "expr",
    "set",
    "sheet",
    "mark",
    "generate",
    "gradebook",
    "practice",
    "report",
    "results",
    "web",
    "cli",
    "fuzz",
];

/// What a module must not know, though the order would allow it.
const NEVER: &[(&str, &str)] = &[
    ("expr", "extract"),
    ("expr", "collect"),
    ("set", "collect"),
    // The reader is given prompts, and so cannot favour a right answer.
    ("sheet", "Question"),
    ("mark", "extract"),
    ("mark", "collect"),
    ("report", "Marker"),
];

#[test]
fn modules_import_only_those_before_them() {
    let rank = |module: &str| {
        let rank = ORDER.iter().position(|known| *known == module);
        rank.unwrap_or_else(|| panic!("give `{module}` its place in ORDER"))
    };
    let is_forbidden = |Import { from, to, name }: &&Import| match (from.first(), to.first()) {
        (Some(from), Some(to)) => {
            rank(from) < rank(to) || NEVER.contains(&(from, to)) || NEVER.contains(&(from, name))
        }
        _ => false,
    };
    let all = imports();
    let faults: BTreeSet<String> = all.iter().filter(is_forbidden).map(Import::to_string).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let circles = in_circles(&imports());
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_folder() {
    let files = [
        ("m", "mod a; mod b; mod c; pub(crate) use a::{Apple as Fruit};"),
        ("m::a", "fn f() { super::b::inner::g() } // super::c::h"),
        ("m::b", "mod inner;"),
        ("m::b::inner", "use crate::m::{self, Fruit};"),
        ("m::c", "use super::{Fruit, b};"),
    ];
    let found = in_circles(&imports::among(files.map(|(path, text)| (path.into(), text.into()))));
    assert_eq!(Vec::from_iter(found), ["m::a uses m::b::inner::g", "m::b::inner uses m::a::Apple"]);
}

/// The imports that lie on a circle among the files and folders of one folder.
fn in_circles(imports: &[Import]) -> BTreeSet<String> {
    let mut uses: BTreeMap<&[String], BTreeSet<&[String]>> = BTreeMap::new();
    for (from, to) in imports.iter().filter_map(Import::siblings) {
        uses.entry(from).or_default().insert(to);
    }
    let leads_back = |(from, to): (&[String], &[String])| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![to.to_vec()]);
        while let Some(next) = waiting.pop() {
            let onward = uses.get(next.as_slice()).into_iter().flatten();
            waiting.extend(onward.filter(|&&file| seen.insert(file)).map(|file| file.to_vec()));
        }
        seen.contains(from)
    };
    let circling = imports.iter().filter(|import| import.siblings().is_some_and(leads_back));
    circling.map(Import::to_string).collect()
}
