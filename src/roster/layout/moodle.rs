//! The grading worksheet. Its headings are in the user's language, so it is known by its shape:
//!
//! `Identifier, Full name, [e-mail, …], Status, [three dates], [Group], [Marker], Grade,
//! Maximum grade, [workflow state], Grade can be changed, Last modified (submission),
//! [Online text], Last modified (grade), [Feedback comments]`

use std::collections::HashSet;

use super::grades::Grades;
use super::grid::{Grid, is_digits};
use super::who::Who;
use crate::collect::Origin;
use crate::roster::column::Column;
use crate::roster::name::words;
use crate::roster::number::parse_number;
use crate::roster::status::is_status;

pub(super) fn read(grid: &Grid) -> Option<(Who, Grades)> {
    let english = grid.find("lastmodifiedgrade");
    let id = grid.find("identifier").unwrap_or(0);
    if english.is_none() && !has_participants(grid, id) {
        return None;
    }
    let (modified, submitted) = last_modified(grid, english)?;
    let (grade, maximum) = grade_columns(grid, modified, submitted)?;
    let points = maximum.and_then(|maximum| grid.cells(maximum).find_map(parse_number));
    let after = |at: usize| Some(at + 1).filter(|&next| next < grid.header.width());
    let can_change = submitted.unwrap_or(modified).checked_sub(1);
    let column = Column {
        feedback: match english {
            Some(_) => grid.find("feedbackcomments"),
            None => after(modified),
        },
        can_change: grid.find("gradecanbechanged").or(can_change.filter(|&at| at > grade + 1)),
        modified: Some(modified),
        online_text: submitted.and_then(after).filter(|&at| at < modified),
        ..Column::new(grid.header, grade, grid.header.cell(grade), points)
    };
    // A scale takes words, not points. Its column lists them, one to a line.
    let has_scale =
        grid.find("scale").is_some() || grid.cells(grade + 1).all(|cell| cell.contains('\n'));
    let columns = if has_scale { Vec::new() } else { vec![column] };
    let grades = Grades {
        is_translated_worksheet: english.is_none(),
        ..Grades::new(Origin::Moodle, columns, (0..grid.keys.len()).collect())
    };
    Some((Who { submitted, ..who(grid, id, grade) }, grades))
}

/// When the grade and when the submission last changed: the last two columns whose headings end
/// in brackets, or else that hold dates.
fn last_modified(grid: &Grid, english: Option<usize>) -> Option<(usize, Option<usize>)> {
    let end = english.map_or(grid.header.width(), |english| english + 1);
    let has_brackets = |at: &usize| bracketed(grid.header.cell(*at)).is_some();
    let mut headed = (0..end).rev().filter(has_brackets);
    let mut dated = (0..end).rev().filter(|&at| has_dates(grid, at));
    match (english.or(headed.clone().next()), headed.nth(1)) {
        (Some(modified), submitted) if submitted.is_some() || english.is_some() => {
            Some((modified, submitted))
        }
        (headed, _) => dated.next().or(headed).map(|modified| (modified, dated.next())),
    }
}

/// The grade, which `Last modified (grade)` may name, and the maximum after it.
fn grade_columns(
    grid: &Grid,
    modified: usize,
    submitted: Option<usize>,
) -> Option<(usize, Option<usize>)> {
    let is_constant = |&at: &usize| {
        let first = grid.cells(at).next().unwrap_or_default();
        parse_number(first).is_some() && grid.cells(at).all(|cell| cell == first)
    };
    let subject = bracketed(grid.header.cell(modified)).map(|subject| words(subject).concat());
    if let Some(grade) = subject.and_then(|key| grid.find(&key)).filter(|&at| at < modified) {
        return Some((grade, grid.find("maximumgrade").or(Some(grade + 1).filter(is_constant))));
    }
    let maximum = (2..submitted?).rev().find(is_constant)?;
    Some((maximum - 1, Some(maximum)))
}

fn who(grid: &Grid, id: usize, grade: usize) -> Who {
    let who = Who::keyed(grid, id);
    let between = || (id + 1..grade).filter(|&at| !has_dates(grid, at));
    let sure_status = grid.find("status").or(between().find(|&at| grid.cells(at).any(is_status)));
    // Under blind marking the status stands where the name would, and it repeats.
    let has_names = |&at: &usize| {
        let distinct = grid.cells(at).collect::<HashSet<_>>().len();
        at < grade && Some(at) != sure_status && distinct * 2 > grid.body.len()
    };
    let name = who.name.or(Some(id + 1).filter(has_names));
    let is_email = |cell: &str| cell.contains('@') && !cell.contains(' ');
    let email = who.email.or(between().find(|&at| grid.cells(at).any(is_email)));
    let identity_end = [name, email, Some(id)].into_iter().flatten().max();
    let rest = || between().filter(|&at| Some(at) > identity_end && !who.ids.contains(&at));
    // A status is a phrase, and no row is without one.
    let has_phrases = |&at: &usize| grid.cells(at).all(is_phrase) && !who.teams.contains(&at);
    let is_english = grid.find("lastmodifiedgrade").is_some();
    let status = sure_status.or(rest().find(has_phrases).filter(|_| !is_english));
    // The group stands just before the grade, or before the marker.
    let teams = rest().filter(|&at| at + 2 >= grade && Some(at) > sure_status);
    let teams = who.teams.iter().copied().chain(teams.filter(|at| !who.teams.contains(at)));
    Who { name, email, status, teams: teams.collect(), has_participant_ids: true, ..who }
}

/// Words, unlike a username or a phone number.
fn is_phrase(cell: &str) -> bool {
    let state = cell.split(" - ").next().unwrap_or_default();
    state.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
        && !state.contains(|c: char| c.is_ascii_digit())
}

/// Whether each cell is a dash or a date, which has a day, a year and a time.
fn has_dates(grid: &Grid, column: usize) -> bool {
    let is_date = |cell: &str| {
        let numbers = || cell.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        numbers().count() >= 4 && numbers().any(|run| run.len() == 4) && !cell.contains(" - ")
    };
    grid.cells(column).all(|cell| cell == "-" || is_date(cell))
}

/// `grade` of `Last modified (grade)`.
fn bracketed(heading: &str) -> Option<&str> {
    Some(heading.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?.1)
}

/// Whether every row has the same word and a number, as in `Teilnehmer/in5821`.
fn has_participants(grid: &Grid, id: usize) -> bool {
    let word = |cell: &str| cell.trim_matches(|c: char| c.is_ascii_digit()).to_owned();
    let first = grid.cells(id).next().map(word).unwrap_or_default();
    first.chars().count() >= 3
        && grid.cells(id).all(|cell| is_digits(&cell.replacen(&first, "", 1)))
}
