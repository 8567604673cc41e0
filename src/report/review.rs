//! `review.toml`: an override, commented out, for each thing that needs a person.

use super::set_file::quoted;
use super::text::{clip, wrap};
use crate::gradebook::{Concern, Gradebook, Student};

const PREFACE: &str = "\
## To decide an entry, take the `# ` off its lines and fill it in; then grade again.
## Give `points`, or for a question its `answer = \"...\"`, which is marked as usual.
## Once this file holds a decision, every run into this folder applies it and none
## replaces it.
";

/// None if there is nothing to review.
pub(crate) fn render(gradebook: &Gradebook) -> Option<String> {
    let mut text = String::new();
    for student in &gradebook.students {
        let concerns = student.concerns();
        let (whole, single): (Vec<&Concern>, Vec<&Concern>) =
            concerns.iter().partition(|concern| concern.question.is_none());
        let notes =
            || student.notes.iter().filter(|note| note.is_private).map(|note| note.text.as_str());
        if student.is_unmatched {
            text += &entry(student, notes(), "roster_id = \"\"");
        }
        let whole: Vec<&str> = whole
            .iter()
            .map(|concern| concern.reason)
            .filter(|reason| notes().all(|note| note != *reason))
            .collect();
        if !whole.is_empty() {
            let points = format!(
                "points = {}  # the total, of {}",
                student.score.to_points(),
                gradebook.set.possible().to_points()
            );
            text += &entry(
                student,
                whole.into_iter().chain(notes().filter(|_| !student.is_unmatched)),
                &points,
            );
        }
        for (at, concern) in single.iter().filter_map(|concern| Some((concern.question?, concern)))
        {
            let (question, answer) =
                (&gradebook.set.paper(student.variant)[at], &student.answers[at]);
            let asked = format!(
                "{} is `{}`, and its answer `{}`",
                question.id(),
                clip(question.expression(), 200),
                clip(&question.answer(), 200)
            );
            let read = student
                .place(answer)
                .map(|place| format!("{place}: {}", clip(answer.given().unwrap_or_default(), 200)));
            let fields = format!(
                "question = {}\n# points = 0  # of {}",
                quoted(question.id()),
                question.points().to_points()
            );
            text += &entry(
                student,
                [Some(concern.reason), read.as_deref(), Some(&asked)].into_iter().flatten(),
                &fields,
            );
        }
    }
    (!text.is_empty()).then(|| format!("{PREFACE}{text}"))
}

pub(crate) fn nothing() -> String {
    format!("{PREFACE}\n## Nothing needs review.\n")
}

fn entry<'a>(student: &Student, reasons: impl Iterator<Item = &'a str>, fields: &str) -> String {
    let comment = |text: &str| {
        wrap("   ", text)
            .lines()
            .map(|line| format!("## {}\n", line.trim_start()))
            .collect::<String>()
    };
    let about: String =
        [comment(&student.label())].into_iter().chain(reasons.map(comment)).collect();
    format!(
        "\n{about}# [[override]]\n# student = {}\n# {fields}\n# reason = \"\"\n",
        quoted(&student.id)
    )
}
