//! One row of the roster.

use std::collections::HashMap;

use super::error::{ErrorAtLine, RosterErrorKind};
use super::layout::IdentityColumns;
use super::name::{first_last, is_team_name, name_key, spellings, words};
use super::status::MoodleStatus;
use super::table::RosterRow;

#[derive(Debug)]
pub(crate) struct Person {
    /// The id that the LMS's downloads use, if the export has it. Otherwise it is the id by which
    /// the export matches rows, or one made from the name. No two people have the same.
    pub(crate) id: String,
    /// First name first.
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) is_test_student: bool,
    /// Which row below the header is this person's.
    pub(crate) row: usize,
    /// The cell in each id column, the most reliable first. Some may be empty.
    pub(super) keys: Vec<String>,
    /// The name as the roster has it, with a comma after a leading last name.
    pub(super) written_name: String,
    /// The cells that may hold the name of this person's team. Which one really does is found by
    /// comparing them with the names in the download.
    pub(super) teams: Vec<String>,
    /// What Moodle's worksheet says of the submission.
    pub(crate) moodle_status: MoodleStatus,
}

impl Person {
    /// This person's team as the roster spells it, if `name` from a download refers to that team.
    pub(crate) fn team_called(&self, name: &str) -> Option<&str> {
        self.teams.iter().map(String::as_str).find(|team| is_team_name(team, name))
    }

    /// Whether a name from a download is this person's own.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        // Old versions of Canvas left out every letter that is not ASCII.
        let ascii = self.written_name.replace(|c: char| !c.is_ascii(), "");
        let key = name_key(name);
        [&self.written_name, &ascii].into_iter().any(|written| spellings(written).contains(&key))
    }

    /// The name and the id, for a message.
    pub(crate) fn label(&self) -> String {
        self.name.as_ref().map_or_else(|| self.id.clone(), |name| format!("{name} ({})", self.id))
    }
}

/// Turns `40213.0` back into `40213`. A program that treats ids as numbers saves them that way, and
/// no LMS would match them.
pub(super) fn restore_ids(row: &mut RosterRow, columns: &IdentityColumns) {
    for &column in &columns.ids {
        let Some((whole, zeros)) = row.cell(column).split_once(['.', ',']) else { continue };
        let is_whole = whole.bytes().all(|byte| byte.is_ascii_digit());
        // `40.000` is left alone, since it may mean forty thousand.
        if is_whole && !whole.is_empty() && matches!(zeros, "0" | "00") {
            row.cells[column] = whole.to_owned();
        }
    }
}

/// The people of the rows below the header.
pub(super) fn people(
    rows: &[RosterRow],
    columns: &IdentityColumns,
) -> Result<Vec<Person>, ErrorAtLine> {
    let mut people = Vec::with_capacity(rows.len());
    let mut lines: HashMap<String, usize> = HashMap::new();
    for (index, row) in rows.iter().enumerate() {
        let Some(mut person) = person(row, index, columns) else { continue };
        if person.id.contains(['\n', '\r']) || person.written_name.matches('\n').count() > 1 {
            return Err((Some(row.line), RosterErrorKind::OpenQuote));
        }
        if let Some(&first) = lines.get(&person.id) {
            if person.keys.contains(&person.id) || person.email.as_ref() == Some(&person.id) {
                return Err((
                    Some(row.line),
                    RosterErrorKind::DuplicateId { id: person.id, first },
                ));
            }
            // Two students may share a name.
            person.id = format!("{}-line-{}", person.id, row.line);
        }
        lines.insert(person.id.clone(), row.line);
        people.push(person);
    }
    Ok(people)
}

fn person(row: &RosterRow, index: usize, columns: &IdentityColumns) -> Option<Person> {
    let cell = |column: Option<usize>| Some(row.cell(column?)).filter(|cell| !cell.is_empty());
    // Brightspace's `#` and a spreadsheet's `'` or `="…"` only protect leading zeros, and are not
    // part of the id.
    let bare_id = |&column: &usize| {
        let key = row.cell(column);
        let key = key.strip_prefix("=\"").and_then(|key| key.strip_suffix('"')).unwrap_or(key);
        key.trim_start_matches(['#', '\'']).to_owned()
    };
    let mut keys: Vec<String> = columns.ids.iter().map(bare_id).collect();
    if let Some(key) = keys.first_mut().filter(|_| columns.has_participant_ids) {
        key.retain(|c| c.is_ascii_digit());
    }
    if columns.needs_first_id && keys.first()?.is_empty() {
        return None;
    }
    let written_name = match (cell(columns.last_name), cell(columns.first_name), cell(columns.name))
    {
        (Some(last), Some(first), _) => format!("{last}, {first}"),
        (None, Some(first), Some(name)) if !name.contains(first) => format!("{name}, {first}"),
        (last, first, name) => name.or(last).or(first).unwrap_or_default().to_owned(),
    };
    let name = Some(first_last(&written_name)).filter(|name| !name.is_empty());
    let email = cell(columns.email).map(str::to_owned);
    let id = (keys.iter().find(|key| !key.is_empty()).cloned())
        .or_else(|| name.as_deref().map(|name| words(name).join("-")).filter(|id| !id.is_empty()))
        .or_else(|| email.clone())?;
    Some(Person {
        is_test_student: name.as_deref() == Some("Test Student") || id.ends_with("_previewuser"),
        id,
        name,
        email,
        row: index,
        keys,
        written_name,
        teams: columns
            .teams
            .iter()
            .filter_map(|&column| cell(Some(column)))
            .map(str::to_owned)
            .collect(),
        moodle_status: MoodleStatus::read(cell(columns.status), cell(columns.submitted)),
    })
}
