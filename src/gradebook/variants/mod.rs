//! Finds each student's own variant. `fit` notices a sheet that answers other questions.

mod fit;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::collect::{Origin, Submission};
use crate::roster::{Identity, Match, Person, Roster, name_key, spellings};
use crate::set::Set;
use fit::Clue;

/// A variant's position, or none for the set's own questions.
type Which = Option<usize>;

/// Each key leads to one variant, or to none where two share it.
type Keys = FxHashMap<(Key, String), Which>;

pub(super) struct Variants<'a> {
    set: &'a Set,
    /// Made when first needed, since one student's check mostly knows its variant.
    keys: OnceLock<Keys>,
    clues: OnceLock<FxHashMap<Clue, Vec<Which>>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Id,
    Email,
    Name,
}

/// The variant of the student with any of these ids, e-mail addresses or names.
pub(crate) fn find_variant(set: &Set, names: &[&str]) -> Option<usize> {
    let variants = Variants::new(set);
    [Key::Id, Key::Email, Key::Name]
        .into_iter()
        .find_map(|key| names.iter().find_map(|name| variants.find(key, Some(name))))
}

impl<'a> Variants<'a> {
    pub(super) fn new(set: &'a Set) -> Self {
        Self { set, keys: OnceLock::new(), clues: OnceLock::new() }
    }

    fn index(&self) -> Keys {
        let mut keys = Keys::default();
        for (at, variant) in self.set.variants.iter().enumerate() {
            let names =
                variant.name.iter().flat_map(|name| spellings(name)).map(|name| (Key::Name, name));
            let email = variant.email.iter().map(|email| (Key::Email, email.to_lowercase()));
            for key in names.chain(email).chain([(Key::Id, variant.id.clone())]) {
                let own = keys.entry(key).or_insert(Some(at));
                own.take_if(|other| *other != at);
            }
        }
        keys
    }

    pub(super) fn is_empty(&self) -> bool {
        self.set.variants.is_empty()
    }

    /// The variant of each submission, as far as the download and the roster tell.
    pub(super) fn of_class(
        &self,
        submissions: &[Submission],
        roster: Option<&Roster>,
    ) -> Vec<Which> {
        if self.is_empty() {
            return Vec::new();
        }
        let identities: Vec<Identity> = submissions.iter().map(Identity::of).collect();
        let matches = roster.map(|roster| roster.join(&identities)).unwrap_or_default();
        let of = |(at, who): (usize, &Submission)| {
            let person = match matches.get(at) {
                Some(Match::People(people)) => {
                    people.first().and_then(|&person| roster?.people.get(person))
                }
                _ => None,
            };
            let enrolled = person.and_then(|person| self.of_person(person));
            // Brightspace's number is internal, and may be someone else's id by chance.
            let id = Some(who.id.as_str()).filter(|_| who.origin != Origin::Brightspace);
            enrolled
                .or_else(|| self.of(id, who.email.as_deref().or(id), who.name.as_deref()))
                .or_else(|| self.of(Some(&who.id), None, Some(&who.id)))
        };
        submissions.iter().enumerate().map(of).collect()
    }

    pub(super) fn of_person(&self, person: &Person) -> Which {
        self.of(Some(&person.id), person.email.as_deref(), person.name.as_deref())
    }

    fn of(&self, id: Option<&str>, email: Option<&str>, name: Option<&str>) -> Which {
        self.find(Key::Id, id)
            .or_else(|| self.find(Key::Email, email))
            .or_else(|| self.find(Key::Name, name))
    }

    fn find(&self, key: Key, text: Option<&str>) -> Which {
        let text = match key {
            Key::Id => text?.to_owned(),
            Key::Email => text?.to_lowercase(),
            Key::Name => name_key(text?),
        };
        *self.keys.get_or_init(|| self.index()).get(&(key, text))?
    }
}
