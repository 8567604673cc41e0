//! Made-up sheets in many layouts and file types. Their expected verdicts were labelled by a model.

use std::collections::HashMap;

use yardstick::Set;

use crate::support::{TestDir, hand_in, read};

/// The rows of a table in `tests/sheets`, without its heading.
fn rows(name: &str) -> Vec<Vec<String>> {
    let cells = |row: &str| row.split('\t').map(str::to_owned).collect();
    read(format!("tests/sheets/{name}")).lines().skip(1).map(cells).collect()
}

/// `expected.tsv` has the verdicts that a person would give, and `wrong.tsv` the text of each answer
/// that loses points. `held.tsv` has those that go to review although a person would have no doubt.
#[test]
fn each_sheet_is_read_as_it_was_meant() {
    let (sheets, wrong, held) = (rows("expected.tsv"), rows("wrong.tsv"), rows("held.tsv"));
    let (mut sets, mut misread) = (HashMap::new(), Vec::new());
    for row in &sheets {
        let set = sets.entry(&row[1]).or_insert_with(|| Set::load(&row[1]).unwrap());
        let dir = TestDir::new();
        hand_in(&dir, &row[0]);
        let gradebook = yardstick::grade(set, &[dir.path("class")]).unwrap();
        assert_eq!(row[2].len(), set.questions().len(), "{}", row[0]);
        let answers = set.questions().iter().zip(gradebook.students()[0].answers());
        for ((question, answer), verdict) in answers.zip(row[2].chars()) {
            let is_listed =
                |listed: &&Vec<String>| listed[0] == row[0] && listed[1] == question.id();
            let verdict = if held.iter().any(|listed| is_listed(&listed)) { 'r' } else { verdict };
            let given = answer.given().unwrap_or_default();
            let is_text_right = match wrong.iter().find(is_listed) {
                Some(listed) => listed[2].replace(' ', "") == given.replace(' ', ""),
                None => !"wp".contains(verdict),
            };
            if !answer.mark().verdict.to_string().starts_with(verdict) || !is_text_right {
                misread.push(format!(
                    "{} {}: `{given}` is {}",
                    row[0],
                    question.id(),
                    answer.mark().verdict
                ));
            }
        }
    }
    assert_eq!(misread, [""; 0]);
    assert!(sheets.len() >= 300);
}

#[test]
fn a_sheet_saved_another_way_gets_the_same_marks() {
    let text = read("submissions-example/cleo.txt").replace('*', "×").replace('-', "–");
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let dir = TestDir::new();
    dir.write("class/bom.txt", format!("\u{feff}{text}"))
        .write("class/big-endian.txt", utf16(u16::to_be_bytes, &format!("\u{feff}{text}")))
        .write("class/unmarked.txt", utf16(u16::to_le_bytes, &text.replace('\n', "\r\n")))
        .write("class/windows.txt", encoding_rs::WINDOWS_1252.encode(&text).0)
        .write("class/old-mac.txt", text.replace('\n', "\r"))
        .write("class/lower.txt", text.to_lowercase())
        .write("class/titled.txt", format!("Homework 3, week 12\n\n{}", text.replace('\n', "\n\n")))
        .write("class/commas.csv", text.replace(". ", ","))
        .write("class/semicolons.csv", text.replace(". ", ";"))
        .write("class/tabs.tsv", text.replace(". ", "\t"));
    let set = Set::load("exercises/practice.toml").unwrap();
    let gradebook = yardstick::grade(&set, &[dir.path("class")]).unwrap();
    let scores: Vec<String> =
        gradebook.students().iter().map(|student| student.score().to_points()).collect();
    assert_eq!(scores, ["14.5"; 10]);
}

