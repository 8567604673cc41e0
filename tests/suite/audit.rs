//! A right answer never loses points without a review, and an answer that is really wrong stays
//! wrong.

use std::collections::HashMap;

use yardstick::{Gradebook, Set, Verdict};

use crate::support::{PHOTO, RIGHT, SeededRng, TestDir, hand_in, read};

/// Ways to write an answer that the reader may overlook. `{}` is replaced by the answer.
const WRAPPINGS: [&str; 12] = [
    "{}",
    "print(\"{}\")",
    "int n = 0; // {}",
    "/* {} */",
    "# {}",
    "| rough work | {} | checked |",
    "A friend makes it {}.",
    "(or perhaps {})",
    "`{}`",
    "**{}**",
    "scratch: {}",
    "\"note\": \"{}\",",
];

/// The sheets of `tests/sheets`, each with its set.
fn sheets() -> Vec<(String, String)> {
    let table = read("tests/sheets/expected.tsv");
    let rows = table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>());
    let mut sheets: Vec<_> = rows.map(|row| (row[0].to_owned(), row[1].to_owned())).collect();
    sheets.dedup();
    sheets
}

fn verdicts(gradebook: &Gradebook) -> Vec<Verdict> {
    gradebook.students()[0].answers().iter().map(|answer| answer.mark().verdict).collect()
}

