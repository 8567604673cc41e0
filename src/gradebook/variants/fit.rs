//! Notices when a sheet answers a different variant from the one that its student was given.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use super::{VariantIndex, Variants};
use crate::collect::Attempt;
use crate::expr::{Mistake, Number, read_value};
use crate::gradebook::attempt_text::AttemptText;
use crate::gradebook::grader::{Grader, MarkScheme};
use crate::gradebook::student::{Note, Student};
use crate::mark::Verdict;
use crate::sheet::{Bag, Header, Reader, Shape};

/// How many other papers a doubtful sheet is read against.
const MAX_OTHER_PAPERS: usize = 3;

/// An expression, or the value of the answer to a question, by which to look up the papers that a
/// sheet may be answering.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Clue {
    Tokens(Bag),
    Value(usize, Number),
}

impl Variants<'_> {
    /// Grades the sheet against the student's own paper. If the answers do not fit that paper, they
    /// all go to review.
    pub(in crate::gradebook) fn grade(
        &self,
        student: &mut Student,
        attempt_text: &AttemptText,
        older: &[Attempt],
    ) -> Header {
        let ungraded = student.clone();
        let (mut header, mut fit) = self.try_paper(student, attempt_text, older);
        if student.variant.is_none()
            && let Some(variant) = self.look_up(header.id.as_deref(), None, header.name.as_deref())
        {
            *student = Student { variant: Some(variant), ..ungraded.clone() };
            (header, fit) = self.try_paper(student, attempt_text, older);
        }
        if 4 * fit.fitting > 3 * fit.answered
            || fit.answered == 0 && attempt_text.documents.is_empty()
        {
            return header;
        }
        let others = self.likely_papers(student, attempt_text).into_iter().map(|variant| {
            (
                self.try_paper(&mut Student { variant, ..ungraded.clone() }, attempt_text, &[]).1,
                variant,
            )
        });
        let is_better = |other: &Fit| {
            other.fitting > fit.fitting + usize::from(fit.fitting > 0)
                && 3 * other.fitting >= 2 * other.answered
                && other.fitting >= student.answers.len().min(2)
        };
        match others.filter(|(other, _)| is_better(other)).max_by_key(|(other, _)| other.fitting) {
            Some((_, other)) => {
                let paper_name = other.map_or("the set's own questions".to_owned(), |index| {
                    format!("the variant of {}", self.set.variants[index].id)
                });
                self.hold(student, &format!("the answers fit {paper_name}"));
            }
            None if fit.conversions >= 2 && 3 * fit.fitting < fit.conversions => {
                self.hold(student, "the answers fit no variant of the set")
            }
            None => {}
        }
        header
    }

    /// Every answer goes to review. Only the instructor is told what the sheet does fit.
    fn hold(&self, student: &mut Student, private_note: &str) {
        let reason = match student.variant {
            Some(_) => "the sheet does not fit this student's own questions",
            None => {
                "the sheet does not fit the set's own questions, and no variant has this student's id or name"
            }
        };
        student.answers.iter_mut().for_each(|answer| answer.hold(reason.to_owned()));
        student.notes.push(Note {
            text: private_note.to_owned(),
            is_private: true,
            is_doubt: false,
        });
    }

    fn try_paper(
        &self,
        student: &mut Student,
        attempt_text: &AttemptText,
        older: &[Attempt],
    ) -> (Header, Fit) {
        let scheme = MarkScheme::new(self.set, student.variant);
        let header = Grader::new(&scheme).grade(student, attempt_text, older);
        // Reading the lines again is slow, and is usually not needed, since most answers contain
        // their question's operands.
        let written = LazyCell::new(|| Reader::new(&scheme.paper).shapes(&attempt_text.documents));
        let mut fit = Fit::default();
        for ((answer, question_shape), question) in
            student.answers.iter().zip(&scheme.paper.shapes).zip(self.set.paper(student.variant))
        {
            let Some(given) = answer.given().map(|given| scheme.paper.shape(given)) else {
                continue;
            };
            let is_restated = || written.contains(question_shape);
            fit.answered += 1;
            fit.conversions += usize::from(question.kind().target().is_some());
            fit.fitting += usize::from(
                given.operand_bag() == question_shape.operand_bag()
                    || answer.verdict() == Verdict::Correct
                    || answer.mistake().is_some_and(|mistake| mistake != Mistake::Malformed)
                    || is_restated(),
            );
        }
        (header, fit)
    }

    /// The other papers that most of the sheet's expressions and values point to.
    fn likely_papers(&self, student: &Student, attempt_text: &AttemptText) -> Vec<VariantIndex> {
        let written = Reader::new(&MarkScheme::new(self.set, student.variant).paper)
            .shapes(&attempt_text.documents);
        let values = student.answers.iter().enumerate().filter_map(|(question_index, answer)| {
            Some(Clue::Value(question_index, read_value(answer.given()?).pop()?.number))
        });
        let clues = written.iter().take(1000).map(|shape| Clue::Tokens(shape.bag())).chain(values);
        let mut votes: FxHashMap<VariantIndex, usize> = FxHashMap::default();
        for &variant in clues
            .filter_map(|clue| self.clues().get(&clue))
            .flatten()
            .filter(|&&variant| variant != student.variant)
        {
            *votes.entry(variant).or_default() += 1;
        }
        let mut ranked: Vec<(VariantIndex, usize)> = votes.into_iter().collect();
        ranked.sort_unstable_by_key(|&(variant, votes)| (std::cmp::Reverse(votes), variant));
        ranked.into_iter().take(MAX_OTHER_PAPERS).map(|(variant, _)| variant).collect()
    }

    fn clues(&self) -> &FxHashMap<Clue, Vec<VariantIndex>> {
        self.clues.get_or_init(|| {
            let mut clues: FxHashMap<Clue, Vec<VariantIndex>> = FxHashMap::default();
            for variant in (0..self.set.variants.len()).map(Some).chain([None]) {
                for (question_index, question) in
                    self.set.paper_uncached(variant).iter().enumerate()
                {
                    let shape = Shape::of(
                        question.expression(),
                        question.table(),
                        &question.prompt.vocabulary,
                    );
                    let value =
                        question.value.clone().map(|value| Clue::Value(question_index, value));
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
    /// How many of the answers are conversions, which contain the question's operands even when
    /// they are wrong.
    conversions: usize,
    /// How many of the answers seem to be for this paper's questions, whether right or wrong.
    fitting: usize,
}
