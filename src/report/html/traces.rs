//! For each traced question, the steps at which the class goes wrong.

use maud::{Markup, html};

use super::parts::{bar, code};
use super::questions::question_heading;
use crate::gradebook::Gradebook;
use crate::gradebook::analysis::ClassTrace;
use crate::set::Set;

const MAX_WRONG_STEPS: usize = 5;

pub(super) fn has_traces(set: &Set) -> bool {
    set.questions().iter().any(|question| question.prompt.asks_trace)
}

pub(super) fn traces(gradebook: &Gradebook) -> Markup {
    let set = gradebook.set;
    let traced = (set.questions().iter().enumerate())
        .filter(|(_, question)| !question.trace_points().is_zero());
    html! {
        @if has_traces(set) {
            section #traces {
                h2 { "Traces" }
                p.aside {
                    "Each trace counts once, at its first wrong step. Tokens count from 1, in the \
                    order in which they are read. Traces under review are left out."
                }
                div.box role="region" aria-label="Traces" tabindex="0" {
                    table #trace-table {
                        thead { tr {
                            @for title in ["Question", "All right", "Not shown", "First wrong step"] {
                                th scope="col" { (title) }
                            }
                        } }
                        tbody {
                            @for (index, question) in traced {
                                tr {
                                    th scope="row" { (question_heading(question, !set.variants.is_empty())) }
                                    (cells(&gradebook.class_trace(index)))
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn cells(class: &ClassTrace) -> Markup {
    let right = class.shown - class.wrong_steps.iter().map(|step| step.students).sum::<usize>();
    html! {
        td { (right) " of " (class.shown) (bar(right as f64 / class.shown.max(1) as f64)) }
        td { (class.not_shown) }
        td {
            @for step in class.wrong_steps.iter().take(MAX_WRONG_STEPS) {
                div.wrong-step {
                    span.times { (step.students) "×" } " at " (code(step.token))
                    @if let Some(position) = step.position { ", token " (position) }
                    @for mistake in &step.mistakes { " " span.tag { (mistake.name()) } }
                }
            }
        }
    }
}
