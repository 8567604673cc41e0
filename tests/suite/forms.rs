//! Logic, functions and the question forms that real handouts use, tested from the set to the
//! marks.

use serde_json::Value;

use crate::support::{TestDir, verdicts};

const HANDOUT: &str = r#"title = "Handout"
[operators]
"@" = { precedence = 30, value = "gcd(a, b)" }
"?" = { operands = 3, value = "max(a, max(b, c))" }

[[section]]
id = "1"
kinds = ["infix-to-prefix", "infix-to-postfix"]
credit = { regrouped = 1 }
questions = [
  "a + b - c",
  "NOT p AND max(q, 2) > 3x²",
  { id = "1(iii)", expression = "8 2 / 3 <", kind = "evaluate-postfix" },
  { expression = "2 3 + *", kind = "evaluate-postfix", answer = "invalid" },
]

[[section]]
id = "2"
kind = "infix-to-postfix"
questions = [
  { expression = "a/b+(c*d-e*f)/g", ask = { stack_after = 12 } },
  { expression = "4+3*(6*3-12)", ask = "depth" },
  { expression = "- ? 2 9 4 @ 18 12", kind = "evaluate-prefix", points = 3, trace = 2 },
]

[[section]]
id = "3"
kind = "infix-to-infix"
bonus = true
rules = { names = "letters" }
questions = ["uv - w / 5"]
"#;

const IDS: &str = "1a.prefix 1a.postfix 1b.prefix 1b.postfix 1(iii) 1d 2a 2b 2c 3a";

fn handout() -> TestDir {
    let dir = TestDir::new();
    dir.write("set.toml", HANDOUT);
    dir
}

/// One field of each question of a key.
fn column(dir: &TestDir, arguments: &str, field: &str) -> Vec<Value> {
    let key = dir.run(&format!("key {arguments} --format json")).json();
    key["questions"].as_array().unwrap().iter().map(|question| question[field].clone()).collect()
}

fn check(dir: &TestDir, arguments: &str, sheet: &str) -> Value {
    dir.write("sheet.txt", sheet);
    dir.run(&format!("check {arguments} sheet.txt --format json")).json()["students"][0].take()
}

#[test]
fn the_key_has_an_id_and_an_answer_for_every_part() {
    let dir = handout();
    assert_eq!(column(&dir, "set.toml", "id"), Vec::from_iter(IDS.split(' ')));
    let answers = [
        "- + a b c",
        "a b + c -",
        "AND NOT p > max q 2 * 3 ^ x 2",
        "p NOT q 2 max 3 x 2 ^ * > AND",
        "false",
        "invalid",
        "+ ( - *",
        "4",
        "3",
        "((u * v) - (w / 5))",
    ];
    assert_eq!(column(&dir, "set.toml", "answer"), answers);
}

#[test]
fn the_worksheet_says_all_that_a_student_cannot_guess() {
    insta::assert_snapshot!("handout_sheet", handout().run("sheet set.toml").out);
}

#[test]
fn the_key_earns_full_marks_in_every_format() {
    let dir = handout();
    for (format, extension) in
        [("text", "txt"), ("markdown", "md"), ("html", "html"), ("latex", "tex")]
    {
        let key = dir.run(&format!("key set.toml --format {format}")).out;
        dir.write(&format!("class/{format}.{extension}"), key);
    }
    let results = dir.run("grade set.toml class --format json").json();
    assert_eq!(results["possible"], 11);
    for student in results["students"].as_array().unwrap() {
        assert_eq!(student["score"], 12, "{}: {}", student["id"], verdicts(student));
    }
}

#[test]
fn a_student_may_spell_each_form_in_their_own_way() {
    let sheet = "1a.\nPostfix: abc-+\nPrefix: -+abc\n\
        1b.\nprefix: && ! p > max q 2 * 3 ^ x 2\npostfix: p¬q2max3x2↑*>∧\n\
        1(iii) F\n1d. not enough operands\n2a. * - ( +\n2b. 4\n2c. 3\n3a. (u*v)-(w/5)\n";
    let student = check(&handout(), "set.toml", sheet);
    // 2c has no trace.
    assert_eq!((verdicts(&student).as_str(), &student["score"]), ("ccccccccpc", &10.into()));
}

#[test]
fn wrong_answers_to_each_form_are_named() {
    let sheet = "1a.\nPrefix: - c + a b\nPostfix: b a + c -\n\
        1b.\nPrefix: AND NOT p < max q 2 * 3 ^ x 2\nPostfix: p NOT q 2 max 3 x * 2 ^ > AND\n\
        1(iii) true\n1d. 5\n2a. + - *\n2b. 3\n2c. -3\n3a. u * v - w / 5\n";
    let student = check(&handout(), "set.toml", sheet);
    assert_eq!(verdicts(&student), "w".repeat(10));
    let mistake = |index: usize| student["answers"][index]["mistake"].as_str().unwrap_or("none");
    assert_eq!(
        [0, 1, 2, 4, 8, 9].map(mistake),
        [
            "swapped-operands",
            "commuted",
            "slip",
            "swapped-operands",
            "swapped-operands",
            "missing-parentheses"
        ]
    );
}

#[test]
fn a_generated_set_and_each_variant_keep_every_form() {
    let dir = handout();
    dir.write("roster.csv", "id,name\n7,Ada Fernwick\n");
    dir.write("like.toml", dir.run("generate --like set.toml --seed 3").out);
    dir.write("own.toml", dir.run("generate --like set.toml --roster roster.csv --seed 3").out);
    for other in ["like.toml", "own.toml --student 7"] {
        for field in ["id", "kind", "points", "exposes"] {
            assert_eq!(column(&dir, other, field), column(&dir, "set.toml", field), "{other}");
        }
        let [old, new] = ["set.toml", other].map(|set| column(&dir, set, "expression"));
        assert!(old.iter().zip(&new).all(|(old, new)| old != new), "{new:?}");
        assert_eq!(column(&dir, other, "answer")[5], "invalid");
        let key = dir.run(&format!("key {other} --format text")).out;
        assert_eq!(check(&dir, other, &key)["score"], 12, "{key}");
    }
}

#[test]
fn a_generated_set_of_logic_with_traces_is_answered_by_its_key() {
    let dir = TestDir::new();
    dir.write("set.toml", dir.run("generate --using logic --trace 2 --count 3 --seed 5").out);
    let student = check(&dir, "set.toml", &dir.run("key set.toml --format text").out);
    assert_eq!(student["score"], 18);
    let answers = student["answers"].as_array().unwrap();
    assert!(
        answers.iter().all(|answer| answer["trace"]["right"].as_u64() > Some(0)),
        "{answers:#?}"
    );
}

#[test]
fn the_table_shows_no_fraction_for_a_numbered_section_and_no_score_for_a_photo() {
    let dir = handout();
    dir.write("class/ada.txt", "2b. 4\n").write("class/ines.jpg", crate::support::PHOTO);
    let out = dir.run("grade set.toml class").out;
    let row = |start: &str| out.lines().find(|line| line.starts_with(start)).unwrap();
    assert!(!row("│ Id").contains('/') && row("│  ").contains("+1 pt"), "{out}");
    assert!(!row("│ ines").contains('0') && row("│ ines").contains("review"), "{out}");
}
