//! Finds the variant that each student was given. `fit` notices a sheet that answers another one.

mod fit;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::collect::{Origin, Submission};
use crate::roster::{Identity, Match, Person, Roster, name_key, spellings};
use crate::set::Set;
use fit::Clue;

/// A variant's index, or `None` for the set's own questions.
type VariantIndex = Option<usize>;

/// Maps an id, e-mail address or name to its variant, or to `None` if two variants share it.
type VariantsByKey = FxHashMap<(KeyKind, String), VariantIndex>;

pub(super) struct Variants<'a> {
    set: &'a Set,
    /// Built when first needed, since the variant is usually known when checking one student's
    /// work.
    keys: OnceLock<VariantsByKey>,
    clues: OnceLock<FxHashMap<Clue, Vec<VariantIndex>>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum KeyKind {
    Id,
    Email,
    Name,
}

/// The variant of the student with any of these ids, e-mail addresses or names.
pub(crate) fn find_variant(set: &Set, names: &[&str]) -> Option<usize> {
    let variants = Variants::new(set);
    [KeyKind::Id, KeyKind::Email, KeyKind::Name]
        .into_iter()
        .find_map(|key| names.iter().find_map(|name| variants.find(key, Some(name))))
}

impl<'a> Variants<'a> {
    pub(super) fn new(set: &'a Set) -> Self {
        Self { set, keys: OnceLock::new(), clues: OnceLock::new() }
    }

    fn build_keys(&self) -> VariantsByKey {
        let mut keys = VariantsByKey::default();
        for (index, variant) in self.set.variants.iter().enumerate() {
            let names = variant
                .name
                .iter()
                .flat_map(|name| spellings(name))
                .map(|name| (KeyKind::Name, name));
            let email = variant.email.iter().map(|email| (KeyKind::Email, email.to_lowercase()));
            for key in names.chain(email).chain([(KeyKind::Id, variant.id.clone())]) {
                let found = keys.entry(key).or_insert(Some(index));
                found.take_if(|other| *other != index);
            }
        }
        keys
    }

    pub(super) fn is_empty(&self) -> bool {
        self.set.variants.is_empty()
    }

    /// The variant of each submission, as far as the download and the roster show it.
    pub(super) fn of_class(
        &self,
        submissions: &[Submission],
        roster: Option<&Roster>,
    ) -> Vec<VariantIndex> {
        if self.is_empty() {
            return Vec::new();
        }
        let identities: Vec<Identity> = submissions.iter().map(Identity::of).collect();
        let matches = roster.map(|roster| roster.join(&identities)).unwrap_or_default();
        let variant_of = |(index, submission): (usize, &Submission)| {
            let person = match matches.get(index) {
                Some(Match::People(people)) => {
                    people.first().and_then(|&person| roster?.people.get(person))
                }
                _ => None,
            };
            let enrolled = person.and_then(|person| self.of_person(person));
            // Brightspace's number is internal, and may be someone else's id by chance.
            let id =
                Some(submission.id.as_str()).filter(|_| submission.origin != Origin::Brightspace);
            enrolled
                .or_else(|| {
                    self.look_up(id, submission.email.as_deref().or(id), submission.name.as_deref())
                })
                .or_else(|| self.look_up(Some(&submission.id), None, Some(&submission.id)))
        };
        submissions.iter().enumerate().map(variant_of).collect()
    }

    pub(super) fn of_person(&self, person: &Person) -> VariantIndex {
        self.look_up(Some(&person.id), person.email.as_deref(), person.name.as_deref())
    }

    fn look_up(&self, id: Option<&str>, email: Option<&str>, name: Option<&str>) -> VariantIndex {
        self.find(KeyKind::Id, id)
            .or_else(|| self.find(KeyKind::Email, email))
            .or_else(|| self.find(KeyKind::Name, name))
    }

    fn find(&self, key: KeyKind, text: Option<&str>) -> VariantIndex {
        let text = match key {
            KeyKind::Id => text?.to_owned(),
            KeyKind::Email => text?.to_lowercase(),
            KeyKind::Name => name_key(text?),
        };
        *self.keys.get_or_init(|| self.build_keys()).get(&(key, text))?
    }
}
