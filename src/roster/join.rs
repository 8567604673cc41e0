//! Matches each submission with the person on the roster who handed it in. It never guesses between
//! two people.

use super::Roster;
use super::export::Export;
use super::index::PersonIndex;
use super::name::{name_key, spellings};
use super::person::Person;
use crate::collect::{Origin, Submission};

impl Roster {
    /// A match for each identity, in order. No person is in more than one.
    pub(crate) fn join(&self, identities: &[Identity]) -> Vec<Match> {
        let finder = Finder::new(self);
        let found: Vec<(Match, MatchBasis)> =
            identities.iter().map(|identity| finder.find(identity)).collect();
        // For each person, the submissions that match them, with the strongest match first.
        let mut by_person: Vec<Vec<(MatchBasis, usize)>> = vec![Vec::new(); self.people.len()];
        for (submission, (found, basis)) in found.iter().enumerate() {
            matched_people(found)
                .iter()
                .for_each(|&person| by_person[person].push((*basis, submission)));
        }
        by_person.iter_mut().for_each(|submissions| submissions.sort_unstable());
        let resolve_conflict = |(submission, (found, basis)): (usize, (Match, MatchBasis))| {
            let conflict = matched_people(&found).iter().find_map(|&person| {
                let (rival_basis, rival) =
                    *by_person[person].iter().find(|(_, rival)| *rival != submission)?;
                (rival_basis <= basis).then_some((person, identities[rival].id))
            });
            conflict.map_or(found, |(person, rival)| {
                let label = finder.describe(&[person]);
                Match::Ambiguous(format!("both this and the submission {rival} fit {label}"))
            })
        };
        found.into_iter().enumerate().map(resolve_conflict).collect()
    }
}

fn matched_people(found: &Match) -> &[usize] {
    match found {
        Match::People(people) => people,
        Match::Nobody | Match::Ambiguous(_) => &[],
    }
}

/// What is known about who handed in a submission.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Identity<'a> {
    pub(crate) id: &'a str,
    /// In a Brightspace download, the name may start with a username.
    pub(crate) name: Option<&'a str>,
    pub(crate) email: Option<&'a str>,
    pub(crate) origin: Origin,
}

impl<'a> Identity<'a> {
    /// Uses only what the download says, so no file has to be read.
    pub(crate) fn of(submission: &'a Submission) -> Self {
        let Submission { id, name, email, origin, delivery, .. } = submission;
        let name = delivery.filed_under.as_deref().or(name.as_deref());
        Self { id, name, email: email.as_deref(), origin: *origin }
    }
}

/// How many people with the same name or id are checked and listed. Without a limit, matching a
/// class would take quadratic time.
const MAX_NAMESAKES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Match {
    /// Indexes into the roster's `people`: one person, or all the members of a Moodle team.
    People(Vec<usize>),
    Nobody,
    /// The submission cannot be given to one person or team, for this reason.
    Ambiguous(String),
}

/// What a match is based on. If two submissions match one person, the one whose basis comes first
/// here wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MatchBasis {
    Id,
    NameOrEmail,
}

/// Finds the people whom one submission matches, without looking at the other submissions.
struct Finder<'a> {
    people: &'a [Person],
    index: PersonIndex,
    lms: Option<Origin>,
    blind_name: Option<String>,
}

impl<'a> Finder<'a> {
    fn new(roster: &'a Roster) -> Self {
        Self {
            people: &roster.people,
            index: PersonIndex::new(&roster.people),
            lms: roster.export.as_ref().map(Export::lms),
            blind_name: roster.blind_name.as_deref().map(name_key),
        }
    }

    fn find(&self, identity: &Identity) -> (Match, MatchBasis) {
        // A team's id looks like a participant's, and may equal one, so team names are tried first.
        if let Some(found) = self.team(identity) {
            return (found, MatchBasis::NameOrEmail);
        }
        let named = self.by_name(identity);
        if let Some(found) = self.by_id(identity) {
            // An LMS's internal number may equal someone else's id by chance.
            let may_be_chance = matches!(identity.origin, Origin::Moodle | Origin::Brightspace)
                || identity.origin == Origin::Canvas && self.lms != Some(Origin::Canvas);
            let found = match (found, named.first()) {
                (&[person], Some(&other)) if may_be_chance && !named.contains(&person) => {
                    let (by_id, by_name) = (self.describe(&[person]), self.describe(&[other]));
                    Match::Ambiguous(format!("the id fits {by_id}, but the name fits {by_name}"))
                }
                _ => self.single_match(found, "id"),
            };
            return (found, MatchBasis::Id);
        }
        let is_username = matches!(identity.origin, Origin::Plain | Origin::Blackboard);
        let by_email = (identity.email.and_then(|address| self.index.by_email(address)))
            .or_else(|| self.index.by_email(identity.id))
            .or_else(|| {
                self.index.by_mailbox(identity.id).filter(|_| is_username && named.is_empty())
            });
        let found = match by_email {
            Some(found) => self.single_match(found, "e-mail address"),
            None => self.single_match(&named, "name"),
        };
        (found, MatchBasis::NameOrEmail)
    }

