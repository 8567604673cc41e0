//! `Last Name,First Name,Username,Notation HW3 [Total Pts: 10 Score] |553201`

use super::grades::Grades;
use super::grid::{Grid, is_digits};
use super::who::Who;
use crate::collect::Origin;
use crate::roster::column::Column;
use crate::roster::number::parse_number;

pub(super) fn read(grid: &Grid) -> Option<(Who, Grades)> {
    let graded: Vec<usize> =
        grid.headings().filter(|(_, heading)| is_graded(heading)).map(|(index, _)| index).collect();
    let leading = *graded.first()?;
    // In another language only their positions tell the first three columns.
    let username = grid.find("username").or(Some(2).filter(|&third| third < leading))?;
    let mut who = Who::keyed(grid, username);
    if username == 2 && who.last.is_none() {
        (who.last, who.first) = (Some(0), Some(1));
    }
    let ends = graded.iter().skip(1).copied().chain([grid.keys.len()]);
    let columns = graded.iter().zip(ends).filter_map(|(&index, end)| {
        // Notes and feedback stand after the column that they belong to.
        Some(Column { companions: (index + 1..end).collect(), ..column(grid, index)? })
    });
    let kept = (0..leading).chain([username]).collect();
    Some((who, Grades::new(Origin::Blackboard, columns.collect(), kept)))
}

fn is_graded(heading: &str) -> bool {
    heading.rsplit_once('|').is_some_and(|(_, id)| is_digits(id.trim()))
        || heading.to_lowercase().contains("[total pts")
}

/// None for a total, whose points are `up to 100` and which Blackboard calculates itself.
fn column(grid: &Grid, index: usize) -> Option<Column> {
    let heading = grid.header.cell(index);
    let (title, about) =
        heading.rsplit_once('[').or(heading.rsplit_once('|')).unwrap_or((heading, ""));
    let maximum = match about.split_once(':') {
        Some((_, points)) => {
            Some(parse_number(points.split([' ', ']']).find(|word| !word.is_empty())?)?)
        }
        None => None,
    };
    Some(Column::new(grid.header, index, title, maximum))
}
