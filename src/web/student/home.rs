//! The page as it first loads.

use std::sync::Arc;

use axum::extract::{Query, State};
use axum::response::Html;
use maud::{Markup, html};
use serde::Deserialize;

use super::{ASSETS, Course, file, practice, worksheet};
use crate::text::printable;
use crate::web::page::page;
use crate::web::problem::{Problem, blocking};
use crate::worksheet::{Filling, Worksheet};

#[derive(Deserialize)]
pub(super) struct HomeQuery {
    #[serde(default)]
    student: String,
}

pub(super) async fn show(
    State(course): State<Arc<Course>>,
    Query(HomeQuery { student }): Query<HomeQuery>,
) -> Result<Html<String>, Problem> {
    blocking(move || Ok(page(course.set.title(), ASSETS, body(&course, &student)))).await
}

fn body(course: &Course, student: &str) -> Markup {
    let set = &course.set;
    let variant = course.variant(student);
    let id = variant.as_ref().ok().and_then(|index| Some(&set.variants.get((*index)?)?.id));
    html! {
        main data-student=[id] {
            header {
                h1 { (printable(set.title())) }
                @if let Some(id) = id {
                    p.aside { "Your own questions, for " b { (printable(id)) } ". " a href="." { "Not you?" } }
                }
                nav.tabs aria-label="Parts of this page" {
                    a href="#worksheet" { "Worksheet" }
                    @if variant.is_ok() { a href="#file" { "Check a file" } }
                    a href="#practice" { "Practice" }
                }
            }
            @match &variant {
                Ok(variant) => {
                    div data-panel="worksheet" {
                        (worksheet::panel(&Worksheet::new(set, *variant, Filling::Blank), set.paper(*variant)))
                    }
                    div data-panel="file" hidden { (file::panel()) }
                }
                Err(problem) => div data-panel="worksheet" { (ask_id(student, problem)) }
            }
            div data-panel="practice" hidden { (practice::panel()) }
        }
    }
}

fn ask_id(student: &str, problem: &Problem) -> Markup {
    html! {
        form #who .card method="get" {
            h2 { "Who are you?" }
            p { "Each student has their own questions." }
            @if !student.trim().is_empty() { p.notice role="alert" { (problem) } }
            div.actions {
                label for="student" { "Student ID" }
                input #student name="student" value=(student) required autofocus
                    autocapitalize="off" spellcheck="false";
                button.button.primary { "Show my questions" }
            }
        }
    }
}
