//! Reads and marks sheets that answer one paper. Each distinct answer is marked once.

use std::sync::Arc;

use super::answer::{Answer, Entry, Held};
use super::entries::Entries;
use super::intake::Intake;
use super::student::Student;
use crate::audit::{self, Auditor, Hold, PlacedAnswer};
use crate::collect::Attempt;
use crate::expr::Method;
use crate::extract::Document;
use crate::mark::{Marked, Marker, Response, Verdict};
use crate::set::{Question, Set};
use crate::sheet::trace::Working;
use crate::sheet::{Found, Header, Heading, Paper, Place, Quote, Reader, Sheet};

/// How many unplaced lines a note names.
const FEW: usize = 5;

/// The mark scheme of one paper, which all threads share.
pub(super) struct Scheme<'a> {
    pub(super) paper: Paper<'a>,
    markers: Vec<Marker<'a>>,
    index: audit::Index<'a>,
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
            index: audit::Index::new(questions),
        }
    }
}

pub(super) struct Grader<'a> {
    scheme: &'a Scheme<'a>,
    reader: Reader<'a>,
    entries: Entries<'a>,
    auditor: Auditor<'a>,
}

impl<'a> Grader<'a> {
    pub(super) fn new(scheme: &'a Scheme<'a>) -> Self {
        let (reader, entries) = (Reader::new(&scheme.paper), Entries::new(&scheme.markers));
        Self { scheme, reader, entries, auditor: Auditor::new(&scheme.index) }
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
        let mut traces = traces.iter().peekable();
        let mark = |(question, found): (usize, &Found)| {
            let working = traces.next_if(|(traced, _)| *traced == question);
            self.mark(question, found, working.map(|(_, working)| working), documents)
        };
        student.answers = answers.iter().enumerate().map(mark).collect();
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
        if !is_saved || intake.hidden().or(student.doubt()).is_some() {
            for Hold { question, reason, for_student, candidates } in self.audit(student, intake) {
                let entry = &mut student.answers[question].entry;
                *entry = Entry::held(&entry.marked, reason, Held { for_student, candidates });
            }
        }
        header
    }

    fn audit(&mut self, student: &Student, intake: &Intake) -> Vec<Hold> {
        let answers: Vec<PlacedAnswer> = (student.answers.iter())
            .map(|answer| PlacedAnswer { marked: &answer.entry.marked, place: answer.place() })
            .collect();
        let unread = intake.hidden().or(student.doubt());
        let points = |question: usize, text: &str| {
            self.entries.mark(question, Response::answer_only(text)).marked.points.clone()
        };
        self.auditor.audit(&intake.documents, &answers, unread, &points)
    }

    /// Marks what the reader found for one question, and holds it if the reader was unsure.
    fn mark(
        &self,
        question: usize,
        found: &Found,
        working: Option<&Working>,
        documents: &[Document],
    ) -> Answer {
        let has_trace_points = || !self.scheme.markers[question].question.trace_points().is_zero();
        let working = working.filter(|_| has_trace_points());
        let trace = working.map(Working::rows);
        let text = found.quote().map_or("", |quote| &quote.text);
        let mut entry = match self.doubt_about(question, found, documents) {
            None => self.entries.mark(question, Response { answer: text, trace }),
            Some((reason, candidates)) => {
                let unanswered = self.entries.mark(question, Response { answer: "", trace });
                let marked = unanswered.marked.clone().with_given(text);
                Entry::held(&marked, reason, Held { for_student: None, candidates })
            }
        };
        if let Some((place, reason)) = working.and_then(Working::doubt)
            && entry.marked.trace.as_ref().is_some_and(|trace| trace.right < trace.steps)
        {
            let reason = format!("{reason} ({})", place.describe(documents));
            entry =
                Arc::new(Entry { marked: entry.marked.under_review(reason), ..(*entry).clone() });
        }
        let place = found.quote().map(|quote| quote.place).unwrap_or_default();
        let page = place.page(documents).and_then(|page| page.try_into().ok()).unwrap_or(0);
        Answer { line: place.line, source: place.document as u16, page, ..Answer::new(entry) }
    }

    /// Why a person must choose the final answer, with the texts to choose from.
    fn doubt_about(
        &self,
        question: usize,
        found: &Found,
        documents: &[Document],
    ) -> Option<(String, Vec<Quote>)> {
        match found {
            Found::Blank | Found::Answer(_) => None,
            Found::Likely(quote, reason) => {
                let entry = self.entries.mark(question, Response::answer_only(&quote.text));
                let is_right = entry.marked.verdict == Verdict::Correct;
                (!is_right).then(|| (reason.to_string(), vec![quote.clone()]))
            }
            Found::Unclear(_, reason, candidates) => {
                Some((with_both(reason, candidates, documents), candidates.clone()))
            }
        }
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
    if let Some(reason) = unread.or(student.doubt()) {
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
    match candidates {
        [one, other] if one.place == other.place => {
            format!("{reason}, `{}` and `{}`", one.text, other.text)
        }
        [one, other] => format!("{reason}, {} and {}", one.cite(documents), other.cite(documents)),
        _ => reason.to_owned(),
    }
}

fn not_taken(lines: &[Quote], documents: &[Document]) -> String {
    let each = lines.iter().take(FEW).map(|line| line.cite(documents));
    let more = if lines.len() > FEW { ", and more" } else { "" };
    format!("not taken as answers: {}{more}", each.collect::<Vec<_>>().join(", "))
}

fn older_answer(found: &Found, documents: &[Document]) -> Option<String> {
    let Quote { text, place } = found.quote()?;
    let place = place.describe(documents);
    Some(format!("the newest attempt leaves this blank, but an older one has `{text}` in {place}"))
}

/// Marks what is typed at a prompt or in an override, read as it would be on a sheet.
pub(crate) fn mark_typed(question: &Question, typed: &str) -> Marked {
    Arc::unwrap_or_clone(typed_entry(question, typed)).marked
}

/// Like [`mark_typed`], but keeps the texts to choose from if the reader found several answers.
pub(super) fn typed_entry(question: &Question, typed: &str) -> Arc<Entry> {
    let heading = Heading { id: "", title: "", range: 0..1 };
    let scheme =
        Scheme::of(std::slice::from_ref(question), &[heading], &question.conventions.method);
    let mut grader = Grader::new(&scheme);
    let document = Document { text: format!("{}. {typed}", question.id()), ..Document::default() };
    let found = match grader.reader.read(&[document]).answers.pop() {
        // Whatever was typed here is meant as the answer, even if it repeats the question.
        None | Some(Found::Blank) => {
            Found::Answer(Quote { text: typed.trim().into(), place: Place::default() })
        }
        Some(found) => found,
    };
    grader.mark(0, &found, None, &[]).entry
}
