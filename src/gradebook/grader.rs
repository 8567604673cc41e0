//! Reads and marks sheets that answer one paper. Each distinct answer is marked once.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::answer::{Answer, Entry};
use super::intake::Intake;
use super::student::Student;
use crate::collect::Attempt;
use crate::expr::Method;
use crate::extract::Document;
use crate::mark::{Marked, Marker, Verdict};
use crate::set::{Question, Set};
use crate::sheet::{Found, Header, Heading, Paper, Reader, Sheet};

/// How many unplaced lines a note names.
const FEW: usize = 5;

/// What all threads share about one paper.
pub(super) struct Desk<'a> {
    pub(super) paper: Paper<'a>,
    markers: Vec<Marker<'a>>,
}

impl<'a> Desk<'a> {
    pub(super) fn new(set: &'a Set, variant: Option<usize>) -> Self {
        Self::of(
            set.paper(variant),
            set.sections.iter().map(Heading::of).collect(),
            &set.conventions.method,
        )
    }

    fn of(questions: &'a [Question], headings: Vec<Heading<'a>>, method: &'a Method) -> Self {
        let prompts = questions.iter().map(|question| &question.prompt).collect();
        Self {
            paper: Paper::new(prompts, headings, method),
            markers: questions.iter().map(Marker::new).collect(),
        }
    }
}

pub(super) struct Grader<'a> {
    desk: &'a Desk<'a>,
    reader: Reader<'a>,
    entries: Vec<FxHashMap<SmolStr, Arc<Entry>>>,
    blank: Arc<Entry>,
}

impl<'a> Grader<'a> {
    pub(super) fn new(desk: &'a Desk<'a>) -> Self {
        let entries = vec![FxHashMap::default(); desk.markers.len()];
        Self {
            desk,
            reader: Reader::new(&desk.paper),
            entries,
            blank: Entry::new(None, Marked::blank()),
        }
    }

    /// Fills in the student's answers and notes, and gives back who the sheet says it is from.
    pub(super) fn grade(
        &mut self,
        student: &mut Student,
        intake: &Intake,
        older: &[Attempt],
    ) -> Header {
        let Sheet { header, answers, unplaced } = self.reader.read(&intake.documents);
        student.sources =
            intake.documents.iter().map(|document| document.name.as_str().into()).collect();
        student.answers =
            answers.iter().enumerate().map(|(at, found)| self.answer(at, found)).collect();
        let doubt = student.notes.iter().find(|note| note.is_doubt).map(|note| note.text.clone());
        intake.unread.iter().for_each(|(reason, _)| student.note(reason.clone()));
        if !unplaced.is_empty() {
            let lines: Vec<String> = unplaced
                .iter()
                .take(FEW)
                .map(|(place, text)| format!("line {} {text}", place.line))
                .collect();
            let more = if unplaced.len() > FEW { ", and more" } else { "" };
            student.note(format!("not taken as answers: {}{more}", lines.join(", ")));
        }
        if answers.iter().all(|found| *found == Found::Blank) {
            let unread = intake
                .hidden()
                .or(intake.unread.first().map(|(reason, _)| reason.as_str()))
                .map(str::to_owned);
            let reason = unread.or(doubt).unwrap_or_else(|| nothing_found(student));
            self.question_blanks(student, |_| Some(reason.clone()));
        } else if let Some(hidden) = intake.hidden().or(doubt.as_deref()) {
            self.question_blanks(student, |_| {
                Some(format!("no answer was read, but one may be in {hidden}"))
            });
        }
        if let Some(hidden) = intake.hidden() {
            for answer in
                student.answers.iter_mut().filter(|answer| answer.verdict() == Verdict::Wrong)
            {
                answer.hold(format!("this would be wrong, but another answer may be in {hidden}"));
            }
        }
        for attempt in older {
            if student.answers.iter().any(|answer| answer.verdict() == Verdict::Blank) {
                let documents = Intake::of(&attempt.files).documents;
                let old = self.reader.read(&documents).answers;
                self.question_blanks(student, |at| older_answer(&old[at], &documents));
            }
        }
        header
    }

    fn answer(&mut self, question: usize, found: &Found) -> Answer {
        let review = |reason: &str| Entry::new(found.text(), Marked::review(reason.to_owned()));
        let entry = match found {
            Found::Blank => Arc::clone(&self.blank),
            Found::Answer(text, _) => self.entry(question, text),
            Found::Likely(text, _, reason) => Some(self.entry(question, text))
                .filter(|entry| entry.marked.verdict == Verdict::Correct)
                .unwrap_or_else(|| review(reason)),
            Found::Unclear(_, _, reason) => review(reason),
        };
        let place = found.place().unwrap_or_default();
        Answer { line: place.line, source: place.document as u16, ..Answer::new(entry) }
    }

    fn entry(&mut self, question: usize, text: &SmolStr) -> Arc<Entry> {
        if let Some(entry) = self.entries[question].get(text) {
            return Arc::clone(entry);
        }
        let entry = Entry::new(Some(text), self.desk.markers[question].mark(text));
        self.entries[question].insert(text.clone(), Arc::clone(&entry));
        entry
    }

    /// Sends to review each blank answer for which there is a reason.
    fn question_blanks(&self, student: &mut Student, reason: impl Fn(usize) -> Option<String>) {
        for (at, answer) in student
            .answers
            .iter_mut()
            .enumerate()
            .filter(|(_, answer)| answer.verdict() == Verdict::Blank)
        {
            if let Some(reason) = reason(at) {
                *answer = Answer::new(Entry::new(None, Marked::review(reason)));
            }
        }
    }
}

fn nothing_found(student: &mut Student) -> String {
    let reason = format!(
        "{}: no answer was found in it; write each on a line with its question's id",
        student.sources.join(", ")
    );
    student.note(reason.clone());
    reason
}

fn older_answer(found: &Found, documents: &[Document]) -> Option<String> {
    let (text, place) = found.text().zip(found.place())?;
    let (file, line) = (&documents.get(place.document as usize)?.name, place.line);
    Some(format!(
        "the newest attempt leaves this blank, but an older one has `{text}` in {file}, line {line}"
    ))
}

/// Marks what is typed at a prompt or in an override, read as it would be on a sheet.
pub(crate) fn mark_typed(question: &Question, typed: &str) -> Answer {
    let heading = Heading { id: "", title: "", kind: question.kind(), range: 0..1 };
    let desk =
        Desk::of(std::slice::from_ref(question), vec![heading], &question.conventions.method);
    let mut grader = Grader::new(&desk);
    let document = Document { text: format!("{}. {typed}", question.id()), ..Document::default() };
    // With nothing else to be, even the question typed again is an answer.
    let found =
        grader.reader.read(&[document]).answers.pop().filter(|found| *found != Found::Blank);
    Answer {
        line: 0,
        ..grader.answer(0, &found.unwrap_or(Found::Answer(typed.trim().into(), Default::default())))
    }
}
