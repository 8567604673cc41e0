//! One row of the roster.

use std::collections::HashMap;

use super::error::{Cause, Fault};
use super::layout::Who;
use super::name::{first_last, name_key, spellings, words};
use super::status::Standing;
use super::table::Row;
use super::team;

#[derive(Debug)]
pub(crate) struct Person {
    /// The id that this LMS's downloads use where the export has it, else the export's key,
    /// else one made from the name. No two people share it.
    pub(crate) id: String,
    /// First name first.
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) is_test_student: bool,
    /// Which row below the header is this person's.
    pub(crate) row: usize,
    /// What each id column holds, in the order of trust; empty where the cell is.
    pub(super) keys: Vec<String>,
    /// The name as the roster has it, with a comma after a leading last name.
    pub(super) written_name: String,
    /// The cells that may hold the name of this person's team. The download tells which does.
    pub(super) teams: Vec<String>,
    /// What Moodle's worksheet says of the submission.
    pub(crate) standing: Standing,
}

impl Person {
    /// The roster's own spelling of this person's team, if a download would call it so.
    pub(crate) fn team_filed_as(&self, name: &str) -> Option<&str> {
        self.teams.iter().map(String::as_str).find(|team| team::is_filed_as(team, name))
    }

    /// Whether a name from a download is this person's own.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        // An old Canvas left out every letter beyond ASCII.
        let ascii = self.written_name.replace(|c: char| !c.is_ascii(), "");
        let key = name_key(name);
        [&self.written_name, &ascii].into_iter().any(|own| spellings(own).contains(&key))
    }

    /// The name and the id, for a message.
    pub(crate) fn label(&self) -> String {
        self.name.as_ref().map_or_else(|| self.id.clone(), |name| format!("{name} ({})", self.id))
    }
}

/// A program that took the ids for numbers saves `40213.0`, which no LMS would match.
pub(super) fn restore_ids(row: &mut Row, who: &Who) {
    for &column in &who.ids {
        let Some((whole, zeros)) = row.cell(column).split_once(['.', ',']) else { continue };
        let is_whole = whole.bytes().all(|byte| byte.is_ascii_digit());
        // Three zeros may be thousands.
        if is_whole && !whole.is_empty() && matches!(zeros, "0" | "00") {
            row.cells[column] = whole.to_owned();
        }
    }
}

/// The people of the rows below the header.
pub(super) fn people(rows: &[Row], who: &Who) -> Result<Vec<Person>, Fault> {
    let mut people = Vec::with_capacity(rows.len());
    let mut lines: HashMap<String, usize> = HashMap::new();
    for (index, row) in rows.iter().enumerate() {
        let Some(mut person) = person(row, index, who) else { continue };
        if person.id.contains(['\n', '\r']) || person.written_name.matches('\n').count() > 1 {
            return Err((Some(row.line), Cause::OpenQuote));
        }
        if let Some(&first) = lines.get(&person.id) {
            if person.keys.contains(&person.id) || person.email.as_ref() == Some(&person.id) {
                return Err((Some(row.line), Cause::DuplicateId { id: person.id, first }));
            }
            // Two students may share a name.
            person.id = format!("{}-line-{}", person.id, row.line);
        }
        lines.insert(person.id.clone(), row.line);
        people.push(person);
    }
    Ok(people)
}

fn person(row: &Row, index: usize, who: &Who) -> Option<Person> {
    let cell = |column: Option<usize>| Some(row.cell(column?)).filter(|cell| !cell.is_empty());
    // Brightspace's `#` and a spreadsheet's `'` or `="…"` guard leading zeros, and are no data.
    let unguard = |&column: &usize| {
        let key = row.cell(column);
        let key = key.strip_prefix("=\"").and_then(|key| key.strip_suffix('"')).unwrap_or(key);
        key.trim_start_matches(['#', '\'']).to_owned()
    };
    let mut keys: Vec<String> = who.ids.iter().map(unguard).collect();
    if let Some(key) = keys.first_mut().filter(|_| who.has_participant_ids) {
        key.retain(|c| c.is_ascii_digit());
    }
    if who.needs_first_id && keys.first()?.is_empty() {
        return None;
    }
    let written_name = match (cell(who.last), cell(who.first), cell(who.name)) {
        (Some(last), Some(first), _) => format!("{last}, {first}"),
        (None, Some(first), Some(name)) if !name.contains(first) => format!("{name}, {first}"),
        (last, first, name) => name.or(last).or(first).unwrap_or_default().to_owned(),
    };
    let name = Some(first_last(&written_name)).filter(|name| !name.is_empty());
    let email = cell(who.email).map(str::to_owned);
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
        teams: who.teams.iter().filter_map(|&at| cell(Some(at))).map(str::to_owned).collect(),
        standing: Standing::read(cell(who.status), cell(who.submitted)),
    })
}
