//! `report.html`, as the real binary writes it.

use std::fs;
use std::process::Command;

use scraper::{Html, Selector};
use serde_json::Value;
use tempfile::TempDir;

const SET: &str = r#"
title = "Thirds"
[[section]]
kind = "evaluate-postfix"
points = "1/3"
questions = ["9 4 -", "2 3 +", "2 4 *"]
"#;
const RIGHT: &str = "A1. 5\nA2. 5\nA3. 8\n";

struct Report {
    folder: TempDir,
    text: String,
    page: Html,
}

impl Report {
    /// Grades the files under `class/`.
    fn of(set: &str, files: &[(impl AsRef<str>, impl AsRef<str>)], options: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        fs::create_dir(folder.path().join("class")).unwrap();
        fs::write(folder.path().join("set.toml"), set).unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name.as_ref()), text.as_ref()).unwrap();
        }
        let done = Command::new(env!("CARGO_BIN_EXE_yardstick"))
            .current_dir(&folder)
            .args(["grade", "set.toml", "class", "--out", "out"])
            .args(options)
            .output()
            .unwrap();
        let text = fs::read_to_string(folder.path().join("out/report.html"))
            .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&done.stderr)));
        Self { folder, page: Html::parse_document(&text), text }
    }

    fn texts(&self, selector: &str) -> Vec<String> {
        let selector = Selector::parse(selector).unwrap();
        self.page.select(&selector).map(|found| found.text().collect::<String>()).collect()
    }

    fn column(&self, table: &str, number: usize) -> Vec<String> {
        self.texts(&format!("#{table} tbody tr > :nth-child({number})"))
    }

    fn data(&self) -> Value {
        serde_json::from_str(&self.texts("#data")[0]).unwrap()
    }
}

#[test]
fn scores_and_points_are_those_of_the_csv() {
    let files = [
        ("class/ada.txt", RIGHT),
        ("class/bo.txt", "A1. -5\nA2. 5\nA3. 8\n"),
        ("class/cy.txt", "A1. -5\nA2. 5\n"),
    ];
    let report = Report::of(SET, &files, &[]);
    let (ids, scores) = (report.column("heat-map", 4), report.column("heat-map", 2));
    assert_eq!(scores, ["1", "0.67", "0.33"]);
    let data = report.data();
    let mut csv = csv::Reader::from_path(report.folder.path().join("out/scores.csv")).unwrap();
    for (index, row) in csv.records().map(Result::unwrap).enumerate() {
        assert_eq!([&row[0], &row[3]], [&ids[index], &scores[index]]);
        let answers = data["students"][index]["answers"].as_array().unwrap().iter();
        let marks = answers.map(|answer| &data["marks"][answer[0].as_u64().unwrap() as usize]);
        let points: Vec<&str> = marks.map(|mark| mark["points"].as_str().unwrap()).collect();
        assert_eq!(points, row.iter().skip(5).collect::<Vec<_>>());
    }
    assert_eq!(data["marks"].as_array().unwrap().len(), 4, "5, 8, -5 and a blank, once each");
    assert_eq!(report.text, Report::of(SET, &files, &[]).text);
}

#[test]
fn markup_stays_text() {
    let files = [
        ("class/a&lt;.txt", "Name: Bram <u>van</u>\nA2. 5\n"),
        (
            "o.toml",
            "[[override]]\nstudent = 'a&lt;'\nquestion = 'A1'\nanswer = '</script><marquee>6'\n\
             reason = '<!--<u>seen'",
        ),
    ];
    let report = Report::of(&SET.replace("Thirds", "<u>Title"), &files, &["--overrides", "o.toml"]);
    assert!(["<u>", "<marquee", "<!--"].iter().all(|tag| !report.text.contains(tag)));
    assert_eq!(report.texts("script").len(), 2);
    assert_eq!(report.texts("h1"), ["<u>Title"]);
    assert_eq!(report.column("heat-map", 4), ["a&lt;"]);
    assert_eq!(report.column("overrides", 4), ["<!--<u>seen"]);
    assert!(report.data()["marks"][0]["given"].as_str().unwrap().contains("<marquee>"));
}

