//! One row of the roster.

use std::collections::HashMap;

use super::error::{Cause, Fault};
use super::layout::Who;
use super::name::{first_last, words};
use super::table::Row;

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
    pub(super) group: Option<String>,
}

impl Person {
    /// Whether the roster has this person in the team of that name.
    pub(crate) fn is_in(&self, team: &str) -> bool {
        self.group.as_deref().is_some_and(|own| words(own) == words(team))
    }

    /// The name and the id, for a message.
    pub(crate) fn label(&self) -> String {
        self.name.as_ref().map_or_else(|| self.id.clone(), |name| format!("{name} ({})", self.id))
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
        group: cell(who.group).map(str::to_owned),
    })
}
