//! The results folder survives reruns and killed runs, and keeps the instructor's own files.

use std::collections::BTreeSet;
use std::fs;
use std::process::Stdio;
use std::time::Instant;

use crate::support::{Desk, ONE_WRONG, PHOTO, QUIZ, RIGHT, finish};

const GRADE: &str = "grade set.toml class --out out";

fn class() -> Desk {
    let desk = Desk::new();
    desk.write("class/ada.txt", RIGHT)
        .write("class/bram.txt", RIGHT)
        .write("class/ines.jpg", PHOTO);
    desk
}

fn listing(desk: &Desk, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(desk.path(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    Vec::from_iter(names.collect::<BTreeSet<_>>())
}

#[test]
fn the_instructors_files_are_kept_and_results_get_other_names() {
    let desk = class();
    let instructor_files = [
        ("out/scores.csv", "id,hw1\nzed,10\n"),
        ("out/feedback/zed.txt", "See me."),
        ("out/feedback/ada.txt", "Well done."),
        ("out/notes/week 3.txt", "Slides."),
    ];
    for (name, text) in instructor_files {
        desk.write(name, text);
    }
    desk.run(GRADE);
    desk.write("class/ada.txt", ONE_WRONG);
    let done = desk.run(GRADE);
    assert_eq!(
        instructor_files.map(|(name, _)| desk.read(name)),
        instructor_files.map(|(_, text)| text)
    );
    assert!(desk.read("out/scores-new.csv").contains("ada,,graded,2,"));
    assert!(desk.read("out/feedback/ada-new.txt").contains("2 of 3"));
    assert!(
        done.err.contains("scores-new.csv") && done.err.contains("ada: 3 -> 2"),
        "{}",
        done.err
    );
    assert_eq!(listing(&desk, "."), ["class", "out", "set.toml"]);
}

#[test]
fn edited_files_are_kept_and_stale_files_are_removed() {
    let desk = class();
    desk.run(GRADE);
    let review = desk.read("out/review.toml") + "## Ask her on Monday.\n";
    let feedback = desk.read("out/feedback/ada.txt").replace("A2", "Neat! A2");
    desk.write("out/review.toml", &review).write("out/feedback/ada.txt", &feedback);
    desk.run(GRADE);
    assert!(desk.read("out/review-new.toml").contains("\"ines\""));
    for name in ["class/ada.txt", "class/ines.jpg"] {
        fs::remove_file(desk.path(name)).unwrap();
    }
    desk.run(GRADE);
    assert_eq!(
        [desk.read("out/review.toml"), desk.read("out/feedback/ada.txt")],
        [review, feedback]
    );
    assert_eq!(listing(&desk, "out/feedback"), ["ada.txt", "bram.txt"]);
    assert!(!desk.path("out/review-new.toml").exists());
}

#[test]
fn a_folder_without_a_record_is_updated_and_loses_nothing() {
    let desk = class();
    desk.run(GRADE);
    fs::remove_dir_all(desk.path("out/.yardstick")).unwrap();
    let [scores, review] = ["out/scores.csv", "out/review.toml"].map(|name| desk.read(name));
    let feedback = desk.read("out/feedback/bram.txt") + "Well done.\n";
    desk.write("out/feedback/bram.txt", &feedback).write("class/ada.txt", ONE_WRONG);
    assert!(desk.run(GRADE).err.contains("ada: 3 -> 2"));
    assert!(desk.read("out/scores.csv").contains("ada,,graded,2,"));
    assert!(desk.read("out/feedback/ada.txt").contains("2 of 3"));
    let kept = ["out/.yardstick/earlier/scores.csv", "out/review.toml", "out/feedback/bram.txt"];
    assert_eq!(kept.map(|name| desk.read(name)), [scores, review, feedback]);
}

#[cfg(unix)]
#[test]
fn the_folder_stays_the_one_that_a_shell_has_open() {
    use std::os::unix::fs::MetadataExt;
    let desk = class();
    desk.run(GRADE);
    let inode = || desk.path("out").metadata().unwrap().ino();
    let before = inode();
    desk.write("class/ada.txt", ONE_WRONG);
    let mut inside = desk.command("grade ../set.toml ../class --out .");
    assert_eq!(finish(inside.current_dir(desk.path("out")), "").status, 0);
    assert!(inode() == before && desk.read("out/scores.csv").contains("ada,,graded,2,"));
}

#[test]
fn a_second_run_waits_for_the_first() {
    use std::io::{BufRead, BufReader};
    let desk = class();
    desk.run(GRADE);
    let lock = fs::File::options().write(true).open(desk.path("out/.yardstick/lock")).unwrap();
    lock.lock().unwrap();
    desk.write("class/ada.txt", ONE_WRONG);
    let mut second =
        desk.command(GRADE).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut messages = BufReader::new(second.stderr.take().unwrap()).lines();
    assert!(messages.next().unwrap().unwrap().contains("waiting for another run"));
    assert!(desk.read("out/scores.csv").contains("ada,,graded,3,"));
    lock.unlock().unwrap();
    assert!(second.wait().unwrap().success());
    assert!(desk.read("out/scores.csv").contains("ada,,graded,2,"));
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[test]
fn a_kill_leaves_the_old_results_or_the_new() {
    const STUDENTS: usize = 200;
    const KILLS: u32 = 16;
    let desk = Desk::new();
    for student in 0..STUDENTS {
        desk.write(&format!("class/s{student}.txt"), RIGHT);
    }
    desk.write("doubled.toml", QUIZ.replace("questions =", "points = 2\nquestions ="));
    desk.write("out/mine.txt", "mine").run("grade doubled.toml class --out out");
    for kill in 1..=KILLS {
        let start = Instant::now();
        assert_eq!(desk.run(GRADE).status, 0);
        let full_run = start.elapsed();
        let mut command = desk.command("grade doubled.toml class --out out");
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(full_run * (KILLS + 2 * kill) / (2 * KILLS));
        child.kill().and_then(|()| child.wait()).unwrap();
        let names = listing(&desk, "out/feedback");
        let is_doubled =
            |name: &String| desk.read(&format!("out/feedback/{name}")).contains("6 of 6");
        let doubled = names.iter().filter(|name| is_doubled(name)).count();
        let expected = if desk.read("out/scores.csv").contains(",6,6,") { STUDENTS } else { 0 };
        assert_eq!(
            (names.len(), doubled, desk.read("out/mine.txt")),
            (STUDENTS, expected, "mine".into())
        );
    }
    desk.run(GRADE);
    assert_eq!(listing(&desk, "."), ["class", "doubled.toml", "out", "set.toml"]);
}
