//! The worksheet in Markdown.

use super::{Worksheet, spans};

pub(crate) fn render(sheet: &Worksheet) -> String {
    let mut text = format!("# {}\n\nName: {}\n\n", prose(&sheet.title), prose(&sheet.name));
    text.extend(sheet.student_id.iter().map(|id| format!("Student ID: {}\n\n", prose(id))));
    text += &format!("{}\n", spans(&sheet.conventions, prose, code));
    for part in &sheet.parts {
        text += &format!("\n## {}\n\n{}\n", prose(&part.title), part.instruction);
        for task in &part.tasks {
            let answer = task.answer.as_deref().map(code).unwrap_or_default();
            text += &format!(
                "\n**{}.** {}{}\n\nAnswer: {answer}\n",
                prose(&task.id),
                code(&task.expression),
                prose(&task.aside)
            );
            if let Some((header, rows)) = &task.steps {
                text +=
                    &format!("\n| {} |\n|{}\n", header.join(" | "), "---|".repeat(header.len()));
                text.extend(rows.iter().map(|row| format!("| {} |\n", cells(row).join(" | "))));
            }
        }
    }
    text
}

fn cells(row: &[String]) -> Vec<String> {
    let cell =
        |(at, cell): (usize, &String)| if at == 1 { spans(cell, prose, code) } else { code(cell) };
    row.iter()
        .enumerate()
        .map(cell)
        .map(|cell| cell.replace("\\|", "|").replace('|', "\\|"))
        .collect()
}

fn prose(text: &str) -> String {
    let escape = |letter: char| {
        "\\`*_[]<>#|$^~&".contains(letter).then_some('\\').into_iter().chain([letter])
    };
    text.chars().flat_map(escape).collect()
}

fn code(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("`{text}`") }
}
