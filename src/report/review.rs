//! Writes `review.toml`, which has a commented-out override for each case that a person must
//! decide.

use super::set_file::{number, quoted};
use super::text::{WIDTH, clip};
use crate::collect::Lateness;
use crate::decisions::{Decision, Override};
use crate::expr::Number;
use crate::gradebook::overrides::{Case, Scope, Topic};
use crate::gradebook::{Gradebook, days_begun};
use crate::set::Set;
use crate::text::list_some;
use crate::text::printable;

pub(crate) const PREFACE: &str = "\
## To decide an entry, take the `# ` off its lines and fill it in; then grade again.
## Give `points`, or for a question its `answer = \"...\"`, which is marked as usual.
## Leave `given`, `asked` and `files` as they are: they say what you judged.
## Every run into this folder applies this file, and none replaces it once it is edited.
";
/// The comment above an entry names at most this many students.
const MAX_NAMED_STUDENTS: usize = 8;
const MAX_QUOTE_WIDTH: usize = 200;

/// Returns `None` if there is nothing to review.
pub(crate) fn render(gradebook: &Gradebook) -> Option<String> {
    let text: String =
        gradebook.cases().iter().map(|case| commented_entry(gradebook, case)).collect();
    (!text.is_empty()).then(|| format!("{PREFACE}{text}"))
}

pub(crate) fn nothing() -> String {
    format!("{PREFACE}\n## Nothing needs review.\n")
}

/// One `[[override]]` table for overrides that differ only in their student.
pub(crate) fn table(set: &Set, overrides: &[Override]) -> String {
    table_with_remark(set, overrides, "")
}

fn commented_entry(gradebook: &Gradebook, case: &Case) -> String {
    let (set, first) = (gradebook.set, &gradebook.students[case.students[0]]);
    let mut comments = vec![names(gradebook, case)];
    comments.extend_from_slice(&case.reasons);
    let (decision, remark) = match case.topic {
        Topic::Identity => (Decision::RosterId(String::new()), String::new()),
        Topic::Work => {
            let is_penalised = first.late && set.late.is_some();
            let late =
                if is_penalised { "; the work is late, so take the penalty off" } else { "" };
            let remark = format!("  # the total, of {}{late}", set.possible().to_points());
            (Decision::Total(first.score.clone()), remark)
        }
        Topic::Question(index) => {
            let (question, answer) = (&set.paper(first.variant)[index], &first.answers[index]);
            let given = clip(answer.given().unwrap_or_default(), MAX_QUOTE_WIDTH);
            comments.extend(first.place(answer).map(|place| format!("{place}: {given}")));
            comments.push(format!(
                "{} is `{}`, and its answer `{}`",
                question.id(),
                clip(question.expression(), MAX_QUOTE_WIDTH),
                clip(&question.answer(), MAX_QUOTE_WIDTH)
            ));
            let remark = format!("  # of {}", question.points().to_points());
            (Decision::Points(index, Number::ZERO), remark)
        }
    };
    let options = textwrap::Options::new(WIDTH).initial_indent("## ").subsequent_indent("## ");
    let comments: String =
        comments.iter().map(|text| textwrap::fill(&printable(text), &options) + "\n").collect();
    let overrides = gradebook.draft(Scope::Case(case), decision, "");
    format!("\n{comments}{}", textwrap::indent(&table_with_remark(set, &overrides, &remark), "# "))
}

fn names(gradebook: &Gradebook, case: &Case) -> String {
    list_some(
        case.students.iter().map(|&student| gradebook.students[student].label()),
        MAX_NAMED_STUDENTS,
    )
}

/// Like `table`, with `remark` at the end of the line that holds the decision.
fn table_with_remark(set: &Set, overrides: &[Override], remark: &str) -> String {
    let Some(Override { decision, judged, reason, .. }) = overrides.first() else {
        return String::new();
    };
    let names: Vec<String> = overrides.iter().map(|entry| quoted(entry.who.name())).collect();
    let student = match &names[..] {
        [name] => name.clone(),
        _ => format!("[{}]", names.join(", ")),
    };
    let lines = [
        Some(format!("[[override]]\nstudent = {student}")),
        decision
            .question()
            .map(|index| format!("question = {}", quoted(set.questions[index].id()))),
        judged.given.as_ref().map(|given| format!("given = {}", quoted(given))),
        Some(decision_lines(decision) + remark),
        Some(format!("reason = {}", quoted(reason))),
        judged.asked.map(|asked| format!("asked = {}", quoted(&asked.to_string()))),
        judged.files.map(|files| format!("files = {}", quoted(&files.to_string()))),
    ];
    lines.into_iter().flatten().map(|line| line + "\n").collect()
}

fn decision_lines(decision: &Decision) -> String {
    match decision {
        Decision::Total(points) | Decision::Points(_, points) => {
            format!("points = {}", number(points))
        }
        Decision::Answer(_, text) => format!("answer = {}", quoted(text)),
        Decision::RosterId(id) => format!("roster_id = {}", quoted(id)),
        Decision::Late(Lateness::Late(Some(delay))) => {
            format!("days_late = {}", days_begun(*delay))
        }
        Decision::Late(lateness) => format!("late = {}", *lateness == Lateness::Late(None)),
        Decision::Credit(mistake, share) => {
            format!("mistake = {}\ncredit = {}", quoted(mistake.name()), number(share))
        }
    }
}
