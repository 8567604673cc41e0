//! Handles what is special about Moodle's grading worksheet: its feedback comments are HTML, and
//! Moodle silently skips some rows.

use std::collections::HashMap;

use crate::gradebook::enrol::Posting;
use crate::roster::{Column, Export};
use crate::text::list_some;

/// Visible words mark our part of a comment, because Moodle's editor may drop HTML comments and
/// attributes.
const OPENING: &str = "Yardstick feedback:";
const CLOSING: &str = "End of Yardstick feedback.";
/// The label of a checkbox on Moodle's page for uploading a worksheet.
const REGRADE_BOX: &str = "Allow updating records that have been modified more recently in Moodle than in the spreadsheet";
const WORDS_FOR_NO: &str = "no nein non não nee nej nei nie ei ne nem hayır không tidak нет ні όχι لا לא 否 \
    いいえ 아니오";
/// A warning names at most this many students.
const MAX_NAMED_STUDENTS: usize = 10;

/// Puts the feedback after the instructor's own comment, replacing the feedback of any earlier
/// upload. Moodle exports a comment as plain text but imports it as HTML, so the instructor's
/// comment is escaped too.
pub(super) fn add_feedback(row: &mut [String], column: &Column, feedback: &str) {
    let Some(comment) = column.feedback.and_then(|index| row.get_mut(index)) else { return };
    let ours = match feedback.trim() {
        "" => String::new(),
        feedback => format!("{OPENING}\n{feedback}\n{CLOSING}"),
    };
    let parts = [without_our_feedback(comment), ours];
    let paragraph = |text: &String| {
        let lines: Vec<String> = text.trim().lines().map(escape).collect();
        (!lines.is_empty()).then(|| format!("<p>{}</p>", lines.join("<br>")))
    };
    *comment = parts.iter().filter_map(paragraph).collect();
}

/// The comment without our feedback. That runs from the first `OPENING` to the last `CLOSING`,
/// because a student's answer inside it may contain the same words.
fn without_our_feedback(comment: &str) -> String {
    let parts = comment.split_once(OPENING).and_then(|(before, rest)| {
        let after = rest.rsplit_once(CLOSING)?.1;
        Some(before.strip_suffix("<p>").zip(after.strip_prefix("</p>")).unwrap_or((before, after)))
    });
    parts.map_or_else(|| comment.to_owned(), |(before, after)| format!("{before}{after}"))
}

fn escape(line: &str) -> String {
    let text: String = line
        .chars()
        .map(|character| if character.is_control() { ' ' } else { character })
        .collect();
    maud::html! { (text) }.into_string().replace('\\', "&#92;")
}

/// Replaces characters in a student's online text with HTML entities, where they would break the
/// import or make a spreadsheet run a formula.
pub(super) fn escape_online_text(row: &mut [String], column: &Column) {
    let Some(cell) = column.online_text.and_then(|index| row.get_mut(index)) else { return };
    // A backslash before a quote, even the cell's closing quote, makes Moodle swallow the next row.
    *cell = cell.replace('\\', "&#92;");
    if cell.starts_with(['=', '+', '-', '@']) {
        let sign = cell.remove(0);
        cell.insert_str(0, &format!("&#{};", u32::from(sign)));
    }
}

/// Warns about what Moodle will silently skip or change when it imports the upload.
pub(super) fn warnings(export: &Export, column: &Column, postings: &[Posting]) -> Vec<String> {
    let students_where = |index: Option<usize>, test: &dyn Fn(&str) -> bool| {
        let index = index?;
        let found = postings.iter().filter(|posting| test(export.cell(posting.person, index)));
        join_names(found.map(|posting| posting.person.label()).collect())
    };
    let locked = locked_word(export, column).and_then(|(word, verb)| {
        let who = students_where(column.can_change, &|cell| cell == word)?;
        let heading = export.header.get(column.can_change?)?;
        Some(format!(
            "Moodle {verb} skip the grade of {who}: a locked grade cannot be changed (`{heading}` is `{word}`)"
        ))
    });
    let commented =
        students_where(column.feedback, &|cell| !without_our_feedback(cell).trim().is_empty());
    let flattened = commented.map(|who| {
        format!("your comment for {who} is kept as plain text; its formatting and links are lost")
    });
    // Moodle reads the worksheet's dates as English, and treats a date in any other language as
    // long ago.
    let is_regrade = [Some(column.index), column.modified]
        .into_iter()
        .any(|index| students_where(index, &|cell| !matches!(cell, "" | "-")).is_some());
    let regrade = (is_regrade && export.is_translated_worksheet()).then(|| {
        format!(
            "this worksheet is not in English, so Moodle skips every student who already has a \
             grade, unless you tick the box \"{REGRADE_BOX}\""
        )
    });
    [locked, flattened, regrade].into_iter().flatten().collect()
}

/// The word for "no" in the column that says whether a grade can be changed, and the verb for the
/// warning. The verb is "will" if the word is a known one. If the column has two unknown words, the
/// rarer one is probably "no", and the verb is "may".
fn locked_word<'a>(export: &'a Export, column: &Column) -> Option<(&'a str, &'static str)> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for row in &export.rows {
        *counts.entry(row.get(column.can_change?)?.trim()).or_default() += 1;
    }
    let is_no = |word: &&str| WORDS_FOR_NO.split(' ').any(|no| no == word.to_lowercase());
    if let Some(word) = counts.keys().copied().filter(is_no).min() {
        return Some((word, "will"));
    }
    let rarer = counts.iter().min_by_key(|&(word, count)| (count, word))?.0;
    (counts.len() == 2).then_some((rarer, "may"))
}

fn join_names(mut names: Vec<String>) -> Option<String> {
    if names.len() > MAX_NAMED_STUDENTS {
        return Some(list_some(names, MAX_NAMED_STUDENTS));
    }
    let last = names.pop()?;
    Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
}
