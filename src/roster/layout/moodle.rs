//! Moodle's grading worksheet. Its headings are in the user's language, so it is recognised by the
//! order and contents of its columns:
//!
//! `Identifier, Full name, [e-mail, …], Status, [three dates], [Group], [Marker], Grade,
//! Maximum grade, [workflow state], Grade can be changed, Last modified (submission),
//! [Online text], Last modified (grade), [Feedback comments]`

use std::collections::HashSet;

use super::identity::IdentityColumns;
use super::{GradeColumns, HeadedTable, is_digits};
use crate::collect::Origin;
use crate::roster::column::{Column, parse_number};
use crate::roster::name::words;
use crate::roster::status::is_status;

pub(super) fn read(table: &HeadedTable) -> Option<(IdentityColumns, GradeColumns)> {
    let english = table.find("lastmodifiedgrade");
    let id = table.find("identifier").unwrap_or(0);
    if english.is_none() && !has_participants(table, id) {
        return None;
    }
    let (modified, submitted) = last_modified(table, english)?;
    let (grade, maximum) = grade_columns(table, modified, submitted)?;
    let points = maximum.and_then(|maximum| table.cells(maximum).find_map(parse_number));
    let after = |index: usize| Some(index + 1).filter(|&next| next < table.header.width());
    let can_change = submitted.unwrap_or(modified).checked_sub(1);
    let column = Column {
        feedback: match english {
            Some(_) => table.find("feedbackcomments"),
            None => after(modified),
        },
        can_change: table
            .find("gradecanbechanged")
            .or(can_change.filter(|&index| index > grade + 1)),
        modified: Some(modified),
        online_text: submitted.and_then(after).filter(|&index| index < modified),
        ..Column::new(table.header, grade, table.header.cell(grade), points)
    };
    // An assignment that is graded on a scale takes words, not points. The scale's column lists
    // them, one on each line.
    let has_scale =
        table.find("scale").is_some() || table.cells(grade + 1).all(|cell| cell.contains('\n'));
    let columns = if has_scale { Vec::new() } else { vec![column] };
    let grades = GradeColumns {
        is_translated_worksheet: english.is_none(),
        ..GradeColumns::new(Origin::Moodle, columns, (0..table.keys.len()).collect())
    };
    Some((IdentityColumns { submitted, ..identity_columns(table, id, grade) }, grades))
}

/// The columns that say when the grade and the submission last changed. They are the last two whose
/// headings end in brackets, or else the last two that hold dates.
fn last_modified(table: &HeadedTable, english: Option<usize>) -> Option<(usize, Option<usize>)> {
    let end = english.map_or(table.header.width(), |english| english + 1);
    let has_brackets = |index: &usize| bracketed(table.header.cell(*index)).is_some();
    let mut headed = (0..end).rev().filter(has_brackets);
    let mut dated = (0..end).rev().filter(|&index| has_dates(table, index));
    match (english.or(headed.clone().next()), headed.nth(1)) {
        (Some(modified), submitted) if submitted.is_some() || english.is_some() => {
            Some((modified, submitted))
        }
        (headed, _) => dated.next().or(headed).map(|modified| (modified, dated.next())),
    }
}

/// The columns of the grade and of the maximum, which follows it. The word in brackets in
/// `Last modified (grade)` may be the grade's heading.
fn grade_columns(
    table: &HeadedTable,
    modified: usize,
    submitted: Option<usize>,
) -> Option<(usize, Option<usize>)> {
    let is_constant = |&index: &usize| {
        let first = table.cells(index).next().unwrap_or_default();
        parse_number(first).is_some() && table.cells(index).all(|cell| cell == first)
    };
    let subject = bracketed(table.header.cell(modified)).map(|subject| words(subject).concat());
    if let Some(grade) = subject.and_then(|key| table.find(&key)).filter(|&index| index < modified)
    {
        return Some((grade, table.find("maximumgrade").or(Some(grade + 1).filter(is_constant))));
    }
    let maximum = (2..submitted?).rev().find(is_constant)?;
    Some((maximum - 1, Some(maximum)))
}

fn identity_columns(table: &HeadedTable, id: usize, grade: usize) -> IdentityColumns {
    let identity = IdentityColumns::keyed(table, id);
    let between = || (id + 1..grade).filter(|&index| !has_dates(table, index));
    let certain_status =
        table.find("status").or(between().find(|&index| table.cells(index).any(is_status)));
    // Under blind marking, the status is in the column where the name would be. Unlike names,
    // statuses repeat.
    let has_names = |&index: &usize| {
        let distinct = table.cells(index).collect::<HashSet<_>>().len();
        index < grade && Some(index) != certain_status && distinct * 2 > table.body.len()
    };
    let name = identity.name.or(Some(id + 1).filter(has_names));
    let is_email = |cell: &str| cell.contains('@') && !cell.contains(' ');
    let email = identity.email.or(between().find(|&index| table.cells(index).any(is_email)));
    let identity_end = [name, email, Some(id)].into_iter().flatten().max();
    let rest =
        || between().filter(|&index| Some(index) > identity_end && !identity.ids.contains(&index));
    // A status is a phrase, and no row is without one.
    let has_phrases =
        |&index: &usize| table.cells(index).all(is_phrase) && !identity.teams.contains(&index);
    let is_english = table.find("lastmodifiedgrade").is_some();
    let status = certain_status.or(rest().find(has_phrases).filter(|_| !is_english));
    // The group's column is just before the grade's, or before the marker's.
    let teams = rest().filter(|&index| index + 2 >= grade && Some(index) > certain_status);
    let teams =
        identity.teams.iter().copied().chain(teams.filter(|index| !identity.teams.contains(index)));
    IdentityColumns {
        name,
        email,
        status,
        teams: teams.collect(),
        has_participant_ids: true,
        ..identity
    }
}

/// Whether a cell starts with ordinary words, as a username or a phone number does not.
fn is_phrase(cell: &str) -> bool {
    let state = cell.split(" - ").next().unwrap_or_default();
    state.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
        && !state.contains(|c: char| c.is_ascii_digit())
}

/// Whether each cell is a dash or a date, which has a day, a year and a time.
fn has_dates(table: &HeadedTable, column: usize) -> bool {
    let is_date = |cell: &str| {
        let numbers = || cell.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        numbers().count() >= 4 && numbers().any(|run| run.len() == 4) && !cell.contains(" - ")
    };
    table.cells(column).all(|cell| cell == "-" || is_date(cell))
}

/// The text in brackets at the end of a heading: `grade` in `Last modified (grade)`.
fn bracketed(heading: &str) -> Option<&str> {
    Some(heading.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?.1)
}

/// Whether every row has the same word and a number, as in `Teilnehmer/in5821`.
fn has_participants(table: &HeadedTable, id: usize) -> bool {
    let word = |cell: &str| cell.trim_matches(|c: char| c.is_ascii_digit()).to_owned();
    let first = table.cells(id).next().map(word).unwrap_or_default();
    first.chars().count() >= 3
        && table.cells(id).all(|cell| is_digits(&cell.replacen(&first, "", 1)))
}
