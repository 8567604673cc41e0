//! What only Moodle's worksheet has: HTML comments, and rows that it skips without a word.

use crate::expr::Number;
use crate::gradebook::roster::Column;

/// Words mark our part of a comment, since Moodle's editor may drop comments and attributes.
const OPENING: &str = "Yardstick feedback:";
const CLOSING: &str = "End of Yardstick feedback.";

/// Puts the feedback after the instructor's own comment, in place of that of an earlier upload.
pub(super) fn add_feedback(row: &mut [String], column: &Column, feedback: &str) {
    let Some(comment) = column.feedback.and_then(|at| row.get_mut(at)) else { return };
    *comment = without_ours(comment);
    if !feedback.trim().is_empty() {
        let lines: Vec<String> = feedback.trim().lines().map(escape).collect();
        comment.push_str(&format!("<p>{OPENING}<br>{}<br>{CLOSING}</p>", lines.join("<br>")));
    }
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

/// Respells, as HTML entities, what in the exported cells would break the import or a spreadsheet.
pub(super) fn defuse(row: &mut [String], column: &Column) {
    for at in [column.feedback, column.online_text].into_iter().flatten() {
        let Some(cell) = row.get_mut(at) else { continue };
        // A backslash before a quote, the closing one too, makes Moodle swallow the next row.
        *cell = cell.replace("\\\"", "&#92;\"");
        if let Some(start) = cell.strip_suffix('\\') {
            *cell = format!("{start}&#92;");
        }
        if Some(at) == column.online_text && cell.starts_with(['=', '+', '-', '@']) {
            let sign = cell.remove(0);
            cell.insert_str(0, &format!("&#{};", u32::from(sign)));
        }
    }
}

/// Why Moodle would ignore this grade.
pub(super) fn skips(row: &[String], column: &Column, grade: &Number) -> Option<&'static str> {
    const NO: [&str; 10] = ["no", "nein", "non", "não", "nee", "nej", "nei", "nie", "ei", "нет"];
    let can_change = column.can_change.and_then(|at| row.get(at));
    if can_change.is_some_and(|word| NO.contains(&word.trim().to_lowercase().as_str())) {
        Some("the worksheet says that it cannot be changed")
    } else if column.maximum.as_ref().is_some_and(|maximum| grade > maximum) {
        Some("it is above the maximum")
    } else {
        grade.is_negative().then_some("it is below zero")
    }
}
