//! The worksheet as plain text.

use super::Worksheet;
use crate::report::table;
use crate::report::text::{WIDTH, wrap};

pub(crate) fn render(sheet: &Worksheet) -> String {
    let mut text = format!("{}\n\nName: {}\n", sheet.title, sheet.name);
    text.extend(sheet.student_id.iter().map(|id| format!("Student ID: {id}\n")));
    text += &format!("\n{}", wrap("", &sheet.conventions.replace('`', "")));
    for part in &sheet.parts {
        text += &format!("\n{}\n{}", part.title, wrap("", &part.instruction));
        for task in &part.tasks {
            text += &format!(
                "\n{}. {}{}\n    Answer: {}\n",
                task.id,
                task.expression,
                task.aside,
                task.answer.as_deref().unwrap_or_default()
            );
            if let Some((header, rows)) = &task.steps {
                text +=
                    &textwrap::indent(&table::draw(header, rows.clone(), 0..0, WIDTH - 4), "    ");
            }
        }
    }
    text
}
