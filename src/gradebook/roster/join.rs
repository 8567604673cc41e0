//! Which person on the roster handed in each submission. It never guesses between two.

use super::index::Index;
use super::{Export, Person, Roster, name_key};
use crate::collect::Origin;

/// How many namesakes are looked at and listed. More would make the join quadratic.
const FEW: usize = 8;

/// What is known of who handed in a submission.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Identity<'a> {
    pub(crate) id: &'a str,
    pub(crate) name: Option<&'a str>,
    pub(crate) email: Option<&'a str>,
    pub(crate) origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Match {
    /// Positions in `people`: one, or the members of a Moodle group.
    People(Vec<usize>),
    Nobody,
    /// With the reason.
    Ambiguous(String),
}

/// A match before the other submissions are heard.
struct Bid {
    found: Match,
    by_id: bool,
}

impl Roster {
    /// A match for each identity, in order. No person is in more than one.
    pub(crate) fn join(&self, identities: &[Identity]) -> Vec<Match> {
        let joiner = Joiner {
            people: &self.people,
            index: Index::new(&self.people),
            lms: self.export.as_ref().map(Export::lms),
        };
        let bids: Vec<Bid> = identities.iter().map(|identity| joiner.bid(identity)).collect();
        let mut bidders: Vec<Vec<usize>> = vec![Vec::new(); self.people.len()];
        // Bids by id come first, so the first other bidder for a person is the strongest rival.
        for by_id in [true, false] {
            for (at, bid) in bids.iter().enumerate().filter(|(_, bid)| bid.by_id == by_id) {
                bid.people().iter().for_each(|&person| bidders[person].push(at));
            }
        }
        let settle = |(at, bid): (usize, &Bid)| {
            let contest = bid.people().iter().find_map(|&person| {
                let rival = *bidders[person].iter().find(|&&rival| rival != at)?;
                (bids[rival].by_id || !bid.by_id).then_some((person, identities[rival].id))
            });
            contest.map_or(bid.found.clone(), |(person, rival)| {
                let who = joiner.list(&[person]);
                Match::Ambiguous(format!("both this and the submission {rival} fit {who}"))
            })
        };
        bids.iter().enumerate().map(settle).collect()
    }
}

impl Bid {
    fn people(&self) -> &[usize] {
        match &self.found {
            Match::People(people) => people,
            Match::Nobody | Match::Ambiguous(_) => &[],
        }
    }
}

struct Joiner<'a> {
    people: &'a [Person],
    index: Index,
    lms: Option<Origin>,
}

impl Joiner<'_> {
    fn bid(&self, who: &Identity) -> Bid {
        // A group's id looks like a participant's, and may equal one, so its name goes first.
        if let Some(members) = self.group(who) {
            return Bid { found: Match::People(members), by_id: false };
        }
        let named = self.by_name(who);
        if let Some(found) = self.by_id(who) {
            // An LMS's internal number may equal someone else's id by chance.
            let may_be_chance = who.origin == Origin::Moodle
                || who.origin == Origin::Canvas && self.lms != Some(Origin::Canvas);
            let found = match (found, named.first()) {
                (&[person], Some(&other)) if may_be_chance && !named.contains(&person) => {
                    let (by_id, by_name) = (self.list(&[person]), self.list(&[other]));
                    Match::Ambiguous(format!("the id fits {by_id}, but the name fits {by_name}"))
                }
                _ => self.one_of(found, "id"),
            };
            return Bid { found, by_id: true };
        }
        let is_username = matches!(who.origin, Origin::Plain | Origin::Blackboard);
        let mailed = (who.email.and_then(|address| self.index.by_email(address)))
            .or_else(|| self.index.by_email(who.id))
            .or_else(|| self.index.by_mailbox(who.id).filter(|_| is_username && named.is_empty()));
        let found = match mailed {
            Some(found) => self.one_of(found, "e-mail address"),
            None => self.one_of(&named, "name"),
        };
        Bid { found, by_id: false }
    }

    fn group(&self, who: &Identity) -> Option<Vec<usize>> {
        let name = who.name.filter(|_| who.origin == Origin::Moodle)?;
        let members = self.index.by_group(name)?;
        let group = |person: usize| self.people[person].group.as_deref();
        // `Team A` and `Team A+` share a key, and then only the very name tells them apart.
        let is_one_group = members.windows(2).all(|pair| group(pair[0]) == group(pair[1]));
        let is_member = |&person: &usize| is_one_group || group(person) == Some(name);
        Some(members.iter().copied().filter(is_member).collect::<Vec<_>>())
            .filter(|members| !members.is_empty())
    }

    fn by_id(&self, who: &Identity) -> Option<&[usize]> {
        match who.origin {
            // The download's number is internal, and is no column of the gradebook.
            Origin::Brightspace => None,
            Origin::Moodle if self.lms == Some(Origin::Moodle) => {
                self.index.by_first_id(who.id).filter(|found| !self.is_group_id(who, found))
            }
            Origin::Canvas if self.lms == Some(Origin::Canvas) => self.index.by_first_id(who.id),
            _ => self.index.by_any_id(who.id),
        }
    }

    /// On a worksheet of teams, a number under someone else's name is that of an unlisted group.
    fn is_group_id(&self, who: &Identity, found: &[usize]) -> bool {
        let Some(name) = who.name.map(name_key) else { return false };
        found.iter().map(|&person| &self.people[person]).all(|person| {
            person.group.is_some()
                && person.name.as_deref().is_some_and(|own| !name.contains(&name_key(own)))
        })
    }

    /// Everyone whom the name fits, or the name of a plain file.
    fn by_name(&self, who: &Identity) -> Vec<usize> {
        let after_username = || {
            let (first, rest) = who.name?.split_once(' ')?;
            let is_username =
                first.contains(char::is_numeric) || !first.contains(char::is_uppercase);
            self.index.by_name(rest).filter(|_| who.origin == Origin::Brightspace && is_username)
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

    fn list(&self, people: &[usize]) -> String {
        let labels = people.iter().take(FEW).map(|&person| self.people[person].label());
        labels.collect::<Vec<_>>().join(" and ")
    }
}
