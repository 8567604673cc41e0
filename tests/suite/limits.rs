//! Input that must harm neither the program nor the rest of the class.

use crate::support::{ONE_WRONG, PHOTO, RIGHT, TestDir, command, run_with_input, verdicts};

#[test]
fn a_bad_file_puts_only_its_own_student_under_review() {
    let dir = TestDir::new();
    let pdf = std::fs::read("submissions-example/gita.pdf").unwrap();
    dir.write("class/ada.txt", RIGHT)
        .write("class/both/one.txt", RIGHT)
        .write("class/both/two.txt", ONE_WRONG)
        .write(
            "class/deep.txt",
            format!("A1. {}7{}\nB1. 11", "(".repeat(100_000), ")".repeat(100_000)),
        )
        .write("class/empty.txt", "")
        .write("class/essay.txt", "In 1789 the Estates-General met.")
        .write("class/half.pdf", &pdf[..pdf.len() / 2])
        .write("class/lines.txt", "B1. 11\n".to_owned() + &"x\n".repeat(200_000))
        .write("class/long.txt", "A1. 4 5 6 * +\n".repeat(200_000))
        .write("class/partly/answers.txt", "A1. 4 5 + 6 *\nB1. 11")
        .write("class/partly/rest.jpg", PHOTO)
        .write("class/number.txt", format!("B1. {}", "7".repeat(500_000)))
        .write("class/photo.jpg", PHOTO)
        .write("class/tower.txt", "B1. 9^9^9^9\n");
    insta::assert_snapshot!(dir.run("grade set.toml class").out);
}

#[test]
fn an_answer_found_only_in_an_older_attempt_is_held_for_review() {
    let dir = TestDir::new();
    dir.write("class/7-1 - Ada Fernwick - Oct 6, 2026 915 AM/hw.txt", RIGHT)
        .write("class/7-1 - Ada Fernwick - Oct 6, 2026 104 PM/hw.txt", "A1. 4 5 + 6 *\nB1. 11");
    assert_eq!(
        verdicts(&dir.run("grade set.toml class --format json").json()["students"][0]),
        "wrc"
    );
}

#[test]
fn an_expression_at_the_limit_is_solved_and_one_past_it_is_refused() {
    let solve = |kind: &str, expression: String| {
        run_with_input(&mut command(&["solve", kind, &expression]), "")
    };
    assert_eq!(
        solve("evaluate-infix", format!("{}7{}", "(".repeat(999), ")".repeat(999))).out,
        "7\n"
    );
    assert_eq!(
        solve("evaluate-prefix", format!("{}{}", "+ ".repeat(999), "1 ".repeat(1000))).out,
        "1000\n"
    );
    let refused = solve("infix-to-postfix", format!("{}1", "1 + ".repeat(1000)));
    assert!(refused.status == 2 && refused.err.contains("2,000 tokens"), "{}", refused.err);
}

#[test]
fn nothing_to_grade_is_status_2() {
    let dir = TestDir::new();
    dir.write("class/.DS_Store", "");
    for (line, words) in [
        ("grade set.toml nowhere", "nowhere does not exist"),
        ("grade set.toml class", "no submission in class"),
        ("grade nowhere.toml class", "cannot read the set nowhere.toml"),
        ("check set.toml nowhere.txt", "nowhere.txt does not exist"),
    ] {
        let done = dir.run(line);
        assert!(
            done.status == 2 && done.err.contains(words) && done.out.is_empty(),
            "{line}: {}",
            done.err
        );
    }
}
