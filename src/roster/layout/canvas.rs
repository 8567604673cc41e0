//! `Student,ID,SIS User ID,SIS Login ID,Section,Notation HW3 (77120)`, above a row of points.

use super::grades::Grades;
use super::grid::{Grid, is_digits};
use super::who::Who;
use crate::collect::Origin;
use crate::roster::column::Column;
use crate::roster::number::parse_number;

pub(super) fn read(grid: &Grid) -> Option<(Who, Grades)> {
    // The name takes one column or two. In another language only its position tells the id.
    let id = grid.find("id").or(Some(1)).filter(|id| matches!(id, 1 | 2))?;
    let above_students = || grid.body.iter().take_while(|row| row.cell(id).is_empty());
    let points = above_students().find(|row| !row.cell(0).is_empty());
    let assignments: Vec<(usize, &str)> =
        grid.headings().filter_map(|(index, heading)| Some((index, title(heading)?))).collect();
    let section = grid.find("section");
    let is_english = grid.find("student lastname") == Some(0) && grid.keys.get(id)? == "id";
    let signs = [is_english, points.is_some(), !assignments.is_empty()];
    if signs.iter().filter(|&&sign| sign).count() < 2 || section.is_none() && !signs[2] {
        return None;
    }
    let leading =
        section.map(|section| section + 1).or(assignments.first().map(|first| first.0))?;
    if leading <= id {
        return None;
    }
    let columns = assignments.into_iter().filter_map(|(index, title)| {
        let maximum = points.map_or("", |row| row.cell(index));
        let is_read_only = maximum.starts_with('(');
        (!is_read_only).then(|| Column::new(grid.header, index, title, parse_number(maximum)))
    });
    let mut who = Who::keyed(grid, id);
    who.name = who.name.or(Some(0));
    let kept = (0..leading).collect();
    Some((who, Grades::new(Origin::Canvas, columns.collect(), kept)))
}

/// An assignment's heading ends in its id.
fn title(heading: &str) -> Option<&str> {
    let (title, id) = heading.strip_suffix(')')?.rsplit_once('(')?;
    is_digits(id).then_some(title)
}
