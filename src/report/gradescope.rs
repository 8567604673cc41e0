//! `results.json` for Gradescope: hints, and no answers unless they are asked for.

use serde_json::{Value, json};

use super::feedback::{hint, score};
use super::json::{points, pretty};
use super::question::{asked, expected};
use super::text::clip;
use crate::expr::Number;
use crate::gradebook::{Gradebook, Student};
use crate::mark::Verdict;
use crate::text::printable;

pub(crate) fn render(gradebook: &Gradebook, student: &Student, reveals: bool) -> String {
    let tests = gradebook.answers(student).enumerate().map(|(index, (question, answer))| {
        let read = answer.given().map(|given| {
            let place =
                student.place(answer).map(|place| format!(" ({place})")).unwrap_or_default();
            format!("Read as: {}{place}", clip(given, 300))
        });
        let verdict = match answer.verdict() {
            Verdict::Review => {
                "This could not be marked. Mend it and submit again, or ask your instructor."
                    .to_owned()
            }
            Verdict::Blank => "No answer was found.".to_owned(),
            verdict => format!("Verdict: {verdict}"),
        };
        let key = reveals.then(|| format!("Expected: {}", expected(question)));
        // The tests' maximum scores must add up to the points possible, which do not include bonus
        // points.
        let max_score = if question.is_bonus { &Number::ZERO } else { question.points() };
        let bonus = if question.is_bonus { " (bonus)" } else { "" };
        json!({
            "name": format!("{}{bonus}: {}", question.id(), clip(&asked(question), 120)),
            "number": (index + 1).to_string(),
            "score": points(answer.points()),
            "max_score": points(max_score),
            "status": if answer.verdict() == Verdict::Correct { "passed" } else { "failed" },
            "output": lines([read, Some(verdict), hint(answer), key].into_iter().flatten()),
            "output_format": "text",
            "visibility": "visible",
        })
    });
    pretty(&json!({
        "score": points(&student.score),
        "output": lines([score(gradebook, student)].into_iter().chain(student.notes().map(str::to_owned))),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests.collect::<Value>(),
    }))
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.map(|line| printable(&line).into_owned()).collect::<Vec<_>>().join("\n")
}
