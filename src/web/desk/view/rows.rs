//! One answer of one student: the question, its key, the mark, and the ways to change it.

use maud::{Markup, html};

use super::controls::{button, field, json, keycap, reasons, take_back};
use crate::expr::Number;
use crate::gradebook::Answer;
use crate::mark::Verdict;
use crate::report::html::parts::{code, mark, prose};
use crate::report::question::{asked, expected, task};
use crate::report::text::clip;
use crate::report::trace;
use crate::set::Question;
use crate::text::printable;
use crate::web::desk::choice::Choice;
use crate::web::desk::error::DeskError;
use crate::web::desk::state::DeskState;

/// A reading is chosen with one of the keys 1 to 9.
const MAX_READINGS: usize = 9;
const MAX_SHOWN_LENGTH: usize = 2000;

pub(super) struct AnswerRow<'a> {
    state: &'a DeskState,
    student: usize,
    question_index: usize,
    question: &'a Question,
    answer: &'a Answer,
}

/// A row for each of a student's answers. `shown_reasons` are already displayed above the list, so
/// the rows do not repeat them.
pub(super) fn all(state: &DeskState, student: usize, shown_reasons: &[&str]) -> Markup {
    let questions = 0..state.gradebook.set.questions.len();
    html! {
        ol.rows {
            li.summary.headings aria-hidden="true" { small { "Question" } small { "Key" } }
            @for question in questions { (AnswerRow::new(state, student, question).in_list(shown_reasons)) }
        }
    }
}

/// The mark that the answer being typed would get.
pub(in crate::web::desk) fn mark_preview(
    question: &Question,
    marked: Result<Answer, DeskError>,
) -> Markup {
    html! {
        @match marked {
            Ok(answer) => {
                (outcome(question, &answer))
                @if let Some(hint) = answer.hint() { " " small { (prose(hint)) } }
            }
            Err(error) => { (mark(Verdict::Review)) " " small { (prose(&error.to_string())) } }
        }
    }
}

/// The verdict, the points and the mistake, such as `◐ 0.5 of 1, regrouped`.
fn outcome(question: &Question, answer: &Answer) -> Markup {
    html! {
        span.outcome {
            (mark(answer.verdict())) " " (answer.points().to_points()) " of "
            (question.points().to_points())
            @if let Some(mistake) = answer.mistake() { " " span.tag { (mistake) } }
        }
    }
}

impl<'a> AnswerRow<'a> {
    pub(super) fn new(state: &'a DeskState, student: usize, question_index: usize) -> Self {
        let record = &state.gradebook.students[student];
        let question = &state.gradebook.set.paper(record.variant)[question_index];
        Self { state, student, question_index, question, answer: &record.answers[question_index] }
    }

    /// The answer in full, for a case that is about this one question.
    pub(super) fn standalone(&self) -> Markup {
        html! {
            div.row.alone.open data-question=(self.question_index) data-lines=(self.lines()) tabindex="-1" {
                dl.facts {
                    dt { "Question" } dd { code { (clip(&asked(self.question), MAX_SHOWN_LENGTH)) } }
                    dt { "Key" } dd { code.key { (clip(&expected(self.question), MAX_SHOWN_LENGTH)) } }
                    @if let Some(given) = self.answer.given() {
                        dt { "Wrote" } dd { code { (clip(given, MAX_SHOWN_LENGTH)) } }
                    }
                }
                (reasons(self.answer.hint()))
                (self.readings())
                div.actions {
                    (button(Some("R"), &self.points_choice(self.question.points()), "Right: full points"))
                    (button(Some("W"), &self.points_choice(&Number::ZERO), "Wrong: no points"))
                }
                (self.fields())
            }
        }
    }

    /// The answer as one line of a list. The line expands while it is the current row.
    fn in_list(&self, shown_reasons: &[&str]) -> Markup {
        let Self { question, answer, .. } = self;
        let (verdict, set) = (answer.verdict(), self.state.gradebook.set);
        let is_open = verdict == Verdict::Review;
        let applied = self.state.gradebook.applied(self.student, Some(self.question_index));
        let hint = answer.hint().filter(|hint| !shown_reasons.contains(hint));
        html! {
            li.row.open[is_open] data-question=(self.question_index) data-lines=(self.lines()) tabindex="-1" {
                div.summary {
                    span.state.is-decided[applied.is_some()] role="img" aria-label=(verdict.name()) {
                        (mark(verdict))
                    }
                    b { (question.id()) }
                    code.asked { (printable(&asked(question))) }
                    code.key { (printable(&expected(question))) }
                    (self.verdict_button("R", "Right", question.points()))
                    (self.verdict_button("W", "Wrong", &Number::ZERO))
                }
                @if let Some(given) = answer.given().filter(|_| verdict != Verdict::Correct) {
                    div.given { small { "wrote " } (code(given)) }
                }
                div.more {
                    @if is_open { (reasons(hint)) (self.readings()) } @else {
                        p {
                            (outcome(question, answer)) " "
                            small { (prose(hint.unwrap_or(&task(question)))) }
                        }
                    }
                    @if let Some(entry) = applied {
                        div.actions {
                            (take_back(Some("B"), [entry], set))
                            small { (prose(&format!("{}: {}", entry.decision, entry.reason))) }
                        }
                    }
                    (self.fields())
                }
            }
        }
    }

    fn verdict_button(&self, key: &str, label: &str, points: &Number) -> Markup {
        html! {
            button.button.tick aria-keyshortcuts=(key) data-choice=(json(&self.points_choice(points)))
                aria-label={ (self.question.id()) " " (label.to_lowercase()) } {
                (keycap(Some(key))) (label)
            }
        }
    }

    /// Each text that could be the answer, with the mark that it would get.
    fn readings(&self) -> Markup {
        let mut texts: Vec<&str> = Vec::new();
        for text in self
            .answer
            .candidates()
            .iter()
            .map(|candidate| &*candidate.text)
            .chain(self.answer.given())
        {
            if texts.len() < MAX_READINGS && !texts.contains(&text) {
                texts.push(text);
            }
        }
        let marked = texts.into_iter().filter_map(|text| {
            Some((text, self.state.mark_typed(self.student, self.question_index, text).ok()?))
        });
        html! {
            div.options {
                @for (key, (text, answer)) in (1..).zip(marked) {
                    @let label = html! { (code(text)) (outcome(self.question, &answer)) };
                    (button(Some(&key.to_string()), &self.answer_choice(text), label))
                }
            }
        }
    }

    fn fields(&self) -> Markup {
        let points = Choice::Points { question: self.question.id().into(), value: String::new() };
        let label = format!("Points of {}", self.question.points().to_points());
        html! {
            div.fields {
                (field(Some("T"), &self.answer_choice(""), "answer", "Answer"))
                (field(Some("P"), &points, "points", &label))
            }
            output.typed {}
            @if let Some(marked) = self.answer.trace() {
                small { "Trace: " (trace::summary(marked)) } div.box { (trace::html(marked)) }
            }
        }
    }

    /// The lines of the student's work to highlight for this answer, each as `document:line`.
    fn lines(&self) -> String {
        let lines =
            super::work::places(self.state.gradebook.as_read(self.student, self.question_index));
        lines.map(|(document, line)| format!("{document}:{line}")).collect::<Vec<_>>().join(" ")
    }

    fn points_choice(&self, points: &Number) -> Choice {
        Choice::Points { question: self.question.id().into(), value: points.to_points() }
    }

    fn answer_choice(&self, text: &str) -> Choice {
        Choice::Answer { question: self.question.id().into(), value: text.to_owned() }
    }
}
