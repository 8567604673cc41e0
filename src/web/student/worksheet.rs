//! The worksheet, with a box for each answer and a table for each trace.

use maud::{Markup, html};

use super::sheet::{MAX_NAME_LENGTH, MAX_TEXT_LENGTH};
use super::signs::signs;
use crate::report::html::parts::prose;
use crate::set::Question;
use crate::worksheet::{Grid, Slot, Task, Worksheet};

/// `questions` has one question for each slot of `sheet`, in the same order.
pub(super) fn panel(sheet: &Worksheet, questions: &[Question]) -> Markup {
    let mut questions = questions.iter().enumerate();
    html! {
        p { (prose(&sheet.conventions)) }
        p.aside {
            "Check as often as you like: you get hints, and never the answer. "
            span.keys { kbd { "Enter" } " checks the answer that you are in. " }
            "Nothing is handed in from here, so save your answers and hand in that file."
        }
        p.actions {
            label for="name" { "Name" }
            input #name autocomplete="name" maxlength=(MAX_NAME_LENGTH);
            button #clear .button type="button" { "Clear all" }
        }
        @for part in &sheet.parts {
            section {
                h2 { (part.title) }
                p { (prose(&part.instruction)) }
                ol.tasks {
                    @for task in &part.tasks {
                        li.task {
                            p.asked {
                                b { (task.id) } " "
                                span { code { (task.expression) } span.aside { (task.aside) } }
                            }
                            @for (slot, (index, question)) in task.slots.iter().zip(questions.by_ref()) {
                                (slot_form(task, slot, index, question))
                            }
                        }
                    }
                }
            }
        }
        div #toolbar .actions {
            p #status role="status" {}
            button #check-all .button type="button" { "Check all" }
            button #save .button.primary type="button" { "Save my answers" }
        }
    }
}

fn slot_form(task: &Task, slot: &Slot, index: usize, question: &Question) -> Markup {
    let (answer, feedback) = (format!("answer-{index}"), format!("feedback-{index}"));
    let asks_stack = question.prompt.asks_trace || question.prompt.form.is_about_stack();
    html! {
        form.slot data-id=(question.id()) data-expression=(question.expression())
            data-signs=(signs(question, asks_stack)) autocomplete="off" {
            @if let Some(grid) = &slot.grid { (table(question.id(), grid)) }
            div.entry {
                label.is-plain[!question.prompt.is_part] for=(answer) {
                    span.unseen { (task.id) " " } (slot.label)
                }
                input.expression.answer id=(answer) aria-describedby=(feedback)
                    maxlength=(MAX_TEXT_LENGTH) autocapitalize="off" autocorrect="off"
                    spellcheck="false" enterkeyhint="go";
                // Tab skips this button and goes straight to the next answer, since Enter also
                // checks.
                button.button tabindex="-1" { "Check" span.unseen { " " (question.id()) } }
            }
            div.feedback id=(feedback) aria-live="polite" {}
        }
    }
}

fn table(id: &str, grid: &Grid) -> Markup {
    html! {
        table.fill aria-label={ "Trace of " (id) } {
            thead { tr {
                @for title in &grid.header { th scope="col" { (title) } }
                th scope="col" { span.unseen { "Step" } }
            } }
            tbody {
                @for (number, row) in (1_usize..).zip(&grid.rows) {
                    @let token = row.first().map_or("", String::as_str);
                    tr {
                        th scope="row" { code { (token) } }
                        @for title in grid.header.iter().skip(1) {
                            td {
                                input.expression maxlength=(MAX_TEXT_LENGTH) autocapitalize="off"
                                    aria-label={ (title) " after " (token) ", row " (number) }
                                    autocorrect="off" spellcheck="false" enterkeyhint="next";
                            }
                        }
                        td.step {}
                    }
                }
            }
        }
        p.aside.keys { small { kbd { "Enter" } " goes on, and copies the cell above for you to change." } }
    }
}
