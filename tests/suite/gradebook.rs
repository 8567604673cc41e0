//! `grade --out`, with rosters and overrides.

use crate::support::{ONE_WRONG, PHOTO, QUIZ, RIGHT, TestDir};

const EXPORT: &str = "Student,ID,Section,HW (7)\n    Points Possible,,,3\n\
    \"Fernwick, Ada\",11,S1,\n\"Oakhollow, Bram\",12,S1,2\n\"Marrowby, Cleo\",13,S1,1\n\"Larkmoor, Esi\",14,S1,\n";

fn class() -> TestDir {
    let dir = TestDir::new();
    dir.write("export.csv", EXPORT)
        .write("class/fernwickada_11_901_hw.txt", ONE_WRONG)
        .write("class/oakhollowbram_LATE_12_902_hw.txt", RIGHT.replace("11", "11 or 16"))
        .write("class/marrowbycleo_13_903_hw.jpg", PHOTO);
    dir
}

#[test]
fn every_output_agrees_on_thirds() {
    let dir = class();
    dir.write("set.toml", format!("{QUIZ}[credit]\nignored-precedence = \"2/3\"\n"));
    let done = dir.run("grade set.toml class --roster export.csv --out out --missing-zero");
    assert!(done.out.contains(" 2.67 "), "{}", done.out);
    assert!(dir.read("out/scores.csv").contains("\n11,Ada Fernwick,graded,2.67,3,0.67,1,1\n"));
    assert!(dir.read("out/results.json").contains("\"score\": 2.67,"));
    assert!(dir.read("out/feedback/11.txt").contains("Score: 2.67 of 3"));
    assert!(dir.read("out/report.html").contains(">2.67<"));
    assert_eq!(
        dir.read("out/upload.csv"),
        "Student,ID,Section,HW (7)\n    Points Possible,,,3\n\"Fernwick, Ada\",11,S1,2.67\n\"Larkmoor, Esi\",14,S1,0\n"
    );
}

#[test]
fn decisions_in_the_review_file_are_applied_and_kept() {
    let dir = class();
    let grade = || dir.run("grade set.toml class --roster export.csv --out out");
    grade();
    let review = dir.read("out/review.toml");
    insta::assert_snapshot!("review_file", review);
    let decided = review
        .replace("\n# ", "\n")
        .replace("points = 0  # of 1", "answer = \"11\"")
        .replace("points = 0", "points = 2.5")
        .replace("reason = \"\"", "reason = \"asked in person\"");
    dir.write("out/review.toml", &decided).write("class/larkmooresi_14_904_hw.jpg", PHOTO);
    let done = grade();
    insta::assert_snapshot!(
        "after_decisions",
        format!("{}\n{}", done.out, done.err.replace('\\', "/"))
    );
    insta::assert_snapshot!("feedback_with_override", dir.read("out/feedback/12.txt"));
    assert_eq!(dir.read("out/review.toml"), decided);
    assert!(dir.read("out/review-new.toml").contains("student = \"14\""));

    dir.write("out/review-new.toml", "[[override]]\nstudent = 14\npoints = 1\n");
    assert!(grade().err.contains("(14): 0 (review) -> 1"));
    assert!(grade().err.contains("no score has changed"));
}

#[test]
fn a_submission_that_matches_nobody_blocks_zeros_until_it_is_assigned() {
    let dir = class();
    dir.write("class/by-mail.txt", RIGHT);
    let line = "grade set.toml class --roster export.csv --out out --missing-zero";
    let refused = dir.run(line);
    assert!(
        refused.status == 2
            && refused.err.contains("by-mail")
            && !dir.path("out/upload.csv").exists()
    );
    dir.write("out/review.toml", "[[override]]\nstudent = \"by-mail\"\nroster_id = \"14\"\n");
    assert_eq!(dir.run(line).status, 0);
    assert!(dir.read("out/upload.csv").ends_with("14,S1,3\n"));
}

