//! Printed worksheets and keys. Once filled in, each must get exactly the expected marks.

use crate::support::{TestDir, read, verdicts};

const FORMATS: [(&str, &str); 4] =
    [("text", "txt"), ("markdown", "md"), ("html", "html"), ("latex", "tex")];

/// A set whose operators, operands and ids could be mistaken for markup, labels or values.
const AWKWARD: &str = r#"title = "50% & <more> #3_b"
[operators]
"&&" = { precedence = 15 }
"||" = { precedence = 12 }
"<" = { precedence = 17 }
[[section]]
id = "2"
kind = "infix-to-prefix"
questions = ["a * b * c", "a $ b $ c", "x = y % 2", "p || q && r < 3", "-a - -3", "a - b"]
[[section]]
id = "10"
kind = "prefix-to-postfix"
questions = ["**abc", "$$abc", "~ ~ a", "- x_1 x_2", "= x + y 1"]
[[section]]
id = "Q"
kind = "evaluate-infix"
values = { A = 3, B = "-1/2" }
questions = ["7 / 2", "-5", "A", "A × B²", { expression = "t = 2 ** 3 mod 5", points = 0.5 }, "1.5 ÷ 4"]
[[section]]
id = "R"
kind = "postfix-to-infix"
questions = ["rate time * 1 +", "a ~", "6 -3 +", "a b c ** **", "2 3 +", "x y 1 + ="]
"#;

fn sets() -> Vec<String> {
    let names = ["practice", "letters", "prefix", "integer-division"];
    names
        .map(|name| read(format!("exercises/{name}.toml")))
        .into_iter()
        .chain([AWKWARD.to_owned()])
        .collect()
}

#[test]
fn every_key_earns_full_marks() {
    let with_parts_or_traces =
        ["logic", "traces"].map(|name| read(format!("exercises/{name}.toml")));
    for set in sets().into_iter().chain(with_parts_or_traces) {
        let dir = TestDir::new();
        dir.write("set.toml", set);
        for (format, extension) in FORMATS {
            dir.write(
                &format!("class/{format}.{extension}"),
                dir.run(&format!("key set.toml --format {format}")).out,
            );
            dir.write(
                &format!("class/{format}-steps.{extension}"),
                dir.run(&format!("key set.toml --format {format} --steps")).out,
            );
        }
        for student in
            dir.run("grade set.toml class --format json").json()["students"].as_array().unwrap()
        {
            let faults: Vec<_> = student["answers"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|answer| !answer["hint"].is_null() || answer["verdict"] != "correct")
                .collect();
            assert!(faults.is_empty(), "{}: {faults:#?}", student["id"]);
        }
    }
}

#[test]
fn a_sheet_with_one_answer_filled_in_has_the_rest_blank() {
    for set in sets() {
        let dir = TestDir::new();
        dir.write("set.toml", set);
        let key = dir.run("key set.toml --format json").json();
        let (first, count) = (
            key["questions"][0]["answer"].as_str().unwrap(),
            key["questions"].as_array().unwrap().len(),
        );
        for (format, extension) in FORMATS {
            let blank = dir.run(&format!("sheet set.toml --format {format}")).out;
            dir.write(
                &format!("class/{format}.{extension}"),
                blank.replacen("Answer: ", &format!("Answer: {first}"), 1),
            );
        }
        for student in
            dir.run("grade set.toml class --format json").json()["students"].as_array().unwrap()
        {
            assert_eq!(
                verdicts(student),
                format!("c{}", "b".repeat(count - 1)),
                "{}",
                student["id"]
            );
        }
    }
}

#[test]
fn the_worksheet_reads_well() {
    let dir = TestDir::new();
    dir.write("set.toml", read("exercises/letters.toml"));
    insta::assert_snapshot!("sheet_text", dir.run("sheet set.toml").out);
    let dir = TestDir::new();
    insta::assert_snapshot!("key_markdown", dir.run("key set.toml --format markdown").out);
    insta::assert_snapshot!("sheet_latex", dir.run("sheet set.toml --format latex").out);
}
