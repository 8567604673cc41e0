//! One student's view: each answer as it was read, its mark and its hint.

use unicode_width::UnicodeWidthStr;

use super::steps;
use super::text::{Paint, WIDTH, clip, count, harmless, percent, wrap};
use crate::gradebook::{Answer, Gradebook, Status, Student};
use crate::mark::Verdict;
use crate::set::Question;

/// How much of the key is shown beside an answer that is not right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reveal {
    Nothing,
    Answer,
    Steps,
}

const INDENT: &str = "      ";
/// An answer may be of any length.
const LONGEST_SHOWN: usize = 600;

pub(crate) fn render(
    gradebook: &Gradebook,
    student: &Student,
    reveal: Reveal,
    paint: Paint,
) -> String {
    let mut text = paint.bold(wrap("", &gradebook.set.title).trim_end()) + "\n";
    let files: Vec<&str> = student.files.iter().map(|file| file.name()).collect();
    let read = if files.is_empty() {
        "nothing was handed in".to_owned()
    } else {
        format!("read from {}", files.join(", "))
    };
    let who = student.name().map(|name| format!("{name}, ")).unwrap_or_default();
    text += &wrap("", &format!("{who}{read}{}", if student.late { " (late)" } else { "" }));
    let concerns = student.concerns();
    let shared =
        concerns.iter().rfind(|concern| concern.question.is_none()).map(|concern| concern.reason);
    let shared = shared.filter(|reason| {
        student
            .answers
            .iter()
            .all(|answer| answer.hint() == Some(reason) && answer.given().is_none())
    });
    for note in
        student.notes.iter().filter(|note| !note.is_private && Some(note.text.as_str()) != shared)
    {
        text += &wrap("Note: ", &note.text);
    }
    text.push('\n');
    match shared {
        Some(reason) => text += &wrap("For review: ", reason),
        None => text.extend(
            gradebook
                .answers(student)
                .map(|(question, answer)| entry(question, answer, student, reveal, paint)),
        ),
    }
    format!("{text}\n{}\n", paint.bold(wrap("", &score(gradebook, student)).trim_end()))
}

pub(crate) fn score(gradebook: &Gradebook, student: &Student) -> String {
    let possible = gradebook.set.possible();
    let score = format!(
        "Score: {} of {} ({})",
        student.score.to_points(),
        possible.to_points(),
        percent(&student.score, &possible)
    );
    match (
        student.status,
        student.answers.iter().filter(|answer| answer.verdict() == Verdict::Review).count(),
    ) {
        (Status::Review, 0) => format!("{score}, under review"),
        (Status::Review, open) => {
            format!("{score} so far, with {} for a person to review", count(open, "answer"))
        }
        _ => score,
    }
}

fn entry(
    question: &Question,
    answer: &Answer,
    student: &Student,
    reveal: Reveal,
    paint: Paint,
) -> String {
    let verdict = answer.verdict();
    let points = format!("{}/{}", answer.points().to_points(), question.points().to_points());
    let place = match student.sources.len() {
        0 | 1 => answer.line().map(|line| format!("line {line}")),
        _ => student.place(answer),
    };
    let lead = format!("{:<5} {:<8}{points:<8}", harmless(question.id()), verdict.name());
    let lead =
        format!("{lead}{:<9}", place.map(|place| clip(&place, 28) + ": ").unwrap_or_default());
    let mut text =
        given(&lead, answer).replacen(verdict.name(), &paint.verdict(verdict, verdict.name()), 1);
    if verdict != Verdict::Correct {
        text += &wrap(&format!("{INDENT}Question: "), &asked(question));
    }
    text += &advice(answer, INDENT);
    if verdict != Verdict::Correct && reveal >= Reveal::Answer {
        text += &wrap(&format!("{INDENT}Answer:   "), &question.answer());
    }
    if matches!(verdict, Verdict::Wrong | Verdict::Partial) && reveal == Reveal::Steps {
        text += &textwrap::indent(&steps::table(question, WIDTH - INDENT.len()), INDENT);
    }
    text
}

/// The answer after `lead`, underlined where it breaks.
pub(crate) fn given(lead: &str, answer: &Answer) -> String {
    let given = answer.given().unwrap_or_default();
    let line = wrap(lead, &clip(given, LONGEST_SHOWN)).trim_end().to_owned() + "\n";
    let parts = answer
        .finding()
        .and_then(|finding| finding.span)
        .and_then(|span| Some((given.get(..span.range().start)?, given.get(span.range())?)));
    match parts.filter(|_| line.lines().count() == 1) {
        Some((before, within)) => format!(
            "{line}{}{}\n",
            " ".repeat(lead.width() + before.width()),
            "^".repeat(within.width().max(1))
        ),
        None => line,
    }
}

/// The hint with its mistake's name, and the instructor's reason.
pub(crate) fn advice(answer: &Answer, indent: &str) -> String {
    let label = if answer.verdict() == Verdict::Review { "Review:   " } else { "Hint:     " };
    let hint = hint(answer).map(|hint| wrap(&format!("{indent}{label}"), &hint));
    let decision = answer.decision().map(|reason| wrap(&format!("{indent}Override: "), reason));
    hint.into_iter().chain(decision).collect()
}

pub(super) fn hint(answer: &Answer) -> Option<String> {
    let name = answer.mistake().map(|mistake| format!(" [{mistake}]")).unwrap_or_default();
    answer.hint().map(|hint| format!("{hint}{name}"))
}

/// The expression, with the values of its letters.
pub(crate) fn asked(question: &Question) -> String {
    question.prompt.givens().map_or(question.expression().to_owned(), |givens| {
        format!("{}  where {givens}", question.expression())
    })
}

/// A few lines for an LMS's comment box: only what is not plainly right.
pub(crate) fn brief(gradebook: &Gradebook, student: &Student) -> String {
    let noted = gradebook
        .answers(student)
        .filter(|(_, answer)| answer.verdict() != Verdict::Correct || answer.decision().is_some());
    let lines = noted.filter(|(_, answer)| answer.verdict() != Verdict::Review).map(
        |(question, answer)| {
            let given =
                answer.given().map(|given| format!(" `{}`", clip(given, 100))).unwrap_or_default();
            let remarks = [
                answer.hint().map(str::to_owned),
                answer.decision().map(|reason| format!("Override: {reason}")),
            ];
            format!(
                "{}{given}: {}. {}",
                question.id(),
                answer.verdict(),
                remarks.into_iter().flatten().collect::<Vec<_>>().join(" ")
            )
        },
    );
    let total = student.decision.iter().map(|reason| format!("Override: {reason}"));
    [score(gradebook, student)]
        .into_iter()
        .chain(total)
        .chain(lines)
        .map(|line| harmless(line.trim_end()).into_owned())
        .collect::<Vec<_>>()
        .join("\n")
}
