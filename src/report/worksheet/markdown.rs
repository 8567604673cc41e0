//! The worksheet in Markdown.

use super::format_sentence;
use crate::worksheet::{Grid, Task, Worksheet};

pub(crate) fn render(sheet: &Worksheet) -> String {
    let mut text = format!("# {}\n\nName: {}\n\n", prose(&sheet.title), prose(&sheet.name));
    text.extend(sheet.student_id.iter().map(|id| format!("Student ID: {}\n\n", prose(id))));
    text += &format!("{}\n", format_sentence(&sheet.conventions, prose, code));
    for part in &sheet.parts {
        let instruction = format_sentence(&part.instruction, prose, code);
        text += &format!("\n## {}\n\n{instruction}\n", prose(&part.title));
        text.extend(part.tasks.iter().map(task));
    }
    text
}

fn task(task: &Task) -> String {
    let (id, expression, aside) = (prose(&task.id), code(&task.expression), prose(&task.aside));
    let mut text = format!("\n**{id}.** {expression}{aside}\n");
    for slot in &task.slots {
        let answer = slot.answer.as_deref().map(code).unwrap_or_default();
        text += &format!("\n{}: {answer}\n", slot.label);
        text.extend(slot.grid.as_ref().map(table));
    }
    text
}

fn table(grid: &Grid) -> String {
    let cell = |(column, cell): (usize, &String)| {
        let cell =
            if grid.is_prose(column) { format_sentence(cell, prose, code) } else { code(cell) };
        cell.replace("\\|", "|").replace('|', "\\|")
    };
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let rows =
        grid.rows.iter().map(|row| line(&row.iter().enumerate().map(cell).collect::<Vec<_>>()));
    let rule = "---|".repeat(grid.header.len());
    format!("\n{}|{rule}\n{}", line(&grid.header), rows.collect::<String>())
}

fn prose(text: &str) -> String {
    let escape = |character: char| {
        "\\`*_[]<>#|$^~&".contains(character).then_some('\\').into_iter().chain([character])
    };
    text.chars().flat_map(escape).collect()
}

fn code(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("`{text}`") }
}
