//! What is said in a practice session.

use super::feedback::{advice, asked, given};
use super::steps;
use super::text::{Paint, WIDTH, count, wrap};
use crate::expr::{Mistake, Op};
use crate::gradebook::Answer;
use crate::mark::Verdict;
use crate::set::Question;

/// `number` is none for a question that comes again.
pub(crate) fn question(question: &Question, number: Option<usize>, paint: Paint) -> String {
    let (source, divides) = (question.kind().source(), question.tree.ops().any(Op::divides));
    let task = match question.kind().target() {
        Some(target) => format!("Convert from {source} to {target}:"),
        None if divides => {
            format!("Evaluate this {source} ({}):", question.rules.division.meaning())
        }
        None => format!("Evaluate this {source}:"),
    };
    let lead = number.map_or("Once more. ".to_owned(), |number| format!("{number}. "));
    format!("\n{}{}\n", wrap(&lead, &task), paint.bold(wrap("  ", &asked(question)).trim_end()))
}

pub(crate) fn reply(answer: &Answer, may_retry: bool, paint: Paint) -> String {
    let verdict = answer.verdict();
    let word = match verdict {
        Verdict::Correct => "Correct.",
        Verdict::Review => "Give one answer, so that it can be marked.",
        Verdict::Partial if may_retry => "Nearly. Try again.",
        _ if may_retry => "Not yet. Try again.",
        _ => "Not this time.",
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
