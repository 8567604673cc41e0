//! The list of all overrides, including those written by hand or at an earlier review.

use maud::{Markup, html};
use rustc_hash::FxHashSet;

use super::controls::{link, search, take_back};
use crate::decisions::Who;
use crate::report::html::parts::prose;
use crate::report::text::clip;
use crate::text::printable;
use crate::web::desk::address::Address;
use crate::web::desk::choice::{describe, describe_who};
use crate::web::desk::state::DeskState;

const MAX_SHOWN_LENGTH: usize = 200;

pub(super) fn decisions(state: &DeskState) -> Markup {
    let (overrides, set) = (&state.overrides, state.gradebook.set);
    let ids: FxHashSet<&str> =
        state.gradebook.students.iter().map(|student| student.id()).collect();
    html! {
        h2 { "Decisions" }
        @if overrides.entries().is_empty() { p { "Nothing has been decided yet." } } @else {
            p.aside { "The latest are first. Each is an override, and can be taken back." }
            (search("Find", false))
        }
        ol.rows {
            @for table in overrides.tables().rev() {
                @let first = &*table[0].entry;
                @let students = prose(&clip(&describe_who(first, table.len()), MAX_SHOWN_LENGTH));
                li.row.findable tabindex="-1" {
                    div.spread {
                        span {
                            @match &first.who {
                                Who::Named(id) if ids.contains(id.as_str()) => {
                                    (link(Some("H"), &Address::Student { student: id.clone() }, students))
                                }
                                _ => (students),
                            }
                            ": " (prose(&clip(&describe(&first.decision, set), MAX_SHOWN_LENGTH)))
                            br; small { (printable(&first.reason)) " (" (overrides.place(&table[0])) ")" }
                        }
                        (take_back(Some("B"), table.iter().map(|stated| &*stated.entry), set))
                    }
                }
            }
        }
    }
}
