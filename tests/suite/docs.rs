//! What the docs show is what the product does.

use std::path::Path;

use yardstick::{Set, mark};

use crate::support::{PRACTICE, read, run};

#[test]
fn the_readme_shows_the_real_table() {
    assert!(
        read("README.md").contains(&run(&format!("grade {PRACTICE} submissions-example"), "").out)
    );
}

#[test]
fn the_page_of_mistakes_has_a_true_example_of_each() {
    let page = read("docs/mistakes.md");
    let rows = page
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect::<Vec<_>>());
    let mut named = Vec::new();
    for row in rows {
        let [_, name, _, kind, question, answer, _] = row[..] else { panic!("{row:?}") };
        let set = Set::parse(&format!("[[section]]\nkind = {kind:?}\nquestions = [{question:?}]"))
            .unwrap();
        assert_eq!(
            mark(&set.questions()[0], answer).mistake.map(|mistake| mistake.to_string()).as_deref(),
            Some(name)
        );
        named.push(name);
    }
    // A set that names an unknown mistake is told all the known ones.
    let error = Set::parse("[credit]\nzzzzzzzz = 1").unwrap_err().to_string();
    assert!(
        error.contains(&format!("use one of: {}\n", named.join(", ")))
            || error.ends_with(&named.join(", ")),
        "{error}"
    );
}

#[test]
fn the_set_on_the_page_about_sets_loads() {
    let page = read("docs/sets.md");
    let text: String =
        page.split("```toml\n").skip(1).map(|block| block.split("```").next().unwrap()).collect();
    assert_eq!(Set::parse(&text).unwrap().possible().to_points(), "19");
}

#[test]
fn every_source_path_in_the_docs_exists() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut missing = Vec::new();
    for page in pages.chain([root.join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        let paths = missing_source_paths(&text, root);
        missing.extend(paths.iter().map(|path| format!("{}: {path}", page.display())));
    }
    assert!(missing.is_empty(), "write each as it is from the project's root: {missing:#?}");
}

#[test]
fn a_source_path_that_is_outdated_or_incomplete_is_noticed() {
    let text =
        "`src/lib.rs`, `src/gone/`, `expr/convert/` and gone.rs. Not `7/2` or `results/a.csv`.";
    let missing = missing_source_paths(text, Path::new(env!("CARGO_MANIFEST_DIR")));
    assert_eq!(missing, ["src/gone/", "expr/convert/", "gone.rs"]);
}

/// The words of the text that look like paths in the project, and do not exist under `root`.
fn missing_source_paths<'a>(text: &'a str, root: &Path) -> Vec<&'a str> {
    const FOLDERS: [&str; 7] =
        ["src", "tests", "benches", "docs", "exercises", "submissions-example", ".ci"];
    let is_source_path = |word: &&str| {
        let has_source_extension =
            [".rs", ".js", ".css"].iter().any(|extension| word.ends_with(extension));
        let is_in_source_folder = word.split_once('/').is_some_and(|(folder, _)| {
            // `results` is a module, but in the docs it is the instructor's results folder.
            let is_module = !["", ".", "..", "results"].contains(&folder)
                && root.join("src").join(folder).is_dir();
            FOLDERS.contains(&folder) || is_module
        });
        has_source_extension || is_in_source_folder
    };
    text.split(|character: char| !character.is_alphanumeric() && !"/._-".contains(character))
        .map(|word| word.trim_end_matches('.'))
        .filter(is_source_path)
        .filter(|path| !root.join(path).exists())
        .collect()
}
