//! What the docs show is what the product does.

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
