//! Practice on the page. A request names a draw and how far it has come, and gets its card.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use maud::{Markup, html};
use serde::{Deserialize, Serialize};

use super::sheet::{LONGEST_TEXT, one_line};
use super::signs::signs;
use super::{Course, marks, stepper};
use crate::expr::{Kind, Mistake};
use crate::practice::{Ask, Attempt, Draw, Exercise, Progress, Turn};
use crate::report::html::parts::{mark, prose};
use crate::report::practice::{outcome, stack_request, task};
use crate::report::question::asked;
use crate::web::problem::{Problem, blocking};

/// It has no room for an expression, so no request can have one of the set solved.
#[derive(Deserialize)]
pub(super) struct Move {
    seed: u32,
    turn: u32,
    /// Empty for those of the set.
    kind: String,
    leaning: Vec<String>,
    exercise: Exercise,
    progress: Option<Progress>,
    action: Action,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Action {
    Show,
    Skip,
    Try(String),
}

#[derive(Serialize)]
pub(super) struct Card {
    html: String,
    progress: Progress,
    is_over: bool,
    mistake: Option<&'static str>,
}

pub(super) fn panel() -> Markup {
    html! {
        p { "Fresh questions, never those of the worksheet. They grow longer, and lean towards your mistakes." }
        div #choices .actions {
            label for="kind" { "Ask me" }
            select #kind {
                option value="" { "What the worksheet asks" }
                @for kind in Kind::ALL {
                    option value=(kind) data-has-trace[Exercise::Trace.suits(kind)] { (kind.title()) }
                }
            }
            label { input #stepwise type="checkbox"; " the stack after each token" }
            p #tally .aside {}
        }
        div #card .card {}
        p #said .unseen role="status" {}
    }
}

pub(super) async fn advance(
    State(course): State<Arc<Course>>,
    Json(request): Json<Move>,
) -> Result<Json<Card>, Problem> {
    blocking(move || {
        let mut turn = request.turn(&course)?;
        let attempt = match request.action {
            Action::Show => None,
            Action::Skip => {
                turn.skip();
                None
            }
            Action::Try(typed) => Some(turn.attempt(&one_line(&typed, LONGEST_TEXT)?, &[])),
        };
        Ok(Json(Card {
            html: card(&turn, attempt.as_ref()).into_string(),
            progress: turn.progress,
            is_over: turn.ask().is_none(),
            mistake: attempt.and_then(|attempt| attempt.answer.mistake()).map(Mistake::name),
        }))
    })
    .await
}

impl Move {
    fn turn(&self, course: &Course) -> Result<Turn, Problem> {
        let kind = Kind::from_name(&self.kind);
        if kind.is_none() && !self.kind.is_empty() {
            return Err(Problem::bad_request("There is no such kind of question."));
        }
        let mistake = |name: &String| Mistake::all().find(|mistake| mistake.name() == name);
        let draw = Draw {
            seed: self.seed.into(),
            turn: self.turn as usize,
            kinds: kind.as_slice(),
            leaning: &self.leaning.iter().filter_map(mistake).collect::<Vec<_>>(),
            exercise: self.exercise,
        };
        let question = course.coach.question(&draw).map_err(|_| {
            Problem::not_found("No fresh question of this kind could be made. Choose another.")
        })?;
        let progress = self.progress.unwrap_or_default();
        Ok(Turn { question, number: None, exercise: self.exercise, progress })
    }
}

fn card(turn: &Turn, attempt: Option<&Attempt>) -> Markup {
    let question = &turn.question;
    let reply = html! {
        @if let Some(attempt) = attempt {
            div.feedback {
                p.verdict {
                    span aria-hidden="true" { (mark(attempt.answer.verdict())) } " "
                    b { (outcome(attempt)) }
                }
                (marks::advice(&attempt.answer, attempt.hint.as_deref()))
            }
        }
    };
    html! {
        p.aside { (task(question)) }
        p.question { code { (asked(question)) } }
        @match turn.ask() {
            None => {
                (reply)
                div.actions.outcome {
                    p.solution { "Answer: " code { (question.answer()) } }
                    button #next .button.primary type="button" { "Next question" }
                }
                (stepper::stepper(question))
            }
            Some(Ask::Stack { after }) => {
                (stepper::before(question, after))
                (form(turn, &stack_request(question, after), "bottom first, or empty"))
                (reply)
            }
            Some(Ask::Answer) => {
                @if turn.exercise == Exercise::Trace {
                    (stepper::before(question, question.tokens.len() + 1))
                }
                (form(turn, "Your answer", ""))
                (reply)
            }
        }
    }
}

fn form(turn: &Turn, label: &str, placeholder: &str) -> Markup {
    html! {
        form data-signs=(signs(&turn.question)) autocomplete="off" {
            label for="try" { (prose(label)) }
            div.entry {
                input #try .expression required[turn.ask() == Some(Ask::Answer)]
                    placeholder=(placeholder) maxlength=(LONGEST_TEXT) autocapitalize="off"
                    autocorrect="off" spellcheck="false" enterkeyhint="go";
                button.button.primary { "Check" }
                button #skip .button type="button" { "Show me" }
            }
        }
    }
}
