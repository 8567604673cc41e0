//! The class's score table. It fits in `WIDTH` columns however large the set is.

use unicode_width::UnicodeWidthStr;

use super::table;
use super::text::{Paint, WIDTH, clip, percent, provisional, wrap};
use crate::expr::Number;
use crate::gradebook::{Answer, Gradebook, Status, Student};
use crate::mark::Verdict;
use crate::set::Section;

/// The width that a column needs besides its text: a border and two spaces.
const COLUMN_PADDING: usize = 3;
/// The section subtotals are dropped if they would leave less than this for the id and the name.
const MIN_ID_AND_NAME_WIDTH: usize = 18;
const MAX_SECTION_ID_WIDTH: usize = 8;

struct ScoreColumn {
    heading: String,
    cells: Vec<String>,
}

impl ScoreColumn {
    fn of(gradebook: &Gradebook, heading: &str, cell: impl Fn(&Student) -> String) -> Self {
        Self { heading: heading.to_owned(), cells: gradebook.students.iter().map(cell).collect() }
    }

    fn unless_empty(self) -> Option<Self> {
        self.cells.iter().any(|cell| !cell.is_empty()).then_some(self)
    }

    fn width(&self) -> usize {
        let cells = self.cells.iter().map(String::as_str);
        cells.chain(self.heading.lines()).map(str::width).max().unwrap_or(0)
    }

    fn clipped(self, width: usize) -> Self {
        Self { cells: self.cells.iter().map(|cell| clip(cell, width)).collect(), ..self }
    }
}

pub(crate) fn render(gradebook: &Gradebook, paint: Paint) -> String {
    let id = ScoreColumn::of(gradebook, "Id", |student| student.id.clone());
    let name =
        ScoreColumn::of(gradebook, "Name", |student| student.name().unwrap_or("").to_owned());
    let (name, note) =
        (name.unless_empty(), ScoreColumn::of(gradebook, "Note", flags).unless_empty());
    let mut sections: Vec<ScoreColumn> =
        gradebook.set.sections.iter().map(|section| subtotals(gradebook, section)).collect();
    let totals = totals(gradebook);

    let name_columns = usize::from(name.is_some());
    let name_width = name.as_ref().map_or(0, ScoreColumn::width);
    let room_for_id_and_name = |sections: &[ScoreColumn]| {
        let others = sections.iter().chain(&totals).chain(&note);
        let taken: usize = others.map(|column| column.width() + COLUMN_PADDING).sum();
        WIDTH.saturating_sub(1 + (1 + name_columns) * COLUMN_PADDING + taken)
    };
    let mut footnotes = String::new();
    if room_for_id_and_name(&sections) < MIN_ID_AND_NAME_WIDTH.min(id.width() + name_width) {
        sections.clear();
        footnotes += "Section subtotals do not fit; `--format csv` has every question.\n";
    }
    if gradebook.students.iter().any(|student| student.status == Status::Review) {
        footnotes += "A score with ? is not final: see Needs review.\n";
    }
    // The id gets its room first, but up to a quarter of the room is kept for the name.
    let room = room_for_id_and_name(&sections).max(8);
    let id_width = id.width().min(room - name_width.min((room / 4).max("Name".len())));
    let numeric = 1 + name_columns..1 + name_columns + sections.len() + totals.len();
    let id_and_name = [Some(id.clipped(id_width)), name.map(|name| name.clipped(room - id_width))];
    let columns = id_and_name.into_iter().flatten().chain(sections).chain(totals).chain(note);

    let (mut header, mut rows) = (Vec::new(), vec![Vec::new(); gradebook.students.len()]);
    for column in columns {
        header.push(column.heading);
        rows.iter_mut().zip(column.cells).for_each(|(row, cell)| row.push(cell));
    }
    let title = paint.bold(wrap("", &gradebook.set.title).trim_end());
    format!("{title}\n{}{footnotes}", table::draw(&header, rows, numeric, WIDTH))
}

/// A heading such as `A` above `3 pts`. The points are on their own line, because `4/3` for section
/// 4 would look like a fraction.
fn heading(name: &str, sign: &str, points: &Number) -> String {
    let unit = if *points == Number::from(1) { "pt" } else { "pts" };
    format!("{}\n{sign}{} {unit}", clip(name, MAX_SECTION_ID_WIDTH), points.to_points())
}

fn subtotals(gradebook: &Gradebook, section: &Section) -> ScoreColumn {
    let questions = &gradebook.set.questions[section.range.clone()];
    let possible: Number = questions.iter().map(|question| question.points()).sum();
    let heading = heading(&section.id, if section.is_bonus { "+" } else { "" }, &possible);
    ScoreColumn::of(gradebook, &heading, |student| {
        let answers = &student.answers[section.range.clone()];
        let points: Number = answers.iter().map(Answer::points).sum();
        let needs_review = answers.iter().any(|answer| answer.verdict() == Verdict::Review);
        let has_doubt = student.notes.iter().any(|note| note.is_doubt);
        match student.status {
            Status::Review if needs_review || has_doubt => provisional(&points),
            // An override has set the total, and left these answers unmarked.
            Status::Graded if needs_review => "-".to_owned(),
            Status::Missing => "-".to_owned(),
            _ => points.to_points(),
        }
    })
}

fn totals(gradebook: &Gradebook) -> Vec<ScoreColumn> {
    let possible = gradebook.set.possible();
    let penalty = ScoreColumn::of(gradebook, "Late", |student| match student.penalty.is_zero() {
        true => String::new(),
        false => format!("-{}", student.penalty.to_points()),
    });
    let total = ScoreColumn::of(gradebook, &heading("Total", "", &possible), total);
    let share = ScoreColumn::of(gradebook, "%", |student| share(student, &possible));
    penalty.unless_empty().into_iter().chain([total, share]).collect()
}

/// The total score, with a `?` if a review may still change it, or `-` if the work is missing.
pub(super) fn total(student: &Student) -> String {
    match student.status {
        Status::Graded => student.score.to_points(),
        Status::Review => provisional(&student.score),
        Status::Missing => "-".to_owned(),
    }
}

pub(super) fn share(student: &Student, possible: &Number) -> String {
    match student.status {
        Status::Graded => percent(&student.score, possible),
        Status::Review => "?".to_owned(),
        Status::Missing => "-".to_owned(),
    }
}

pub(super) fn is_overridden(student: &Student) -> bool {
    student.decision.is_some() || student.answers.iter().any(|answer| answer.decision().is_some())
}

fn flags(student: &Student) -> String {
    let flags = [
        (student.status != Status::Graded, student.status.name()),
        (is_overridden(student), "override"),
        (student.late, "late"),
        (student.is_test_student, "test"),
    ];
    let flags = flags.into_iter().filter(|(applies, _)| *applies).map(|(_, flag)| flag);
    flags.collect::<Vec<_>>().join(" ")
}
