//! Every override, whoever wrote it and whenever.

use maud::{Markup, html};
use rustc_hash::FxHashSet;

use super::controls::{link, search, take_back};
use crate::decisions::Who;
use crate::report::html::parts::prose;
use crate::report::text::clip;
use crate::text::printable;
use crate::web::desk::address::Address;
use crate::web::desk::state::State;
use crate::web::desk::words::{describe, names};

const LONGEST_SHOWN: usize = 200;

pub(super) fn decisions(state: &State) -> Markup {
    let (overrides, set) = (&state.overrides, state.gradebook.set);
    let ids: FxHashSet<&str> = state.gradebook.students.iter().map(|own| own.id()).collect();
    html! {
        h2 { "Decisions" }
        @if overrides.entries().is_empty() { p { "Nothing has been decided yet." } } @else {
            p.aside { "The latest are first. Each is an override, and can be taken back." }
            (search("Find", false))
        }
        ol.rows {
            @for table in overrides.tables().rev() {
                @let first = &*table[0].entry;
                @let whom = prose(&clip(&names(first, table.len()), LONGEST_SHOWN));
                li.row.findable tabindex="-1" {
                    div.spread {
                        span {
                            @match &first.who {
                                Who::Named(id) if ids.contains(id.as_str()) => {
                                    (link(Some("H"), &Address::Student { student: id.clone() }, whom))
                                }
                                _ => (whom),
                            }
                            ": " (prose(&clip(&describe(&first.decision, set), LONGEST_SHOWN)))
                            br; small { (printable(&first.reason)) " (" (overrides.place(&table[0])) ")" }
                        }
                        (take_back(Some("B"), table.iter().map(|stated| &*stated.entry), set))
                    }
                }
            }
        }
    }
}
