//! Reads and marks the sheets for one paper: the set's own questions, or one variant of them.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::answer::{Answer, ReviewDetails, SharedMark};
use super::attempt_text::AttemptText;
use super::student::Student;
use crate::audit::{self, Auditor, Hold, PlacedAnswer};
use crate::collect::Attempt;
use crate::expr::Method;
use crate::extract::Document;
use crate::mark::{Marked, Marker, Response, Verdict};
use crate::set::{Question, Set};
use crate::sheet::trace::Working;
use crate::sheet::{Found, Header, Heading, Paper, Place, Quote, Reader, Sheet};

/// How many lines are quoted in the note about lines that were not taken as answers.
const MAX_QUOTED_LINES: usize = 5;

/// The mark scheme of one paper, which all threads share.
pub(super) struct MarkScheme<'a> {
    pub(super) paper: Paper<'a>,
    markers: Vec<Marker<'a>>,
    index: audit::Index<'a>,
}

impl<'a> MarkScheme<'a> {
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
    scheme: &'a MarkScheme<'a>,
    reader: Reader<'a>,
    cache: MarkCache<'a>,
    auditor: Auditor<'a>,
}

impl<'a> Grader<'a> {
    pub(super) fn new(scheme: &'a MarkScheme<'a>) -> Self {
        let (reader, cache) = (Reader::new(&scheme.paper), MarkCache::new(&scheme.markers));
        Self { scheme, reader, cache, auditor: Auditor::new(&scheme.index) }
    }

    /// Fills in the student's answers and notes. Returns the sheet's header, which says who wrote
    /// it.
    pub(super) fn grade(
        &mut self,
        student: &mut Student,
        attempt_text: &AttemptText,
        older: &[Attempt],
    ) -> Header {
        let documents = &attempt_text.documents;
        let Sheet { header, answers, traces, unplaced, is_saved } = self.reader.read(documents);
        student.sources = documents.iter().map(|document| document.name.as_str().into()).collect();
        let mut traces = traces.iter().peekable();
        let mark = |(question, found): (usize, &Found)| {
            let working = traces.next_if(|(traced, _)| *traced == question);
            self.mark(question, found, working.map(|(_, working)| working), documents)
        };
        student.answers = answers.iter().enumerate().map(mark).collect();
        attempt_text.unread.iter().for_each(|(reason, _)| student.note(reason.clone()));
        if !unplaced.is_empty() {
            student.note(unplaced_lines_note(&unplaced, documents));
        }
        if student.answers.iter().all(|answer| answer.verdict() == Verdict::Blank) {
            let reason = no_answers_reason(student, attempt_text);
            hold_blanks(student, |_| Some(reason.clone()));
        }
        for attempt in older {
            if student.answers.iter().any(|answer| answer.verdict() == Verdict::Blank) {
                let documents = AttemptText::of(&attempt.files).documents;
                let old = self.reader.read(&documents).answers;
                hold_blanks(student, |question| older_answer_reason(&old[question], &documents));
            }
        }
        if !is_saved || attempt_text.unread_reason().or(student.doubt()).is_some() {
            for Hold { question, reason, for_student, candidates } in
                self.audit(student, attempt_text)
            {
                let shared = &mut student.answers[question].shared;
                *shared = SharedMark::held(
                    &shared.marked,
                    reason,
                    ReviewDetails { for_student, candidates },
                );
            }
        }
        header
    }

    fn audit(&mut self, student: &Student, attempt_text: &AttemptText) -> Vec<Hold> {
        let answers: Vec<PlacedAnswer> = (student.answers.iter())
            .map(|answer| PlacedAnswer { marked: &answer.shared.marked, place: answer.place() })
            .collect();
        let unread = attempt_text.unread_reason().or(student.doubt());
        let points = |question: usize, text: &str| {
            self.cache.mark(question, Response::answer_only(text)).marked.points.clone()
        };
        self.auditor.audit(&attempt_text.documents, &answers, unread, &points)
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
        let mut shared = match self.doubt_about(question, found, documents) {
            None => self.cache.mark(question, Response { answer: text, trace }),
            Some((reason, candidates)) => {
                let unanswered = self.cache.mark(question, Response { answer: "", trace });
                let marked = unanswered.marked.clone().with_given(text);
                SharedMark::held(&marked, reason, ReviewDetails { for_student: None, candidates })
            }
        };
        if let Some((place, reason)) = working.and_then(Working::doubt)
            && shared.marked.trace.as_ref().is_some_and(|trace| trace.right < trace.steps)
        {
            let reason = format!("{reason} ({})", place.describe(documents));
            shared = Arc::new(SharedMark {
                marked: shared.marked.under_review(reason),
                ..(*shared).clone()
            });
        }
        let place = found.quote().map(|quote| quote.place).unwrap_or_default();
        let page = place.page(documents).and_then(|page| page.try_into().ok()).unwrap_or(0);
        Answer { line: place.line, source: place.document as u16, page, ..Answer::new(shared) }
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
                let shared = self.cache.mark(question, Response::answer_only(&quote.text));
                let is_right = shared.marked.verdict == Verdict::Correct;
                (!is_right).then(|| (reason.to_string(), vec![quote.clone()]))
            }
            Found::Unclear(_, reason, candidates) => {
                Some((reason_with_candidates(reason, candidates, documents), candidates.clone()))
            }
        }
    }
}

