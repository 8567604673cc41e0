//! The feedback for one student: each answer as it was read, with its mark and its hint.

use unicode_width::UnicodeWidthStr;

pub(crate) use super::question::asked;
use super::question::expected;
use super::text::{Paint, WIDTH, clip, percent, provisional, wrap};
use super::{steps, trace};
use crate::expr::Number;
use crate::gradebook::{Answer, Gradebook, Status, Student};
use crate::mark::{Finding, Verdict};
use crate::set::Question;
use crate::text::{count, printable};

/// How much of the key is shown beside an answer that is not right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reveal {
    Nothing,
    Answer,
    Steps,
}

const INDENT: &str = "      ";
/// An answer can be of any length, so it is cut off at this many columns.
const MAX_ANSWER_WIDTH: usize = 600;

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
    // If every answer is held for the same reason, that reason is shown only once.
    let concerns = student.concerns();
    let shared_reason =
        concerns.iter().rfind(|concern| concern.question.is_none()).map(|concern| concern.reason);
    let shared_reason = shared_reason.filter(|reason| {
        student
            .answers
            .iter()
            .all(|answer| answer.hint() == Some(reason) && answer.given().is_none())
    });
    for note in student
        .notes
        .iter()
        .filter(|note| !note.is_private && Some(note.text.as_str()) != shared_reason)
    {
        text += &wrap("Note: ", &note.text);
    }
    text.push('\n');
    let has_marks = student.answers.iter().any(|answer| answer.verdict() != Verdict::Review);
    match shared_reason {
        Some(reason) => text += &wrap("For review: ", reason),
        // The instructor set a total for work that was never marked, so only the score is shown.
        None if student.decision.is_some() && !has_marks => {}
        None => {
            let widths = ColumnWidths::fitting(gradebook, student);
            for (question, answer) in gradebook.answers(student) {
                let verdict = answer.verdict();
                let line = given(
                    &widths.lead(question, answer, student),
                    answer.given(),
                    answer.finding(),
                );
                text += &line.replacen(verdict.name(), &paint.verdict(verdict, verdict.name()), 1);
                text += &details(question, answer, reveal);
            }
        }
    }
    let score = paint.bold(wrap("", &score(gradebook, student)).trim_end());
    format!("{}\n\n{score}\n", text.trim_end_matches('\n'))
}

/// `Score: 17 of 19 (89%), with 1 bonus point, after 2 points off for late work`.
pub(crate) fn score(gradebook: &Gradebook, student: &Student) -> String {
    let (score, possible) = (&student.score, gradebook.set.possible());
    let out_of = format!("{} of {}", score.to_points(), possible.to_points());
    let under_review =
        student.answers.iter().filter(|answer| answer.verdict() == Verdict::Review).count();
    let mut parts = vec![match student.status {
        Status::Review if under_review == student.answers.len() => {
            return "Score: none yet, since a person must review this work".to_owned();
        }
        Status::Review => format!("Score: {out_of} so far"),
        _ => format!("Score: {out_of} ({})", percent(score, &possible)),
    }];
    let bonus = gradebook.answers(student).filter(|(question, _)| question.is_bonus);
    let bonus: Number = bonus.map(|(_, answer)| answer.points()).sum();
    if !bonus.is_zero() && student.decision.is_none() {
        parts.push(format!("including {}", count(bonus.to_points(), "bonus point")));
    }
    if !student.penalty.is_zero() {
        let penalty = count(student.penalty.to_points(), "point");
        parts.push(format!("after {penalty} off for late work"));
    }
    match (student.status, under_review) {
        (Status::Review, 0) => parts.push("under review".to_owned()),
        (Status::Review, _) => {
            parts.push(format!("with {} for a person to review", count(under_review, "answer")));
        }
        _ => {}
    }
    parts.join(", ")
}

/// The widths of the columns before each answer, so that the answers line up.
struct ColumnWidths {
    id: usize,
    points: usize,
}

impl ColumnWidths {
    const MIN: Self = Self { id: 5, points: 7 };
    /// An id can be of any length. One that is wider than this shifts only its own line.
    const MAX_ID_WIDTH: usize = 16;

    fn fitting(gradebook: &Gradebook, student: &Student) -> Self {
        gradebook.answers(student).fold(Self::MIN, |widths, (question, answer)| Self {
            id: widths.id.max(question.id().width().min(Self::MAX_ID_WIDTH)),
            points: widths.points.max(earned(question, answer).len()),
        })
    }

    fn lead(&self, question: &Question, answer: &Answer, student: &Student) -> String {
        let place = match student.sources.len() {
            0 | 1 => answer.page_and_line(),
            _ => student.place(answer),
        };
        let place = place.map(|place| clip(&place, 28) + ": ").unwrap_or_default();
        let (id, verdict) = (printable(question.id()), answer.verdict().name());
        let points = earned(question, answer);
        format!("{id:<0$} {verdict:<8}{points:<1$} {place:<9}", self.id, self.points)
    }
}

/// The points as `0.5/1`, as `?/1` for an answer under review, or as `1/1 bonus`.
fn earned(question: &Question, answer: &Answer) -> String {
    let points = match answer.verdict() {
        Verdict::Review => provisional(answer.points()),
        _ => answer.points().to_points(),
    };
    let bonus = if question.is_bonus { " bonus" } else { "" };
    format!("{points}/{}{bonus}", question.points().to_points())
}

/// The lines under an answer: the question, the hint, the trace, and as much of the key as `reveal`
/// allows. A correct answer gets only its hint and override, if it has any.
fn details(question: &Question, answer: &Answer, reveal: Reveal) -> String {
    let verdict = answer.verdict();
    if verdict == Verdict::Correct {
        return advice(answer, INDENT);
    }
    let mut text = wrap(&format!("{INDENT}Question: "), &asked(question));
    text += &advice(answer, INDENT);
    if let Some(marked_trace) = answer.trace().filter(|marked_trace| !marked_trace.rows.is_empty())
    {
        text += &wrap(&format!("{INDENT}Trace:    "), &trace::summary(marked_trace));
        if marked_trace.right < marked_trace.steps {
            text += &trace::text(marked_trace, INDENT);
        }
    }
    if reveal >= Reveal::Answer {
        text += &wrap(&format!("{INDENT}Expected: "), &expected(question));
    }
    let is_mistaken = matches!(verdict, Verdict::Wrong | Verdict::Partial);
    if is_mistaken && reveal == Reveal::Steps && question.defect.is_none() {
        text += &textwrap::indent(&steps::table(question, WIDTH - INDENT.len()), INDENT);
    }
    text
}

/// The answer after `lead`. If it fits on one line, the part that `finding` points to is
/// underlined.
pub(crate) fn given(lead: &str, given: Option<&str>, finding: Option<&Finding>) -> String {
    let given = given.unwrap_or_default();
    let line = wrap(lead, &clip(given, MAX_ANSWER_WIDTH)).trim_end().to_owned() + "\n";
    let parts = finding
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

/// The hint with the name of its mistake, and the instructor's reason for any override.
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

/// A few lines for an LMS's comment box. They leave out answers under review, and correct answers
/// that have no override.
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
        .map(|line| printable(line.trim_end()).into_owned())
        .collect::<Vec<_>>()
        .join("\n")
}
