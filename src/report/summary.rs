//! What stands under the score table.

use unicode_width::UnicodeWidthStr;

use super::question::{asked, task};
use super::text::{Paint, WIDTH, clip, hang, percent, share_percent, wrap};
use crate::gradebook::analysis::Decision;
use crate::gradebook::{Concern, Gradebook, Statistics, Status, Student};
use crate::text::count;

const HARDEST: usize = 3;
const COMMONEST: usize = 5;
/// More students than this who share an override are counted, not named.
const MOST_NAMED: usize = 6;

pub(crate) fn render(gradebook: &Gradebook, paint: Paint) -> String {
    let statistics = gradebook.statistics();
    let each = |lines: fn(&Student, &Gradebook) -> Vec<String>| -> String {
        let of = |student: &Student| {
            lines(student, gradebook)
                .into_iter()
                .map(|line| hang("  ", 4, &line))
                .collect::<String>()
        };
        gradebook.students.iter().map(of).collect()
    };
    let blocks = [
        ("Hardest questions", hardest(gradebook, &statistics)),
        ("Needs review", each(concerns)),
        ("Overrides", decisions(gradebook)),
        (
            "Missing",
            each(|student, _| {
                (student.status == Status::Missing).then(|| student.label()).into_iter().collect()
            }),
        ),
        ("Notes", each(notes)),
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
    hard.truncate(HARDEST);
    let ids: Vec<String> = hard.iter().map(|(question, _)| clip(question.id(), 16)).collect();
    let width = ids.iter().map(|id| id.width()).fold(4, usize::max);
    let lines = hard.iter().zip(&ids).map(|((question, share), id)| {
        let about = if gradebook.set.variants.is_empty() { asked } else { task };
        let bonus = if question.is_bonus { "bonus" } else { "points" };
        let lead = format!("  {id:<width$} {:>4} of its {bonus:<6}  ", share_percent(*share));
        format!("{lead}{}\n", clip(&about(question), WIDTH.saturating_sub(lead.width())))
    });
    lines.collect()
}

fn mistakes(statistics: &Statistics) -> String {
    let lines = statistics.mistakes.iter().take(COMMONEST);
    lines
        .map(|(mistake, students)| {
            format!("  {:<20} {}\n", mistake.name(), count(students, "student"))
        })
        .collect()
}

/// Questions that share a reason share a line.
fn concerns(student: &Student, gradebook: &Gradebook) -> Vec<String> {
    let place =
        |concern: &Concern| concern.question.and_then(|at| student.place(&student.answers[at]));
    let all = student.concerns();
    let groups = all.chunk_by(|a, b| a.reason == b.reason && place(a) == place(b));
    let line = |group: &[Concern]| {
        let ids: String = group
            .iter()
            .filter_map(|concern| concern.question)
            .map(|at| format!(" {}", gradebook.set.questions[at].id()))
            .collect();
        let place = place(&group[0]).map(|place| format!(" ({place})")).unwrap_or_default();
        format!("{}{ids}{place}: {}", student.id, group[0].reason)
    };
    groups.map(line).collect()
}

fn decisions(gradebook: &Gradebook) -> String {
    let line = |Decision { subject, points, reason, students }: Decision| {
        let ids = students.iter().map(|&at| gradebook.students[at].id());
        let who = match students.len() {
            ..=MOST_NAMED => format!("{} {subject}", ids.collect::<Vec<_>>().join(", ")),
            many => format!("{subject}, for {many} students"),
        };
        hang("  ", 4, &format!("{who}: {} ({reason})", count(points.to_points(), "point")))
    };
    gradebook.shared_decisions().into_iter().map(line).collect()
}

/// Examiners differ on `1 * 2 / 3` for `1 * (2 / 3)`, so a set that is silent is asked to choose.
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
