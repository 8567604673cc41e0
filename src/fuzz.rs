//! The functions that the fuzzers in `tests/fuzz` call. They are compiled only for fuzzing and
//! tests.
//!
//! Each target accepts any bytes. Any panic is a bug, including a failed assertion in the target.

use std::collections::HashMap;
use std::io::{Cursor, Write};
use std::path::Path;
use std::sync::LazyLock;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::collect::collect_class;
use crate::extract::{Extracted, extract};
use crate::gradebook::{CheckedWork, Submitter, Work, check, explain};
use crate::report::feedback::{self, Reveal};
use crate::report::text::Paint;
use crate::report::{json, steps};
use crate::roster::{Identity, Roster};
use crate::{Kind, Set, Verdict, mark};

/// The byte between files, in an input that represents several of them.
const FILE_SEPARATOR: u8 = 0;
const WORD_PARTS: [&str; 4] =
    ["word/document.xml", "word/numbering.xml", "word/styles.xml", "word/footnotes.xml"];
const OPEN_DOCUMENT_PARTS: [&str; 3] = ["content.xml", "styles.xml", "Object 1/content.xml"];

/// The project's exercise sets, by their paths from the project's root.
static SETS: LazyLock<HashMap<String, Set>> = LazyLock::new(|| {
    let files = ["exercises", "tests/sheets", "tests/fuzz/samples"].map(walkdir::WalkDir::new);
    let paths = files.into_iter().flatten().flatten().map(|entry| entry.into_path());
    paths
        .filter_map(|path| Some((path.to_str()?.replace('\\', "/"), Set::load(&path).ok()?)))
        .collect()
});

/// Runs the target of that name.
pub fn run(target: &str, input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    match target {
        "expression" => expression(&text),
        "set" => set(&text),
        "sheet" => sheet(&text),
        "rtf" => document("a.rtf", [b"{\\rtf", input].concat()),
        "latex" => document("a.tex", input.to_vec()),
        "docx" => document("a.docx", package(&WORD_PARTS, input)),
        "odt" => document("a.odt", package(&OPEN_DOCUMENT_PARTS, input)),
        "roster" => roster(input),
        "download" => download(&text),
        _ => unreachable!("there is no target {target}"),
    }
}

/// The input has three lines: a kind, a question and an answer.
fn expression(text: &str) {
    let mut lines = text.split('\n');
    let [kind, question, answer] = [(); 3].map(|()| lines.next().unwrap_or_default());
    let kind = Kind::ALL[usize::from(kind.bytes().next().unwrap_or(0)) % Kind::ALL.len()];
    let question = toml::Value::from(question);
    let source = format!("[[section]]\nkind = '{}'\nquestions = [{question}]", kind.name());
    for question in parse_set(&source).iter().flat_map(Set::questions) {
        mark(question, answer);
        steps::solution(question, Paint::Plain);
        assert_eq!(mark(question, &question.answer()).verdict, Verdict::Correct);
    }
}

fn set(source: &str) {
    for question in parse_set(source).iter().flat_map(Set::questions) {
        assert_eq!(mark(question, &question.answer()).verdict, Verdict::Correct);
    }
}

/// Parses a set. If it is refused, the error message is rendered too, so that this code is also
/// fuzzed.
fn parse_set(source: &str) -> Option<Set> {
    Set::parse(source).map_err(|error| error.to_string()).ok()
}

/// The first line is the path of a set, and the rest is an answer sheet for that set.
fn sheet(text: &str) {
    let (path, sheet) = text.split_once('\n').unwrap_or_default();
    let Some(set) = SETS.get(path) else { return };
    let Ok(CheckedWork { gradebook, documents }) =
        check(set, Work::Bytes("a.txt", sheet.into()), Submitter::default())
    else {
        return;
    };
    for student in gradebook.students() {
        assert_eq!(student.answers().len(), set.questions().len());
        feedback::render(&gradebook, student, Reveal::Answer, Paint::Plain);
    }
    assert!(json::write_results(&gradebook, true, std::io::sink()).is_ok());
    assert_eq!(explain(set, &documents, None).len(), documents.len());
}

fn document(name: &str, bytes: Vec<u8>) {
    let mut extracted = Extracted::default();
    extract(name, bytes, &mut extracted);
    assert!(
        extracted.documents.len() + extracted.unread.len() > 0,
        "the file is not accounted for"
    );
    for document in &extracted.documents {
        let lines = 1..=document.text.lines().count();
        assert!(document.doubtful_lines.iter().all(|doubtful| lines.contains(&doubtful.line)));
    }
}

fn roster(bytes: &[u8]) {
    match Roster::from_bytes(Path::new("class.csv"), bytes) {
        Ok(roster) => {
            let (id, name) = ("40213", Some("Zoë Quillfeather"));
            let origin = crate::collect::Origin::Plain;
            assert_eq!(roster.join(&[Identity { id, name, email: None, origin }]).len(), 1);
            drop(roster.column(Some("HW1")).map_err(|error| error.to_string()));
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// The input is several files, each with its name on its first line. They are put in a zip, so no
/// name is ever used as a path on disk.
fn download(text: &str) {
    let files = text.split(char::from(FILE_SEPARATOR)).filter_map(|file| file.split_once('\n'));
    let Ok(mut archive) = tempfile::Builder::new().suffix(".zip").tempfile() else { return };
    let members = files.map(|(name, content)| (name, content.as_bytes()));
    assert!(archive.write_all(&zip(members)).is_ok());
    let class = collect_class(&[archive.path().to_owned()], &[], &["40213"].into());
    for submission in class.iter().flat_map(|class| &class.submissions) {
        assert!(!submission.id.is_empty(), "a student has no id");
        for file in submission.attempts.iter().flat_map(|attempt| &attempt.files) {
            drop((file.name(), file.read()));
        }
    }
}

/// Builds a Word or OpenDocument file, by splitting `input` into the parts named in `names`.
fn package(names: &[&str], input: &[u8]) -> Vec<u8> {
    let parts = names.iter().copied().zip(input.split(|byte| *byte == FILE_SEPARATOR));
    zip(parts.chain([("mimetype", &[][..])]))
}

/// Builds a zip. A member is skipped if an earlier one has the same name.
fn zip<'a>(members: impl Iterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in members {
        assert!(zip.start_file(name, options).is_err() || zip.write_all(bytes).is_ok());
    }
    zip.finish().map(Cursor::into_inner).unwrap_or_default()
}

#[test]
fn each_target_passes_on_a_sample() {
    assert!(SETS.contains_key("tests/fuzz/samples/traces.toml"));
    for (target, input) in [
        ("expression", "2\n4 + 5 * 6\n4 5 + 6 *"),
        ("set", include_str!("../tests/fuzz/samples/traces.toml")),
        ("sheet", "tests/fuzz/samples/traces.toml\nB1. 11"),
        ("rtf", r"1 A1. \u233?}"),
        ("latex", r"\item 7 2 % 3 +"),
        ("docx", "<p><r><t>A1. 7</t></r></p>"),
        ("odt", "<document><body><p>A1. 7</p></body></document>"),
        ("roster", "id,name\n40213,Zoë Quillfeather"),
        ("download", "ada_401_900_hw.txt\nA1. 7"),
    ] {
        run(target, input.as_bytes());
    }
}
