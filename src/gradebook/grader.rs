//! Reads and marks sheets that answer one paper. Each distinct answer is marked once.

use std::sync::Arc;

use super::answer::{Answer, Entries, Entry, Held, locate, page_of};
use super::audit::{Index, Scans, audit, doubt};
use super::intake::Intake;
use super::student::Student;
use crate::collect::Attempt;
use crate::expr::Method;
use crate::extract::Document;
use crate::mark::{Marked, Marker, Verdict};
use crate::set::{Question, Set};
use crate::sheet::{Found, Header, Heading, Paper, Place, Quote, Reader, Sheet};

/// How many unplaced lines a note names.
const FEW: usize = 5;

/// The mark scheme of one paper, which all threads share.
pub(super) struct Scheme<'a> {
    pub(super) paper: Paper<'a>,
    markers: Vec<Marker<'a>>,
    index: Index<'a>,
}

impl<'a> Scheme<'a> {
    pub(super) fn new(set: &'a Set, variant: Option<usize>) -> Self {
        Self::of(
            set.paper(variant),
            &set.sections.iter().map(Heading::of).collect::<Vec<_>>(),
            &set.conventions.method,
        )
    }

    fn of(questions: &'a [Question], headings: &[Heading], method: &'a Method) -> Self {
        let prompts = questions.iter().map(|question| &question.prompt).collect();
        Self {
            paper: Paper::new(prompts, headings, method),
            markers: questions.iter().map(Marker::new).collect(),
            index: Index::new(questions),
        }
    }
}

pub(super) struct Grader<'a> {
    scheme: &'a Scheme<'a>,
    reader: Reader<'a>,
    entries: Entries<'a>,
    scans: Scans,
}

impl<'a> Grader<'a> {
    pub(super) fn new(scheme: &'a Scheme<'a>) -> Self {
        let (reader, entries) = (Reader::new(&scheme.paper), Entries::new(&scheme.markers));
        Self { scheme, reader, entries, scans: Scans::default() }
    }

    /// Fills in the student's answers and notes, and gives back who the sheet says it is from.
    pub(super) fn grade(
        &mut self,
        student: &mut Student,
        intake: &Intake,
        older: &[Attempt],
    ) -> Header {
        let documents = &intake.documents;
        let Sheet { header, answers, traces, unplaced, is_saved } = self.reader.read(documents);
        student.sources = documents.iter().map(|document| document.name.as_str().into()).collect();
        let marked =
            answers.iter().enumerate().map(|(at, found)| self.answer(at, found, documents));
        student.answers = marked.collect();
        for (at, working) in &traces {
            let question = self.scheme.markers[*at].question;
            student.answers[*at] =
                student.answers[*at].clone().with_working(question, working, documents);
        }
        intake.unread.iter().for_each(|(reason, _)| student.note(reason.clone()));
        if !unplaced.is_empty() {
            student.note(not_taken(&unplaced, documents));
        }
        if student.answers.iter().all(|answer| answer.verdict() == Verdict::Blank) {
            let reason = nothing_found(student, intake);
            hold_blanks(student, |_| Some(reason.clone()));
        }
        for attempt in older {
            if student.answers.iter().any(|answer| answer.verdict() == Verdict::Blank) {
                let documents = Intake::of(&attempt.files).documents;
                let old = self.reader.read(&documents).answers;
                hold_blanks(student, |at| older_answer(&old[at], &documents));
            }
        }
        if !is_saved || intake.hidden().or(doubt(student)).is_some() {
            audit(student, intake, &self.scheme.index, &mut self.scans, &self.entries);
        }
        header
    }

