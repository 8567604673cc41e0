//! Practice on the page. A request says which question to generate and how far the student has got
//! with it. The response is the card that shows that question.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use maud::{Markup, html};
use serde::{Deserialize, Serialize};

use super::sheet::{MAX_TEXT_LENGTH, one_line};
use super::signs::signs;
use super::{Course, marks, stepper};
use crate::expr::{Kind, Mistake};
use crate::gradebook::mark_typed;
use crate::practice::{Ask, Attempt, Draw, Exercise, Next, Progress, Turn};
use crate::report::html::parts::{mark, prose};
use crate::report::practice::{outcome, stack_request, task};
use crate::report::question::asked;
use crate::set::Question;
use crate::web::problem::{Problem, blocking};

/// The body of a request to `/practice`. It has no field for an expression, so nobody can use it to
/// get the solution to a question from the set.
#[derive(Deserialize)]
pub(super) struct Move {
    seed: u32,
    turn: u32,
    /// The kind of question to ask. If this is empty, the kinds in the set are used.
    kind: String,
    /// The names of the student's recent mistakes, which new questions focus on.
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
    /// Whether the same thing is asked again.
    is_retry: bool,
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
            label { input #stepwise type="checkbox"; " with the stack after each token" }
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
            Action::Try(typed) => {
                Some(turn.attempt(&one_line(&typed, MAX_TEXT_LENGTH)?, &[], mark_typed))
            }
        };
        Ok(Json(Card {
            html: card(&turn, attempt.as_ref()).into_string(),
            progress: turn.progress,
            is_over: turn.ask().is_none(),
            is_retry: is_retry(attempt.as_ref()),
            mistake: attempt.and_then(|attempt| attempt.mistake()).map(Mistake::name),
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
                    span aria-hidden="true" { (mark(attempt.marked.verdict)) } " "
                    b { (outcome(attempt)) }
                }
                (marks::advice(attempt.marked.given.as_deref(), attempt.finding.as_ref(), attempt.hint.as_deref()))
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
            Some(ask) => {
                @if turn.exercise == Exercise::Trace { (stepper::frame_before(question, ask)) }
                // Feedback on the previous step goes above the form, so that it does not seem to be
                // about this step.
                @if !is_retry(attempt) { (reply) }
                (form(question, ask))
                @if is_retry(attempt) { (reply) }
            }
        }
    }
}

fn is_retry(attempt: Option<&Attempt>) -> bool {
    attempt.is_some_and(|attempt| matches!(attempt.next, Next::Retry | Next::Restate))
}

fn form(question: &Question, ask: Ask) -> Markup {
    let (label, placeholder) = match ask {
        Ask::Stack { after } => (stack_request(question, after), Some("bottom first, or empty")),
        Ask::Answer => ("Your answer".to_owned(), None),
    };
    html! {
        form data-signs=(signs(question, ask != Ask::Answer)) autocomplete="off" {
            label for="try" { (prose(&label)) }
            div.entry {
                input #try .expression required[ask == Ask::Answer]
                    placeholder=[placeholder] maxlength=(MAX_TEXT_LENGTH) autocapitalize="off"
                    autocorrect="off" spellcheck="false" enterkeyhint="go";
                button.button.primary { "Check" }
                button #skip .button type="button" { "Show me" }
            }
        }
    }
}
