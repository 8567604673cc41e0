//! Results, keys and solutions as JSON. Fields may be added, never removed.

mod key;

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

pub(crate) use key::{key, solution};

use super::escape::Escaping;
use crate::expr::{Mistake, Number};
use crate::gradebook::{Gradebook, Student};
use crate::mark::trace::MarkedTrace;
use crate::set::Question;

const FORMAT: u32 = 1;

/// Points as they are shown everywhere else: 19, 17.5, 0.33.
pub(super) fn points(number: &Number) -> Value {
    match number.to_integer() {
        Some(integer) => integer.into(),
        None => number.to_points().parse().map_or(Value::Null, Value::Number),
    }
}

pub(crate) fn pretty(value: &Value) -> String {
    let mut bytes = Vec::new();
    // This cannot fail: a `Value` always serializes, and writing to memory always succeeds.
    write_pretty(value, &mut bytes)
        .map_or_else(|_| String::new(), |()| String::from_utf8_lossy(&bytes).into_owned())
}

fn write_pretty(value: &impl Serialize, mut out: impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(Escaping::for_terminal(&mut out), value)?;
    writeln!(out)?;
    out.flush()
}

#[derive(Serialize)]
struct Results<'a> {
    format: u32,
    title: &'a str,
    possible: Value,
    /// What bonus questions can add to `possible`.
    bonus: Value,
    notes: &'a [String],
    students: Students<'a>,
}

/// Serializes the students one at a time, so that a large class is never in memory twice.
struct Students<'a> {
    gradebook: &'a Gradebook<'a>,
    /// The answers to the set's own questions (not a variant's), or `None` if answers are hidden.
    key: Option<Vec<String>>,
}

#[derive(Serialize)]
struct StudentView<'a> {
    id: &'a str,
    name: Option<&'a str>,
    files: Vec<&'a str>,
    late: bool,
    status: &'static str,
    score: Value,
    /// The penalty for late work, which is already subtracted from `score`.
    penalty: Value,
    notes: Vec<&'a str>,
    variant: Option<&'a str>,
    r#override: Option<&'a str>,
    answers: Vec<AnswerView<'a>>,
}

#[derive(Serialize)]
struct AnswerView<'a> {
    question: &'a str,
    given: Option<&'a str>,
    file: Option<&'a str>,
    /// The page number, if the file is a PDF.
    page: Option<usize>,
    line: Option<usize>,
    expected: Option<String>,
    verdict: &'static str,
    mistake: Option<&'static str>,
    hint: Option<&'a str>,
    points: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Value>,
    r#override: Option<&'a str>,
}

fn trace(trace: &MarkedTrace) -> Value {
    let first_wrong = trace.first_wrong.as_ref();
    let first_wrong = first_wrong.map(
        |step| json!({ "token": step.token.as_str(), "position": step.position, "line": step.line }),
    );
    json!({ "steps": trace.steps, "right": trace.right, "first_wrong": first_wrong })
}

pub(crate) fn write_results(
    gradebook: &Gradebook,
    reveals: bool,
    out: impl Write,
) -> io::Result<()> {
    let set = gradebook.set;
    let students = Students {
        gradebook,
        key: reveals.then(|| set.questions.iter().map(Question::answer).collect()),
    };
    let results = Results {
        format: FORMAT,
        title: &set.title,
        possible: points(&set.possible()),
        bonus: points(&set.bonus()),
        notes: &gradebook.notes,
        students,
    };
    write_pretty(&results, out)
}

impl Serialize for Students<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.gradebook.students.iter().map(|student| self.view(student)))
    }
}

impl<'a> Students<'a> {
    fn view(&self, student: &'a Student) -> StudentView<'a> {
        let answers =
            self.gradebook.answers(student).enumerate().map(|(index, (question, answer))| {
                AnswerView {
                    question: question.id(),
                    given: answer.given(),
                    file: student.source(answer),
                    page: answer.page(),
                    line: answer.line(),
                    expected: self.key.as_ref().map(|key| {
                        student.variant.map_or_else(|| key[index].clone(), |_| question.answer())
                    }),
                    verdict: answer.verdict().name(),
                    mistake: answer.mistake().map(Mistake::name),
                    hint: answer.hint(),
                    points: points(answer.points()),
                    trace: answer.trace().map(trace),
                    r#override: answer.decision(),
                }
            });
        StudentView {
            id: &student.id,
            name: student.name(),
            files: student.files.iter().map(|file| file.name()).collect(),
            late: student.late,
            status: student.status.name(),
            score: points(&student.score),
            penalty: points(&student.penalty),
            notes: student.notes().collect(),
            variant: student
                .variant
                .and_then(|index| self.gradebook.set.variants.get(index))
                .map(|variant| variant.id.as_str()),
            r#override: student.decision.as_deref(),
            answers: answers.collect(),
        }
    }
}
