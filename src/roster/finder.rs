//! Whom on the roster one submission fits, before the others are heard.

use super::class::Roster;
use super::export::Export;
use super::identity::Identity;
use super::index::Index;
use super::name::{name_key, spellings};
use super::person::Person;
use crate::collect::Origin;

/// How many namesakes are looked at and listed. More would make the join quadratic.
const FEW: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Match {
    /// Positions in `people`: one, or the members of a Moodle team.
    People(Vec<usize>),
    Nobody,
    /// With the reason.
    Ambiguous(String),
}

/// What a match rests on. Of two submissions that fit one person, the lesser wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Basis {
    Id,
    NameOrEmail,
}

pub(super) struct Finder<'a> {
    people: &'a [Person],
    index: Index,
    lms: Option<Origin>,
    blind_name: Option<String>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(roster: &'a Roster) -> Self {
        Self {
            people: &roster.people,
            index: Index::new(&roster.people),
            lms: roster.export.as_ref().map(Export::lms),
            blind_name: roster.blind_name.as_deref().map(name_key),
        }
    }

    pub(super) fn find(&self, who: &Identity) -> (Match, Basis) {
        // A team's id looks like a participant's, and may equal one, so its name goes first.
        if let Some(found) = self.team(who) {
            return (found, Basis::NameOrEmail);
        }
        let named = self.by_name(who);
        if let Some(found) = self.by_id(who) {
            // An LMS's internal number may equal someone else's id by chance.
            let may_be_chance = matches!(who.origin, Origin::Moodle | Origin::Brightspace)
                || who.origin == Origin::Canvas && self.lms != Some(Origin::Canvas);
            let found = match (found, named.first()) {
                (&[person], Some(&other)) if may_be_chance && !named.contains(&person) => {
                    let (by_id, by_name) = (self.list(&[person]), self.list(&[other]));
                    Match::Ambiguous(format!("the id fits {by_id}, but the name fits {by_name}"))
                }
                _ => self.one_of(found, "id"),
            };
            return (found, Basis::Id);
        }
        let is_username = matches!(who.origin, Origin::Plain | Origin::Blackboard);
        let mailed = (who.email.and_then(|address| self.index.by_email(address)))
            .or_else(|| self.index.by_email(who.id))
            .or_else(|| self.index.by_mailbox(who.id).filter(|_| is_username && named.is_empty()));
        let found = match mailed {
            Some(found) => self.one_of(found, "e-mail address"),
            None => self.one_of(&named, "name"),
        };
        (found, Basis::NameOrEmail)
    }

    fn team(&self, who: &Identity) -> Option<Match> {
        let name = who.name.filter(|_| who.origin == Origin::Moodle)?;
        let members = self.index.by_team(name)?;
        // The column of markers is searched too, and a marker may also be a participant.
        let own_row = self.index.by_first_id(who.id).unwrap_or_default();
        if own_row.iter().any(|&person| self.people[person].is_called(name)) {
            return None;
        }
        let mut teams = members.iter().filter_map(|&at| self.people[at].team_filed_as(name));
        let first = teams.next()?;
        Some(match teams.find(|team| *team != first) {
            Some(other) => Match::Ambiguous(format!("the name fits the teams {first} and {other}")),
            None => Match::People(members.to_vec()),
        })
    }

    fn by_id(&self, who: &Identity) -> Option<&[usize]> {
        match who.origin {
            // The download's number is internal, and is no column of the gradebook.
            Origin::Brightspace => self.by_username(who),
            Origin::Moodle if self.lms == Some(Origin::Moodle) => {
                self.index.by_first_id(who.id).filter(|found| !self.is_team_id(who, found))
            }
            Origin::Canvas if self.lms == Some(Origin::Canvas) => self.index.by_first_id(who.id),
            _ => self.index.by_any_id(who.id),
        }
    }

    /// On a worksheet of teams, a number under someone else's name is that of an unlisted team.
    fn is_team_id(&self, who: &Identity, found: &[usize]) -> bool {
        let name = who.name.map(name_key).filter(|name| Some(name) != self.blind_name.as_ref());
        let Some(name) = name else { return false };
        found.iter().map(|&person| &self.people[person]).all(|person| {
            !person.teams.is_empty()
                && person.name.is_some()
                && !spellings(&person.written_name).iter().any(|own| name.contains(own))
        })
    }

    /// The first word of `clee1 Chris Lee`. That of `Ann Lee` counts only if the rest is the name
    /// of its owner, since `ann` may be someone else's username.
    fn by_username(&self, who: &Identity) -> Option<&[usize]> {
        let (first, rest) = who.name?.split_once(' ')?;
        let is_own = |&at: &usize| is_username(first) || self.people[at].is_called(rest);
        self.index.by_any_id(first).filter(|found| found.iter().take(FEW).all(is_own))
    }

    /// Everyone whom the name fits, or the name of a plain file.
    fn by_name(&self, who: &Identity) -> Vec<usize> {
        let after_username = || {
            let name = who.name.filter(|_| who.origin == Origin::Brightspace)?;
            let inline = || name.split_once(' ').filter(|(first, _)| is_username(first));
            self.index.by_name(name.rsplit_once(" - ").or_else(inline)?.1)
        };
        let stated = who.name.and_then(|name| self.index.by_name(name)).or_else(after_username);
        let filed = self.index.by_name(who.id).filter(|_| who.origin == Origin::Plain);
        let few = [stated, filed].into_iter().flatten().flat_map(|found| found.iter().take(FEW));
        let mut people: Vec<usize> = few.copied().collect();
        people.sort_unstable();
        people.dedup();
        people
    }

    fn one_of(&self, found: &[usize], key: &str) -> Match {
        match found {
            [] => Match::Nobody,
            [person] => Match::People(vec![*person]),
            _ => Match::Ambiguous(format!("the {key} fits {} on the roster", self.list(found))),
        }
    }

    pub(super) fn list(&self, people: &[usize]) -> String {
        let labels = people.iter().take(FEW).map(|&person| self.people[person].label());
        labels.collect::<Vec<_>>().join(" and ")
    }
}

fn is_username(word: &str) -> bool {
    word.contains(char::is_numeric) || word.is_ascii() && !word.contains(char::is_uppercase)
}
