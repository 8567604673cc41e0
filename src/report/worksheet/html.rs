//! The worksheet as one page of HTML, which prints on A4 and on Letter.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::format_sentence;
use crate::worksheet::{Grid, Task, Worksheet};

const STYLE: &str = "
@page { margin: 18mm }
body { font: 11pt/1.4 Georgia, serif; max-width: 170mm; margin: 1em auto; padding: 0 1em }
h1 { font-size: 17pt } h2 { font-size: 13pt; margin: 1.4em 0 .2em }
h2, h2 + p { break-after: avoid }
p { margin: .4em 0 }
code { font: 10.5pt Consolas, 'DejaVu Sans Mono', monospace; font-variant-ligatures: none }
.task { margin: 1em 0 } .task > p { break-after: avoid } .slot, tr { break-inside: avoid }
.line { border-bottom: 1px solid #777; margin-top: 1.2em }
.answer { margin-left: 2.5em }
table { border-collapse: collapse; margin: .5em 0 0 2.5em; font-size: 9.5pt }
td, th { border: 1px solid #aaa; padding: 1px 6px; text-align: left; vertical-align: top }
.blank { table-layout: fixed } .blank th:first-child { width: 4.5em } .blank td { height: 5.5mm }
td code { font-size: 9pt } td > code:only-child { white-space: pre-wrap }
@media print { body { margin: 0; padding: 0; max-width: none } }
";

pub(crate) fn render(sheet: &Worksheet) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (sheet.title) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                h1 { (sheet.title) }
                p.line { "Name: " (sheet.name) }
                @if let Some(id) = &sheet.student_id { p { "Student ID: " (id) } }
                p { (sentence(&sheet.conventions)) }
                @for part in &sheet.parts {
                    "\n" h2 { (part.title) }
                    p { (sentence(&part.instruction)) }
                    @for task in &part.tasks { "\n" (render_task(task)) }
                }
            }
        }
    };
    page.into_string() + "\n"
}

fn render_task(task: &Task) -> Markup {
    html! {
        div.task {
            p { b { (task.id) "." } " " code { (task.expression) } (task.aside) }
            @for slot in &task.slots {
                div.slot {
                    p.answer.line[slot.answer.is_none()] {
                        (slot.label) ": " @if let Some(answer) = &slot.answer { code { (answer) } }
                    }
                    @if let Some(grid) = &slot.grid { (table(grid, slot.answer.is_none())) }
                }
            }
        }
    }
}

/// Borders and widths are also set as attributes, because word processors ignore most of a style
/// sheet.
fn table(grid: &Grid, is_blank: bool) -> Markup {
    let cell = |column: usize, cell: &str| match cell {
        "" => html! {},
        _ if grid.is_prose(column) => sentence(cell),
        _ => html! { code { (cell) } },
    };
    html! {
        table.blank[is_blank] border="1" width=[is_blank.then_some("92%")] {
            thead { tr { @for title in &grid.header { th { (title) } } } }
            @for row in &grid.rows {
                tr { @for (column, text) in row.iter().enumerate() { td { (cell(column, text)) } } }
            }
        }
    }
}

fn sentence(text: &str) -> Markup {
    PreEscaped(format_sentence(
        text,
        |prose| html! { (prose) }.into_string(),
        |code| html! { code { (code) } }.into_string(),
    ))
}
