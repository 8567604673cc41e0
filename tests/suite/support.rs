//! Running the binary, and making its inputs.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use tempfile::TempDir;

pub(crate) const PRACTICE: &str = "exercises/practice.toml";

pub(crate) const QUIZ: &str = r#"title = "Quiz"
[[section]]
kind = "infix-to-postfix"
questions = ["4 + 5 * 6", "(8 - 3) * 2"]
[[section]]
kind = "evaluate-postfix"
questions = ["5 3 2 * +"]
"#;
pub(crate) const RIGHT: &str = "A1. 4 5 6 * +\nA2. 8 3 - 2 *\nB1. 11\n";
pub(crate) const ONE_WRONG: &str = "A1. 4 5 + 6 *\nA2. 8 3 - 2 *\nB1. 11\n";
pub(crate) const PHOTO: &[u8] = b"\xff\xd8\xff\xe0\0\0";

/// The exit status, standard output and standard error of a command that has finished.
pub(crate) struct Done {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Done {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON; {}", self.err))
    }

    /// The first letter of each verdict of the first student.
    pub(crate) fn verdicts(&self) -> String {
        verdicts(&self.json()["students"][0])
    }
}

pub(crate) fn verdicts(student: &Value) -> String {
    student["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(|answer| &answer["verdict"].as_str().unwrap()[..1])
        .collect()
}

pub(crate) fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_yardstick"));
    command.args(arguments).env_remove("CLICOLOR_FORCE");
    command
}

pub(crate) fn run_with_input(command: &mut Command, input: &str) -> Done {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that is refused never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!err.contains("panicked"), "{err}");
    Done { status: output.status.code().unwrap(), out, err }
}

/// Runs a command line in the project's root. The arguments are split at spaces.
pub(crate) fn run(line: &str, input: &str) -> Done {
    run_with_input(&mut command(&line.split(' ').collect::<Vec<_>>()), input)
}

/// A temporary folder that starts with `QUIZ` as `set.toml`.
pub(crate) struct TestDir(TempDir);

impl TestDir {
    pub(crate) fn new() -> Self {
        let dir = Self(tempfile::tempdir().unwrap());
        dir.write("set.toml", QUIZ);
        dir
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        read(self.path(name))
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = command(&line.split(' ').collect::<Vec<_>>());
        command.current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Done {
        run_with_input(&mut self.command(line), "")
    }
}

/// Copies a sheet from `tests/sheets` into a student's folder. Returns the path and text of its
/// first plain-text file, if it has one.
pub(crate) fn hand_in(dir: &TestDir, name: &str) -> Option<(String, String)> {
    let source = Path::new("tests/sheets").join(name);
    let files: Vec<_> = walkdir::WalkDir::new(&source).sort_by_file_name().into_iter().collect();
    let mut plain = None;
    for file in files.into_iter().flatten().filter(|file| file.file_type().is_file()) {
        let target = format!("class/ada/{}", file.file_name().to_string_lossy());
        let bytes = std::fs::read(file.path()).unwrap();
        dir.write(&target, &bytes);
        let is_plain = [".txt", ".md", ".py", ".java"].iter().any(|end| target.ends_with(end));
        let text = String::from_utf8(bytes).ok().filter(|text| is_plain && !text.contains('\0'));
        plain = plain.or(text.map(|text| (target, text)));
    }
    plain
}

pub(crate) fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display()))
        .replace("\r\n", "\n")
}

pub(crate) struct SeededRng(ChaCha8Rng);

impl SeededRng {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}
