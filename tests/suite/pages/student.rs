//! The worksheet's checks, the saved sheet and a dropped file. The students are made up.

use serde_json::{Value, json};
use yardstick::{Question, Set};

use super::http::RunningServer;
use super::{STACK, ask, get, post, serve};
use crate::support::{PHOTO, PRACTICE, TestDir, run};

/// What the page sends, with that text in each box and the tables empty.
fn typed(set: &str, text: impl Fn(&Question) -> String) -> Value {
    let set = Set::load(set).unwrap();
    let answer = |question: &Question| json!({ "expression": question.expression(), "text": text(question) });
    json!({ "name": "Ada Quill", "answers": set.questions().iter().map(answer).collect::<Value>() })
}

fn with_traces(mut typed: Value) -> Value {
    let stacks = ["", "-", "- (", "- (", "- ( +", "- ( +", "-", "- *", "- *", ""];
    let outputs = ["a", "a", "a", "a b", "a b", "abc", "abc+", "abc+", "abc+d", "abc+d*-"];
    typed["answers"][0]["rows"] = json!(stacks.into_iter().zip(outputs).collect::<Vec<_>>());
    let values = ["900", "900 37", "900 37 4", "900 148", "752", "752 2", "376"];
    typed["answers"][7]["rows"] = json!(values.map(|stack| [stack]));
    typed
}

/// The first letter of each verdict on the page. Also asserts that `grade` gives the saved sheet
/// the same verdicts.
fn verdicts(server: &RunningServer, set: &str, typed: &Value) -> String {
    let checked = ask(server, "/check", typed);
    let marks = checked["marks"].as_array().unwrap().iter();
    let shown: String = marks.map(|mark| &mark["verdict"].as_str().unwrap()[..1]).collect();
    let (dir, saved) = (TestDir::new(), post(server, "/save", typed).text());
    dir.write("class/ada.txt", &saved).write("set.toml", crate::support::read(set));
    assert_eq!(dir.run("grade set.toml class --format json").verdicts(), shown, "{saved}");
    shown
}

#[test]
fn the_saved_sheet_grades_as_the_page_says() {
    for set in [PRACTICE, "exercises/logic.toml", "exercises/letters.toml", "exercises/prefix.toml"]
    {
        let server = serve(set);
        let right = verdicts(&server, set, &typed(set, Question::answer));
        assert_eq!(right, "c".repeat(right.len()), "{set}");
        let mut some = typed(set, |_| String::new());
        some["answers"][1] = typed(set, Question::answer)["answers"][1].clone();
        assert_eq!(verdicts(&server, set, &some), format!("bc{}", "b".repeat(right.len() - 2)));
    }
}

#[test]
fn whatever_is_typed_is_the_answer_that_is_marked() {
    for set in [PRACTICE, STACK, "exercises/logic.toml", "exercises/letters.toml"] {
        let (server, loaded) = (serve(set), Set::load(set).unwrap());
        let questions = loaded.questions();
        let next = |question: &Question| {
            let later = questions.iter().cycle().skip_while(|other| other.id() != question.id());
            later.map(Question::answer).nth(1).unwrap()
        };
        let texts: [&dyn Fn(&Question) -> String; 3] =
            [&|_| "7".to_owned(), &|question| question.expression().to_owned(), &next];
        for text in texts {
            let saved = post(&server, "/save", &typed(set, text)).text();
            let graded = run(&format!("check {set} - --format json"), &saved).json();
            for (question, answer) in
                questions.iter().zip(graded["students"][0]["answers"].as_array().unwrap())
            {
                let verdict = yardstick::mark(question, &text(question)).verdict.to_string();
                assert_eq!(answer["given"], text(question), "{saved}");
                assert!(answer["verdict"] == verdict || answer.get("trace").is_some(), "{answer}");
            }
        }
    }
}

