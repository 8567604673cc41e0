//! Buttons, links and text boxes. Each has its keyboard shortcut and its choice in attributes, so
//! the scripts do not need to know either.

use maud::{Markup, Render, html};

use crate::decisions::{Override, Who};
use crate::gradebook::Student;
use crate::report::html::parts::prose;
use crate::set::Set;
use crate::text::printable;
use crate::web::desk::address::Address;
use crate::web::desk::choice::{Choice, entry_id};

/// A keyboard shortcut, named as in `KeyboardEvent.key`, but with letters in upper case.
pub(super) type Shortcut<'a> = Option<&'a str>;

pub(super) fn keycap(key: Shortcut) -> Markup {
    let shown = key.map(|key| match key {
        "ArrowLeft" => "←",
        "ArrowRight" => "→",
        other => other,
    });
    html! { @if let Some(shown) = shown { kbd aria-hidden="true" { (shown) } } }
}

pub(super) fn button(key: Shortcut, choice: &Choice, label: impl Render) -> Markup {
    html! {
        button.button aria-keyshortcuts=[key] data-choice=(json(choice)) { (keycap(key)) (label) }
    }
}

/// A text box. Enter sends the choice, with the typed text as its `value`.
pub(super) fn field(key: Shortcut, choice: &Choice, name: &str, label: &str) -> Markup {
    html! {
        label class={ "field " (name) } {
            span { (keycap(key)) (label) }
            input.expression name=(name) aria-keyshortcuts=[key] data-choice=(json(choice))
                autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done";
        }
    }
}

pub(super) fn link(key: Shortcut, address: &Address, label: impl Render) -> Markup {
    html! { a href=(address.link()) aria-keyshortcuts=[key] { (keycap(key)) (label) } }
}

/// A search box, which hides each `.findable` element that lacks the typed words. Enter picks the
/// first one left.
pub(super) fn search(label: &str, takes_focus: bool) -> Markup {
    html! {
        label.field.find {
            span { (keycap(Some("/"))) (label) }
            input type="search" name="find" aria-keyshortcuts="/" data-first[takes_focus]
                autocomplete="off" spellcheck="false";
        }
    }
}

/// A label such as "Case 2 of 5", with links to the previous and the next view.
pub(super) fn pager(label: &str, previous: Option<Address>, next: Option<Address>) -> Markup {
    html! {
        div.pager {
            span.aside { (label) }
            @if let Some(address) = previous { (link(Some("ArrowLeft"), &address, "Previous")) }
            @if let Some(address) = next { (link(Some("ArrowRight"), &address, "Next")) }
        }
    }
}

pub(super) fn take_back<'a>(
    key: Shortcut,
    entries: impl IntoIterator<Item = &'a Override>,
    set: &Set,
) -> Markup {
    let entries: Vec<&Override> = entries.into_iter().collect();
    let is_for_all = entries.iter().any(|entry| entry.who == Who::Everyone);
    let choice =
        Choice::TakeBack { entries: entries.iter().map(|entry| entry_id(entry, set)).collect() };
    button(key, &choice, if is_for_all { "Take back for everyone" } else { "Take back" })
}

/// The student's name and id, or only the id if the name is not known.
pub(super) fn student_name(student: &Student) -> Markup {
    html! {
        bdi { (printable(student.name().unwrap_or(student.id()))) }
        @if student.name().is_some() { " " small { (printable(student.id())) } }
    }
}

/// The reasons why something is held for review.
pub(super) fn reasons<'a>(reasons: impl IntoIterator<Item = &'a str>) -> Markup {
    html! { @for reason in reasons { p.notice { (prose(reason)) } } }
}

pub(super) fn json(choice: &Choice) -> String {
    serde_json::to_string(choice).unwrap_or_default()
}
