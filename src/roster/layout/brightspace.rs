//! `OrgDefinedId,Username,Notation HW3 Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator`

use super::grades::Grades;
use super::grid::Grid;
use super::who::Who;
use crate::collect::Origin;
use crate::roster::column::Column;
use crate::roster::number::parse_number;

pub(super) fn read(grid: &Grid) -> Option<(Who, Grades)> {
    let keys = [grid.find("orgdefinedid"), grid.find("username")];
    let end = grid.find("endoflineindicator");
    let columns: Vec<Column> = (0..grid.keys.len()).filter_map(|at| column(grid, at)).collect();
    if keys == [None, None] || end.is_none() && columns.is_empty() {
        return None;
    }
    let kept = keys.into_iter().chain([end]).flatten().collect();
    Some((Who::new(grid), Grades::new(Origin::Brightspace, columns, kept)))
}

fn column(grid: &Grid, index: usize) -> Option<Column> {
    let heading = grid.header.cell(index);
    let lower = heading.to_ascii_lowercase();
    let title = heading.get(..lower.rfind(" points grade")?)?;
    let maximum = lower
        .rsplit_once("maxpoints:")
        .and_then(|(_, rest)| parse_number(rest.trim_start().split([' ', '>']).next()?));
    Some(Column::new(grid.header, index, title, maximum))
}
