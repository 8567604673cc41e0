//! The class's score table, which fits the width whatever the set.

use unicode_width::UnicodeWidthStr;

use super::table;
use super::text::{Paint, WIDTH, clip, percent, provisional, wrap};
use crate::expr::Number;
use crate::gradebook::{Answer, Gradebook, Status, Student};
use crate::mark::Verdict;
use crate::set::Section;

/// What a column takes beside its text.
const FRAME: usize = 3;
/// Section subtotals give way before ids and names get narrower than this.
const LEAST_FOR_WHO: usize = 18;
const LONGEST_SECTION_ID: usize = 8;

struct Column {
    heading: String,
    cells: Vec<String>,
}

impl Column {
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
    let id = Column::of(gradebook, "Id", |student| student.id.clone());
    let name = Column::of(gradebook, "Name", |student| student.name().unwrap_or("").to_owned());
    let (name, note) = (name.unless_empty(), Column::of(gradebook, "Note", flags).unless_empty());
    let mut sections: Vec<Column> =
        gradebook.set.sections.iter().map(|section| subtotals(gradebook, section)).collect();
    let totals = totals(gradebook);

    let names = usize::from(name.is_some());
    let name_width = name.as_ref().map_or(0, Column::width);
    let room_for_who = |sections: &[Column]| {
        let others = sections.iter().chain(&totals).chain(&note);
        let taken: usize = others.map(|column| column.width() + FRAME).sum();
        WIDTH.saturating_sub(1 + (1 + names) * FRAME + taken)
    };
    let mut footnotes = String::new();
    if room_for_who(&sections) < LEAST_FOR_WHO.min(id.width() + name_width) {
        sections.clear();
        footnotes += "Section subtotals do not fit; `--format csv` has every question.\n";
    }
    if gradebook.students.iter().any(|student| student.status == Status::Review) {
        footnotes += "A score with ? is not final: see Needs review.\n";
    }
    // An id goes before a name, which keeps a quarter of the room.
    let room = room_for_who(&sections).max(8);
    let for_id = id.width().min(room - name_width.min((room / 4).max("Name".len())));
    let numeric = 1 + names..1 + names + sections.len() + totals.len();
    let who = [Some(id.clipped(for_id)), name.map(|name| name.clipped(room - for_id))];
    let columns = who.into_iter().flatten().chain(sections).chain(totals).chain(note);

    let (mut header, mut rows) = (Vec::new(), vec![Vec::new(); gradebook.students.len()]);
    for column in columns {
        header.push(column.heading);
        rows.iter_mut().zip(column.cells).for_each(|(row, cell)| row.push(cell));
    }
    let title = paint.bold(wrap("", &gradebook.set.title).trim_end());
    format!("{title}\n{}{footnotes}", table::draw(&header, rows, numeric, WIDTH))
}

/// The points stand on a line of their own, since `4/3` for section 4 would look like a fraction.
fn heading(name: &str, sign: &str, points: &Number) -> String {
    let unit = if *points == Number::from(1) { "pt" } else { "pts" };
    format!("{}\n{sign}{} {unit}", clip(name, LONGEST_SECTION_ID), points.to_points())
}

fn subtotals(gradebook: &Gradebook, section: &Section) -> Column {
    let questions = &gradebook.set.questions[section.range.clone()];
    let most: Number = questions.iter().map(|question| question.points()).sum();
    let heading = heading(&section.id, if section.is_bonus { "+" } else { "" }, &most);
    Column::of(gradebook, &heading, |student| {
        let answers = &student.answers[section.range.clone()];
        let points: Number = answers.iter().map(Answer::points).sum();
        let is_open = answers.iter().any(|answer| answer.verdict() == Verdict::Review);
        let is_doubted = student.notes.iter().any(|note| note.is_doubt);
        match student.status {
            Status::Review if is_open || is_doubted => provisional(&points),
            // An override has set the total, and left these answers unmarked.
            Status::Graded if is_open => "-".to_owned(),
            Status::Missing => "-".to_owned(),
            _ => points.to_points(),
        }
    })
}

fn totals(gradebook: &Gradebook) -> Vec<Column> {
    let possible = gradebook.set.possible();
    let penalty = Column::of(gradebook, "Late", |student| match student.penalty.is_zero() {
        true => String::new(),
        false => format!("-{}", student.penalty.to_points()),
    });
    let total = Column::of(gradebook, &heading("Total", "", &possible), total);
    let share = Column::of(gradebook, "%", |student| share(student, &possible));
    penalty.unless_empty().into_iter().chain([total, share]).collect()
}

/// The score, as no more final than it is.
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
    let flags = flags.into_iter().filter(|(holds, _)| *holds).map(|(_, flag)| flag);
    flags.collect::<Vec<_>>().join(" ")
}
