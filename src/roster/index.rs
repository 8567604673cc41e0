//! Looks up the people on the roster by id, e-mail address, name or team.

use std::collections::HashMap;

use super::name::{clean_folder_name, name_key, spellings, team_folder_names};
use super::person::Person;

/// Maps a key to the indexes in the roster of all the people who have it.
#[derive(Default)]
struct Lookup(HashMap<String, Vec<usize>>);

impl Lookup {
    fn add(&mut self, key: String, person: usize) {
        if !key.is_empty() {
            let people = self.0.entry(key).or_default();
            if people.last() != Some(&person) {
                people.push(person);
            }
        }
    }

    fn get(&self, key: &str) -> Option<&[usize]> {
        self.0.get(key).map(Vec::as_slice)
    }
}

#[derive(Default)]
pub(super) struct PersonIndex {
    first_ids: Lookup,
    ids: Lookup,
    loose_ids: Lookup,
    emails: Lookup,
    mailboxes: Lookup,
    names: Lookup,
    teams: Lookup,
    loose_teams: Lookup,
}

impl PersonIndex {
    pub(super) fn new(people: &[Person]) -> Self {
        let mut index = Self::default();
        for (position, person) in people.iter().enumerate() {
            index.first_ids.add(person.keys.first().cloned().unwrap_or_default(), position);
            for key in &person.keys {
                index.ids.add(key.clone(), position);
                index.loose_ids.add(loose_id(key), position);
            }
            for address in person.email.iter().chain(&person.keys) {
                if let Some((mailbox, _)) = address.split_once('@') {
                    index.emails.add(address.to_lowercase(), position);
                    index.mailboxes.add(mailbox.to_lowercase(), position);
                }
            }
            for key in spellings(&person.written_name) {
                index.names.add(key, position);
            }
            for form in person.teams.iter().flat_map(|team| team_folder_names(team)) {
                index.loose_teams.add(name_key(&form), position);
                index.teams.add(form, position);
            }
        }
        index
    }

    /// Looks only in the id column by which the export's LMS matches rows.
    pub(super) fn by_first_id(&self, id: &str) -> Option<&[usize]> {
        self.first_ids.get(id)
    }

    pub(super) fn by_any_id(&self, id: &str) -> Option<&[usize]> {
        self.by_first_id(id)
            .or_else(|| self.ids.get(id))
            .or_else(|| self.loose_ids.get(&loose_id(id)))
    }

    pub(super) fn by_email(&self, address: &str) -> Option<&[usize]> {
        self.emails.get(&address.trim().to_lowercase())
    }

    /// Looks up the part of an e-mail address before the `@`, which is usually the username.
    pub(super) fn by_mailbox(&self, username: &str) -> Option<&[usize]> {
        self.mailboxes.get(&username.to_lowercase())
    }

    pub(super) fn by_name(&self, name: &str) -> Option<&[usize]> {
        self.names.get(&name_key(name))
    }

    /// Tries the exact name first, because `Team A` and `Team A+` have the same letters.
    pub(super) fn by_team(&self, name: &str) -> Option<&[usize]> {
        self.teams.get(&clean_folder_name(name)).or_else(|| self.loose_teams.get(&name_key(name)))
    }
}

/// The id in lower case, and without the leading zeros that a spreadsheet drops.
fn loose_id(id: &str) -> String {
    id.trim().trim_start_matches(['#', '0']).to_lowercase()
}
