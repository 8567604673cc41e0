//! Grading a set in which each student has their own questions.

use crate::support::{PRACTICE, TestDir, read, verdicts};

fn with_variants(set: &str) -> TestDir {
    let dir = TestDir::new();
    let people: String = (0..20)
        .map(|number| format!("s{number},Made Up{number},s{number}@example.edu\n"))
        .collect();
    dir.write("base.toml", set).write("roster.csv", format!("id,name,email\n{people}"));
    dir.write("set.toml", dir.run("generate --like base.toml --roster roster.csv --seed 3").out);
    assert_eq!(dir.run("key set.toml --format text --out keys").status, 0);
    dir
}

/// The key's answers alone, with no question and no name.
fn answers(dir: &TestDir, student: &str) -> String {
    let key = dir.run(&format!("key set.toml --student {student} --format json")).json();
    let lines = key["questions"]
        .as_array()
        .unwrap()
        .iter()
        .map(|question| format!("{}. {}\n", question["id"], question["answer"]));
    lines.collect::<String>().replace('"', "")
}

#[test]
fn each_student_is_graded_on_their_own_questions() {
    let dir = with_variants(&read(PRACTICE));
    dir.write("keys/by-name.txt", format!("Name: Up7, Made\n{}", answers(&dir, "s7")));
    dir.write("keys/late-joiner.txt", dir.run("key base.toml --format text").out);
    let results = dir.run("grade set.toml keys --format json").json();
    let students = results["students"].as_array().unwrap();
    assert!(
        students.len() == 22 && students.iter().all(|student| student["score"] == 19),
        "{results}"
    );
    assert_eq!(students[0]["variant"], "s7");
}

#[test]
fn a_sheet_of_another_variant_is_for_review_and_only_the_instructor_learns_whose() {
    let values = "[[section]]\nkind = \"evaluate-infix\"\nquestions = [\"14 + 5 * 6\", \"(18 - 3) * 2\", \"9 * 7 - 12\", \"8 * (13 + 4)\"]";
    for set in [&read(PRACTICE), values] {
        let dir = with_variants(set);
        dir.write("class/s3.txt", answers(&dir, "s14"));
        let done = dir.run("grade set.toml class --out out --format json");
        assert!(
            done.verdicts().bytes().all(|verdict| verdict == b'r')
                && done.out.contains("the variant of s14"),
            "{}",
            done.out
        );
        let seen = ["table", "json", "gradescope"]
            .map(|format| dir.run(&format!("check set.toml class/s3.txt --format {format}")).out);
        for text in seen.into_iter().chain([dir.read("out/feedback/s3.txt")]) {
            assert!(text.contains("does not fit") && !text.contains("s14"), "{text}");
        }
    }
}

#[test]
fn a_sheet_that_fits_no_variant_is_for_review_but_a_weak_one_is_graded() {
    let dir = with_variants(&read(PRACTICE));
    dir.write("class/s1.txt", "A1. 71 82 +\nA2. 55 66 + 77 -\nA3. 41 52 * 63 +\n");
    let weak = answers(&dir, "s2")
        .lines()
        .map(|line| {
            line.chars()
                .map(|character| if "+-*/".contains(character) { '^' } else { character })
                .collect::<String>()
        })
        .collect::<Vec<_>>();
    dir.write("class/s2.txt", weak[..8].join("\n"));
    let students = &dir.run("grade set.toml class --format json").json()["students"];
    assert_eq!(
        [verdicts(&students[0]), verdicts(&students[1])],
        ["r".repeat(19), "w".repeat(8) + &"b".repeat(11)]
    );
}

#[test]
fn the_autograder_finds_a_variant_by_email() {
    let dir = with_variants(&read(PRACTICE));
    dir.write("submission/hw.txt", answers(&dir, "s5"))
        .write("meta.json", r#"{"users": [{"name": "M. Up", "email": "S5@example.edu"}]}"#);
    assert_eq!(
        dir.run("check set.toml submission --format gradescope --metadata meta.json").json()["score"],
        19
    );
    assert_eq!(dir.run("key set.toml --student s55").status, 2);
}

#[test]
fn keys_do_not_replace_the_sheets() {
    let dir = with_variants(&read(PRACTICE));
    let statuses = ["sheet", "key --format text"]
        .map(|command| dir.run(&format!("{command} set.toml --out sheets")).status);
    assert_eq!(statuses, [0, 2]);
    assert_eq!(dir.read("sheets/s1.txt"), dir.run("sheet set.toml --student s1").out);
}
