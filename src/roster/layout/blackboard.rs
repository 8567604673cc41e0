//! Blackboard's export: `Last Name,First Name,Username,Notation HW3 [Total Pts: 10 Score] |553201`

use super::identity::IdentityColumns;
use super::{GradeColumns, HeadedTable, is_digits};
use crate::collect::Origin;
use crate::roster::column::{Column, parse_number};

pub(super) fn read(table: &HeadedTable) -> Option<(IdentityColumns, GradeColumns)> {
    let graded: Vec<usize> = table
        .headings()
        .filter(|(_, heading)| is_graded(heading))
        .map(|(index, _)| index)
        .collect();
    let leading = *graded.first()?;
    // In other languages, the first three columns can be recognised only by their positions.
    let username = table.find("username").or(Some(2).filter(|&third| third < leading))?;
    let mut identity = IdentityColumns::keyed(table, username);
    if username == 2 && identity.last_name.is_none() {
        (identity.last_name, identity.first_name) = (Some(0), Some(1));
    }
    let ends = graded.iter().skip(1).copied().chain([table.keys.len()]);
    let columns = graded.iter().zip(ends).filter_map(|(&index, end)| {
        // The columns of notes and feedback follow the grade column that they belong to.
        Some(Column { companions: (index + 1..end).collect(), ..column(table, index)? })
    });
    let kept = (0..leading).chain([username]).collect();
    Some((identity, GradeColumns::new(Origin::Blackboard, columns.collect(), kept)))
}

fn is_graded(heading: &str) -> bool {
    heading.rsplit_once('|').is_some_and(|(_, id)| is_digits(id.trim()))
        || heading.to_lowercase().contains("[total pts")
}

/// Returns `None` for a total, which Blackboard calculates itself. Its points read `up to 100`.
fn column(table: &HeadedTable, index: usize) -> Option<Column> {
    let heading = table.header.cell(index);
    let (title, details) =
        heading.rsplit_once('[').or(heading.rsplit_once('|')).unwrap_or((heading, ""));
    let maximum = match details.split_once(':') {
        Some((_, points)) => {
            Some(parse_number(points.split([' ', ']']).find(|word| !word.is_empty())?)?)
        }
        None => None,
    };
    Some(Column::new(table.header, index, title, maximum))
}