#[test]
fn a_faulty_override_stops_the_run_and_leaves_earlier_results_whole() {
    let dir = class();
    dir.run("grade set.toml class --out out");
    let before = dir.read("out/scores.csv");
    let entries = ["question = \"A3\"\npoints = 1", "points = 30", "answer = \"11\"", "point = 1"];
    dir.write(
        "mine.toml",
        entries.map(|fields| format!("[[override]]\nstudent = \"11\"\n{fields}\n")).concat(),
    );
    insta_cmd::assert_cmd_snapshot!(
        "faulty_overrides",
        dir.command("grade set.toml class --out out --overrides mine.toml")
    );
    dir.write("mine.toml", "[[override]]\nstudent = \"111\"\npoints = 1\n");
    let done = dir.run("grade set.toml class --out out --overrides mine.toml");
    assert!(
        done.status == 2
            && done.err.contains("mine.toml:2")
            && done.err.contains("did you mean `11`"),
        "{}",
        done.err
    );
    assert_eq!(dir.read("out/scores.csv"), before);
}

#[test]
fn no_input_is_overwritten() {
    let dir = class();
    dir.write("out/upload.csv", EXPORT).write("other/feedback/ada.txt", RIGHT);
    for line in [
        "grade set.toml class --roster out/upload.csv --out out",
        "grade set.toml class --out class",
        "grade set.toml other/feedback --out other",
        "gradescope set.toml --out set.toml",
    ] {
        let done = dir.run(line);
        assert!(done.status == 2 && done.err.contains("is an input"), "{line}: {}", done.err);
    }
    assert_eq!(
        [dir.read("out/upload.csv"), dir.read("other/feedback/ada.txt"), dir.read("set.toml")],
        [EXPORT, RIGHT, QUIZ]
    );
}

#[test]
fn a_results_folder_among_the_submissions_is_not_taken_for_a_student() {
    let dir = class();
    let [first, second] =
        [(); 2].map(|()| dir.run("grade set.toml class --out class/results --format csv").out);
    assert!(first == second && first.lines().count() == 4, "{second}");
}

#[test]
fn a_students_text_stays_text() {
    let dir = TestDir::new();
    dir.write("class/=1+1.txt", "Name: @SUM(A1) \x1b[2J\u{9b}\nA1. 4 5 <script>6 \x1b[31m\n");
    let done = dir.run("grade set.toml class --out out");
    let all = [done.out, done.err, dir.read("out/feedback/=1+1.txt"), dir.read("out/review.toml")]
        .concat();
    assert!(!all.contains(['\x1b', '\u{9b}']));
    assert!(dir.read("out/scores.csv").contains("\n'=1+1,'@SUM(A1) [2J,"));
}

#[test]
fn the_autograder_holds_its_scripts_and_all_that_a_build_needs() {
    let dir = TestDir::new();
    assert_eq!(dir.run("gradescope set.toml --out autograder.zip").status, 0);
    let mut zip =
        zip::ZipArchive::new(std::fs::File::open(dir.path("autograder.zip")).unwrap()).unwrap();
    assert_eq!(zip.by_name("run_autograder").unwrap().unix_mode().unwrap() & 0o777, 0o755);
    for name in [
        "setup.sh",
        "set.toml",
        "crate/Cargo.lock",
        "crate/src/main.rs",
        "crate/submissions-example/ada.txt",
    ] {
        assert!(zip.by_name(name).is_ok(), "{name}");
    }
}

#[test]
fn each_member_of_a_moodle_team_has_their_own_id() {
    let dir = TestDir::new();
    let header = "Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade)";
    dir.write("export.csv", format!("{header}\nParticipant 6,Ada Fernwick,Team A,,3,-\nParticipant 5,Esi Larkmoor,Team B,,3,-\nParticipant 7,Cleo Marrowby,Team B,,3,-\n"))
        .write("class/Team A_5_assignsubmission_file/hw.txt", RIGHT)
        .write("class/Team B_6_assignsubmission_file/hw.txt", ONE_WRONG);
    let scores = dir.run("grade set.toml class --roster export.csv --format csv").out;
    let rows: Vec<&str> = scores.lines().skip(1).collect();
    assert_eq!(
        rows,
        [
            "5,Esi Larkmoor,graded,2,3,0,1,1",
            "6,Ada Fernwick,graded,3,3,1,1,1",
            "7,Cleo Marrowby,graded,2,3,0,1,1"
        ]
    );
}