#[test]
fn what_needs_a_person_is_listed() {
    let files = [
        ("class/ada.txt", "A1. 5\nA2. 5 or 6\nA3. 8\n"),
        ("class/stranger.txt", RIGHT),
        ("roster.csv", "id,name\nada,Ada Byron\nann,Ann Absent\n"),
    ];
    let report = Report::of(SET, &files, &["--roster", "roster.csv"]);
    assert_eq!(report.texts("#concerns td")[..3], ["A2", "ada.txt, line 2", "5 or 6"]);
    assert_eq!(report.column("unmatched", 1), ["stranger"]);
    assert_eq!(report.texts("#review .names li"), ["Ann Absent ann"]);
}

#[test]
fn figures_agree_with_those_worked_by_hand() {
    // Four students get everything right, two get A1 and A2, two get only A2, and two get nothing.
    let sheets = [RIGHT, RIGHT, "A1. 5\nA2. 5\n", "A1. -5\nA2. 5\n", "A1. 9 4 - = -5\nA2. 77\n"];
    let files: Vec<_> =
        (0..10).map(|index| (format!("class/s{index}.txt"), sheets[index / 2])).collect();
    let report = Report::of(SET, &files, &[]);
    assert_eq!(report.column("question-table", 3), ["60%", "80%", "40%"]);
    // 2.8 / sqrt(2.4 * 5.6), 2 / sqrt(1.6 * 8) and 2.4 / sqrt(2.4 * 6.4).
    assert_eq!(report.column("question-table", 4), ["0.76", "0.56", "0.61"]);
    assert_eq!(report.column("question-table", 5)[0].trim(), "4× -5 swapped-operands");
    assert_eq!(report.texts(".histogram text").concat(), "2002002004");
}

#[test]
fn a_class_with_no_final_score_or_no_points_has_no_histogram() {
    let open = Report::of(SET, &[("class/ada.txt", "See you on Monday.")], &[]);
    assert_eq!(open.texts("#scores p"), ["No score is final yet."]);
    assert_eq!(open.column("question-table", 3), ["–"; 3]);
    let free = Report::of(&SET.replace("\"1/3\"", "0"), &[("class/ada.txt", RIGHT)], &[]);
    assert_eq!(free.texts("#scores p"), ["The set has no points."]);
    assert_eq!(free.column("question-table", 4), ["–"; 3]);
}

#[test]
fn a_test_student_is_shown_but_not_counted() {
    let files = [
        ("class/byronada_101_9001_hw.txt", RIGHT),
        ("class/studenttest_102_9002_hw.txt", "A1. -5\nA2. 5\nA3. 8\n"),
    ];
    let report = Report::of(SET, &files, &[]);
    assert_eq!(report.column("heat-map", 5), ["graded", "graded, test student"]);
    assert_eq!(report.texts(".histogram text").concat(), "0000000001");
    assert_eq!(report.column("question-table", 5), [""; 3]);
}

#[test]
fn the_class_goes_wrong_at_a_step_and_each_faulty_table_marks_it() {
    let set =
        "[[section]]\nkind = 'evaluate-postfix'\npoints = 3\ntrace = 2\nquestions = ['9 4 - 2 *']";
    let sheet = |difference: i32| {
        let rows =
            format!("9 | 9\n4 | 9 4\n- | {difference}\n2 | {difference} 2\n* | {}", 2 * difference);
        format!("A1. 9 4 - 2 *\nToken | Stack\n{rows}\nAnswer: {}\n", 2 * difference)
    };
    let sheets = [sheet(5), sheet(-5), sheet(-5), "A1. 10\n".to_owned()];
    let files = [0, 1, 2, 3].map(|index| (format!("class/s{index}.txt"), &sheets[index]));
    let report = Report::of(set, &files, &[]);
    let row = report.texts("#trace-table td");
    assert_eq!(row, ["1 of 3", "1", "2× at -, token 3 swapped-operands"]);
    assert_eq!(report.data()["marks"][1]["trace"], serde_json::json!(["1 of 2 steps right", 0]));
    assert_eq!(report.texts("template").len(), 1);
    assert!(report.text.contains(r#"<tr class="wrong"><td>5</td><td>-</td><td>-5</td>"#));
}
