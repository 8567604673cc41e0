//! The summary under the score table: averages, the hardest questions, what needs review, and so
//! on.

use unicode_width::UnicodeWidthStr;

use super::question::{asked, task};
use super::text::{Paint, WIDTH, clip, hang, percent, share_percent, wrap};
use crate::gradebook::analysis::Decision;
use crate::gradebook::{Concern, Gradebook, Statistics, Status, Student};
use crate::text::count;

const MAX_HARDEST_QUESTIONS: usize = 3;
const MAX_COMMON_MISTAKES: usize = 5;
/// If more students than this share an override, only their number is shown.
const MAX_NAMED_STUDENTS: usize = 6;

pub(crate) fn render(gradebook: &Gradebook, paint: Paint) -> String {
    let statistics = gradebook.statistics();
    let for_each_student = |lines: fn(&Student, &Gradebook) -> Vec<String>| -> String {
        let student_block = |student: &Student| {
            lines(student, gradebook)
                .into_iter()
                .map(|line| hang("  ", 4, &line))
                .collect::<String>()
        };
        gradebook.students.iter().map(student_block).collect()
    };
    let blocks = [
        ("Hardest questions", hardest(gradebook, &statistics)),
        ("Needs review", for_each_student(concerns)),
        ("Overrides", decisions(gradebook)),
        (
            "Missing",
            for_each_student(|student, _| {
                (student.status == Status::Missing).then(|| student.label()).into_iter().collect()
            }),
        ),
        ("Notes", for_each_student(notes)),
        ("Commonest mistakes", mistakes(&statistics)),
        ("Regrouped answers", regroupings(gradebook)),
    ];
    let blocks = blocks
        .into_iter()
        .filter(|(_, lines)| !lines.is_empty())
        .map(|(title, lines)| format!("\n{}\n{lines}", paint.bold(title)));
    [averages(gradebook, &statistics)].into_iter().chain(blocks).collect()
}

fn averages(gradebook: &Gradebook, statistics: &Statistics) -> String {
    let (Some(mean), Some(median)) = (&statistics.mean, &statistics.median) else {
        return "No score is final yet.\n".to_owned();
    };
    let possible = gradebook.set.possible();
    let [mean, median] = [mean, median]
        .map(|score| format!("{} ({})", score.to_points(), percent(score, &possible)));
    wrap(
        "",
        &format!("Mean {mean}, median {median}, over {}.", count(statistics.count, "final score")),
    )
}

fn hardest(gradebook: &Gradebook, statistics: &Statistics) -> String {
    let shares = gradebook.set.questions.iter().zip(&statistics.shares);
    let mut hard: Vec<_> = shares
        .filter_map(|(question, share)| Some((question, share.filter(|&share| share < 1.0)?)))
        .collect();
    hard.sort_by(|a, b| a.1.total_cmp(&b.1));
    hard.truncate(MAX_HARDEST_QUESTIONS);
    let ids: Vec<String> = hard.iter().map(|(question, _)| clip(question.id(), 16)).collect();
    let width = ids.iter().map(|id| id.width()).fold(4, usize::max);
    let lines = hard.iter().zip(&ids).map(|((question, share), id)| {
        let describe = if gradebook.set.variants.is_empty() { asked } else { task };
        let bonus = if question.is_bonus { "bonus" } else { "points" };
        let lead = format!("  {id:<width$} {:>4} of its {bonus:<6}  ", share_percent(*share));
        format!("{lead}{}\n", clip(&describe(question), WIDTH.saturating_sub(lead.width())))
    });
    lines.collect()
}

fn mistakes(statistics: &Statistics) -> String {
    let lines = statistics.mistakes.iter().take(MAX_COMMON_MISTAKES);
    lines
        .map(|(mistake, students)| {
            format!("  {:<20} {}\n", mistake.name(), count(students, "student"))
        })
        .collect()
}

/// Why the student needs review. Neighbouring questions with the same reason and place share a
/// line.
fn concerns(student: &Student, gradebook: &Gradebook) -> Vec<String> {
    let place = |concern: &Concern| {
        concern.question.and_then(|question| student.place(&student.answers[question]))
    };
    let concerns = student.concerns();
    let groups = concerns.chunk_by(|a, b| a.reason == b.reason && place(a) == place(b));
    let line = |group: &[Concern]| {
        let ids: String = group
            .iter()
            .filter_map(|concern| concern.question)
            .map(|question| format!(" {}", gradebook.set.questions[question].id()))
            .collect();
        let place = place(&group[0]).map(|place| format!(" ({place})")).unwrap_or_default();
        format!("{}{ids}{place}: {}", student.id, group[0].reason)
    };
    groups.map(line).collect()
}

fn decisions(gradebook: &Gradebook) -> String {
    let line = |Decision { subject, points, reason, students }: Decision| {
        let ids = students.iter().map(|&student| gradebook.students[student].id());
        let who = match students.len() {
            ..=MAX_NAMED_STUDENTS => format!("{} {subject}", ids.collect::<Vec<_>>().join(", ")),
            many => format!("{subject}, for {many} students"),
        };
        hang("  ", 4, &format!("{who}: {} ({reason})", count(points.to_points(), "point")))
    };
    gradebook.shared_decisions().into_iter().map(line).collect()
}

/// Instructors disagree on whether `1 * 2 / 3` earns credit for `1 * (2 / 3)`. If the set does not
/// say, this asks the instructor to choose.
fn regroupings(gradebook: &Gradebook) -> String {
    let who = match gradebook.uncredited_regroupings() {
        0 => return String::new(),
        1 => "1 answer has the right value in another grouping, and earns".to_owned(),
        many => format!("{many} answers have the right value in another grouping, and earn"),
    };
    let advice = "nothing. To give credit, or with 0 to keep it so, add to the set:";
    wrap("  ", &format!("{who} {advice}")) + "    [credit]\n    regrouped = 0.5\n"
}

/// The notes that no other block has shown.
fn notes(student: &Student, _: &Gradebook) -> Vec<String> {
    if student.notes.is_empty() {
        return Vec::new();
    }
    let concerns = student.concerns();
    let is_shown = |note: &&str| {
        concerns.iter().any(|concern| concern.reason.contains(note))
            || student.decision.as_deref().is_some_and(|reason| note.ends_with(reason))
    };
    student
        .notes()
        .filter(|note| !is_shown(note))
        .map(|note| format!("{}: {note}", student.id))
        .collect()
}