#[test]
fn a_saved_sheet_with_added_lines_is_read_like_any_other_sheet() {
    let server = serve(PRACTICE);
    let text =
        |question: &Question| if question.id() == "B1" { String::new() } else { question.answer() };
    let saved = post(&server, "/save", &typed(PRACTICE, text)).text();
    let check = |sheet: &str| run(&format!("check {PRACTICE} - --format json"), sheet).verdicts();
    assert_eq!(check(&saved.replace('\n', "\r\n")), "ccccccccbcccccccccc");
    assert_eq!(check(&format!("{saved}\nB1. 11\n")), "ccccccccccccccccccc");
}

#[test]
fn traces_parts_and_stack_questions_are_saved_and_marked() {
    let server = serve(STACK);
    let answers = typed(STACK, Question::answer);
    assert_eq!(verdicts(&server, STACK, &answers), "pccccccpc");
    let mut full = with_traces(answers);
    assert_eq!(verdicts(&server, STACK, &full), "ccccccccc");

    full["answers"][1]["text"] = json!("+ (");
    full["answers"][2]["text"] = json!("3");
    full["answers"][7]["text"] = json!("375");
    for (row, stack) in [(3, "900 150"), (4, "750"), (5, "750 2"), (6, "375")] {
        full["answers"][7]["rows"][row] = json!([stack]);
    }
    assert_eq!(verdicts(&server, STACK, &full), "cwwccccpc");
    let steps = json!([
        { "position": 4, "word": "wrong" },
        { "position": 5, "word": "follows on" },
        { "position": 7, "word": "follows on" },
    ]);
    assert_eq!(ask(&server, "/check", &full)["marks"][7]["steps"], steps);
    insta::assert_snapshot!("saved_sheet", post(&server, "/save", &full).text());
}

#[test]
fn a_table_is_marked_as_far_as_it_is_filled() {
    let server = serve(STACK);
    let full = with_traces(typed(STACK, Question::answer));
    let rows = full["answers"][0]["rows"].as_array().unwrap();
    let stacks: Vec<Value> = rows.iter().map(|row| json!([row[0]])).collect();
    for (rows, steps) in [(&rows[..1], "0 of 5"), (&rows[..5], "2 of 5"), (&stacks[..], "5 of 5")] {
        let mut sheet = full.clone();
        sheet["answers"][0]["rows"] = json!(rows);
        let mark = ask(&server, "/check", &sheet)["marks"][0]["html"].to_string();
        assert!(mark.contains(&format!("{steps} steps right")), "{mark}");
    }
}

#[test]
fn a_box_holds_one_answer_whatever_is_typed_in_it() {
    let server = serve(PRACTICE);
    let mut sheet = typed(PRACTICE, |_| String::new());
    sheet["name"] = json!("Ada\nB2. 25");
    sheet["answers"][0]["text"] = json!("2\t3\n+\u{1b}");
    sheet["answers"][1]["text"] = json!("<script>alert(1)</script>");
    let checked = ask(&server, "/check", &sheet);
    assert_eq!(checked["marks"][0]["verdict"], "correct");
    assert_ne!(checked["marks"][9]["verdict"], "correct");
    assert!(!checked.to_string().contains("<script"));

    sheet["answers"][0]["text"] = json!("1 ".repeat(2501));
    assert_eq!(post(&server, "/check", &sheet).text(), "A box holds more than 5000 characters.");
}

