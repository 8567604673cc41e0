//! Grading a set in which each student has their own questions.

use crate::support::{Desk, PRACTICE, read, verdicts};

fn with_variants(set: &str) -> Desk {
    let desk = Desk::new();
    let people: String = (0..20)
        .map(|number| format!("s{number},Made Up{number},s{number}@example.edu\n"))
        .collect();
    desk.write("base.toml", set).write("roster.csv", format!("id,name,email\n{people}"));
    desk.write("set.toml", desk.run("generate --like base.toml --roster roster.csv --seed 3").out);
    assert_eq!(desk.run("key set.toml --format text --out keys").status, 0);
    desk
}

/// The key's answers alone, with no question and no name.
fn answers(desk: &Desk, student: &str) -> String {
    let key = desk.run(&format!("key set.toml --student {student} --format json")).json();
    let lines = key["questions"]
        .as_array()
        .unwrap()
        .iter()
        .map(|question| format!("{}. {}\n", question["id"], question["answer"]));
    lines.collect::<String>().replace('"', "")
}

#[test]
fn each_student_is_graded_on_their_own_questions() {
    let desk = with_variants(&read(PRACTICE));
    desk.write("keys/by-name.txt", format!("Name: Up7, Made\n{}", answers(&desk, "s7")));
    desk.write("keys/late-joiner.txt", desk.run("key base.toml --format text").out);
    let results = desk.run("grade set.toml keys --format json").json();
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
        let desk = with_variants(set);
        desk.write("class/s3.txt", answers(&desk, "s14"));
        let done = desk.run("grade set.toml class --out out --format json");
        assert!(
            done.verdicts().bytes().all(|verdict| verdict == b'r')
                && done.out.contains("the variant of s14"),
            "{}",
            done.out
        );
        let seen = ["table", "json", "gradescope"]
            .map(|format| desk.run(&format!("check set.toml class/s3.txt --format {format}")).out);
        for text in seen.into_iter().chain([desk.read("out/feedback/s3.txt")]) {
            assert!(text.contains("does not fit") && !text.contains("s14"), "{text}");
        }
    }
}

#[test]
fn a_sheet_that_fits_no_variant_is_for_review_but_a_weak_one_is_graded() {
    let desk = with_variants(&read(PRACTICE));
    desk.write("class/s1.txt", "A1. 71 82 +\nA2. 55 66 + 77 -\nA3. 41 52 * 63 +\n");
    let weak = answers(&desk, "s2")
        .lines()
        .map(|line| {
            line.chars()
                .map(|character| if "+-*/".contains(character) { '^' } else { character })
                .collect::<String>()
        })
        .collect::<Vec<_>>();
    desk.write("class/s2.txt", weak[..8].join("\n"));
    let students = &desk.run("grade set.toml class --format json").json()["students"];
    assert_eq!(
        [verdicts(&students[0]), verdicts(&students[1])],
        ["r".repeat(19), "w".repeat(8) + &"b".repeat(11)]
    );
}

#[test]
fn the_autograder_finds_a_variant_by_email() {
    let desk = with_variants(&read(PRACTICE));
    desk.write("submission/hw.txt", answers(&desk, "s5"))
        .write("meta.json", r#"{"users": [{"name": "M. Up", "email": "S5@example.edu"}]}"#);
    assert_eq!(
        desk.run("check set.toml submission --format gradescope --metadata meta.json").json()["score"],
        19
    );
    assert_eq!(desk.run("key set.toml --student s55").status, 2);
}

#[test]
fn keys_do_not_replace_the_sheets() {
    let desk = with_variants(&read(PRACTICE));
    let statuses = ["sheet", "key --format text"]
        .map(|command| desk.run(&format!("{command} set.toml --out sheets")).status);
    assert_eq!(statuses, [0, 2]);
    assert_eq!(desk.read("sheets/s1.txt"), desk.run("sheet set.toml --student s1").out);
}
