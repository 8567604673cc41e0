//! Overrides for one student or many, when they stop applying, and the set's late policy.

use serde_json::Value;

use crate::support::{Done, ONE_WRONG, PHOTO, QUIZ, RIGHT, TestDir};

const TWO_ANSWERS: &str = "A1. 4 5 6 * +\nA2. 8 3 - 2 *\nB1. 11 or 16\n";

fn class(files: &[(&str, &str)]) -> TestDir {
    let dir = TestDir::new();
    for (name, text) in files {
        dir.write(&format!("class/{name}"), text);
    }
    dir
}

/// Grades with these overrides. Each is a student and the remaining lines of the entry.
fn grade_with(dir: &TestDir, entries: &[(&str, &str)], flags: &str) -> Done {
    let entry =
        |(who, lines): &(&str, &str)| format!("[[override]]\nstudent = \"{who}\"\n{lines}\n");
    dir.write("mine.toml", entries.iter().map(entry).collect::<String>());
    dir.run(&format!("grade set.toml class --overrides mine.toml --format json{flags}"))
}

fn regrade(dir: &TestDir) -> Done {
    dir.run("grade set.toml class --out out --format json")
}

/// Uncomments every entry in the review file, and gives it these points.
fn decide(dir: &TestDir, points: &str) {
    let review = dir.read("out/review.toml").replace("\n# ", "\n");
    let review = review.replace("points = 0", &format!("points = {points}"));
    dir.write("out/review.toml", review.replace("reason = \"\"", "reason = \"asked\""));
}

/// The scores as `ada 3, bram 2?`, where `?` means that the student is under review.
pub(crate) fn scores(done: &Done) -> String {
    let score = |student: &Value| {
        let suffix = if student["status"] == "review" { "?" } else { "" };
        format!("{} {}{suffix}", student["id"].as_str().unwrap(), student["score"])
    };
    done.json()["students"].as_array().unwrap().iter().map(score).collect::<Vec<_>>().join(", ")
}

#[test]
fn equal_cases_share_an_entry_that_also_settles_later_ones() {
    let dir = class(&[("ada.txt", TWO_ANSWERS), ("bram.txt", TWO_ANSWERS), ("cleo.txt", RIGHT)]);
    regrade(&dir);
    assert_eq!(dir.read("out/review.toml").matches("[[override]]").count(), 1);
    decide(&dir, "0.5");
    dir.write("class/dev.txt", TWO_ANSWERS.replace(" or ", "  or "));
    assert_eq!(scores(&regrade(&dir)), "ada 2.5, bram 2.5, cleo 3, dev 2.5");
}

#[test]
fn an_entry_for_everyone_finds_its_answer_however_that_is_typed() {
    let dir = class(&[
        ("ada.txt", ONE_WRONG),
        ("bram.txt", &ONE_WRONG.replace("4 5 + 6 *", "45+6×").replace("11", "16,0")),
        ("cleo.txt", &RIGHT.replace("4 5 6 * +", "4 5 - 6 *").replace("11", "32/2")),
    ]);
    let entries = [
        ("*", "question = \"A1\"\ngiven = \"4 5 + 6 *\"\npoints = 0.5"),
        ("*", "question = \"B1\"\ngiven = 16\npoints = 0.25"),
    ];
    assert_eq!(scores(&grade_with(&dir, &entries, "")), "ada 2.5, bram 1.75, cleo 1.25");
}

#[test]
fn a_students_entry_beats_the_teams_which_beats_everyones() {
    let dir = class(&[
        ("Team A_7_assignsubmission_file/hw.txt", ONE_WRONG),
        ("Team B_8_assignsubmission_file/hw.txt", ONE_WRONG),
    ]);
    let rows = [(1, "A"), (2, "A"), (3, "B"), (4, "C")]
        .map(|(id, team)| format!("Participant {id},Student {id},Team {team},,3,-\n"));
    let header = "Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade)\n";
    dir.write("export.csv", header.to_owned() + &rows.concat());
    let entries = [
        ("1", "question = \"A1\"\npoints = 0.25"),
        ("Team A", "question = \"A1\"\npoints = 0.5"),
        ("*", "question = \"A1\"\npoints = 1"),
    ];
    let done = grade_with(&dir, &entries, " --roster export.csv");
    assert_eq!(scores(&done), "1 2.25, 2 2.5, 3 3, 4 0");
}

#[test]
fn a_decision_expires_when_its_answer_changes() {
    let dir = class(&[("esi.txt", TWO_ANSWERS)]);
    regrade(&dir);
    decide(&dir, "0");
    dir.write("class/esi.txt", TWO_ANSWERS.replace("4 5 6 * +", "4 5 + 6 *"));
    assert_eq!(scores(&regrade(&dir)), "esi 1", "another answer is no matter");
    dir.write("class/esi.txt", RIGHT);
    assert_eq!(scores(&regrade(&dir)), "esi 3");
    dir.write("class/esi.txt", RIGHT.replace("11", "16"));
    let done = regrade(&dir);
    assert_eq!(scores(&done), "esi 2?");
    let reason = done.json()["students"][0]["answers"][2]["hint"].to_string();
    assert!(reason.contains("0 points: asked") && reason.contains("11 or 16"), "{reason}");
}

