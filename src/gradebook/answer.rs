//! One marked answer. A class has millions, so each is small and shares what it can.

mod entries;
mod working;

use std::sync::Arc;

use smol_str::SmolStr;

pub(super) use entries::Entries;

use super::traced::Traced;
use crate::expr::{Mistake, Number};
use crate::extract::Document;
use crate::mark::{Finding, Mark, Marked, Marker, Verdict, likeliest};
use crate::set::Question;
use crate::sheet::{Place, Quote};

/// A student's answer to one question, as it was read and marked.
#[derive(Clone, Debug)]
pub struct Answer {
    /// Shared by all who wrote the same.
    pub(super) entry: Arc<Entry>,
    /// Zero where there is no line.
    pub(super) line: u32,
    pub(super) source: u16,
    /// Of a PDF; zero where it is not known.
    pub(super) page: u8,
    /// Which of the findings the student's habits point to.
    pub(super) choice: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) given: Option<SmolStr>,
    pub(super) marked: Marked,
    /// The reason, where an override has made this mark.
    pub(super) decision: Option<Box<str>>,
    pub(super) trace: Option<Arc<Traced>>,
    pub(super) held: Option<Arc<Held>>,
}

/// What goes with an answer under review, beside the instructor's reason.
#[derive(Debug, Default)]
pub(super) struct Held {
    /// The reason for the student, where the instructor's would give the answer away.
    pub(super) for_student: Option<String>,
    pub(super) candidates: Vec<Quote>,
}

impl Answer {
    /// The text that was taken as the answer.
    pub fn given(&self) -> Option<&str> {
        self.entry.given.as_deref()
    }

    /// The line that it stands on, counted from 1.
    pub fn line(&self) -> Option<usize> {
        Some(self.line as usize).filter(|&line| line > 0)
    }

    /// Its mark. Where several mistakes fit, the student's other answers have decided the name.
    pub fn mark(&self) -> Mark {
        self.entry.marked.to_mark(self.choice.into())
    }

    pub(super) fn new(entry: Arc<Entry>) -> Self {
        Self { entry, line: 0, source: 0, page: 0, choice: 0 }
    }

    /// Marks a text that is the answer and nothing else, so that no reader need look for it.
    pub(crate) fn bare(question: &Question, text: &str) -> Self {
        Self::new(Entry::new(Some(&text.into()), Marker::new(question).mark(text)))
    }

    /// Lets each of one student's answers be named in the light of all.
    pub(super) fn name_together(answers: &mut [Self]) {
        for at in 0..answers.len() {
            let all = answers.iter().map(|answer| &answer.entry.marked);
            answers[at].choice = likeliest(&answers[at].entry.marked, all) as u8;
        }
    }

    pub(crate) fn in_light_of(self, earlier: &[Self]) -> Self {
        let mut all = [earlier, std::slice::from_ref(&self)].concat();
        Self::name_together(&mut all);
        all.pop().unwrap_or(self)
    }

    /// The mistakes in one student's answers, each with its count, the commonest first.
    pub(crate) fn habits(answers: &[Self]) -> Vec<(Mistake, usize)> {
        let mut answers = answers.to_vec();
        Self::name_together(&mut answers);
        let count = |mistake: Mistake| {
            (mistake, answers.iter().filter(|answer| answer.mistake() == Some(mistake)).count())
        };
        let mut habits: Vec<(Mistake, usize)> =
            Mistake::all().map(count).filter(|(_, count)| *count > 0).collect();
        habits.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        habits
    }

    /// Sends it to review, keeping the text and its place.
    pub(super) fn hold(&mut self, reason: String) {
        self.entry = Entry::new(self.entry.given.as_ref(), Marked::review(reason));
    }

    /// The answer as its student may see it: the reason for a review gives nothing away.
    pub(crate) fn for_student(&self) -> Self {
        let held = self.entry.held.as_ref().filter(|_| self.verdict() == Verdict::Review);
        let Some(reason) = held.and_then(|held| held.for_student.clone()) else {
            return self.clone();
        };
        let entry = Entry { marked: Marked::review(reason), held: None, ..(*self.entry).clone() };
        Self { entry: Arc::new(entry), ..*self }
    }

    /// The texts that could be the answer, where it is under review. One may be the right one.
    pub(crate) fn candidates(&self) -> &[Quote] {
        self.entry.held.as_ref().map_or(&[], |held| &held.candidates)
    }

    /// The student's trace, where the question has points for one.
    pub(crate) fn trace(&self) -> Option<&Traced> {
        self.entry.trace.as_deref()
    }

    pub(crate) fn place(&self) -> Place {
        Place { document: self.source.into(), line: self.line }
    }

    pub(super) fn quote(&self) -> Option<Quote> {
        Some(Quote { text: self.entry.given.clone()?, place: self.place() })
    }

    pub(crate) fn page(&self) -> Option<usize> {
        Some(usize::from(self.page)).filter(|&page| page > 0)
    }

    /// `line 4`, or in a PDF `page 2, line 40`.
    pub(crate) fn whereabouts(&self) -> Option<String> {
        self.line().map(|line| whereabouts(self.page(), line))
    }

    pub(crate) fn verdict(&self) -> Verdict {
        self.entry.marked.verdict
    }

    pub(crate) fn points(&self) -> &Number {
        &self.entry.marked.points
    }

    pub(crate) fn finding(&self) -> Option<&Finding> {
        self.entry.marked.findings.get(usize::from(self.choice))
    }

    pub(crate) fn mistake(&self) -> Option<Mistake> {
        self.finding()?.mistake
    }

    pub(crate) fn hint(&self) -> Option<&str> {
        self.finding().map(|finding| finding.hint.as_str())
    }

    /// The instructor's reason, where an override has made the mark.
    pub(crate) fn decision(&self) -> Option<&str> {
        self.entry.decision.as_deref()
    }

    /// The share of the question's points that it earns; none while it is under review.
    pub(crate) fn share(&self, question: &Question) -> Option<f64> {
        match self.verdict() {
            Verdict::Review => None,
            Verdict::Correct => Some(1.0),
            _ if self.points().is_zero() => Some(0.0),
            _ => Some(self.points().to_f64() / question.points().to_f64()),
        }
    }
}

impl Entry {
    pub(super) fn new(given: Option<&SmolStr>, marked: Marked) -> Arc<Self> {
        Arc::new(Self {
            given: given.filter(|given| !given.is_empty()).cloned(),
            marked,
            decision: None,
            trace: None,
            held: None,
        })
    }
}

/// The page of a PDF that a line is on, counted from 1.
pub(super) fn page_of(document: &Document, line: usize) -> Option<usize> {
    Some(document.pages.partition_point(|&first| first <= line)).filter(|&page| page > 0)
}

/// `hw3.pdf, page 2, line 40`.
pub(super) fn locate(place: Place, documents: &[Document]) -> String {
    let line = place.line as usize;
    match documents.get(place.document as usize) {
        Some(own) if line == 0 => format!("{}, beside the text", own.name),
        Some(own) => format!("{}, {}", own.name, whereabouts(page_of(own, line), line)),
        None => whereabouts(None, line),
    }
}

pub(super) fn whereabouts(page: Option<usize>, line: usize) -> String {
    page.map_or_else(|| format!("line {line}"), |page| format!("page {page}, line {line}"))
}
