//! The worksheet as plain text.

use unicode_width::UnicodeWidthStr;

use crate::report::table;
use crate::report::text::{WIDTH, wrap};
use crate::worksheet::SAVED_MARK;
use crate::worksheet::{Grid, Purpose, Task, Worksheet};

const INDENT: &str = "    ";
/// The width of a column that is still empty, which leaves room to type in it.
const EMPTY_COLUMN_WIDTH: usize = 22;

pub(crate) fn render(sheet: &Worksheet) -> String {
    let sentence = |text: &str| wrap("", &text.replace('`', ""));
    let mut text = format!("{}\n\n{}", sheet.title, header(sheet));
    text += &format!("\n{}", sentence(&sheet.conventions));
    for part in &sheet.parts {
        text += &format!("\n{}\n{}", part.title, sentence(&part.instruction));
        text.extend(part.tasks.iter().map(task));
    }
    text
}

/// The worksheet without its instructions. This is the form that the students' page saves and
/// `sheet::saved` reads.
pub(crate) fn saved(sheet: &Worksheet) -> String {
    let tasks: String = sheet.parts.iter().flat_map(|part| &part.tasks).map(task).collect();
    format!("{}\n{SAVED_MARK}\n\n{}{tasks}", sheet.title, header(sheet))
}

fn header(sheet: &Worksheet) -> String {
    let id = sheet.student_id.as_ref().map(|id| format!("Student ID: {id}\n"));
    format!("Name: {}\n{}", sheet.name, id.unwrap_or_default())
}

fn task(task: &Task) -> String {
    let mut text = format!("\n{}. {}{}\n", task.id, task.expression, task.aside);
    for slot in &task.slots {
        text +=
            &format!("{INDENT}{}: {}\n", slot.label, slot.answer.as_deref().unwrap_or_default());
        let drawn = slot.grid.as_ref().map(|grid| match grid.purpose {
            Purpose::Trace => unwrapped(grid),
            Purpose::Explanation => {
                table::draw(&grid.header, grid.rows.clone(), 0..0, WIDTH - INDENT.len())
            }
        });
        text.extend(drawn.map(|drawn| textwrap::indent(&drawn, INDENT)));
    }
    text
}

/// Draws each row on one line, however long it is. The borders show which cells are empty.
fn unwrapped(grid: &Grid) -> String {
    let has_bars = grid.rows.iter().flatten().any(|cell| cell.contains('|'));
    let bar = if has_bars { "│" } else { "|" };
    let width = |(column, title): (usize, &String)| {
        let cells = grid.rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width());
        cells.max().filter(|&widest| widest > 0).unwrap_or(EMPTY_COLUMN_WIDTH).max(title.width())
    };
    let widths: Vec<usize> = grid.header.iter().enumerate().map(width).collect();
    let line = |row: &Vec<String>| {
        let cell = |(cell, width): (&String, &usize)| {
            format!(" {cell}{} {bar}", " ".repeat(width - cell.width()))
        };
        format!("{bar}{}\n", row.iter().zip(&widths).map(cell).collect::<String>())
    };
    let rule: String = widths.iter().map(|width| "-".repeat(width + 2) + bar).collect();
    format!("{}{bar}{rule}\n{}", line(&grid.header), grid.rows.iter().map(line).collect::<String>())
}
