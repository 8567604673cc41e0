//! The grading worksheet. Its headings are in the user's language, so it is known by its shape:
//!
//! `Identifier, Full name, …, Grade, Maximum grade, Grade can be changed,
//! Last modified (submission), Online text, Last modified (grade), Feedback comments`

use std::collections::HashSet;

use super::{Grades, Grid, Who, is_digits};
use crate::collect::Origin;
use crate::gradebook::roster::name::words;
use crate::gradebook::roster::{Column, parse_number};

pub(super) fn read(grid: &Grid) -> Option<(Who, Grades)> {
    let english = grid.find("lastmodifiedgrade");
    let id = grid.find("identifier").unwrap_or(0);
    let mut dated =
        grid.headings().rev().filter_map(|(at, heading)| Some((at, bracketed(heading)?)));
    let (modified, subject) = dated.find(|(at, _)| english.is_none_or(|english| english == *at))?;
    let submitted = dated.next().map(|(at, _)| at);
    if english.is_none() && !has_participants(grid, id) {
        return None;
    }
    let maximum = grid.find("maximumgrade").or_else(|| constant_number(grid, modified));
    let by_heading = grid.find(&words(subject).concat()).filter(|&at| at < modified);
    let grade = by_heading.or_else(|| submitted.and(maximum)?.checked_sub(1))?;
    let points = maximum.and_then(|maximum| grid.cells(maximum).find_map(parse_number));
    let after = |at: usize| Some(at + 1).filter(|&next| next < grid.header.width());
    let column = Column {
        feedback: match english {
            Some(_) => grid.find("feedbackcomments"),
            None => after(modified),
        },
        can_change: grid.find("gradecanbechanged").or_else(|| submitted?.checked_sub(1)),
        online_text: submitted.and_then(after).filter(|&at| at < modified),
        ..Column::new(grid.header, grade, grid.header.cell(grade), points)
    };
    // A scale takes words, not points.
    let columns = if grid.find("scale").is_some() { Vec::new() } else { vec![column] };
    let kept = (0..grid.keys.len()).collect();
    Some((who(grid, id, grade), Grades { lms: Origin::Moodle, columns, kept }))
}

fn who(grid: &Grid, id: usize, grade: usize) -> Who {
    let who = Who::keyed(grid, id);
    let has_emails = |&at: &usize| grid.cells(at).any(|cell| cell.contains('@'));
    // Under blind marking the status stands where the name would, and it repeats.
    let has_names = |&at: &usize| {
        grid.keys.get(at).is_some_and(|key| key != "status")
            && grid.cells(at).collect::<HashSet<_>>().len() * 2 > grid.body.len()
    };
    Who {
        name: who.name.or(Some(id + 1).filter(|&at| at < grade).filter(has_names)),
        email: who.email.or((id + 1..grade).find(has_emails)),
        has_participant_ids: true,
        ..who
    }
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

/// The last column before `end` that has one number in every row, as the maximum does.
fn constant_number(grid: &Grid, end: usize) -> Option<usize> {
    (2..end).rev().filter(|&at| grid.keys[at] != "grade").find(|&at| {
        let first = grid.cells(at).next().unwrap_or_default();
        parse_number(first).is_some() && grid.cells(at).all(|cell| cell == first)
    })
}
