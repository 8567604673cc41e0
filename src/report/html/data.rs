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

/// An answer may be of any length; `results.json` has all of it.
const LONGEST_SHOWN: usize = 2000;

#[derive(Serialize)]
struct StudentView<'a> {
    /// Position among the papers.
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
    /// How many steps are right, and the number of the template with the table, if any is not.
    trace: Option<(String, Option<usize>)>,
}

/// Each distinct marked answer, in the order in which they are first met.
#[derive(Default)]
struct Marks<'a> {
    all: Vec<MarkView<'a>>,
    positions: FxHashMap<MarkView<'a>, usize>,
    /// The markup of each distinct faulty trace, with its number.
    tables: FxHashMap<String, usize>,
}

pub(super) fn write(gradebook: &Gradebook, out: &mut impl Write) -> io::Result<()> {
    let set = gradebook.set;
    let mut marks = Marks::default();
    out.write_all(br#"<script type="application/json" id="data">{"students":"#)?;
    let students = gradebook.students().iter();
    // Only the variants that somebody was given.
    let mut papers: Vec<Option<usize>> = students.clone().map(|each| each.variant).collect();
    papers.sort_unstable();
    papers.dedup();
    write_array(out, students.map(|student| view(gradebook, student, &papers, &mut marks)))?;
    out.write_all(br#","marks":"#)?;
    write_array(out, marks.all.iter())?;
    out.write_all(br#","questions":"#)?;
    write_array(out, set.questions().iter().map(|each| (each.id(), task(each))))?;
    out.write_all(br#","papers":"#)?;
    write_array(out, papers.iter().map(|&variant| paper(set.paper(variant))))?;
    out.write_all(b"}</script>")?;
    let mut tables: Vec<(String, usize)> = marks.tables.into_iter().collect();
    tables.sort_unstable_by_key(|(_, number)| *number);
    tables.iter().try_for_each(|(table, number)| {
        writeln!(out, r#"<template id="trace-{number}">{table}</template>"#)
    })
}

fn view<'a>(
    gradebook: &Gradebook,
    student: &'a Student,
    papers: &[Option<usize>],
    marks: &mut Marks<'a>,
) -> StudentView<'a> {
    let answer = |answer: &'a Answer| {
        let source = student.source(answer);
        let source = student.sources.iter().position(|name| Some(name.as_ref()) == source);
        (marks.position(answer), answer.line().unwrap_or(0), source.unwrap_or(0))
    };
    // Whoever handed in nothing has left nothing blank, and gets an empty row.
    let answers = if student.status() == Status::Missing { &[] } else { student.answers() };
    StudentView {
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
    questions.iter().map(|each| [asked(each), expected(each), each.points().to_points()]).collect()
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
            trace: answer.trace().filter(|own| !own.rows.is_empty()).map(|own| self.trace(own)),
        };
        *self.positions.entry(mark).or_insert_with_key(|mark| {
            self.all.push(mark.clone());
            self.all.len() - 1
        })
    }

    fn trace(&mut self, own: &MarkedTrace) -> (String, Option<usize>) {
        let next = self.tables.len();
        let table = || *self.tables.entry(trace::html(own).into_string()).or_insert(next);
        (trace::summary(own), (own.right < own.steps).then(table))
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
    let mut serializer = serde_json::Serializer::new(Escaping::for_script(out));
    Ok(serde::Serializer::collect_seq(&mut serializer, items)?)
}
