//! A student's own files: the text that was read, line by line, and every picture and page.

use maud::{Markup, html};
use serde::{Deserialize, Serialize};

use crate::extract::{
    self, Document, Extracted, PARAGRAPH_IN_CELL, PICTURE, PictureEntry, extract_file,
};
use crate::gradebook::{Answer, Gradebook};
use crate::report::html::parts::prose;
use crate::report::text::clip;
use crate::text::printable;

/// After this many lines of a document, only the lines near an answer are shown.
const MAX_LINES: usize = 2000;
/// How many lines before and after an answer count as near it.
const CONTEXT_LINES: usize = 20;
const MAX_LINE_LENGTH: usize = 4000;

/// One of a student's files, or one of its pictures.
#[derive(Deserialize, Serialize)]
pub(in crate::web::desk) struct FileAddress {
    pub(in crate::web::desk) student: String,
    pub(in crate::web::desk) file: usize,
    #[serde(default)]
    pub(in crate::web::desk) document: String,
    #[serde(default)]
    pub(in crate::web::desk) index: usize,
}

/// The document number and line number of an answer, and of each other candidate for it.
pub(super) fn places(answer: &Answer) -> impl Iterator<Item = (usize, usize)> {
    let places = answer.candidates().iter().map(|quote| quote.place).chain([answer.place()]);
    places
        .filter(|place| place.line > 0)
        .map(|place| (place.document as usize, place.line as usize))
}

pub(in crate::web::desk) fn work(gradebook: &Gradebook, student_index: usize) -> Markup {
    let student = &gradebook.students[student_index];
    let answers =
        (0..student.answers.len()).map(|question| gradebook.as_read(student_index, question));
    let places: Vec<(usize, usize)> = answers.flat_map(places).collect();
    // All files go into one list, as in grading, so that the documents have the same numbers.
    let mut extracted = Extracted::default();
    let articles = student.files.iter().enumerate().map(|(position, file)| {
        let (first_document, first_unread) = (extracted.documents.len(), extracted.unread.len());
        extract_file(file, &mut extracted);
        let pictures = extract::pictures(file).unwrap_or_default();
        let query = |document: &str, index: usize| {
            let (student, document) = (student.id.clone(), document.to_owned());
            let address = FileAddress { student, file: position, document, index };
            serde_urlencoded::to_string(address).unwrap_or_default()
        };
        html! {
            article {
                h3 {
                    (printable(file.location()))
                    a href={ "file?" (query("", 0)) } download=(file.name()) { "Save a copy" }
                }
                @for unread in &extracted.unread[first_unread..] {
                    @if pictures.iter().all(|picture| picture.document != unread.name) {
                        p.notice { (prose(&unread.to_string())) }
                    }
                }
                @for (number, document) in extracted.documents.iter().enumerate().skip(first_document) {
                    @if document.name != file.location() { h4 { (printable(&document.name)) } }
                    (text(number, document, &places))
                }
                @for entry in &pictures { (figure(entry, &query(&entry.document, entry.index))) }
            }
        }
    });
    html! {
        @if student.files.is_empty() { p.aside { "No file was handed in." } }
        @for article in articles { (article) }
    }
}

fn text(number: usize, document: &Document, places: &[(usize, usize)]) -> Markup {
    let is_shown = |line: usize| {
        line <= MAX_LINES
            || places.iter().any(|&(answer_document, answer_line)| {
                answer_document == number && answer_line.abs_diff(line) <= CONTEXT_LINES
            })
    };
    let body = (1..).zip(document.text.lines()).map(|(line, text)| (line, false, text));
    let asides =
        document.asides.iter().take(MAX_LINES).map(|aside| (aside.line, true, aside.text.as_str()));
    let mut lines: Vec<(usize, bool, &str)> =
        body.chain(asides).filter(|&(line, ..)| is_shown(line)).collect();
    lines.sort_by_key(|&(line, is_aside, _)| (line, is_aside));
    html! {
        ol.text {
            @for (line, is_aside, text) in lines {
                @let page = document.pages.partition_point(|&first| first <= line);
                li.aside[is_aside] data-line={ (number) ":" (line) }
                    data-number=[(!is_aside).then_some(line)] data-page=[(page > 0).then_some(page)] {
                    span { (display_line(text)) }
                }
            }
        }
        @if document.text.lines().nth(MAX_LINES).is_some() {
            p.aside { "Past line " (MAX_LINES) ", only lines near an answer are shown." }
        }
    }
}

/// A line as it is displayed, with `│` between table cells and `[picture]` in place of a picture.
fn display_line(line: &str) -> String {
    let line = line.replace(PICTURE, "[picture]").replace(PARAGRAPH_IN_CELL, " ¶ ");
    let cells: Vec<&str> = line.trim_start_matches('\t').split('\t').collect();
    let indent = "    ".repeat(line.len() - line.trim_start_matches('\t').len());
    clip(&(indent + &cells.join(" │ ")), MAX_LINE_LENGTH)
}

fn figure(entry: &PictureEntry, query: &str) -> Markup {
    let name = printable(&entry.document);
    let caption = match entry.page {
        Some(page) => format!("{name}, page {page}"),
        None => format!("{name}, picture {}", entry.index + 1),
    };
    html! {
        figure data-page=[entry.page] {
            div.frame { img src={ "picture?" (query) } alt=(caption) loading="lazy" draggable="false"; }
            p.notice hidden { "The browser cannot show this picture. Save a copy, and open that." }
            figcaption { small { (caption) } }
        }
    }
}