#[test]
fn a_value_that_is_also_a_question_is_still_an_answer() {
    let dir = TestDir::new();
    dir.write("set.toml", "[[section]]\nkind = \"evaluate-infix\"\nquestions = [\"1 + 5 / 2\", \"7 / 2\", \"-2\", \"1 - 7 / 2\", \"1 - 3\"]");
    for labels in [
        ["A1.", "A2.", "A3.", "A4.", "A5."],
        ["1.", "2.", "3.", "4.", "5."],
        ["A1.\n", "A2.\n", "A3.\n", "A4.\n", "A5.\n"],
    ] {
        let lines = labels
            .iter()
            .zip(["7/2", "3.5", "-2", "-2 1/2", "-2"])
            .map(|(label, answer)| format!("{label} {answer}\n"));
        dir.write("sheet.txt", lines.collect::<String>());
        assert_eq!(
            dir.run("check set.toml sheet.txt --format json").verdicts(),
            "ccccc",
            "{labels:?}"
        );
    }
}

#[test]
fn one_item_may_have_both_notations_and_scratch_work() {
    let dir = TestDir::new();
    let kinds = r#"kinds = ["infix-to-postfix", "infix-to-prefix"]"#;
    dir.write("set.toml", format!("[[section]]\n{kinds}\nquestions = [\"k && m || n\"]"));
    for sheet in [
        "1. k && m || n\nPostfix: k m & & n | |\nPrefix: || && k m n",
        "Postfix\n1. k && m || n\npostfix = km&&n||\nPrefix\n1. k && m || n\npostfix = nmk&&||\nprefix = ||&&kmn",
        "k && m || n\nStack: ||   Postfix: km&&n\nStack:      Postfix: km&&n||\nReverse it: ||&&kmn",
    ] {
        dir.write("sheet.txt", sheet);
        assert_eq!(dir.run("check set.toml sheet.txt --format json").verdicts(), "cc", "{sheet}");
    }
}

#[test]
fn partial_working_does_not_compete_with_an_answer_given_in_both_notations() {
    let dir = TestDir::new();
    let section =
        |kind: &str| format!("[[section]]\nkind = {kind:?}\nquestions = [\"k - m / n + j\"]\n");
    dir.write("set.toml", section("infix-to-prefix") + &section("infix-to-postfix"));
    let answers = "i) k - m / n + j\nPostfix: k m n / - j +\nPrefix: + - k / m n j\n";
    dir.write("sheet.txt", format!("{answers}ii) u ^ v\nk-m/n+j\nn    add n to postfix    kmn/\n"));
    assert_eq!(dir.run("check set.toml sheet.txt --format json").verdicts(), "cc");
}

#[test]
fn an_implicit_product_after_a_slash_is_held_for_review() {
    let set = Set::parse("[[section]]\nkind = \"postfix-to-infix\"\nquestions = [\"a 4 b * /\"]")
        .unwrap();
    let verdict = |answer: &str| yardstick::mark(&set.questions()[0], answer).verdict.to_string();
    assert_eq!(["a / 4b", "a / (4b)", "a / 4 * b"].map(verdict), ["review", "correct", "wrong"]);
}

#[test]
fn an_answer_may_look_like_words_or_punctuation() {
    let dir = TestDir::new();
    let sections = [
        ("infix-to-postfix", "a + n * s"),
        ("postfix-to-infix", "7 8 /"),
        ("infix-to-prefix", "(p + q) * r"),
    ];
    dir.write(
        "set.toml",
        sections
            .map(|(kind, question)| {
                format!("[[section]]\nkind = {kind:?}\nquestions = [{question:?}]\n")
            })
            .concat(),
    );
    dir.write("sheet.txt", "A1. ans * +\nB1. 7 : 8\nC1.\n• + p q r\n");
    assert_eq!(dir.run("check set.toml sheet.txt --format json").verdicts(), "ccc");
}

#[test]
fn a_fraction_that_a_spreadsheet_turned_into_a_date_is_held_for_review() {
    let dir = TestDir::new();
    dir.write("set.toml", "[[section]]\nkind = \"evaluate-postfix\"\nquestions = [\"7 2 /\"]");
    for (cell, verdict) in [
        ("2-Jul", "r"),
        ("07/02/2026", "r"),
        ("02.07.2026", "r"),
        ("2 Jul 2026", "r"),
        ("46205", "r"),
        ("7/2", "c"),
        ("7/3", "w"),
    ] {
        dir.write("sheet.csv", format!("Question,Answer\nA1,{cell}\n"));
        assert_eq!(dir.run("check set.toml sheet.csv --format json").verdicts(), verdict, "{cell}");
    }
}
