//! Compares the speed of grading with `cat`, with a script that only compares strings, and with
//! check50.
//!
//! Run it with `cargo bench`. It needs a Unix shell and `python3`, and check50 for the check50
//! rows. To run one part, name it: `cargo bench --bench speed -- serve`, or `review`, or `layouts`.

mod class;
mod clock;
mod desk;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/suite/pages/http.rs"]
mod http;
mod pdf;
mod serve;

use std::error::Error;
use std::fs;
use std::path::Path;

use clock::{TimedCommand, compare};
use yardstick::Set;

const YARDSTICK: &str = env!("CARGO_BIN_EXE_yardstick");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo test --all-targets` runs this file too, without that flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let scratch = tempfile::tempdir()?;
    std::env::set_current_dir(scratch.path())?;
    fs::copy(Path::new(ROOT).join("exercises/practice.toml"), "set.toml")?;
    let set = Set::load("set.toml")?;
    if std::env::args().any(|argument| argument == "serve") {
        return serve::class_at_once(&set);
    }
    if std::env::args().any(|argument| argument == "review") {
        return desk::queue(&set);
    }
    if std::env::args().any(|argument| argument == "layouts") {
        return layouts(&set);
    }
    class::write_key(&set, Path::new("key.tsv"))?;
    class::write_sheets(&set, class::Layout::Plain, Path::new("10000"), 10_000)?;
    class::write_sheets(&set, class::Layout::Plain, Path::new("100000"), 100_000)?;
    class::write_documents(
        &Path::new(ROOT).join("submissions-example"),
        Path::new("documents.zip"),
        1000,
    )?;
    class::write_roster(Path::new("roster.csv"), 1000)?;
    println!(
        "| What | Time | Processor time | Memory | Against the first |\n|---|--:|--:|--:|--:|"
    );
    text_sheets()?;
    layouts(&set)?;
    one_sheet()?;
    pdf::long_files()?;
    serve::class_at_once(&set)?;
    desk::queue(&set)?;
    compare(
        5,
        &[yardstick(
            "1,000 Word and PDF files in a zip",
            "grade set.toml documents.zip --format csv",
        )],
    )?;
    fs::write("page.html", "<p>some <b>words</b> &amp; more</p>\n".repeat(30_000))?;
    compare(9, &[yardstick("a web page of 30,000 paragraphs", "grade set.toml page.html")])?;
    compare(
        5,
        &[yardstick(
            "variants for 1,000 students",
            "generate --like set.toml --roster roster.csv --seed 1",
        )],
    )
}

fn yardstick(name: &str, arguments: &str) -> TimedCommand {
    TimedCommand::new(name, [YARDSTICK].into_iter().chain(arguments.split(' ')))
}

fn text_sheets() -> Result<(), Box<dyn Error>> {
    let strings = format!("{ROOT}/benches/speed/strings.py");
    compare(
        21,
        &[
            TimedCommand::new(
                "`cat`, 10,000 sheets",
                ["sh", "-c", "find 10000 -type f | xargs cat"],
            ),
            yardstick("`grade --format csv`, 10,000", "grade set.toml 10000 --format csv"),
            TimedCommand::new(
                "Python comparing strings, 10,000",
                ["python3", &strings, "key.tsv", "10000"],
            ),
        ],
    )?;
    for (name, options, rounds) in [
        ("`grade --format csv`", " --format csv", 9),
        ("`grade`, the table", "", 5),
        ("`grade --out`", " --format csv --out results", 3),
    ] {
        let size = |shown: &str, folder: &str| {
            yardstick(&format!("{name}, {shown}"), &format!("grade set.toml {folder}{options}"))
                .removing("results")
        };
        compare(rounds, &[size("10,000", "10000"), size("100,000", "100000")])?;
    }
    Ok(())
}

fn layouts(set: &Set) -> Result<(), Box<dyn Error>> {
    let blank = std::process::Command::new(YARDSTICK).args(["sheet", "set.toml"]).output()?.stdout;
    let worksheet = class::Layout::Worksheet(std::str::from_utf8(&blank)?);
    let grade = |shown: &str, folder: &str| {
        yardstick(
            &format!("`grade --format csv`, {shown}"),
            &format!("grade set.toml {folder} --format csv"),
        )
    };
    for (name, folder, layout) in [
        ("filled-in worksheets", "filled", worksheet),
        ("sheets with working", "working", class::Layout::Working),
    ] {
        class::write_sheets(set, layout, Path::new(folder), 10_000)?;
        let cat = format!("find {folder} -type f | xargs cat");
        compare(
            21,
            &[
                TimedCommand::new(&format!("`cat`, 10,000 {name}"), ["sh", "-c", &cat]),
                grade("the same", folder),
            ],
        )?;
    }
    class::write_sheets(set, worksheet, Path::new("more"), 100_000)?;
    compare(5, &[grade("10,000 filled-in worksheets", "filled"), grade("100,000", "more")])
}

fn one_sheet() -> Result<(), Box<dyn Error>> {
    let checks = format!("{ROOT}/benches/speed/check50");
    let has_check50 = std::process::Command::new("check50").arg("--version").output().is_ok();
    for student in ["s000000", "s000001", "s000002"] {
        fs::copy(format!("10000/{student}.txt"), "answers.txt")?;
        let mut commands =
            vec![yardstick(&format!("`check`, sheet {student}"), "check set.toml answers.txt")];
        // check50 copies its working folder, so it is given one that holds nothing else.
        fs::create_dir_all("alone")?;
        ["answers.txt", "key.tsv"]
            .iter()
            .try_for_each(|name| fs::copy(name, Path::new("alone").join(name)).map(drop))?;
        let check50 = TimedCommand::new(
            &format!("check50, sheet {student}"),
            ["check50", "--dev", &checks, "-o", "json"],
        )
        .within("alone");
        commands.extend(has_check50.then_some(check50));
        compare(9, &commands)?;
    }
    if !has_check50 {
        eprintln!(
            "check50 is not on the PATH, so its rows are left out; `pip install check50` adds them"
        );
    }
    Ok(())
}
