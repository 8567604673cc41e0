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
use crate::web::desk::state::State;

/// There are nine keys for them.
const MOST_READINGS: usize = 9;
const LONGEST_SHOWN: usize = 2000;

pub(super) struct Row<'a> {
    state: &'a State,
    student: usize,
    at: usize,
    question: &'a Question,
    answer: &'a Answer,
}

/// Every question of a student. `said` are the reasons that stand above them already.
pub(super) fn all(state: &State, student: usize, said: &[&str]) -> Markup {
    let questions = 0..state.gradebook.set.questions.len();
    html! {
        ol.rows {
            li.summary.headings aria-hidden="true" { small { "Question" } small { "Key" } }
            @for at in questions { (Row::new(state, student, at).in_list(said)) }
        }
    }
}

/// The mark of what is being typed.
pub(in crate::web::desk) fn typed(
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

/// `◐ 0.5 of 1, regrouped`.
fn outcome(question: &Question, answer: &Answer) -> Markup {
    html! {
        span.outcome {
            (mark(answer.verdict())) " " (answer.points().to_points()) " of "
            (question.points().to_points())
            @if let Some(mistake) = answer.mistake() { " " span.tag { (mistake) } }
        }
    }
}

impl<'a> Row<'a> {
    pub(super) fn new(state: &'a State, student: usize, at: usize) -> Self {
        let own = &state.gradebook.students[student];
        let question = &state.gradebook.set.paper(own.variant)[at];
        Self { state, student, at, question, answer: &own.answers[at] }
    }

    /// As a case of its own.
    pub(super) fn alone(&self) -> Markup {
        html! {
            div.row.alone.open data-question=(self.at) data-lines=(self.lines()) tabindex="-1" {
                dl.facts {
                    dt { "Question" } dd { code { (clip(&asked(self.question), LONGEST_SHOWN)) } }
                    dt { "Key" } dd { code.key { (clip(&expected(self.question), LONGEST_SHOWN)) } }
                    @if let Some(given) = self.answer.given() {
                        dt { "Wrote" } dd { code { (clip(given, LONGEST_SHOWN)) } }
                    }
                }
                (reasons(self.answer.hint()))
                (self.readings())
                div.actions {
                    (button(Some("R"), &self.points(self.question.points()), "Right: full points"))
                    (button(Some("W"), &self.points(&Number::ZERO), "Wrong: no points"))
                }
                (self.fields())
            }
        }
    }

    /// On one line, which opens while it is the current one.
    fn in_list(&self, said: &[&str]) -> Markup {
        let Self { question, answer, .. } = self;
        let (verdict, set) = (answer.verdict(), self.state.gradebook.set);
        let is_open = verdict == Verdict::Review;
        let applied = self.state.gradebook.applied(self.student, Some(self.at));
        let hint = answer.hint().filter(|hint| !said.contains(hint));
        html! {
            li.row.open[is_open] data-question=(self.at) data-lines=(self.lines()) tabindex="-1" {
                div.summary {
                    span.state.is-decided[applied.is_some()] role="img" aria-label=(verdict.name()) {
                        (mark(verdict))
                    }
                    b { (question.id()) }
                    code.asked { (printable(&asked(question))) }
                    code.key { (printable(&expected(question))) }
                    (self.tick("R", "Right", question.points()))
                    (self.tick("W", "Wrong", &Number::ZERO))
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

    fn tick(&self, key: &str, label: &str, points: &Number) -> Markup {
        html! {
            button.button.tick aria-keyshortcuts=(key) data-choice=(json(&self.points(points)))
                aria-label={ (self.question.id()) " " (label.to_lowercase()) } {
                (keycap(Some(key))) (label)
            }
        }
    }

    /// Each text that could be the answer, with the mark that it would get.
    fn readings(&self) -> Markup {
        let mut texts: Vec<&str> = Vec::new();
        for text in self.answer.candidates().iter().map(|own| &*own.text).chain(self.answer.given())
        {
            texts.extend((texts.len() < MOST_READINGS && !texts.contains(&text)).then_some(text));
        }
        let marked = texts.into_iter().filter_map(|text| {
            Some((text, self.state.mark_typed(self.student, self.at, text).ok()?))
        });
        html! {
            div.options {
                @for (key, (text, answer)) in (1..).zip(marked) {
                    @let label = html! { (code(text)) (outcome(self.question, &answer)) };
                    (button(Some(&key.to_string()), &self.answer_of(text), label))
                }
            }
        }
    }

    fn fields(&self) -> Markup {
        let points = Choice::Points { question: self.question.id().into(), value: String::new() };
        let label = format!("Points of {}", self.question.points().to_points());
        html! {
            div.fields {
                (field(Some("T"), &self.answer_of(""), "answer", "Answer"))
                (field(Some("P"), &points, "points", &label))
            }
            output.typed {}
            @if let Some(own) = self.answer.trace() {
                small { "Trace: " (trace::summary(own)) } div.box { (trace::html(own)) }
            }
        }
    }

    /// The lines of the work that it is about, as `document:line`.
    fn lines(&self) -> String {
        let lines = super::work::places(self.state.gradebook.as_read(self.student, self.at));
        lines.map(|(document, line)| format!("{document}:{line}")).collect::<Vec<_>>().join(" ")
    }

    fn points(&self, points: &Number) -> Choice {
        Choice::Points { question: self.question.id().into(), value: points.to_points() }
    }

    fn answer_of(&self, text: &str) -> Choice {
        Choice::Answer { question: self.question.id().into(), value: text.to_owned() }
    }
}
