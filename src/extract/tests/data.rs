//! Spreadsheets, CSV, TOML, JSON and notebooks.

use super::{document, doubtful_lines, fixture, lines};

#[test]
fn both_kinds_of_spreadsheet_read_alike() {
    for name in ["cells.xlsx", "cells.ods"] {
        let expected = [
            "Q\tAnswer",
            "A1\t2 3 +",
            "A2\t0.3",
            "A3\t2026-07-02",
            "A4\t5+3*2 = 11",
            "A5\t+a*b",
            "A6\t",
            "A7\t\tx\u{1F}y",
        ];
        assert_eq!(lines(name, fixture(name)), expected);
        assert_eq!(doubtful_lines(name, fixture(name)), [4, 6]);
    }
    assert_eq!(doubtful_lines("a.xlsx", fixture("date-for-a-fraction.xlsx")), [6]);
}

#[test]
fn csv_keeps_its_line_numbers() {
    let text = document("a.csv", "sep=;\nA1;\"2;3\"\n\nB2;-3,5\nB3;\n").text;
    assert_eq!(text, "\nA1\t2;3\n\nB2\t-3,5\nB3\t\n");
}

#[test]
fn commas_separate_cells_only_in_a_table() {
    assert_eq!(lines("a.csv", "A1,5,2,+\nA2. 5,2,+"), ["A1\t5\t2\t+", "A2. 5,2,+"]);
    assert_eq!(lines("a.txt", "Question,Answer\nA1,\"5,2,+\""), ["Question\tAnswer", "A1\t5,2,+"]);
    assert_eq!(lines("a.txt", "5,2,+\n4,1,-"), ["5,2,+", "4,1,-"]);
}

#[test]
fn dates_and_errors_in_csv_are_spoiled() {
    assert_eq!(
        doubtful_lines("a.csv", "1,2-Jul\n2,8/4/2\n3,7/2/2026\n4,#NAME?\n5,9-4-1\n6,7/2"),
        [1, 3, 4]
    );
}

#[test]
fn toml_keys_become_labels() {
    let toml = "name = \"Ada\"\n[answers]\nA1 = \"2 3 +\"\n\n[B]\n1 = +3.50\n2 = 1_000\n";
    assert_eq!(document("a.toml", toml).text, "Name: Ada\n\nA1: 2 3 +\n\n\nB1: +3.50\nB2: 1_000\n");
    assert_eq!(lines("a.toml", "B1 = 7/2"), ["B1 = 7/2"]);
}

#[test]
fn a_copy_of_the_questions_gives_no_answers() {
    assert_eq!(lines("a.json", r#"{"questions": ["2 + 3"], "answers": ["2 3 +"]}"#), ["1: 2 3 +"]);
}

#[test]
fn json_of_many_shapes_gives_the_same_lines() {
    for json in [
        r#"{"A1": "2 3 +", "A2": 3.50}"#,
        r#"{"answers": {"A": {"1": "2 3 +", "2": 3.50}}}"#,
        r#"{"part_A": [["2", "3", "+"], 3.50]}"#,
        r#"[{"id": "A1", "answer": "2 3 +"}, {"question": "A2", "answer": 3.50}]"#,
        r#"{"sections": [{"id": "A", "answers": ["2 3 +", 3.50]}]}"#,
    ] {
        assert_eq!(lines("a.txt", json), ["A1: 2 3 +", "A2: 3.50"], "{json}");
    }
    assert_eq!(lines("a.json", r#"{"A1": 1, "A1": 2, "A2": null}"#), ["A1: 1", "A1: 2", "A2:"]);
}

#[test]
fn json_that_was_typed_by_hand_is_read_despite_its_mistakes() {
    for json in [
        r#"{"A1": "2 3 +", "A2": 7/2,}"#,
        "{\"A1\": 2 3 +\n\"A2\": \"7/2\"}",
        "```json\n{\"A1\": \"2 3 +\", \"A2\": \"7/2\"}\n```",
        "// mine\n{\"A1\": \"2 3 +\", // sure\n\"A2\": \"7/2\"}",
    ] {
        assert_eq!(lines("a.json", json), ["A1: 2 3 +", "A2: 7/2"], "{json}");
    }
    for text in [r#"{"A1": [}"#, r#"{"A1": 7} A2. 8"#, r#"{"A1": 7"#] {
        assert_eq!(lines("a.json", text), [text]);
    }
}

#[test]
fn a_notebook_gives_markdown_and_comments() {
    let notebook = r##"{"cells": [{"cell_type": "markdown", "source": ["# A\n", "1. 2 3 +"]},
        {"cell_type": "code", "source": "x = 1 # 2. 4 5 *", "outputs": [{"text": "9"}]}]}"##;
    assert_eq!(lines("a.ipynb", notebook), ["# A", "1. 2 3 +", "2. 4 5 *"]);
}
