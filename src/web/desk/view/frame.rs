//! The parts of the page that every view shares: the navigation, the two panes, the last decision,
//! and the list of keys.

use maud::{Markup, html};

use super::controls::{keycap, link};
use crate::text::printable;
use crate::web::desk::address::Address;

const KEYS: [(&[&str], &str); 16] = [
    (&["1", "2", "…"], "Take that reading, or that person on the roster"),
    (&["R", "W"], "Right or wrong: full points or none"),
    (&["T"], "Type the answer and see its mark; Enter saves, Esc leaves the box"),
    (&["P"], "Type the points"),
    (&["A", "X"], "All that is still open on this sheet is right, or wrong"),
    (&["G", "K", "L"], "Type the total; keep it as it is; count the work as late, or not"),
    (&["B", "U"], "Take back this decision; undo the last one"),
    (&["N"], "Write the reason that the student will read"),
    (&["↑", "↓"], "Another question of this student"),
    (&["←", "→"], "Another case or student, with nothing decided"),
    (&["M", "H"], "The work of one more student in this case; this student's marks"),
    (&["+", "−", "O"], "Zoom in, zoom out, and turn the picture"),
    (&["V"], "Go between the text and the pictures"),
    (&["Shift", "arrows"], "Move the work about; Page Up and Page Down do too"),
    (&["/"], "Find a student"),
    (&["Q", "S", "C", "D", "F"], "Queue, Students, Class, Decisions, Finish"),
];

/// The frame contains no student data. The script loads that later.
pub(in crate::web::desk) fn frame(title: &str) -> Markup {
    html! {
        header #top {
            h1 { (printable(title)) }
            nav {
                (link(Some("Q"), &Address::Queue, html! { "Queue" span #open-cases {} }))
                (link(Some("S"), &Address::Students, "Students"))
                (link(Some("C"), &Address::Class, "Class"))
                (link(Some("D"), &Address::Decisions, "Decisions"))
                (link(Some("F"), &Address::Finish, "Finish"))
            }
        }
        main #desk {
            section #panel aria-label="Decide" tabindex="-1" {}
            section #work aria-label="The student's work" hidden {
                div #tools .actions {
                    (tool("zoom-in", "+", "Zoom in"))
                    (tool("zoom-out", "-", "Zoom out"))
                    (tool("turn", "O", "Turn"))
                    (tool("swap", "V", "Text or picture"))
                }
                div #files tabindex="0" role="group" aria-label="Files" {}
            }
        }
        footer #bottom {
            (tool("undo", "U", "Undo"))
            p #status role="status" {}
            label.field.reason {
                (keycap(Some("N")))
                input #reason name="reason" aria-keyshortcuts="N" aria-label="Reason"
                    autocomplete="off" placeholder="Reason (the student reads it)";
            }
            (tool("help", "?", "Keys"))
        }
        dialog #keys aria-label="Keys" {
            header { h2 { "Keys" } form method="dialog" { button.button { "Close" } } }
            dl {
                @for (keys, meaning) in KEYS {
                    dt { @for key in keys { kbd { (key) } " " } }
                    dd { (meaning) }
                }
            }
        }
    }
}

fn tool(id: &str, key: &str, label: &str) -> Markup {
    html! { button.button id=(id) aria-keyshortcuts=(key) { (keycap(Some(key))) (label) } }
}
