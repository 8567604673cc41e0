//! The text that a practice session shows.

use unicode_width::UnicodeWidthStr;

use super::feedback::given;
use super::question::{asked, expected};
use super::steps;
use super::text::{Paint, WIDTH, wrap};
use crate::expr::{Direction, Kind, Mistake, Op};
use crate::mark::Verdict;
use crate::practice::{Ask, Attempt, Exercise, Next, Turn};
use crate::set::Question;
use crate::text::count;

/// The instruction for a question, such as `Convert from infix to postfix:`.
pub(crate) fn task(question: &Question) -> String {
    let (source, divides) = (question.kind().source(), question.tree.ops().any(Op::divides));
    match question.kind().target() {
        _ if question.kind() == Kind::InfixToInfix => {
            "Put a pair of parentheses round every operation:".to_owned()
        }
        Some(target) => format!("Convert from {source} to {target}:"),
        None if divides => {
            format!("Evaluate this {source} ({}):", question.rules.division.meaning())
        }
        None => format!("Evaluate this {source}:"),
    }
}

pub(crate) fn question(Turn { question, number, exercise, .. }: &Turn, paint: Paint) -> String {
    let lead = number.map_or("Once more. ".to_owned(), |number| format!("{number}. "));
    let asked = paint.bold(wrap("  ", &asked(question)).trim_end());
    let instruction = match exercise {
        Exercise::Answer => "",
        Exercise::Trace => {
            "Give the stack after each token, bottom first; for an empty one, just Enter.\n"
        }
    };
    format!("\n{}{asked}\n{instruction}", wrap(&lead, &task(question)))
}

/// The prompt before each step of a trace. It is not repeated before a second try.
pub(crate) fn request(turn: &Turn) -> String {
    match turn.ask().filter(|_| turn.exercise == Exercise::Trace && turn.progress.tries == 0) {
        None => String::new(),
        Some(Ask::Answer) => "\nNo token is left. The answer?\n".to_owned(),
        Some(Ask::Stack { after }) => {
            let question = &turn.question;
            format!(
                "\n{}{}",
                underlined_tokens(question, after),
                wrap("", &stack_request(question, after))
            )
        }
    }
}

/// ``The stack after `*`?``
pub(crate) fn stack_request(question: &Question, after: usize) -> String {
    let token = question.tokens_as_read().into_iter().nth(after - 1).unwrap_or_default();
    let is_backward = Direction::of(question.kind()) == Direction::Backward;
    let reading = if is_backward && after == 1 { ", reading from the right" } else { "" };
    format!("The stack after `{token}`{reading}?")
}

/// The question's tokens, with token number `after` underlined. It is empty if they do not fit on
/// one line.
fn underlined_tokens(question: &Question, after: usize) -> String {
    let underline = |(position, token): (usize, String)| {
        (if position == after { "^" } else { " " }.repeat(token.width()), token)
    };
    let mut tokens: Vec<(String, String)> =
        (1..).zip(question.tokens_as_read()).map(underline).collect();
    if Direction::of(question.kind()) == Direction::Backward {
        tokens.reverse();
    }
    let (marks, tokens): (Vec<String>, Vec<String>) = tokens.into_iter().unzip();
    let line = wrap("  ", &tokens.join(" "));
    match line.lines().count() {
        1 => format!("{line}  {}\n", marks.join(" ").trim_end()),
        _ => String::new(),
    }
}

/// The first line of the reply to an attempt.
pub(crate) fn outcome(Attempt { marked, next, .. }: &Attempt) -> &'static str {
    match next {
        Next::Done => "Correct.",
        Next::Restate => "Give one answer, so that it can be marked.",
        Next::Retry if marked.verdict == Verdict::Partial => "Nearly. Try again.",
        Next::Retry => "Not yet. Try again.",
        Next::Solution => "Not this time.",
    }
}

pub(crate) fn reply(attempt: &Attempt, paint: Paint) -> String {
    let Attempt { marked, finding, hint, next } = attempt;
    let has_span = finding.as_ref().is_some_and(|finding| finding.span.is_some());
    let underlined = if has_span {
        given("  Read as:  ", marked.given.as_deref(), finding.as_ref())
    } else {
        String::new()
    };
    let label = if *next == Next::Restate { "  Review:   " } else { "  Hint:     " };
    let name = attempt.mistake().map(|mistake| format!(" [{mistake}]")).unwrap_or_default();
    let hint = hint.as_ref().map(|hint| wrap(label, &format!("{hint}{name}"))).unwrap_or_default();
    format!("{}\n{underlined}{hint}", paint.verdict(marked.verdict, outcome(attempt)))
}

/// What token number `after` does, and the stack and output after it.
pub(crate) fn step(question: &Question, after: usize) -> String {
    let Some(step) = question.steps().into_iter().nth(after - 1) else { return String::new() };
    let list = |items: &[String]| if items.is_empty() { "empty".into() } else { items.join(" ") };
    let mut text = wrap("  Action:   ", &step.action) + &wrap("  Stack:    ", &list(&step.stack));
    if !question.is_evaluation() {
        text += &wrap("  Output:   ", &list(&step.output));
    }
    text
}

pub(crate) fn solution(question: &Question) -> String {
    let steps = question.defect.is_none().then(|| steps::table(question, WIDTH));
    steps.unwrap_or_default() + &wrap("Answer: ", &expected(question))
}

/// The summary at the end of a session. `habits` lists each mistake with how often it was made.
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
