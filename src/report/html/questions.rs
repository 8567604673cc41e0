//! How the class did on each question, and which mistakes it made.

use maud::{Markup, html};

use super::parts::{Sort, bar, code, prose, sortable};
use crate::gradebook::analysis::{FEWEST_TO_CORRELATE, WrongAnswer};
use crate::gradebook::{Gradebook, Statistics};
use crate::report::question::{asked, task};
use crate::report::text::share_percent;
use crate::set::Question;
use crate::text::count;

pub(super) fn questions(gradebook: &Gradebook, statistics: &Statistics) -> Markup {
    let has_variants = !gradebook.set.variants.is_empty();
    let rows = (gradebook.set.questions().iter().zip(&statistics.shares))
        .zip(gradebook.discriminations().into_iter().zip(gradebook.wrong_answers()));
    html! {
        section #questions {
            h2 { "Questions" }
            p.aside {
                b { "Difficulty" } " is the mean share of the question's points that marked \
                answers earned, blanks included: the lower, the harder."
            }
            p.aside {
                b { "Discrimination" } " is the correlation, from −1 to 1, between the mark on \
                the question and the score on all the others, over final scores not set by hand. \
                Under 0.2, the question hardly tells strong students from weak. A dash means \
                fewer than " (FEWEST_TO_CORRELATE) " such scores, or no difference among them."
            }
            div.box role="region" aria-label="Questions" tabindex="0" {
                table #question-table {
                    thead { tr {
                        (sortable("Question", Sort::Number))
                        (sortable("Points", Sort::Number))
                        (sortable("Difficulty", Sort::Number))
                        (sortable("Discrimination", Sort::Number))
                        th scope="col" { "Commonest wrong answers" }
                    } }
                    tbody {
                        @for (index, ((question, share), (correlation, wrong))) in rows.enumerate() {
                            tr {
                                th scope="row" data-key=(index) { (question_heading(question, has_variants)) }
                                td { (question.points().to_points()) }
                                td { (difficulty(*share)) }
                                td { (discrimination(correlation)) }
                                td { (wrong_answers(&wrong)) }
                            }
                        }
                    }
                }
            }
        }
    }
}

pub(super) fn question_heading(question: &Question, has_variants: bool) -> Markup {
    html! {
        b { (question.id()) } " "
        @if has_variants {
            small { (task(question)) ", in each student's own variant" }
        } @else {
            (code(&asked(question)))
            small { (task(question)) ": " (code(&question.answer())) }
        }
    }
}

fn difficulty(share: Option<f64>) -> Markup {
    let Some(share) = share else { return html! { "–" } };
    html! { (share_percent(share)) (bar(share)) }
}

fn discrimination(correlation: Option<f64>) -> String {
    correlation.map_or("–".to_owned(), |value| format!("{value:.2}").replace("-0.00", "0.00"))
}

fn wrong_answers(answers: &[WrongAnswer]) -> Markup {
    html! {
        @for answer in answers {
            div.wrong-answer {
                span.times { (answer.students) "×" } " "
                @if let Some(given) = answer.given { (code(given)) " " }
                @for mistake in &answer.mistakes { span.tag { (mistake.name()) } " " }
                @if answer.given.is_none() && answer.mistakes.is_empty() {
                    small { "no named mistake" }
                }
            }
        }
    }
}

pub(super) fn misconceptions(gradebook: &Gradebook, statistics: &Statistics) -> Markup {
    let class_size = gradebook.counted().count();
    html! {
        section #misconceptions {
            h2 { "Misconceptions" }
            @if statistics.mistakes.is_empty() {
                p.aside { "Nobody lost points to a named mistake." }
            } @else {
                p.aside { "Who lost points to each, of " (count(class_size, "student")) " with work." }
                ul.mistakes {
                    @for (mistake, students) in &statistics.mistakes {
                        li {
                            b { (mistake.name()) }
                            span {
                                (count(students, "student")) (bar(*students as f64 / class_size as f64))
                            }
                            span { "Advice: " (prose(mistake.advice())) "." }
                        }
                    }
                }
            }
        }
    }
}