#[test]
fn no_response_holds_an_answer() {
    for set in [PRACTICE, STACK] {
        let server = serve(set);
        let mut seen = get(&server, "/").text();
        let wrong_answers: [fn(&Question) -> String; 5] = [
            |_| String::new(),
            |_| "7 or 8".to_owned(),
            |question| question.expression().to_owned(),
            |question| question.answer().chars().rev().collect::<String>() + " 1",
            |question| {
                question
                    .answer()
                    .replacen(|sign| "+-*/76".contains(sign), "%", 1)
                    .replace("&&", "||")
            },
        ];
        for wrong in wrong_answers {
            let sheet = typed(set, |question| {
                Some(wrong(question)).filter(|text| *text != question.answer()).unwrap_or_default()
            });
            let saved = post(&server, "/save", &sheet);
            let read = server.send("POST /read?name=mine.txt", &[], &saved.body).unwrap();
            seen.extend([ask(&server, "/check", &sheet).to_string(), saved.text(), read.text()]);
        }
        // One question may contain another's answer: `1 2 3 + 4 - +` contains the answer to `2 +
        // 3`.
        let set = Set::load(set).unwrap();
        let mut expressions: Vec<&str> = set.questions().iter().map(Question::expression).collect();
        expressions.sort_by_key(|text| std::cmp::Reverse(text.len()));
        let seen = expressions
            .iter()
            .fold(seen.replace("&amp;", "&"), |seen, expression| seen.replace(expression, ""));
        assert!(seen.contains("class=\"hint\""));
        for question in set.questions() {
            // Skip short answers and `invalid`: a page is full of short numbers, and the
            // instructions mention `invalid`.
            let answer = question.answer();
            let is_distinctive = answer.len() > 2 && answer != "invalid";
            assert!(!is_distinctive || !seen.contains(&answer), "{}: {answer}", question.id());
        }
    }
}

#[test]
fn a_dropped_file_is_read_by_its_name_and_a_bad_one_is_named() {
    let server = serve(PRACTICE);
    let read = |name: &str, bytes: &[u8]| {
        let reply = server.send(&format!("POST /read?name={name}"), &[], bytes).unwrap();
        assert_eq!(reply.status, 200);
        reply.text()
    };
    for (name, bytes) in [("photo.jpg", PHOTO), ("cut.pdf", b"%PDF-1.7\n1 0"), ("empty.txt", b"")] {
        let page = read(name, bytes);
        assert!(page.contains(&format!("class=\"notice\">{name}")), "{page}");
        assert!(!page.contains("Score"), "{page}");
    }
    assert!(read("a.csv", b"A1,\"2 3 +\"\nB1,11\n").contains("Score: 2 of 19"));
    let pdf = std::fs::read("submissions-example/gita.pdf").unwrap();
    let score = run(&format!("check {PRACTICE} submissions-example/gita.pdf"), "").out;
    assert!(read("gita.pdf", &pdf).contains(score.trim_end().lines().last().unwrap()));
}

#[test]
fn an_id_gets_its_own_questions_and_no_name() {
    let dir = TestDir::new();
    dir.write("roster.csv", "id,name\nq101,Ada Quill\nq102,Bo Marsh\n");
    dir.write("own.toml", dir.run("generate --like set.toml --roster roster.csv --seed 1").out);
    let server = RunningServer::start(dir.command("serve own.toml")).unwrap();
    for path in ["/", "/?student=q1"] {
        let page = get(&server, path).text();
        assert!(page.contains("Student ID") && !page.contains("data-expression"));
        assert!(!page.contains("q101"), "{page}");
    }
    let page = get(&server, "/?student=Q102").text();
    let expressions =
        page.split("data-expression=\"").skip(1).flat_map(|rest| rest.split('"').next());
    let kinds = ["infix-to-postfix", "infix-to-postfix", "evaluate-postfix"];
    let answer = |(expression, kind): (&str, &str)| {
        let text = yardstick::solve(yardstick::Kind::from_name(kind).unwrap(), expression).unwrap();
        json!({ "expression": expression, "text": text })
    };
    let mut sheet = json!({ "student": "q102", "answers": expressions.zip(kinds).map(answer).collect::<Value>() });
    let saved = post(&server, "/save", &sheet).text();
    assert!(!page.contains("Marsh") && !saved.contains("Marsh"));
    dir.write("class/download.txt", saved);
    assert_eq!(dir.run("grade own.toml class --format json").verdicts(), "ccc");

    for (student, status) in [("q102", 200), ("q101", 409), ("", 404)] {
        sheet["student"] = json!(student);
        assert_eq!(post(&server, "/check", &sheet).status, status);
    }
}
