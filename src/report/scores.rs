//! The class's score table, which fits the width whatever the set.

use unicode_width::UnicodeWidthStr;

use super::table;
use super::text::{Paint, WIDTH, clip, percent, wrap};
use crate::expr::Number;
use crate::gradebook::{Answer, Gradebook, Status, Student};

/// What a column takes beside its text.
const FRAME: usize = 3;
/// Section subtotals give way before ids and names get narrower than this.
const LEAST_FOR_WHO: usize = 18;

pub(crate) fn render(gradebook: &Gradebook, paint: Paint) -> String {
    let (set, possible) = (gradebook.set, gradebook.set.possible());
    let out_of = |name: &str, most: Number| format!("{}/{}", clip(name, 8), most.to_points());
    let mut header = vec!["Id".to_owned(), "Name".to_owned()];
    header.extend(set.sections.iter().map(|section| {
        out_of(
            &section.id,
            set.questions[section.range.clone()].iter().map(|question| question.points()).sum(),
        )
    }));
    header.extend([out_of("Total", possible.clone()), "%".to_owned(), "Note".to_owned()]);
    let mut rows: Vec<Vec<String>> =
        gradebook.students.iter().map(|student| row(student, gradebook, &possible)).collect();
    let widths: Vec<usize> = (0..header.len())
        .map(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0))
        .collect();
    let cost = |at: usize| widths[at].max(header[at].width()) + FRAME;
    let (sections, note) = (2..2 + set.sections.len(), header.len() - 1);
    let mut shown: Vec<usize> =
        (0..header.len()).filter(|&at| widths[at] > 0 || at != 1 && at != note).collect();
    let room = |shown: &[usize]| {
        WIDTH.saturating_sub(
            1 + shown.iter().map(|&at| if at < 2 { FRAME } else { cost(at) }).sum::<usize>(),
        )
    };
    let is_crowded = room(&shown) < LEAST_FOR_WHO.min(widths[0].max(2) + widths[1]);
    if is_crowded {
        shown.retain(|at| !sections.contains(at));
    }
    let room = room(&shown).max(8);
    let for_id =
        widths[0].max(2).min(room - widths[1].min(room / 4).max(if widths[1] > 0 { 4 } else { 0 }));
    for row in rows.iter_mut().chain([&mut header]) {
        (row[0], row[1]) = (clip(&row[0], for_id), clip(&row[1], room - for_id));
        let mut at = 0..;
        row.retain(|_| at.next().is_some_and(|at| shown.contains(&at)));
    }
    let numeric =
        1 + usize::from(shown.contains(&1))..shown.len() - usize::from(shown.contains(&note));
    let footnote = if is_crowded {
        "Section subtotals do not fit; `--format csv` has every question.\n"
    } else {
        ""
    };
    format!(
        "{}\n{}{footnote}",
        paint.bold(wrap("", &set.title).trim_end()),
        table::draw(&header, rows, numeric, WIDTH)
    )
}

fn row(student: &Student, gradebook: &Gradebook, possible: &Number) -> Vec<String> {
    let or_dash =
        |text: String| if student.status == Status::Missing { "-".to_owned() } else { text };
    let subtotal = |answers: &[Answer]| {
        or_dash(answers.iter().map(Answer::points).sum::<Number>().to_points())
    };
    let is_overridden = student.decision.is_some()
        || student.answers.iter().any(|answer| answer.decision().is_some());
    let flags = [
        (student.status != Status::Graded, student.status.name()),
        (is_overridden, "override"),
        (student.late, "late"),
        (student.is_test_student, "test"),
    ];
    let flags: Vec<&str> =
        flags.into_iter().filter(|(holds, _)| *holds).map(|(_, flag)| flag).collect();
    let mut row = vec![student.id.clone(), student.name.clone().unwrap_or_default()];
    row.extend(
        gradebook
            .set
            .sections
            .iter()
            .map(|section| subtotal(&student.answers[section.range.clone()])),
    );
    row.extend([
        or_dash(student.score.to_points()),
        or_dash(percent(&student.score, possible)),
        flags.join(" "),
    ]);
    row
}
