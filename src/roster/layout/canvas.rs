//! Canvas's export: `Student,ID,SIS User ID,SIS Login ID,Section,Notation HW3 (77120)`, with a row
//! of points below it.

use super::identity::IdentityColumns;
use super::{GradeColumns, HeadedTable, is_digits};
use crate::collect::Origin;
use crate::roster::column::{Column, parse_number};

pub(super) fn read(table: &HeadedTable) -> Option<(IdentityColumns, GradeColumns)> {
    // The name takes one column or two. In other languages, the id column can be recognised only by
    // its position.
    let id = table.find("id").or(Some(1)).filter(|id| matches!(id, 1 | 2))?;
    let above_students = || table.body.iter().take_while(|row| row.cell(id).is_empty());
    let points = above_students().find(|row| !row.cell(0).is_empty());
    let assignments: Vec<(usize, &str)> =
        table.headings().filter_map(|(index, heading)| Some((index, title(heading)?))).collect();
    let section = table.find("section");
    let is_english = table.find("student lastname") == Some(0) && table.keys.get(id)? == "id";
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
        (!is_read_only).then(|| Column::new(table.header, index, title, parse_number(maximum)))
    });
    let mut identity = IdentityColumns::keyed(table, id);
    identity.name = identity.name.or(Some(0));
    let kept = (0..leading).collect();
    Some((identity, GradeColumns::new(Origin::Canvas, columns.collect(), kept)))
}

/// The title in an assignment's heading, which ends in its id: `HW3 (77120)`.
fn title(heading: &str) -> Option<&str> {
    let (title, id) = heading.strip_suffix(')')?.rsplit_once('(')?;
    is_digits(id).then_some(title)
}
