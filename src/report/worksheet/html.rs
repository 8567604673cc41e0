//! The worksheet as one page of HTML, which prints on A4 and on Letter.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{Task, Worksheet, spans};

const STYLE: &str = "
@page { margin: 18mm }
body { font: 11pt/1.4 Georgia, serif; max-width: 170mm; margin: 1em auto; padding: 0 1em }
h1 { font-size: 17pt } h2 { font-size: 13pt; margin: 1.4em 0 .2em }
h2, h2 + p { break-after: avoid }
p { margin: .4em 0 }
code { font: 10.5pt Consolas, 'DejaVu Sans Mono', monospace; font-variant-ligatures: none }
.task { break-inside: avoid; margin: 1em 0 }
.line { border-bottom: 1px solid #777; margin-top: 1.2em }
.task > .answer { margin-left: 2.5em }
table { border-collapse: collapse; margin: .5em 0 0 2.5em; font-size: 9.5pt }
td, th { border: 1px solid #aaa; padding: 1px 6px; text-align: left; vertical-align: top }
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
                    p { (part.instruction) }
                    @for own in &part.tasks { "\n" (task(own)) }
                }
            }
        }
    };
    page.into_string() + "\n"
}

fn task(task: &Task) -> Markup {
    html! {
        div.task {
            p { b { (task.id) "." } " " code { (task.expression) } (task.aside) }
            p.answer.line[task.answer.is_none()] { "Answer: " @if let Some(answer) = &task.answer { code { (answer) } } }
            @if let Some((header, rows)) = &task.steps {
                table {
                    tr { @for title in header { th { (title) } } }
                    @for row in rows {
                        tr { @for (at, cell) in row.iter().enumerate() { td { @if at == 1 { (sentence(cell)) } @else { code { (cell) } } } } }
                    }
                }
            }
        }
    }
}

fn sentence(text: &str) -> Markup {
    PreEscaped(spans(
        text,
        |prose| html! { (prose) }.into_string(),
        |code| html! { code { (code) } }.into_string(),
    ))
}
