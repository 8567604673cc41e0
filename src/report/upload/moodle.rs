//! What only Moodle's worksheet has: HTML comments, and rows that it skips without a word.

use std::collections::HashMap;

use crate::gradebook::enrol::Posting;
use crate::roster::{Column, Export};
use crate::text::list_some;

/// Words mark our part of a comment, since Moodle's editor may drop comments and attributes.
const OPENING: &str = "Yardstick feedback:";
const CLOSING: &str = "End of Yardstick feedback.";
/// The box on Moodle's page for uploading a worksheet.
const REGRADE_BOX: &str = "Allow updating records that have been modified more recently in Moodle than in the spreadsheet";
const NO: &str = "no nein non não nee nej nei nie ei ne nem hayır không tidak нет ні όχι لا לא 否 \
    いいえ 아니오";
/// How many students a warning names.
const FEW: usize = 10;

/// Puts the feedback after the instructor's own comment, in place of that of an earlier upload.
/// Moodle exports a comment as plain text and imports it as HTML, so the kept one is escaped.
pub(super) fn add_feedback(row: &mut [String], column: &Column, feedback: &str) {
    let Some(comment) = column.feedback.and_then(|at| row.get_mut(at)) else { return };
    let ours = match feedback.trim() {
        "" => String::new(),
        feedback => format!("{OPENING}\n{feedback}\n{CLOSING}"),
    };
    let parts = [without_ours(comment), ours];
    let paragraph = |text: &String| {
        let lines: Vec<String> = text.trim().lines().map(escape).collect();
        (!lines.is_empty()).then(|| format!("<p>{}</p>", lines.join("<br>")))
    };
    *comment = parts.iter().filter_map(paragraph).collect();
}

/// The first opening and the last closing are ours, even where a student's answer quotes them.
fn without_ours(comment: &str) -> String {
    let parts = comment.split_once(OPENING).and_then(|(before, rest)| {
        let after = rest.rsplit_once(CLOSING)?.1;
        Some(before.strip_suffix("<p>").zip(after.strip_prefix("</p>")).unwrap_or((before, after)))
    });
    parts.map_or_else(|| comment.to_owned(), |(before, after)| format!("{before}{after}"))
}

fn escape(line: &str) -> String {
    let text: String = line.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
    maud::html! { (text) }.into_string().replace('\\', "&#92;")
}

/// Respells, as HTML entities, what in a student's online text would break the import or a spreadsheet.
pub(super) fn defuse(row: &mut [String], column: &Column) {
    let Some(cell) = column.online_text.and_then(|at| row.get_mut(at)) else { return };
    // A backslash before a quote, the closing one too, makes Moodle swallow the next row.
    *cell = cell.replace('\\', "&#92;");
    if cell.starts_with(['=', '+', '-', '@']) {
        let sign = cell.remove(0);
        cell.insert_str(0, &format!("&#{};", u32::from(sign)));
    }
}

/// What Moodle will do to the upload without a word.
pub(super) fn warnings(export: &Export, column: &Column, postings: &[Posting]) -> Vec<String> {
    let whose = |at: Option<usize>, test: &dyn Fn(&str) -> bool| {
        let at = at?;
        let found = postings.iter().filter(|posting| test(export.cell(posting.person, at)));
        listed(found.map(|posting| posting.person.label()).collect())
    };
    let locked = locked_word(export, column).and_then(|(word, verb)| {
        let who = whose(column.can_change, &|cell| cell == word)?;
        let heading = export.header.get(column.can_change?)?;
        Some(format!(
            "Moodle {verb} skip the grade of {who}: a locked grade cannot be changed (`{heading}` is `{word}`)"
        ))
    });
    let commented = whose(column.feedback, &|cell| !without_ours(cell).trim().is_empty());
    let flattened = commented.map(|who| {
        format!("your comment for {who} is kept as plain text; its formatting and links are lost")
    });
    // Moodle reads the worksheet's dates as English, and takes any other for long ago.
    let is_regrade = [Some(column.index), column.modified]
        .into_iter()
        .any(|at| whose(at, &|cell| !matches!(cell, "" | "-")).is_some());
    let regrade = (is_regrade && export.is_translated_worksheet()).then(|| {
        format!(
            "this worksheet is not in English, so Moodle skips every student who already has a \
             grade, unless you tick the box \"{REGRADE_BOX}\""
        )
    });
    [locked, flattened, regrade].into_iter().flatten().collect()
}

/// The column's word for no, and how sure that is. Of two words that are not known it is the rarer.
fn locked_word<'a>(export: &'a Export, column: &Column) -> Option<(&'a str, &'static str)> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for row in &export.rows {
        *counts.entry(row.get(column.can_change?)?.trim()).or_default() += 1;
    }
    let is_no = |word: &&str| NO.split(' ').any(|no| no == word.to_lowercase());
    if let Some(word) = counts.keys().copied().filter(is_no).min() {
        return Some((word, "will"));
    }
    let rarer = counts.iter().min_by_key(|&(word, count)| (count, word))?.0;
    (counts.len() == 2).then_some((rarer, "may"))
}

fn listed(mut names: Vec<String>) -> Option<String> {
    if names.len() > FEW {
        return Some(list_some(names, FEW));
    }
    let last = names.pop()?;
    Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
}
