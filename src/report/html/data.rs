//! The JSON from which the script draws the heat map and each student's answers.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::expr::{Mistake, Number};
use crate::gradebook::{Answer, Gradebook, Status, Student};
use crate::report::feedback::{asked, score};
use crate::report::text::clip;
use crate::set::Question;

/// An answer may be of any length; `results.json` has all of it.
const LONGEST_SHOWN: usize = 2000;

#[derive(Serialize)]
struct StudentView<'a> {
    /// Zero for the set's own questions, and the variants after it.
    paper: usize,
    score: String,
    files: Vec<&'a str>,
    sources: &'a [Box<str>],
    notes: Vec<&'a str>,
    /// Position among the marks, line (zero for none) and position among the sources.
    answers: Vec<(usize, usize, usize)>,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct MarkView<'a> {
    #[serde(serialize_with = "shortened")]
    given: Option<&'a str>,
    verdict: &'static str,
    #[serde(serialize_with = "as_points")]
    points: &'a Number,
    mistake: Option<&'static str>,
    hint: Option<&'a str>,
    r#override: Option<&'a str>,
}

/// Each distinct marked answer, in the order in which they are first met.
#[derive(Default)]
struct Marks<'a> {
    all: Vec<MarkView<'a>>,
    positions: FxHashMap<MarkView<'a>, usize>,
}

pub(super) fn write(gradebook: &Gradebook, out: &mut impl Write) -> io::Result<()> {
    let set = gradebook.set;
    let mut marks = Marks::default();
    out.write_all(br#"<script type="application/json" id="data">{"students":"#)?;
    let students = gradebook.students().iter();
    write_array(out, students.map(|student| view(gradebook, student, &mut marks)))?;
    out.write_all(br#","marks":"#)?;
    write_array(out, marks.all.iter())?;
    out.write_all(br#","questions":"#)?;
    write_array(out, set.questions().iter().map(|each| (each.id(), each.kind().title())))?;
    out.write_all(br#","papers":"#)?;
    let variants = set.variants.iter().map(|variant| variant.questions.as_slice());
    write_array(out, [set.questions()].into_iter().chain(variants).map(paper))?;
    out.write_all(b"}</script>")
}

fn view<'a>(gradebook: &Gradebook, student: &'a Student, marks: &mut Marks<'a>) -> StudentView<'a> {
    let answer = |answer: &'a Answer| {
        let source = student.source(answer);
        let source = student.sources.iter().position(|name| Some(name.as_ref()) == source);
        (marks.position(answer), answer.line().unwrap_or(0), source.unwrap_or(0))
    };
    // Whoever handed in nothing has left nothing blank, and gets an empty row.
    let answers = if student.status() == Status::Missing { &[] } else { student.answers() };
    StudentView {
        paper: student.variant.map_or(0, |at| at + 1),
        score: score(gradebook, student),
        files: student.files.iter().map(|file| file.name()).collect(),
        sources: &student.sources,
        notes: student.notes().collect(),
        answers: answers.iter().map(answer).collect(),
    }
}

/// What each question asks, its right answer and its points.
fn paper(questions: &[Question]) -> Vec<[String; 3]> {
    questions.iter().map(|each| [asked(each), each.answer(), each.points().to_points()]).collect()
}

impl<'a> Marks<'a> {
    fn position(&mut self, answer: &'a Answer) -> usize {
        let mark = MarkView {
            given: answer.given(),
            verdict: answer.verdict().name(),
            points: answer.points(),
            mistake: answer.mistake().map(Mistake::name),
            hint: answer.hint(),
            r#override: answer.decision(),
        };
        *self.positions.entry(mark).or_insert_with_key(|mark| {
            self.all.push(mark.clone());
            self.all.len() - 1
        })
    }
}

fn shortened<S: serde::Serializer>(given: &Option<&str>, to: S) -> Result<S::Ok, S::Error> {
    given.map(|given| clip(given, LONGEST_SHOWN)).serialize(to)
}

/// Points travel as text, so that the script has nothing to round.
fn as_points<S: serde::Serializer>(points: &Number, to: S) -> Result<S::Ok, S::Error> {
    points.to_points().serialize(to)
}

fn write_array(out: &mut impl Write, items: impl Iterator<Item: Serialize>) -> io::Result<()> {
    let mut serializer = Serializer::with_formatter(out, WithinScript);
    Ok(serde::Serializer::collect_seq(&mut serializer, items)?)
}

/// Compact JSON in which no text can end the element that holds it.
struct WithinScript;

impl Formatter for WithinScript {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        const SPECIAL: [char; 5] = ['<', '>', '&', '\u{2028}', '\u{2029}'];
        for piece in fragment.split_inclusive(SPECIAL) {
            let plain = piece.strip_suffix(SPECIAL).unwrap_or(piece);
            out.write_all(plain.as_bytes())?;
            for special in piece[plain.len()..].chars() {
                write!(out, "\\u{:04x}", u32::from(special))?;
            }
        }
        Ok(())
    }
}

#[test]
fn text_cannot_end_the_script_and_reads_back_whole() {
    let texts = ["</script><!-- a & \"b\"\u{2028}é\u{2029}", ""];
    let mut out = Vec::new();
    write_array(&mut out, texts.iter()).unwrap();
    let json = String::from_utf8(out).unwrap();
    assert!(!json.contains(['<', '>', '&', '\u{2028}', '\u{2029}']), "{json}");
    assert_eq!(serde_json::from_str::<Vec<String>>(&json).unwrap(), texts);
}
