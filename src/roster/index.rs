//! The roster's people by everything that a submission may call them.

use std::collections::HashMap;

use super::name::{name_key, spellings};
use super::person::Person;
use super::team::{cleaned, filed_forms};

/// People, as positions in the roster, by a key that several may share.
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
pub(super) struct Index {
    first_ids: Lookup,
    ids: Lookup,
    loose_ids: Lookup,
    emails: Lookup,
    mailboxes: Lookup,
    names: Lookup,
    teams: Lookup,
    loose_teams: Lookup,
}

impl Index {
    pub(super) fn new(people: &[Person]) -> Self {
        let mut index = Self::default();
        for (at, person) in people.iter().enumerate() {
            index.first_ids.add(person.keys.first().cloned().unwrap_or_default(), at);
            for key in &person.keys {
                index.ids.add(key.clone(), at);
                index.loose_ids.add(loose(key), at);
            }
            for address in person.email.iter().chain(&person.keys) {
                if let Some((mailbox, _)) = address.split_once('@') {
                    index.emails.add(address.to_lowercase(), at);
                    index.mailboxes.add(mailbox.to_lowercase(), at);
                }
            }
            for key in spellings(&person.written_name) {
                index.names.add(key, at);
            }
            for form in person.teams.iter().flat_map(|team| filed_forms(team)) {
                index.loose_teams.add(name_key(&form), at);
                index.teams.add(form, at);
            }
        }
        index
    }

    /// By the column that the export's own LMS uses.
    pub(super) fn by_first_id(&self, id: &str) -> Option<&[usize]> {
        self.first_ids.get(id)
    }

    pub(super) fn by_any_id(&self, id: &str) -> Option<&[usize]> {
        self.by_first_id(id).or_else(|| self.ids.get(id)).or_else(|| self.loose_ids.get(&loose(id)))
    }

    pub(super) fn by_email(&self, address: &str) -> Option<&[usize]> {
        self.emails.get(&address.trim().to_lowercase())
    }

    /// By the part of an address before the `@`, which is most often the username.
    pub(super) fn by_mailbox(&self, username: &str) -> Option<&[usize]> {
        self.mailboxes.get(&username.to_lowercase())
    }

    pub(super) fn by_name(&self, name: &str) -> Option<&[usize]> {
        self.names.get(&name_key(name))
    }

    /// `Team A` and `Team A+` have the same letters, so the very name goes first.
    pub(super) fn by_team(&self, name: &str) -> Option<&[usize]> {
        self.teams.get(&cleaned(name)).or_else(|| self.loose_teams.get(&name_key(name)))
    }
}

/// Without case, and without the leading zeros that a spreadsheet drops.
fn loose(id: &str) -> String {
    id.trim().trim_start_matches(['#', '0']).to_lowercase()
}
