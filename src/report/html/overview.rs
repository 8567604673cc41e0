//! The title, the headline figures and the histogram.

use maud::{Markup, html};

use super::parts::percent_length;
use super::traces::has_traces;
use crate::expr::Number;
use crate::gradebook::analysis::BANDS;
use crate::gradebook::{Gradebook, Statistics, Status};
use crate::report::text::percent;
use crate::text::{count, printable};

pub(super) fn headline(gradebook: &Gradebook, statistics: &Statistics) -> Markup {
    let (possible, bonus) = (gradebook.set.possible(), gradebook.set.bonus());
    let count_with_status = |status: Status| {
        gradebook.students().iter().filter(|student| student.status() == status).count()
    };
    let average = |title: &str, score: Option<&Number>| {
        html! {
            div { dt { (title) } dd {
                @if let Some(score) = score {
                    (score.to_points()) " " small { (percent(score, &possible)) }
                } @else { "–" }
            } }
        }
    };
    let pending = |title: &str, number: usize| {
        html! { div class=[(number > 0).then_some("open")] { dt { (title) } dd { (number) } } }
    };
    html! {
        header {
            h1 { (printable(gradebook.set.title())) }
            p.aside {
                (count(gradebook.students().len(), "student")) " · "
                (count(gradebook.set.questions().len(), "question")) " · "
                (count(possible.to_points(), "point"))
                @if !bonus.is_zero() { " and " (count(bonus.to_points(), "bonus point")) }
            }
            dl.figures {
                div { dt { "Final scores" } dd { (statistics.count) } }
                (average("Mean", statistics.mean.as_ref()))
                (average("Median", statistics.median.as_ref()))
                (pending("To review", count_with_status(Status::Review)))
                @if gradebook.students().iter().any(|student| student.person.is_some() || student.is_unmatched) {
                    (pending("Missing", count_with_status(Status::Missing)))
                    (pending("Not on roster", gradebook.unmatched().count()))
                }
            }
            nav aria-label="Sections" {
                a href="#review" { "Review" }
                a href="#scores" { "Scores" }
                a href="#students" { "Students" }
                a href="#questions" { "Questions" }
                @if has_traces(gradebook.set) { a href="#traces" { "Traces" } }
                a href="#misconceptions" { "Misconceptions" }
            }
        }
    }
}

pub(super) fn histogram(gradebook: &Gradebook, statistics: &Statistics) -> Markup {
    html! {
        section #scores {
            h2 { "Scores" }
            @match gradebook.histogram() {
                None => p.aside { "The set has no points." },
                Some(_) if statistics.count == 0 => p.aside { "No score is final yet." },
                Some(bands) => {
                    p.aside {
                        (count(statistics.count, "final score")) ", by percentage; one on an edge \
                        counts in the band above. Like the mean and median, this leaves out \
                        students who are missing or under review, and a test student."
                        @if !gradebook.set.bonus().is_zero() {
                            " A score that bonus points take past 100% counts in the last band."
                        }
                    }
                    (columns(&bands))
                }
            }
        }
    }
}

fn columns(bands: &[usize; BANDS]) -> Markup {
    // The tallest bar leaves the rest of the height for the count above it.
    const MAX_BAR_HEIGHT: f64 = 0.86;
    let largest_band = bands.iter().copied().fold(1, usize::max);
    html! {
        ol.histogram {
            @for (band, &students) in bands.iter().enumerate() {
                @let height = MAX_BAR_HEIGHT * students as f64 / largest_band as f64;
                li {
                    svg role="img" aria-label=(count(students, "student")) {
                        rect y=(percent_length(1.0 - height)) width="100%" height=(percent_length(height)) {}
                        text x="50%" y=(percent_length(1.0 - height)) dy="-6" { (students) }
                    }
                    span { (band * 100 / BANDS) "–" wbr; ((band + 1) * 100 / BANDS) }
                }
            }
        }
    }
}