    fn team(&self, identity: &Identity) -> Option<Match> {
        let name = identity.name.filter(|_| identity.origin == Origin::Moodle)?;
        let members = self.index.by_team(name)?;
        // The team columns may include Moodle's column of markers, and a marker may also be a
        // participant. So a name that matches the person with this id is not a team's.
        let with_this_id = self.index.by_first_id(identity.id).unwrap_or_default();
        if with_this_id.iter().any(|&person| self.people[person].is_called(name)) {
            return None;
        }
        let mut teams = members.iter().filter_map(|&person| self.people[person].team_called(name));
        let first = teams.next()?;
        Some(match teams.find(|team| *team != first) {
            Some(other) => Match::Ambiguous(format!("the name fits the teams {first} and {other}")),
            None => Match::People(members.to_vec()),
        })
    }

    fn by_id(&self, identity: &Identity) -> Option<&[usize]> {
        match identity.origin {
            // The download's number is internal, and is no column of the gradebook.
            Origin::Brightspace => self.by_username(identity),
            Origin::Moodle if self.lms == Some(Origin::Moodle) => self
                .index
                .by_first_id(identity.id)
                .filter(|found| !self.is_team_id(identity, found)),
            Origin::Canvas if self.lms == Some(Origin::Canvas) => {
                self.index.by_first_id(identity.id)
            }
            _ => self.index.by_any_id(identity.id),
        }
    }

    /// On a worksheet of teams, if the id's row has a different name from the submission, the id
    /// belongs to a team that the worksheet does not list.
    fn is_team_id(&self, identity: &Identity, found: &[usize]) -> bool {
        let name =
            identity.name.map(name_key).filter(|name| Some(name) != self.blind_name.as_ref());
        let Some(name) = name else { return false };
        found.iter().map(|&person| &self.people[person]).all(|person| {
            !person.teams.is_empty()
                && person.name.is_some()
                && !spellings(&person.written_name).iter().any(|spelling| name.contains(spelling))
        })
    }

    /// Looks up the first word of a Brightspace name as a username: `clee1` in `clee1 Chris Lee`.
    /// In `Ann Lee` the first word counts only if the rest is that user's name, since `ann` may be
    /// someone else's username.
    fn by_username(&self, identity: &Identity) -> Option<&[usize]> {
        let (first, rest) = identity.name?.split_once(' ')?;
        let is_right_person =
            |&person: &usize| is_username(first) || self.people[person].is_called(rest);
        self.index
            .by_any_id(first)
            .filter(|found| found.iter().take(MAX_NAMESAKES).all(is_right_person))
    }

    /// Everyone who has the submission's name. Without an LMS, the file's name is tried too.
    fn by_name(&self, identity: &Identity) -> Vec<usize> {
        let after_username = || {
            let name = identity.name.filter(|_| identity.origin == Origin::Brightspace)?;
            let inline = || name.split_once(' ').filter(|(first, _)| is_username(first));
            self.index.by_name(name.rsplit_once(" - ").or_else(inline)?.1)
        };
        let stated =
            identity.name.and_then(|name| self.index.by_name(name)).or_else(after_username);
        let filed = self.index.by_name(identity.id).filter(|_| identity.origin == Origin::Plain);
        let limited = [stated, filed]
            .into_iter()
            .flatten()
            .flat_map(|found| found.iter().take(MAX_NAMESAKES));
        let mut people: Vec<usize> = limited.copied().collect();
        people.sort_unstable();
        people.dedup();
        people
    }

    fn single_match(&self, found: &[usize], key: &str) -> Match {
        match found {
            [] => Match::Nobody,
            [person] => Match::People(vec![*person]),
            _ => Match::Ambiguous(format!("the {key} fits {} on the roster", self.describe(found))),
        }
    }

    fn describe(&self, people: &[usize]) -> String {
        let labels = people.iter().take(MAX_NAMESAKES).map(|&person| self.people[person].label());
        labels.collect::<Vec<_>>().join(" and ")
    }
}

fn is_username(word: &str) -> bool {
    word.contains(char::is_numeric) || word.is_ascii() && !word.contains(char::is_uppercase)
}
