//! Which source file uses what from which other, read from the paths in its text.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::Peekable;

use walkdir::WalkDir;

/// `["report", "html"]`.
type Path = Vec<String>;

pub(super) struct Import {
    pub(super) from: Path,
    /// The file that defines it, whichever re-exports it.
    pub(super) to: Path,
    /// Empty where the module itself is imported.
    pub(super) name: String,
}

impl Import {
    /// The two entries of one folder that it joins; none where one file encloses the other.
    pub(super) fn siblings(&self) -> Option<(&[String], &[String])> {
        let parting = self.from.iter().zip(&self.to).position(|(from, to)| from != to)?;
        Some((&self.from[..=parting], &self.to[..=parting]))
    }
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} uses {}::{}", self.from.join("::"), self.to.join("::"), self.name)
    }
}

/// A path as a file has it, and the name by which it is known there.
struct Mention {
    path: Path,
    alias: String,
}

/// Each source file but the tests, as its module's path and its text.
pub(super) fn sources() -> impl Iterator<Item = (String, String)> {
    WalkDir::new("src").into_iter().filter_map(|entry| {
        let file = entry.unwrap().into_path();
        let module = file.to_str()?.strip_suffix(".rs")?.replace(['/', '\\'], "::");
        let module = module.strip_prefix("src::")?.trim_end_matches("::mod").to_owned();
        let is_left_out = ["lib", "main"].contains(&module.as_str()) || module.contains("tests");
        (!is_left_out).then(|| (module, crate::support::read(&file)))
    })
}

pub(super) fn imports() -> Vec<Import> {
    let imports = among(sources());
    assert!(imports.len() > 100, "the sources were not found");
    imports
}

/// Each file is its module's path and its text.
pub(super) fn among(files: impl IntoIterator<Item = (String, String)>) -> Vec<Import> {
    let files: BTreeMap<Path, Vec<Mention>> = (files.into_iter())
        .map(|(module, text)| (module.split("::").map(str::to_owned).collect(), mentions(&text)))
        .collect();
    let of_file = |(from, mentions): (&Path, &Vec<Mention>)| -> Vec<Import> {
        let found = mentions.iter().map(|mention| resolve(&files, from, &mention.path));
        found.map(|(to, name)| Import { from: from.clone(), to, name }).collect()
    };
    files.iter().flat_map(of_file).collect()
}

/// The file in which a path ends, and the item there. Another crate's path ends where it starts.
fn resolve(files: &BTreeMap<Path, Vec<Mention>>, from: &Path, path: &[String]) -> (Path, String) {
    let mut here = from.clone();
    for step in path {
        let child = [here.as_slice(), std::slice::from_ref(step)].concat();
        match step.as_str() {
            "crate" => here.clear(),
            "super" => here.truncate(here.len().saturating_sub(1)),
            "self" => {}
            _ if files.contains_key(&child) => here = child,
            _ => {
                let mut mentions = files.get(&here).into_iter().flatten().filter(|_| here != *from);
                let export = mentions.find(|mention| mention.alias == *step);
                return export.map_or((here.clone(), step.clone()), |export| {
                    resolve(files, &here, &export.path)
                });
            }
        }
    }
    (here, String::new())
}

fn mentions(text: &str) -> Vec<Mention> {
    let opens_tests = |line: &&str| line.starts_with("#[test]") || line.starts_with("mod tests {");
    let code = text.lines().take_while(|line| !opens_tests(line));
    let code = code.filter_map(|line| line.split("//").next()).collect::<Vec<_>>().join(" ");
    let spaced =
        code.replace("::", " → ").chars().fold(String::new(), |spaced, letter| {
            match letter.is_alphanumeric() || letter == '_' {
                true => spaced + letter.encode_utf8(&mut [0; 4]),
                false => spaced + &format!(" {letter} "),
            }
        });
    let (mut words, mut found) = (spaced.split_whitespace().peekable(), Vec::new());
    while let Some(word) = words.next() {
        if word == "use" {
            read_tree(&mut words, Vec::new(), &mut found);
        } else if ["crate", "super"].contains(&word) && words.next_if_eq(&"→").is_some() {
            // A path within the code brings no name into the file.
            let mut inline = Vec::new();
            read_tree(&mut words, vec![word.to_owned()], &mut inline);
            found.extend(inline.into_iter().map(|each| Mention { alias: String::new(), ..each }));
        }
    }
    found
}

/// Reads `a::{b, c::d as e}`, with `→` for `::`.
fn read_tree<'a>(
    words: &mut Peekable<impl Iterator<Item = &'a str>>,
    mut path: Path,
    found: &mut Vec<Mention>,
) {
    if words.next_if_eq(&"{").is_some() {
        while words.next_if_eq(&"}").is_none() && words.peek().is_some() {
            read_tree(words, path.clone(), found);
            words.next_if_eq(&",");
        }
    } else if let Some(word) = words.next() {
        path.push(word.to_owned());
        if words.next_if_eq(&"→").is_some() {
            return read_tree(words, path, found);
        }
        let alias = words.next_if_eq(&"as").and_then(|_| words.next()).unwrap_or(word);
        found.push(Mention { path, alias: alias.to_owned() });
    }
}
