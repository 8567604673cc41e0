//! Notices a sheet that answers other questions than its student's own.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use super::{Variants, Which};
use crate::collect::Attempt;
use crate::expr::{Mistake, Number, read_value};
use crate::gradebook::grader::{Grader, Scheme};
use crate::gradebook::intake::Intake;
use crate::gradebook::student::{Note, Student};
use crate::mark::Verdict;
use crate::sheet::{Bag, Header, Reader, Shape};

/// How many other papers a doubtful sheet is read against.
const RIVALS: usize = 3;

/// Something on a sheet that points to the papers which have it.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Clue {
    Tokens(Bag),
    Value(usize, Number),
}

impl Variants<'_> {
    /// Grades the sheet against the student's own paper, unless it does not answer that paper.
    pub(in crate::gradebook) fn grade(
        &self,
        student: &mut Student,
        intake: &Intake,
        older: &[Attempt],
    ) -> Header {
        let unread = student.clone();
        let (mut header, mut fit) = self.try_paper(student, intake, older);
        if student.variant.is_none()
            && let Some(variant) = self.of(header.id.as_deref(), None, header.name.as_deref())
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
        let scheme = Scheme::new(self.set, student.variant);
        let header = Grader::new(&scheme).grade(student, intake, older);
        // Reading the lines again is dear, and an answer mostly shows its operands itself.
        let written = LazyCell::new(|| Reader::new(&scheme.paper).shapes(&intake.documents));
        let mut fit = Fit::default();
        for ((answer, own), question) in
            student.answers.iter().zip(&scheme.paper.shapes).zip(self.set.paper(student.variant))
        {
            let Some(given) = answer.given().map(|given| scheme.paper.shape(given)) else {
                continue;
            };
            let is_restated = || written.contains(own);
            fit.answered += 1;
            fit.telling += usize::from(question.kind().target().is_some());
            fit.fitting += usize::from(
                given.operand_bag() == own.operand_bag()
                    || answer.verdict() == Verdict::Correct
                    || answer.mistake().is_some_and(|mistake| mistake != Mistake::Malformed)
                    || is_restated(),
            );
        }
        (header, fit)
    }

    /// The other papers that most of the sheet's expressions and values point to.
    fn rivals(&self, student: &Student, intake: &Intake) -> Vec<Which> {
        let written =
            Reader::new(&Scheme::new(self.set, student.variant).paper).shapes(&intake.documents);
        let values = student.answers.iter().enumerate().filter_map(|(at, answer)| {
            Some(Clue::Value(at, read_value(answer.given()?).pop()?.number))
        });
        let clues = written.iter().take(1000).map(|shape| Clue::Tokens(shape.bag())).chain(values);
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
                for (at, question) in self.set.paper_uncached(variant).iter().enumerate() {
                    let shape = Shape::of(
                        question.expression(),
                        question.table(),
                        &question.prompt.vocabulary,
                    );
                    let value = question.value.clone().map(|value| Clue::Value(at, value));
                    for clue in value.into_iter().chain([Clue::Tokens(shape.bag())]) {
                        clues.entry(clue).or_default().push(variant);
                    }
                }
            }
            clues
        })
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