#[test]
fn a_decision_expires_when_its_question_or_its_photo_changes() {
    let dir = class(&[("esi.txt", TWO_ANSWERS)]);
    dir.write("class/ines.jpg", PHOTO);
    regrade(&dir);
    decide(&dir, "1");
    assert_eq!(scores(&regrade(&dir)), "esi 3, ines 1");
    dir.write("class/ines.jpg", [PHOTO, b"another"].concat());
    assert_eq!(scores(&regrade(&dir)), "esi 3, ines 0?");
    dir.write("class/ines.jpg", PHOTO).write("set.toml", QUIZ.replace("5 3 2 * +", "5 3 + 2 *"));
    assert_eq!(scores(&regrade(&dir)), "esi 2?, ines 0?");
}

#[test]
fn a_decision_about_a_trace_expires_when_the_trace_changes() {
    let sheet = |second: &str| format!("A1. 9 4 -\n[9]\n[{second}]\n[-5]\nAnswer: 5 or -5\n");
    let dir = class(&[("ada.txt", &sheet("9, 4")), ("bram.txt", &sheet("4, 9"))]);
    let set =
        "[[section]]\nkind = 'evaluate-postfix'\npoints = 2\ntrace = 1\nquestions = ['9 4 -']";
    dir.write("set.toml", set);
    regrade(&dir);
    assert_eq!(dir.read("out/review.toml").matches("[[override]]").count(), 2);
    decide(&dir, "1");
    dir.write("class/bram.txt", sheet("9, 4"));
    assert_eq!(scores(&regrade(&dir)), "ada 1, bram 0?");
}

#[test]
fn an_entry_that_names_no_answer_applies_and_warns_where_it_lowers_a_right_one() {
    let dir = class(&[("ada.txt", RIGHT)]);
    let done = grade_with(&dir, &[("ada", "question = \"B1\"\npoints = 0")], "");
    assert!(scores(&done) == "ada 2" && done.err.contains("lowers a right answer"), "{}", done.err);
    let done = grade_with(&dir, &[("ada", "question = \"B1\"\ngiven = 11\npoints = 0")], "");
    assert_eq!((scores(&done).as_str(), done.err.as_str()), ("ada 2", ""));
}

#[test]
fn a_mistake_can_earn_a_credit_for_the_whole_class() {
    let dir = class(&[("ada.txt", ONE_WRONG), ("bram.txt", &RIGHT.replace("11", "977"))]);
    let done = grade_with(&dir, &[("*", "mistake = \"ignored-precedence\"\ncredit = 0.5")], "");
    assert_eq!(scores(&done), "ada 2.5, bram 2");
}

#[test]
fn late_work_loses_its_share_unless_it_has_an_extension() {
    let dir = class(&[
        ("fernwickada_11_901_hw.txt", RIGHT),
        ("oakhollowbram_LATE_12_902_hw.txt", RIGHT),
        ("marrowbycleo_LATE_13_903_hw.txt", RIGHT),
        ("larkmooresi_LATE_14_904_hw.txt", "B1. 11\n"),
    ]);
    dir.write("set.toml", format!("{QUIZ}[late]\npenalty = 0.5\n"));
    let done = grade_with(&dir, &[("13", "late = false")], " --out out");
    assert_eq!(scores(&done), "11 3, 12 1.5, 13 3, 14 0");
    assert_eq!(done.json()["students"][1]["penalty"], 1.5);
    assert!(done.err.contains("count twice"), "{}", done.err);
    assert!(dir.read("out/feedback/12.txt").contains("1.5 points off for late work"));
}

#[test]
fn part_of_a_day_counts_as_a_whole_day_late() {
    let dir = TestDir::new();
    for (who, time) in [("ada", "05-23-59-00"), ("bram", "05-23-59-01"), ("cleo", "06-23-59-01")] {
        dir.write(&format!("class/HW_{who}_attempt_2026-10-{time}_hw.txt"), RIGHT);
    }
    let late = "[late]\npenalty = 0.1\nper_day = true\ndue = 2026-10-05T23:59:00\n";
    dir.write("set.toml", format!("{QUIZ}{late}"));
    assert_eq!(scores(&grade_with(&dir, &[], "")), "ada 3, bram 2.7, cleo 2.4");
    let done = grade_with(&dir, &[("cleo", "days_late = 1")], "");
    assert_eq!(scores(&done), "ada 3, bram 2.7, cleo 2.7");
}

#[test]
fn an_invalid_policy_or_conflicting_entries_are_refused_and_nothing_is_written() {
    let dir = class(&[("ada.txt", RIGHT)]);
    let conflicting =
        [("*", "question = \"B1\"\npoints = 1"), ("*", "question = \"B1\"\npoints = 0")];
    let cases: [(&str, &[(&str, &str)]); 3] = [
        ("[late]\npenalty = 10\n", &[]),
        ("[late]\npenalty = 0.1\nper_day = true\n", &[]),
        ("", &conflicting),
    ];
    let refusals = cases.map(|(late, entries)| {
        dir.write("set.toml", format!("{QUIZ}{late}"));
        let done = grade_with(&dir, entries, " --out out");
        assert!(done.status == 2 && !dir.path("out").exists(), "{}", done.err);
        done.err
    });
    insta::assert_snapshot!("refusals", refusals.join("\n"));
}
