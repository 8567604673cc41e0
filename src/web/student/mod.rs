//! The students' page, for `serve`. It has the worksheet, a way to check a file, and practice.
//!
//! The server stores nothing between requests. Each request carries all the data it needs, and gets
//! back markup that a script puts on the page. Only `practice` shows solutions, and only for
//! questions that it generated itself.

mod check;
mod file;
mod home;
mod limit;
mod marks;
mod practice;
mod sheet;
mod signs;
mod stepper;
mod tree;
mod worksheet;

use std::sync::Arc;

use axum::Router;
use axum::routing::{get, post};
use rustc_hash::FxHashMap;

use super::assets::{self, Asset};
use super::problem::Problem;
use crate::practice::Coach;
use crate::report::text::clip;
use crate::set::Set;

const ASSETS: &[Asset] = assets::built_in![
    "student/student.css",
    "student/practice.css",
    "student/session.js",
    "student/tabs.js",
    "student/worksheet.js",
    "student/table.js",
    "student/signs.js",
    "student/file.js",
    "student/stepper.js",
    "student/practice.js",
];

/// What all requests share.
struct Course {
    set: Arc<Set>,
    coach: Coach,
    /// The index of each student's variant, by student id.
    variants: FxHashMap<String, usize>,
}

impl Course {
    /// The index of the student's variant, or `None` if everyone has the same questions.
    fn variant(&self, student: &str) -> Result<Option<usize>, Problem> {
        let id = student.trim();
        let ignoring_case =
            || self.set.variants.iter().position(|variant| variant.id.eq_ignore_ascii_case(id));
        match self.variants.get(id).copied().or_else(ignoring_case) {
            None if !self.variants.is_empty() => Err(Problem::not_found(format!(
                "No questions were made for the id “{}”. Check it, or ask your instructor.",
                clip(id, 60)
            ))),
            variant => Ok(variant),
        }
    }
}

pub(crate) fn router(set: Set) -> Router {
    let variants = set.variants.iter().map(|variant| variant.id.clone()).zip(0..).collect();
    let set = Arc::new(set);
    let course = Course { coach: Coach::new(Arc::clone(&set)), variants, set };
    let router = Router::new()
        .route("/", get(home::show))
        .route("/check", post(check::check))
        .route("/save", post(check::save))
        .route("/read", post(file::read))
        .route("/practice", post(practice::advance))
        .merge(assets::routes(ASSETS));
    limit::limited(router.with_state(Arc::new(course)))
}