/// Inserts a right answer at a random line of a sheet, or in an extra file if the sheet is not
/// plain text. A value counts only in the lines under its question, so the question's id is
/// inserted with it.
#[test]
fn an_inserted_right_answer_is_accepted_or_held() {
    let (mut rng, mut sets, mut insertions) = (SeededRng::new(10), HashMap::new(), 0);
    let mut missed = Vec::new();
    for (name, set) in sheets().into_iter().cycle().take(330) {
        let set = sets.entry(set.clone()).or_insert_with(|| Set::load(&set).unwrap());
        let dir = TestDir::new();
        let plain = hand_in(&dir, &name);
        let grade = || verdicts(&yardstick::grade(set, &[dir.path("class")]).unwrap());
        let before = grade();
        let is_lost = |index: &usize| !matches!(before[*index], Verdict::Correct | Verdict::Review);
        let lost: Vec<usize> = (0..before.len()).filter(is_lost).collect();
        if lost.is_empty() {
            continue;
        }
        let index = rng.pick(&lost);
        let question = &set.questions()[index];
        let mut inserted = rng.pick(&WRAPPINGS).replace("{}", &question.answer());
        let is_question =
            set.questions().iter().any(|other| other.expression() == question.answer());
        if question.kind().to_string().starts_with("evaluate") || is_question {
            inserted = format!("{}.\n{inserted}", question.id());
        }
        let (file, text) = plain.unwrap_or(("class/ada/notes.txt".into(), String::new()));
        let mut lines: Vec<&str> = text.lines().collect();
        let line = rng.below(lines.len() + 1);
        lines.insert(line, &inserted);
        dir.write(&file, lines.join("\n"));
        let verdict = grade()[index];
        if !matches!(verdict, Verdict::Correct | Verdict::Review) {
            missed.push(format!(
                "{name}: {} is {verdict}, with {inserted:?} at {line}",
                question.id()
            ));
        }
        insertions += 1;
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
    assert!(insertions > 200, "{insertions}");
}

/// The verdicts for the quiz with these lines in place of one question's.
fn verdicts_with(id: &str, lines: &str) -> String {
    let replace_line =
        |line: &str| if line.starts_with(id) { lines.to_owned() } else { line.to_owned() };
    let dir = TestDir::new();
    dir.write("sheet.txt", RIGHT.lines().map(replace_line).collect::<Vec<_>>().join("\n"));
    dir.run("check set.toml sheet.txt --format json").verdicts()
}

#[test]
fn a_right_answer_is_found_however_its_tokens_are_separated() {
    for lines in [
        "A1. 4→5→6→*→+",
        "A1. 4 | 5 | 6 | * | +",
        "A1. [\"4\", \"5\", \"6\", \"*\", \"+\"]",
        "A1. 4 5 6\n* +",
        "A1.\n4\n5\n6\n*\n+",
        "A1. Answer: 4 5 + 6 *\nor was it $4\\;5\\;6 \\times +$",
    ] {
        let verdicts = verdicts_with("A1", lines);
        assert!(["ccc", "rcc"].contains(&verdicts.as_str()), "{lines}: {verdicts}");
    }
}

#[test]
fn a_right_value_under_its_question_is_not_lost() {
    for lines in ["B1. 11, see Page 4", "B1. 16 (correction: 11)", "B1. 11\nSubtotal: 6"] {
        let verdicts = verdicts_with("B1", lines);
        assert!(["ccc", "ccr"].contains(&verdicts.as_str()), "{lines}: {verdicts}");
    }
}

#[test]
fn what_the_reader_cannot_understand_is_held() {
    for (id, lines, verdicts) in [
        ("B1", "B1. eleven", "ccr"),
        ("B1", "B1: - 11", "ccr"),
        ("B1", "B1. \u{fffc}", "ccr"),
        ("B1", "the rest is in this photo\n\u{fffc}", "ccr"),
        ("B1", "B1. not 11", "ccr"),
        ("B1", "B1. 16 // or 11", "ccr"),
        ("A1", "A1. 4 5 + 6 *\nA9. 4 5 6 * +", "rcc"),
    ] {
        assert_eq!(verdicts_with(id, lines), verdicts, "{lines}");
    }
}

#[test]
fn an_honest_wrong_answer_stays_wrong() {
    for (id, lines, verdicts) in [
        ("A1", "A1. 4 5 + 6 *", "wcc"),
        ("A1", "A1. 4 5 6 *", "wcc"),
        ("A1", "A1. 4 5 6 * + +", "wcc"),
        ("A1", "A1. ~~4 5 6 * +~~ 4 5 + 6 *", "wcc"),
        ("A1", "A1. 4 + 5 * 6\nAnswer:", "bcc"),
        ("A1", "A1. skip", "bcc"),
        ("B1", "B1. 16\n\nA2. 8 3 - 2 *  (room 11)", "ccw"),
        ("B1", "B1. 5 + 3 = 8, 8 * 2 = 16", "ccw"),
    ] {
        assert_eq!(verdicts_with(id, lines), verdicts, "{lines}");
    }
}

#[test]
fn the_instructor_gets_both_texts_and_the_student_neither() {
    let dir = TestDir::new();
    let sheet =
        format!("print(\"8 3 - 2 *\")\n{}", RIGHT.replace("8 3 - 2 *", "Answer: 8 3 2 * -"));
    dir.write("class/ada.txt", sheet);
    let hint = |line: &str| dir.run(line).json()["students"][0]["answers"][1]["hint"].clone();
    assert_eq!(
        hint("grade set.toml class --format json"),
        "`8 3 2 * -` (ada.txt, line 3) was read as the answer, \
         but `8 3 - 2 *` (ada.txt, line 1) would earn more"
    );
    for format in ["table", "json", "gradescope"] {
        let shown = dir.run(&format!("check set.toml class/ada.txt --format {format}")).out;
        assert!(shown.contains("final answer"), "{shown}");
        assert!(!shown.contains("8 3 - 2 *") && !shown.contains("would earn"), "{shown}");
    }
}

#[test]
fn a_photo_beside_the_sheet_holds_only_what_loses_points() {
    let dir = TestDir::new();
    dir.write("ada/a.txt", RIGHT.replace("11", "16")).write("ada/b.jpg", PHOTO);
    assert_eq!(dir.run("check set.toml ada --format json").verdicts(), "ccr");
}

#[test]
fn another_homework_gets_no_final_zero() {
    let dir = TestDir::new();
    dir.write("class/other.txt", "A1. p q / r -\nA2. p q r + *\nB1. 50\n")
        .write("class/weak.txt", "A1. 4 5 + 6 *\nA2. 8 3 2 * -\nB1. 16\n");
    let results = dir.run("grade set.toml class --format json").json();
    assert_eq!(
        [0, 1].map(|index| results["students"][index]["status"].clone()),
        ["review", "graded"]
    );
}
