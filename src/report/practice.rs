//! What is said in a practice session.

use super::feedback::{advice, asked, given};
use super::steps;
use super::text::{Paint, WIDTH, count, wrap};
use crate::expr::{Mistake, Op};
use crate::mark::Verdict;
use crate::practice::{Attempt, Next};
use crate::set::Question;

/// What is to be done, as `Convert from infix to postfix:`.
pub(crate) fn task(question: &Question) -> String {
    let (source, divides) = (question.kind().source(), question.tree.ops().any(Op::divides));
    match question.kind().target() {
        Some(target) => format!("Convert from {source} to {target}:"),
        None if divides => {
            format!("Evaluate this {source} ({}):", question.rules.division.meaning())
        }
        None => format!("Evaluate this {source}:"),
    }
}

/// `number` is none for a question that comes again.
pub(crate) fn question(question: &Question, number: Option<usize>, paint: Paint) -> String {
    let lead = number.map_or("Once more. ".to_owned(), |number| format!("{number}. "));
    let asked = paint.bold(wrap("  ", &asked(question)).trim_end());
    format!("\n{}{asked}\n", wrap(&lead, &task(question)))
}

pub(crate) fn reply(Attempt { answer, next }: &Attempt, paint: Paint) -> String {
    let verdict = answer.verdict();
    let word = match next {
        Next::Done => "Correct.",
        Next::Restate => "Give one answer, so that it can be marked.",
        Next::Retry if verdict == Verdict::Partial => "Nearly. Try again.",
        Next::Retry => "Not yet. Try again.",
        Next::Solution => "Not this time.",
    };
    let has_place = answer.finding().is_some_and(|finding| finding.span.is_some());
    let underlined = if has_place { given("  Read as:  ", answer) } else { String::new() };
    format!("{}\n{underlined}{}", paint.verdict(verdict, word), advice(answer, "  "))
}

pub(crate) fn solution(question: &Question) -> String {
    steps::table(question, WIDTH) + &wrap("Answer: ", &question.answer())
}

/// `habits` has each mistake with how often it was made.
pub(crate) fn summary(
    asked: usize,
    right: usize,
    habits: &[(Mistake, usize)],
    paint: Paint,
) -> String {
    let mut text = format!(
        "\n{}\n",
        paint.bold(&format!("{right} of {} right at the first try.", count(asked, "question")))
    );
    if !habits.is_empty() {
        text += "Habits to work on:\n";
    }
    text.extend(habits.iter().map(|(mistake, times)| {
        wrap("  - ", &format!("{} [{mistake}, {}]", mistake.advice(), count(times, "time")))
    }));
    text
}
