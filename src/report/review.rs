//! `review.toml`: an override, commented out, for each case that needs a person.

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
/// How many students the comment above an entry names.
const FEW: usize = 8;
const LONGEST_QUOTE: usize = 200;

/// None if there is nothing to review.
pub(crate) fn render(gradebook: &Gradebook) -> Option<String> {
    let text: String = gradebook.cases().iter().map(|case| open_case(gradebook, case)).collect();
    (!text.is_empty()).then(|| format!("{PREFACE}{text}"))
}

pub(crate) fn nothing() -> String {
    format!("{PREFACE}\n## Nothing needs review.\n")
}

/// One `[[override]]` table for overrides that differ only in whom they are for.
pub(crate) fn table(set: &Set, overrides: &[Override]) -> String {
    table_with_remark(set, overrides, "")
}

fn open_case(gradebook: &Gradebook, case: &Case) -> String {
    let (set, first) = (gradebook.set, &gradebook.students[case.students[0]]);
    let mut about = vec![names(gradebook, case)];
    about.extend_from_slice(&case.reasons);
    let (decision, remark) = match case.topic {
        Topic::Identity => (Decision::RosterId(String::new()), String::new()),
        Topic::Work => {
            let is_penalised = first.late && set.late.is_some();
            let late =
                if is_penalised { "; the work is late, so take the penalty off" } else { "" };
            let remark = format!("  # the total, of {}{late}", set.possible().to_points());
            (Decision::Total(first.score.clone()), remark)
        }
        Topic::Question(at) => {
            let (question, answer) = (&set.paper(first.variant)[at], &first.answers[at]);
            let given = clip(answer.given().unwrap_or_default(), LONGEST_QUOTE);
            about.extend(first.place(answer).map(|place| format!("{place}: {given}")));
            about.push(format!(
                "{} is `{}`, and its answer `{}`",
                question.id(),
                clip(question.expression(), LONGEST_QUOTE),
                clip(&question.answer(), LONGEST_QUOTE)
            ));
            let remark = format!("  # of {}", question.points().to_points());
            (Decision::Points(at, Number::ZERO), remark)
        }
    };
    let options = textwrap::Options::new(WIDTH).initial_indent("## ").subsequent_indent("## ");
    let about: String =
        about.iter().map(|text| textwrap::fill(&printable(text), &options) + "\n").collect();
    let overrides = gradebook.draft(Scope::Case(case), decision, "");
    format!("\n{about}{}", textwrap::indent(&table_with_remark(set, &overrides, &remark), "# "))
}

fn names(gradebook: &Gradebook, case: &Case) -> String {
    list_some(case.students.iter().map(|&at| gradebook.students[at].label()), FEW)
}

/// The remark follows what is decided, on its line.
fn table_with_remark(set: &Set, overrides: &[Override], remark: &str) -> String {
    let Some(Override { decision, judged, reason, .. }) = overrides.first() else {
        return String::new();
    };
    let names: Vec<String> = overrides.iter().map(|own| quoted(own.who.name())).collect();
    let student = match &names[..] {
        [name] => name.clone(),
        _ => format!("[{}]", names.join(", ")),
    };
    let lines = [
        Some(format!("[[override]]\nstudent = {student}")),
        decision.question().map(|at| format!("question = {}", quoted(set.questions[at].id()))),
        judged.given.as_ref().map(|given| format!("given = {}", quoted(given))),
        Some(decided(decision) + remark),
        Some(format!("reason = {}", quoted(reason))),
        judged.asked.map(|asked| format!("asked = {}", quoted(&asked.to_string()))),
        judged.files.map(|files| format!("files = {}", quoted(&files.to_string()))),
    ];
    lines.into_iter().flatten().map(|line| line + "\n").collect()
}

fn decided(decision: &Decision) -> String {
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
