//! What the commands print, mostly as snapshots of the real binary's output.

use insta_cmd::assert_cmd_snapshot;

use crate::support::{PRACTICE, RIGHT, TestDir, command, run, run_with_input};

const CLASS: &str = "submissions-example";

#[test]
fn grade_prints_the_example_class() {
    assert_cmd_snapshot!("grade_table", command(&["grade", PRACTICE, CLASS]));
    assert_cmd_snapshot!("grade_csv", command(&["grade", PRACTICE, CLASS, "--format", "csv"]));
    assert_eq!(run(&format!("grade {PRACTICE} {CLASS} --strict"), "").status, 1);
}

#[test]
fn check_hints_and_reveals() {
    let sheet = "A1. 23+\nA2. 5 6 7 - +\nA3. 4 5 ( 6 * +\nA4. 4 5 + 6 *\nB1. 11 or 16\nB2. 5\nB4. -1\nC3. (7*8)+6\nC5. 5+9/6*(4-2)\n";
    assert_cmd_snapshot!("check_hints", command(&["check", PRACTICE, "-"]).pass_stdin(sheet));
    let dir = TestDir::new();
    dir.write("answers.txt", "A1. 4 5 + 6 *\nB1. 11\n");
    assert_cmd_snapshot!("check_reveal", dir.command("check set.toml answers.txt --reveal"));
    assert_cmd_snapshot!("check_json", dir.command("check set.toml answers.txt --format json"));
    assert_cmd_snapshot!(
        "check_gradescope",
        dir.command("check set.toml answers.txt --format gradescope")
    );
}

#[test]
fn key_lists_what_each_question_exposes() {
    assert_cmd_snapshot!("key_table", command(&["key", "exercises/integer-division.toml"]));
}

#[test]
fn solve_shows_its_steps() {
    for (kind, expression) in [
        ("infix-to-postfix", "a - (b + c * d) ^ -e"),
        ("infix-to-prefix", "(a + b) / c * d"),
        ("evaluate-postfix", "6 9 4 - /"),
        ("postfix-to-infix", "4 5 + 6 7 - *"),
        ("evaluate-infix", "2 * 3 + b * c"),
        ("prefix-to-postfix", "- a * b c"),
    ] {
        assert_cmd_snapshot!(
            format!("solve_{kind}"),
            command(&["solve", kind, expression, "--steps"])
        );
    }
    assert_cmd_snapshot!("solve_malformed", command(&["solve", "evaluate-postfix", "1 + 2"]));
    assert_eq!(run("solve evaluate-infix -A/2 --let A=7 --division floor", "").out, "-4\n");
}

#[test]
fn practice_hints_then_shows_and_asks_again() {
    let answers = "4 5 + 6 *\n4 5 6 + *\n83-2*\nskip\n4 5 6 * +\n";
    assert_cmd_snapshot!(
        "practice",
        TestDir::new().command("practice set.toml").pass_stdin(answers)
    );
    let endless = run("practice --seed 1", &"skip\n".repeat(30));
    assert!(endless.status == 0 && endless.out.contains("\n15. "), "{}", endless.out);
}

#[test]
fn a_bad_set_is_refused_with_every_fault() {
    for name in ["expressions", "values", "names", "variants", "newer", "syntax"] {
        assert_cmd_snapshot!(
            format!("bad_set_{name}"),
            command(&["key", &format!("tests/bad-sets/{name}.toml")])
        );
    }
}

#[test]
fn a_set_saved_by_a_word_processor_still_loads() {
    let dir = TestDir::new();
    let text = "\u{feff}title = \"The “first” quiz\"\r[[section]]\rkind = “evaluate-infix”\rquestions = [“7 – 2”]\r";
    dir.write("set.toml", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    let key = dir.run("key set.toml --format json").json();
    assert_eq!([&key["title"], &key["questions"][0]["answer"]], ["The “first” quiz", "5"]);
}

#[test]
fn the_table_fits_80_columns_whatever_the_set() {
    let dir = TestDir::new();
    dir.write(
        &format!("class/{}.txt", "long".repeat(30)),
        format!("Name: {}\n{RIGHT}", "名前".repeat(40)),
    );
    for sections in [1, 4, 7, 30] {
        dir.write(
            "set.toml",
            "[[section]]\nkind = \"infix-to-postfix\"\nquestions = [\"4 + 5 * 6\", \"1 + 2\"]\n"
                .repeat(sections),
        );
        let done = dir.run("grade set.toml class");
        let widest = done.out.lines().map(unicode_width::UnicodeWidthStr::width).max().unwrap();
        assert!(widest <= 80 && done.out.contains("Total"), "{}", done.out);
    }
}

#[test]
fn init_writes_a_course_and_keeps_what_is_there() {
    let dir = TestDir::new();
    dir.write("course/exercises/prefix.toml", "mine");
    let next = dir.run("init course").out.lines().last().unwrap().trim().replace("yardstick ", "");
    assert_eq!(dir.run(&next).out, run(&format!("grade {PRACTICE} {CLASS}"), "").out);
    assert_eq!(dir.read("course/exercises/prefix.toml"), "mine");
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let script = run("completions bash", "").out;
    for name in [
        "grade",
        "check",
        "key",
        "sheet",
        "solve",
        "practice",
        "generate",
        "gradescope",
        "init",
        "completions",
    ] {
        assert!(
            run(&format!("{name} --help"), "").out.contains(&format!("\n  yardstick {name} ")),
            "{name}"
        );
        assert!(script.contains(name));
    }
}

#[test]
fn output_is_the_same_on_any_number_of_threads() {
    let output_with = |threads: &str| {
        run_with_input(
            command(&["grade", PRACTICE, CLASS, "--format", "json"])
                .env("RAYON_NUM_THREADS", threads),
            "",
        )
        .out
    };
    assert!(output_with("1").len() > 10_000 && output_with("1") == output_with("7"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    for format in ["table", "csv", "json"] {
        let output = command(&["grade", PRACTICE, CLASS, "--format", format])
            .stdout(writer.try_clone().unwrap())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{format}");
    }
}

#[test]
fn watch_marks_again_after_a_save() {
    use std::io::{BufRead, BufReader};
    let dir = TestDir::new();
    dir.write("answers.txt", "B1. 11\n");
    let pipe = std::process::Stdio::piped;
    let mut child = dir
        .command("check set.toml answers.txt --watch")
        .stdout(pipe())
        .stderr(pipe())
        .spawn()
        .unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut scores = lines.map_while(Result::ok).filter(|line| line.starts_with("Score"));
    let first = scores.next();
    dir.write("answers.txt", RIGHT);
    let second = scores.next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!([first.unwrap(), second.unwrap()], ["Score: 1 of 3 (33%)", "Score: 3 of 3 (100%)"]);
}
