//! Things to press and to type in. Each carries its key and its choice, so the script knows neither.

use maud::{Markup, Render, html};

use crate::decisions::{Override, Who};
use crate::gradebook::Student;
use crate::report::html::parts::prose;
use crate::set::Set;
use crate::text::printable;
use crate::web::desk::address::Address;
use crate::web::desk::choice::{Choice, handle};

/// As `KeyboardEvent.key` has it, with a letter in upper case.
pub(super) type Key<'a> = Option<&'a str>;

pub(super) fn keycap(key: Key) -> Markup {
    let shown = key.map(|key| match key {
        "ArrowLeft" => "←",
        "ArrowRight" => "→",
        other => other,
    });
    html! { @if let Some(shown) = shown { kbd aria-hidden="true" { (shown) } } }
}

pub(super) fn button(key: Key, choice: &Choice, label: impl Render) -> Markup {
    html! {
        button.button aria-keyshortcuts=[key] data-choice=(json(choice)) { (keycap(key)) (label) }
    }
}

/// Enter sends the choice, with what is typed as its `value`.
pub(super) fn field(key: Key, choice: &Choice, name: &str, label: &str) -> Markup {
    html! {
        label class={ "field " (name) } {
            span { (keycap(key)) (label) }
            input.expression name=(name) aria-keyshortcuts=[key] data-choice=(json(choice))
                autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done";
        }
    }
}

pub(super) fn link(key: Key, address: &Address, label: impl Render) -> Markup {
    html! { a href=(address.link()) aria-keyshortcuts=[key] { (keycap(key)) (label) } }
}

/// A box that hides each `.findable` without its words. Enter takes the first that is left.
pub(super) fn search(label: &str, is_first: bool) -> Markup {
    html! {
        label.field.find {
            span { (keycap(Some("/"))) (label) }
            input type="search" name="find" aria-keyshortcuts="/" data-first[is_first]
                autocomplete="off" spellcheck="false";
        }
    }
}

/// What is shown, between the ways to its neighbours.
pub(super) fn pager(place: &str, previous: Option<Address>, next: Option<Address>) -> Markup {
    html! {
        div.pager {
            span.aside { (place) }
            @if let Some(address) = previous { (link(Some("ArrowLeft"), &address, "Previous")) }
            @if let Some(address) = next { (link(Some("ArrowRight"), &address, "Next")) }
        }
    }
}

pub(super) fn take_back<'a>(
    key: Key,
    entries: impl IntoIterator<Item = &'a Override>,
    set: &Set,
) -> Markup {
    let entries: Vec<&Override> = entries.into_iter().collect();
    let is_for_all = entries.iter().any(|entry| entry.who == Who::Everyone);
    let choice =
        Choice::TakeBack { entries: entries.iter().map(|entry| handle(entry, set)).collect() };
    button(key, &choice, if is_for_all { "Take back for everyone" } else { "Take back" })
}

/// The name, and the id where that is not all there is.
pub(super) fn who(student: &Student) -> Markup {
    html! {
        bdi { (printable(student.name().unwrap_or(student.id()))) }
        @if student.name().is_some() { " " small { (printable(student.id())) } }
    }
}

/// Why something is held.
pub(super) fn reasons<'a>(reasons: impl IntoIterator<Item = &'a str>) -> Markup {
    html! { @for reason in reasons { p.notice { (prose(reason)) } } }
}

pub(super) fn json(choice: &Choice) -> String {
    serde_json::to_string(choice).unwrap_or_default()
}