    fn answer(&self, question: usize, found: &Found, documents: &[Document]) -> Answer {
        let review = |quote: &Quote, reason: &str, candidates: Vec<Quote>| {
            let entry = Entry::new(Some(&quote.text), Marked::review(reason.to_owned()));
            let held = Some(Arc::new(Held { for_student: None, candidates }));
            Arc::new(Entry { held, ..Arc::unwrap_or_clone(entry) })
        };
        let entry = match found {
            Found::Blank => self.entries.blank(),
            Found::Answer(quote) => self.entries.get(question, &quote.text),
            Found::Likely(quote, reason) => Some(self.entries.get(question, &quote.text))
                .filter(|entry| entry.marked.verdict == Verdict::Correct)
                .unwrap_or_else(|| review(quote, reason, vec![quote.clone()])),
            Found::Unclear(quote, reason, candidates) => {
                review(quote, &with_both(reason, candidates, documents), candidates.clone())
            }
        };
        let Place { document, line } = found.quote().map(|quote| quote.place).unwrap_or_default();
        let page = documents.get(document as usize).and_then(|own| page_of(own, line as usize));
        let page = page.and_then(|page| page.try_into().ok()).unwrap_or(0);
        Answer { line, source: document as u16, page, ..Answer::new(entry) }
    }
}

/// Sends to review each blank answer for which there is a reason.
fn hold_blanks(student: &mut Student, reason: impl Fn(usize) -> Option<String>) {
    for (at, answer) in student.answers.iter_mut().enumerate() {
        if answer.verdict() == Verdict::Blank {
            reason(at).into_iter().for_each(|reason| answer.hold(reason));
        }
    }
}

/// Why a submission has no answer at all.
fn nothing_found(student: &mut Student, intake: &Intake) -> String {
    let unread = intake.hidden().or(intake.unread.first().map(|(reason, _)| reason.as_str()));
    if let Some(reason) = unread.or(doubt(student)) {
        return reason.to_owned();
    }
    let reason = format!(
        "{}: no answer was found in it; write each on a line with its question's id",
        student.sources.join(", ")
    );
    student.note(reason.clone());
    reason
}

/// The reason, and the two answers that it is about, each with its place if they stand apart.
fn with_both(reason: &str, candidates: &[Quote], documents: &[Document]) -> String {
    let cite = |Quote { text, place }: &Quote| format!("`{text}` ({})", locate(*place, documents));
    match candidates {
        [one, other] if one.place == other.place => {
            format!("{reason}, `{}` and `{}`", one.text, other.text)
        }
        [one, other] => format!("{reason}, {} and {}", cite(one), cite(other)),
        _ => reason.to_owned(),
    }
}

fn not_taken(lines: &[Quote], documents: &[Document]) -> String {
    let each = lines
        .iter()
        .take(FEW)
        .map(|Quote { text, place }| format!("`{text}` ({})", locate(*place, documents)));
    let more = if lines.len() > FEW { ", and more" } else { "" };
    format!("not taken as answers: {}{more}", each.collect::<Vec<_>>().join(", "))
}

fn older_answer(found: &Found, documents: &[Document]) -> Option<String> {
    let Quote { text, place } = found.quote()?;
    let place = locate(*place, documents);
    Some(format!("the newest attempt leaves this blank, but an older one has `{text}` in {place}"))
}

/// Marks what is typed at a prompt or in an override, read as it would be on a sheet.
pub(crate) fn mark_typed(question: &Question, typed: &str) -> Answer {
    let heading = Heading { id: "", title: "", range: 0..1 };
    let scheme =
        Scheme::of(std::slice::from_ref(question), &[heading], &question.conventions.method);
    let mut grader = Grader::new(&scheme);
    let document = Document { text: format!("{}. {typed}", question.id()), ..Document::default() };
    // With nothing else to be, even the question typed again is an answer.
    let found =
        grader.reader.read(&[document]).answers.pop().filter(|found| *found != Found::Blank);
    Answer {
        line: 0,
        ..grader.answer(
            0,
            &found.unwrap_or(Found::Answer(Quote {
                text: typed.trim().into(),
                place: Place::default(),
            })),
            &[],
        )
    }
}
