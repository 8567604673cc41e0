//! The results folder survives reruns and killed runs, and keeps the instructor's own files.

use std::collections::BTreeSet;
use std::fs;
use std::process::Stdio;
use std::time::Instant;

use crate::support::{ONE_WRONG, PHOTO, QUIZ, RIGHT, TestDir, run_with_input};

const GRADE: &str = "grade set.toml class --out out";

fn class() -> TestDir {
    let dir = TestDir::new();
    dir.write("class/ada.txt", RIGHT).write("class/bram.txt", RIGHT).write("class/ines.jpg", PHOTO);
    dir
}

fn listing(dir: &TestDir, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(dir.path(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    Vec::from_iter(names.collect::<BTreeSet<_>>())
}

#[test]
fn the_instructors_files_are_kept_and_results_get_other_names() {
    let dir = class();
    let instructor_files = [
        ("out/scores.csv", "id,hw1\nzed,10\n"),
        ("out/feedback/zed.txt", "See me."),
        ("out/feedback/ada.txt", "Well done."),
        ("out/notes/week 3.txt", "Slides."),
    ];
    for (name, text) in instructor_files {
        dir.write(name, text);
    }
    dir.run(GRADE);
    dir.write("class/ada.txt", ONE_WRONG);
    let done = dir.run(GRADE);
    assert_eq!(
        instructor_files.map(|(name, _)| dir.read(name)),
        instructor_files.map(|(_, text)| text)
    );
    assert!(dir.read("out/scores-new.csv").contains("ada,,graded,2,"));
    assert!(dir.read("out/feedback/ada-new.txt").contains("2 of 3"));
    assert!(
        done.err.contains("scores-new.csv") && done.err.contains("ada: 3 -> 2"),
        "{}",
        done.err
    );
    assert_eq!(listing(&dir, "."), ["class", "out", "set.toml"]);
}

#[test]
fn edited_files_are_kept_and_stale_files_are_removed() {
    let dir = class();
    dir.run(GRADE);
    let review = dir.read("out/review.toml") + "## Ask her on Monday.\n";
    let feedback = dir.read("out/feedback/ada.txt").replace("A2", "Neat! A2");
    dir.write("out/review.toml", &review).write("out/feedback/ada.txt", &feedback);
    dir.run(GRADE);
    assert!(dir.read("out/review-new.toml").contains("\"ines\""));
    for name in ["class/ada.txt", "class/ines.jpg"] {
        fs::remove_file(dir.path(name)).unwrap();
    }
    dir.run(GRADE);
    assert_eq!([dir.read("out/review.toml"), dir.read("out/feedback/ada.txt")], [review, feedback]);
    assert_eq!(listing(&dir, "out/feedback"), ["ada.txt", "bram.txt"]);
    assert!(!dir.path("out/review-new.toml").exists());
}

#[test]
fn a_folder_without_a_record_is_updated_and_loses_nothing() {
    let dir = class();
    dir.run(GRADE);
    fs::remove_dir_all(dir.path("out/.yardstick")).unwrap();
    let [scores, review] = ["out/scores.csv", "out/review.toml"].map(|name| dir.read(name));
    let feedback = dir.read("out/feedback/bram.txt") + "Well done.\n";
    dir.write("out/feedback/bram.txt", &feedback).write("class/ada.txt", ONE_WRONG);
    assert!(dir.run(GRADE).err.contains("ada: 3 -> 2"));
    assert!(dir.read("out/scores.csv").contains("ada,,graded,2,"));
    assert!(dir.read("out/feedback/ada.txt").contains("2 of 3"));
    let kept = ["out/.yardstick/earlier/scores.csv", "out/review.toml", "out/feedback/bram.txt"];
    assert_eq!(kept.map(|name| dir.read(name)), [scores, review, feedback]);
}

#[cfg(unix)]
#[test]
fn the_folder_stays_the_one_that_a_shell_has_open() {
    use std::os::unix::fs::MetadataExt;
    let dir = class();
    dir.run(GRADE);
    let inode = || dir.path("out").metadata().unwrap().ino();
    let before = inode();
    dir.write("class/ada.txt", ONE_WRONG);
    let mut inside = dir.command("grade ../set.toml ../class --out .");
    assert_eq!(run_with_input(inside.current_dir(dir.path("out")), "").status, 0);
    assert!(inode() == before && dir.read("out/scores.csv").contains("ada,,graded,2,"));
}

#[test]
fn a_second_run_waits_for_the_first() {
    use std::io::{BufRead, BufReader};
    let dir = class();
    dir.run(GRADE);
    let lock = fs::File::options().write(true).open(dir.path("out/.yardstick/lock")).unwrap();
    lock.lock().unwrap();
    dir.write("class/ada.txt", ONE_WRONG);
    let mut second =
        dir.command(GRADE).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut messages = BufReader::new(second.stderr.take().unwrap()).lines();
    assert!(messages.next().unwrap().unwrap().contains("waiting for another run"));
    assert!(dir.read("out/scores.csv").contains("ada,,graded,3,"));
    lock.unlock().unwrap();
    assert!(second.wait().unwrap().success());
    assert!(dir.read("out/scores.csv").contains("ada,,graded,2,"));
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[test]
fn a_kill_leaves_the_old_results_or_the_new() {
    const STUDENTS: usize = 200;
    const KILLS: u32 = 16;
    let dir = TestDir::new();
    for student in 0..STUDENTS {
        dir.write(&format!("class/s{student}.txt"), RIGHT);
    }
    dir.write("doubled.toml", QUIZ.replace("questions =", "points = 2\nquestions ="));
    dir.write("out/mine.txt", "mine").run("grade doubled.toml class --out out");
    for kill in 1..=KILLS {
        let start = Instant::now();
        assert_eq!(dir.run(GRADE).status, 0);
        let full_run = start.elapsed();
        let mut command = dir.command("grade doubled.toml class --out out");
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(full_run * (KILLS + 2 * kill) / (2 * KILLS));
        child.kill().and_then(|()| child.wait()).unwrap();
        let names = listing(&dir, "out/feedback");
        let is_doubled =
            |name: &String| dir.read(&format!("out/feedback/{name}")).contains("6 of 6");
        let doubled = names.iter().filter(|name| is_doubled(name)).count();
        let expected = if dir.read("out/scores.csv").contains(",6,6,") { STUDENTS } else { 0 };
        assert_eq!(
            (names.len(), doubled, dir.read("out/mine.txt")),
            (STUDENTS, expected, "mine".into())
        );
    }
    dir.run(GRADE);
    assert_eq!(listing(&dir, "."), ["class", "doubled.toml", "out", "set.toml"]);
}
