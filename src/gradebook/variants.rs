//! Finds each student's own variant, and notices a sheet that answers other questions.

use std::cell::LazyCell;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::grader::{Desk, Grader};
use super::intake::Intake;
use super::roster::{Identity, Match, Person, Roster, name_key, spellings};
use super::student::{Note, Student};
use crate::collect::{Attempt, Origin, Submission};
use crate::expr::{Mistake, Number, read_value};
use crate::mark::Verdict;
use crate::set::Set;
use crate::sheet::{Header, Shape, shapes};

/// How many other papers a doubtful sheet is read against.
const RIVALS: usize = 3;

/// A variant's position, or none for the set's own questions.
type Which = Option<usize>;

pub(super) struct Variants<'a> {
    set: &'a Set,
    /// Each key leads to one variant, or to none where two share it.
    keys: FxHashMap<(Key, String), Option<usize>>,
    clues: OnceLock<FxHashMap<Clue, Vec<Which>>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Id,
    Email,
    Name,
}

/// Something on a sheet that points to the papers which have it.
#[derive(PartialEq, Eq, Hash)]
enum Clue {
    Shape(u64, u64),
    Value(usize, Number),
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
        let mut keys = FxHashMap::default();
        for (at, variant) in set.variants.iter().enumerate() {
            let names =
                variant.name.iter().flat_map(|name| spellings(name)).map(|name| (Key::Name, name));
            let email = variant.email.iter().map(|email| (Key::Email, email.to_lowercase()));
            for key in names.chain(email).chain([(Key::Id, variant.id.clone())]) {
                let own = keys.entry(key).or_insert(Some(at));
                own.take_if(|other| *other != at);
            }
        }
        Self { set, keys, clues: OnceLock::new() }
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
        let identities: Vec<Identity> = submissions
            .iter()
            .map(|own| Identity {
                id: &own.id,
                name: own.name.as_deref(),
                email: own.email.as_deref(),
                origin: own.origin,
            })
            .collect();
        let matches = roster.map(|roster| roster.join(&identities)).unwrap_or_default();
        let of = |(at, who): (usize, &Identity)| {
            let person = match matches.get(at) {
                Some(Match::People(people)) => {
                    people.first().and_then(|&person| roster?.people.get(person))
                }
                _ => None,
            };
            let enrolled = person.and_then(|person| self.of_person(person));
            // Brightspace's number is internal, and may be someone else's id by chance.
            let id = Some(who.id).filter(|_| who.origin != Origin::Brightspace);
            enrolled
                .or_else(|| self.of(id, who.email.or(id), who.name))
                .or_else(|| self.of(Some(who.id), None, Some(who.id)))
        };
        identities.iter().enumerate().map(of).collect()
    }

    /// Grades the sheet against the student's own paper, unless it does not answer that paper.
    pub(super) fn grade(
        &self,
        student: &mut Student,
        intake: &Intake,
        older: &[Attempt],
    ) -> Header {
        let unread = student.clone();
        let (mut header, mut fit) = self.try_paper(student, intake, older);
        if let Some(variant) = self
            .of(header.id.as_deref(), None, header.name.as_deref())
            .filter(|_| student.variant.is_none())
        {
            *student = Student { variant: Some(variant), ..unread.clone() };
            (header, fit) = self.try_paper(student, intake, older);
        }
        if 4 * fit.fitting > 3 * fit.answered || fit.answered == 0 && intake.documents.is_empty() {
            return header;
        }
        let rivals = self.rivals(student, intake).into_iter().map(|variant| {
            (self.try_paper(&mut Student { variant, ..unread.clone() }, intake, &[]).1, variant)
        });
        let is_better = |other: &Fit| {
            other.fitting > fit.fitting + usize::from(fit.fitting > 0)
                && 3 * other.fitting >= 2 * other.answered
                && other.fitting >= student.answers.len().min(2)
        };
        match rivals.filter(|(other, _)| is_better(other)).max_by_key(|(other, _)| other.fitting) {
            Some((_, other)) => {
                let whose = other.map_or("the set's own questions".to_owned(), |at| {
                    format!("the variant of {}", self.set.variants[at].id)
                });
                self.hold(student, &format!("the answers fit {whose}"));
            }
            None if fit.telling >= 2 && 3 * fit.fitting < fit.telling => {
                self.hold(student, "the answers fit no variant of the set")
            }
            None => {}
        }
        header
    }

    /// Every answer goes to review. Only the instructor is told what the sheet does fit.
    fn hold(&self, student: &mut Student, fact: &str) {
        let reason = match student.variant {
            Some(_) => "the sheet does not fit this student's own questions",
            None => {
                "the sheet does not fit the set's own questions, and no variant has this student's id or name"
            }
        };
        student.answers.iter_mut().for_each(|answer| answer.hold(reason.to_owned()));
        student.notes.push(Note { text: fact.to_owned(), is_private: true, is_doubt: false });
    }

    fn try_paper(
        &self,
        student: &mut Student,
        intake: &Intake,
        older: &[Attempt],
    ) -> (Header, Fit) {
        let desk = Desk::new(self.set, student.variant);
        let header = Grader::new(&desk).grade(student, intake, older);
        // Reading the lines again is dear, and an answer mostly shows its operands itself.
        let written = LazyCell::new(|| shapes(&intake.documents, &desk.paper));
        let mut fit = Fit::default();
        for ((answer, own), question) in
            student.answers.iter().zip(&desk.paper.shapes).zip(self.set.paper(student.variant))
        {
            let Some(given) = answer.given().map(Shape::of) else { continue };
            let is_restated = || written.iter().any(|shape| shape.spelling == own.spelling);
            fit.answered += 1;
            fit.telling += usize::from(question.kind().target().is_some());
            fit.fitting += usize::from(
                given.operands == own.operands
                    || answer.verdict() == Verdict::Correct
                    || answer.mistake().is_some_and(|mistake| mistake != Mistake::Malformed)
                    || is_restated(),
            );
        }
        (header, fit)
    }

    /// The other papers that most of the sheet's expressions and values point to.
    fn rivals(&self, student: &Student, intake: &Intake) -> Vec<Which> {
        let written = shapes(&intake.documents, &Desk::new(self.set, student.variant).paper);
        let values = student.answers.iter().enumerate().filter_map(|(at, answer)| {
            Some(Clue::Value(at, read_value(answer.given()?).pop()?.number))
        });
        let clues = written
            .iter()
            .take(1000)
            .map(|shape| Clue::Shape(shape.operands, shape.signs))
            .chain(values);
        let mut votes: FxHashMap<Which, usize> = FxHashMap::default();
        for &variant in clues
            .filter_map(|clue| self.clues().get(&clue))
            .flatten()
            .filter(|&&variant| variant != student.variant)
        {
            *votes.entry(variant).or_default() += 1;
        }
        let mut rivals: Vec<(Which, usize)> = votes.into_iter().collect();
        rivals.sort_unstable_by_key(|&(variant, votes)| (std::cmp::Reverse(votes), variant));
        rivals.into_iter().take(RIVALS).map(|(variant, _)| variant).collect()
    }

    fn clues(&self) -> &FxHashMap<Clue, Vec<Which>> {
        self.clues.get_or_init(|| {
            let mut clues: FxHashMap<Clue, Vec<Which>> = FxHashMap::default();
            for variant in (0..self.set.variants.len()).map(Some).chain([None]) {
                for (at, question) in self.set.paper(variant).iter().enumerate() {
                    let shape = Shape::of(question.expression());
                    let value = question.value.clone().map(|value| Clue::Value(at, value));
                    for clue in value.into_iter().chain([Clue::Shape(shape.operands, shape.signs)])
                    {
                        clues.entry(clue).or_default().push(variant);
                    }
                }
            }
            clues
        })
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
        *self.keys.get(&(key, text))?
    }
}

/// How well a sheet answers a paper.
#[derive(Default)]
struct Fit {
    answered: usize,
    /// The answered conversions, which show their operands even when wrong.
    telling: usize,
    fitting: usize,
}
