//! The JSON from which the script draws the heat map and each student's answers.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::expr::{Mistake, Number};
use crate::gradebook::{Answer, Gradebook, Status, Student};
use crate::mark::trace::MarkedTrace;
use crate::report::escape::Escaping;
use crate::report::feedback::score;
use crate::report::question::{asked, expected, task};
use crate::report::text::clip;
use crate::report::trace;
use crate::set::Question;

/// An answer can be of any length, so it is cut off at this many columns. `results.json` has all of
/// it.
const MAX_ANSWER_WIDTH: usize = 2000;

#[derive(Serialize)]
struct StudentData<'a> {
    /// An index into `papers`, which has the questions of each variant.
    paper: usize,
    score: String,
    files: Vec<&'a str>,
    sources: &'a [Box<str>],
    notes: Vec<&'a str>,
    /// For each answer: an index into `marks`, its line (0 if it has none), and an index into
    /// `sources`.
    answers: Vec<(usize, usize, usize)>,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct MarkData<'a> {
    #[serde(serialize_with = "shortened")]
    given: Option<&'a str>,
    verdict: &'static str,
    #[serde(serialize_with = "as_points")]
    points: &'a Number,
    mistake: Option<&'static str>,
    hint: Option<&'a str>,
    r#override: Option<&'a str>,
    /// A summary such as `5 of 6 steps right`. If a step is wrong, also the number of the
    /// `<template>` that holds the table.
    trace: Option<(String, Option<usize>)>,
}

/// Each distinct marked answer, in the order of first appearance.
#[derive(Default)]
struct DistinctMarks<'a> {
    all: Vec<MarkData<'a>>,
    positions: FxHashMap<MarkData<'a>, usize>,
    /// The HTML of each distinct trace that has a wrong step, with the number of its template.
    tables: FxHashMap<String, usize>,
}

pub(super) fn write(gradebook: &Gradebook, out: &mut impl Write) -> io::Result<()> {
    let set = gradebook.set;
    let mut marks = DistinctMarks::default();
    out.write_all(br#"<script type="application/json" id="data">{"students":"#)?;
    let students = gradebook.students().iter();
    // Only the variants that somebody was given.
    let mut papers: Vec<Option<usize>> = students.clone().map(|student| student.variant).collect();
    papers.sort_unstable();
    papers.dedup();
    write_array(
        out,
        students.map(|student| student_data(gradebook, student, &papers, &mut marks)),
    )?;
    out.write_all(br#","marks":"#)?;
    write_array(out, marks.all.iter())?;
    out.write_all(br#","questions":"#)?;
    write_array(out, set.questions().iter().map(|question| (question.id(), task(question))))?;
    out.write_all(br#","papers":"#)?;
    write_array(out, papers.iter().map(|&variant| paper(set.paper(variant))))?;
    out.write_all(b"}</script>")?;
    let mut tables: Vec<(String, usize)> = marks.tables.into_iter().collect();
    tables.sort_unstable_by_key(|(_, number)| *number);
    tables.iter().try_for_each(|(table, number)| {
        writeln!(out, r#"<template id="trace-{number}">{table}</template>"#)
    })
}

fn student_data<'a>(
    gradebook: &Gradebook,
    student: &'a Student,
    papers: &[Option<usize>],
    marks: &mut DistinctMarks<'a>,
) -> StudentData<'a> {
    let answer = |answer: &'a Answer| {
        let source = student.source(answer);
        let source = student.sources.iter().position(|name| Some(name.as_ref()) == source);
        (marks.position(answer), answer.line().unwrap_or(0), source.unwrap_or(0))
    };
    // A student who handed in nothing gets an empty row, and not a row of blank answers.
    let answers = if student.status() == Status::Missing { &[] } else { student.answers() };
    StudentData {
        paper: papers.partition_point(|&variant| variant < student.variant),
        score: score(gradebook, student),
        files: student.files.iter().map(|file| file.name()).collect(),
        sources: &student.sources,
        notes: student.notes().collect(),
        answers: answers.iter().map(answer).collect(),
    }
}

/// What each question asks, its right answer and its points.
fn paper(questions: &[Question]) -> Vec<[String; 3]> {
    questions
        .iter()
        .map(|question| [asked(question), expected(question), question.points().to_points()])
        .collect()
}

impl<'a> DistinctMarks<'a> {
    fn position(&mut self, answer: &'a Answer) -> usize {
        let mark = MarkData {
            given: answer.given(),
            verdict: answer.verdict().name(),
            points: answer.points(),
            mistake: answer.mistake().map(Mistake::name),
            hint: answer.hint(),
            r#override: answer.decision(),
            trace: answer
                .trace()
                .filter(|marked_trace| !marked_trace.rows.is_empty())
                .map(|marked_trace| self.trace(marked_trace)),
        };
        *self.positions.entry(mark).or_insert_with_key(|mark| {
            self.all.push(mark.clone());
            self.all.len() - 1
        })
    }

    fn trace(&mut self, marked_trace: &MarkedTrace) -> (String, Option<usize>) {
        let next = self.tables.len();
        let table = || *self.tables.entry(trace::html(marked_trace).into_string()).or_insert(next);
        (trace::summary(marked_trace), (marked_trace.right < marked_trace.steps).then(table))
    }
}

fn shortened<S: serde::Serializer>(given: &Option<&str>, serializer: S) -> Result<S::Ok, S::Error> {
    given.map(|given| clip(given, MAX_ANSWER_WIDTH)).serialize(serializer)
}

/// Points are written as text, so that the script does not have to round them.
fn as_points<S: serde::Serializer>(points: &Number, serializer: S) -> Result<S::Ok, S::Error> {
    points.to_points().serialize(serializer)
}

fn write_array(out: &mut impl Write, items: impl Iterator<Item: Serialize>) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::new(Escaping::for_script(out));
    Ok(serde::Serializer::collect_seq(&mut serializer, items)?)
}
