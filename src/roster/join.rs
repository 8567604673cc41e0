//! Which person on the roster handed in each submission. It never guesses between two.

use super::class::Roster;
use super::finder::{Basis, Finder, Match};
use super::identity::Identity;

impl Roster {
    /// A match for each identity, in order. No person is in more than one.
    pub(crate) fn join(&self, identities: &[Identity]) -> Vec<Match> {
        let finder = Finder::new(self);
        let found: Vec<(Match, Basis)> = identities.iter().map(|who| finder.find(who)).collect();
        // The submissions that fit each person, the strongest first.
        let mut fitting: Vec<Vec<(Basis, usize)>> = vec![Vec::new(); self.people.len()];
        for (at, (found, basis)) in found.iter().enumerate() {
            people(found).iter().for_each(|&person| fitting[person].push((*basis, at)));
        }
        fitting.iter_mut().for_each(|submissions| submissions.sort_unstable());
        let settle = |(at, (found, basis)): (usize, (Match, Basis))| {
            let contest = people(&found).iter().find_map(|&person| {
                let (strength, rival) = *fitting[person].iter().find(|(_, rival)| *rival != at)?;
                (strength <= basis).then_some((person, identities[rival].id))
            });
            contest.map_or(found, |(person, rival)| {
                let who = finder.list(&[person]);
                Match::Ambiguous(format!("both this and the submission {rival} fit {who}"))
            })
        };
        found.into_iter().enumerate().map(settle).collect()
    }
}

fn people(found: &Match) -> &[usize] {
    match found {
        Match::People(people) => people,
        Match::Nobody | Match::Ambiguous(_) => &[],
    }
}
