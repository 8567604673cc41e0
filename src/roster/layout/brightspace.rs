//! Brightspace's export:
//! `OrgDefinedId,Username,Notation HW3 Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator`

use super::identity::IdentityColumns;
use super::{GradeColumns, HeadedTable};
use crate::collect::Origin;
use crate::roster::column::{Column, parse_number};

pub(super) fn read(table: &HeadedTable) -> Option<(IdentityColumns, GradeColumns)> {
    let keys = [table.find("orgdefinedid"), table.find("username")];
    let end = table.find("endoflineindicator");
    let columns: Vec<Column> =
        (0..table.keys.len()).filter_map(|index| column(table, index)).collect();
    if keys == [None, None] || end.is_none() && columns.is_empty() {
        return None;
    }
    let kept = keys.into_iter().chain([end]).flatten().collect();
    Some((IdentityColumns::new(table), GradeColumns::new(Origin::Brightspace, columns, kept)))
}

fn column(table: &HeadedTable, index: usize) -> Option<Column> {
    let heading = table.header.cell(index);
    let lower = heading.to_ascii_lowercase();
    let title = heading.get(..lower.rfind(" points grade")?)?;
    let maximum = lower
        .rsplit_once("maxpoints:")
        .and_then(|(_, rest)| parse_number(rest.trim_start().split([' ', '>']).next()?));
    Some(Column::new(table.header, index, title, maximum))
}
