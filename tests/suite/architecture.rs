//! The modules keep their one-way order, and no files import each other in a circle.
//!
//! A file may use what the modules that enclose it define. Tests may use anything.

mod imports;

use std::collections::{BTreeMap, BTreeSet};

use imports::{Import, imports, sources};

/// The modules that also build for WebAssembly. Each may import only those before it.
const CORE: &[&str] =
    &["text", "words", "platform", "expr", "set", "mark", "worksheet", "generate", "practice"];

/// The other layers, which may import the core and the modules before them.
const INPUT: &[&str] = &["collect", "extract", "load", "sheet", "audit"];
const CLASS: &[&str] = &["roster", "decisions", "gradebook"];
const OUTPUT: &[&str] = &["report", "results", "web", "cli", "fuzz"];

/// The modules and types that a module must not import, though the order would allow it.
const NEVER: &[(&str, &[&str])] = &[
    ("extract", &["expr", "set"]),
    // The reader is given prompts without their answers, so it cannot favour a right answer.
    ("sheet", &["Set", "Question", "Marker", "Marked", "Worksheet"]),
    // The audit searches the text for itself.
    ("audit", &["Reader", "Sheet", "Found"]),
    ("report", &["Marker"]),
];

/// Ways to reach files, threads or the clock. They compile for WebAssembly, and then fail there.
const NOT_IN_THE_CORE: &[&str] =
    &["std::fs", "std::env", "std::process", "std::thread", "std::time", "rayon"];

#[test]
fn modules_import_only_those_before_them() {
    let order = [CORE, INPUT, CLASS, OUTPUT].concat();
    let rank = |module: &str| {
        let rank = order.iter().position(|known| *known == module);
        rank.unwrap_or_else(|| panic!("add `{module}` to one of the layers"))
    };
    let is_forbidden = |Import { from, to, name }: &&Import| {
        let (Some(from), Some(to)) = (from.first(), to.first()) else { return false };
        let mut never = NEVER.iter().filter(|(module, _)| module == from).flat_map(|(_, all)| *all);
        rank(from) < rank(to) || never.any(|forbidden| forbidden == to || forbidden == name)
    };
    let all = imports();
    let faults: BTreeSet<String> = all.iter().filter(is_forbidden).map(Import::to_string).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_core_reaches_the_machine_only_through_platform() {
    let mut faults = Vec::new();
    for (module, text) in sources() {
        let top = module.split("::").next().unwrap();
        if CORE.contains(&top) && top != "platform" {
            let used = NOT_IN_THE_CORE.iter().filter(|path| text.contains(**path));
            faults.extend(used.map(|path| format!("{module} uses {path}")));
        }
    }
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