/// Sends to review each blank answer for which there is a reason.
fn hold_blanks(student: &mut Student, reason: impl Fn(usize) -> Option<String>) {
    for (question, answer) in student.answers.iter_mut().enumerate() {
        if answer.verdict() == Verdict::Blank {
            reason(question).into_iter().for_each(|reason| answer.hold(reason));
        }
    }
}

/// Why a submission has no answer at all.
fn no_answers_reason(student: &mut Student, attempt_text: &AttemptText) -> String {
    let unread = attempt_text
        .unread_reason()
        .or(attempt_text.unread.first().map(|(reason, _)| reason.as_str()));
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

/// Adds the two competing answers to the reason. If they are on different lines, it says where each
/// is.
fn reason_with_candidates(reason: &str, candidates: &[Quote], documents: &[Document]) -> String {
    match candidates {
        [first, second] if first.place == second.place => {
            format!("{reason}, `{}` and `{}`", first.text, second.text)
        }
        [first, second] => {
            format!("{reason}, {} and {}", first.cite(documents), second.cite(documents))
        }
        _ => reason.to_owned(),
    }
}

fn unplaced_lines_note(lines: &[Quote], documents: &[Document]) -> String {
    let quoted = lines.iter().take(MAX_QUOTED_LINES).map(|line| line.cite(documents));
    let more = if lines.len() > MAX_QUOTED_LINES { ", and more" } else { "" };
    format!("not taken as answers: {}{more}", quoted.collect::<Vec<_>>().join(", "))
}

fn older_answer_reason(found: &Found, documents: &[Document]) -> Option<String> {
    let Quote { text, place } = found.quote()?;
    let place = place.describe(documents);
    Some(format!("the newest attempt leaves this blank, but an older one has `{text}` in {place}"))
}

/// Marks what is typed at a prompt or in an override, read as it would be on a sheet.
pub(crate) fn mark_typed(question: &Question, typed: &str) -> Marked {
    Arc::unwrap_or_clone(shared_mark_of_typed(question, typed)).marked
}

/// Like [`mark_typed`], but keeps the texts to choose from if the reader found several answers.
pub(super) fn shared_mark_of_typed(question: &Question, typed: &str) -> Arc<SharedMark> {
    let heading = Heading { id: "", title: "", range: 0..1 };
    let scheme =
        MarkScheme::of(std::slice::from_ref(question), &[heading], &question.conventions.method);
    let mut grader = Grader::new(&scheme);
    let document = Document { text: format!("{}. {typed}", question.id()), ..Document::default() };
    let found = match grader.reader.read(&[document]).answers.pop() {
        // Whatever was typed here is meant as the answer, even if it repeats the question.
        None | Some(Found::Blank) => {
            Found::Answer(Quote { text: typed.trim().into(), place: Place::default() })
        }
        Some(found) => found,
    };
    grader.mark(0, &found, None, &[]).shared
}

/// Marks each distinct answer to a question once. All the students who wrote it share the mark.
struct MarkCache<'a> {
    markers: &'a [Marker<'a>],
    /// For each question, the answers that have been marked so far.
    known: RefCell<Vec<FxHashMap<SmolStr, Arc<SharedMark>>>>,
    blank: Arc<SharedMark>,
}

impl<'a> MarkCache<'a> {
    fn new(markers: &'a [Marker<'a>]) -> Self {
        let known = RefCell::new(vec![FxHashMap::default(); markers.len()]);
        Self { markers, known, blank: SharedMark::new(Marked::blank()) }
    }

    /// A response with a trace is not cached, because its rows include their line numbers.
    fn mark(&self, question: usize, response: Response) -> Arc<SharedMark> {
        let mark = || SharedMark::new(self.markers[question].mark(response));
        if response.trace.is_some() {
            return mark();
        }
        if response.answer.is_empty() {
            return Arc::clone(&self.blank);
        }
        let known = &mut self.known.borrow_mut()[question];
        if let Some(shared) = known.get(response.answer) {
            return Arc::clone(shared);
        }
        let shared = mark();
        known.insert(response.answer.into(), Arc::clone(&shared));
        shared
    }
}
