//! How the scores are distributed, and what each question shows about the class.

mod correlation;
mod steps;

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use correlation::Correlation;
pub(crate) use correlation::FEWEST_TO_CORRELATE;
pub(crate) use steps::ClassTrace;

use super::{Gradebook, Status, Student};
use crate::expr::{Mistake, Number, Op, fold_letter};
use crate::mark::Verdict;

/// The histogram splits the possible points into this many equal bands.
pub(crate) const BANDS: usize = 10;
/// How many of the most common wrong answers are listed for a question.
const MAX_WRONG_ANSWERS: usize = 3;

/// Answers to one question that lost points in the same way.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct WrongAnswer<'a> {
    /// `None` in a set with variants. There the texts differ, so answers are grouped by mistake.
    pub(crate) given: Option<&'a str>,
    /// One text may be put down to several mistakes, since each student's other answers decide
    /// which is the most likely.
    pub(crate) mistakes: Vec<Mistake>,
    pub(crate) students: usize,
}

/// The result of an override, with all the students who got the same points for the same reason.
pub(crate) struct Decision<'a> {
    /// A question's id, or `total`.
    pub(crate) subject: &'a str,
    pub(crate) points: &'a Number,
    pub(crate) reason: &'a str,
    /// Indexes into the gradebook's students.
    pub(crate) students: Vec<usize>,
}

impl Gradebook<'_> {
    /// The overrides, ordered by the first student of each. One that applies to a whole class is
    /// listed once.
    pub(crate) fn shared_decisions(&self) -> Vec<Decision<'_>> {
        let (mut decisions, mut positions) = (Vec::new(), FxHashMap::default());
        for (index, student) in self.students.iter().enumerate() {
            for (subject, points, reason) in self.decisions(student) {
                let position = *positions.entry((subject, points, reason)).or_insert_with(|| {
                    decisions.push(Decision { subject, points, reason, students: Vec::new() });
                    decisions.len() - 1
                });
                decisions[position].students.push(index);
            }
        }
        decisions
    }

    /// How many final scores lie in each band; none if the set has no points.
    pub(crate) fn histogram(&self) -> Option<[usize; BANDS]> {
        histogram(self.finished().map(Student::score), &self.set.possible())
    }

    /// For each question, the correlation of its marks with the scores on all other questions.
    pub(crate) fn discriminations(&self) -> Vec<Option<f64>> {
        let mut correlations = vec![Correlation::default(); self.set.questions.len()];
        // A total set by hand is not the sum of the answers.
        for student in self.finished().filter(|student| student.decision.is_none()) {
            // Lateness says nothing of how strong a student is.
            let earned = student.score() + &student.penalty;
            for ((question, answer), correlation) in self.answers(student).zip(&mut correlations) {
                if let Some(share) = answer.share(question) {
                    correlation.add(share, (&earned - answer.points()).to_f64());
                }
            }
        }
        correlations.iter().map(Correlation::value).collect()
    }

    /// For each question, its commonest wrong or partly right answers.
    pub(crate) fn wrong_answers(&self) -> Vec<Vec<WrongAnswer<'_>>> {
        let by_text = self.set.variants.is_empty();
        let for_question = |question: usize| {
            let faulty = (self.counted().filter_map(|student| student.answers.get(question)))
                .filter(|answer| matches!(answer.verdict(), Verdict::Wrong | Verdict::Partial))
                .filter_map(|answer| Some((answer.given()?, answer.mistake())));
            most_common(faulty.map(|(given, mistake)| (by_text.then_some(given), mistake)))
        };
        (0..self.set.questions.len()).map(for_question).collect()
    }

    fn finished(&self) -> impl Iterator<Item = &Student> {
        self.counted().filter(|student| student.status == Status::Graded)
    }
}

/// Counts the scores in each band. A score on a boundary goes to the higher band, and full marks or
/// more go to the last.
fn histogram<'a>(
    scores: impl Iterator<Item = &'a Number>,
    possible: &Number,
) -> Option<[usize; BANDS]> {
    let width = possible.divide(&Number::from(BANDS as i64)).filter(|width| !width.is_zero())?;
    let edges: Vec<Number> = (1..BANDS as i64).map(|band| &width * &Number::from(band)).collect();
    let mut bands = [0; BANDS];
    scores.for_each(|score| bands[edges.partition_point(|edge| edge <= score)] += 1);
    Some(bands)
}

fn most_common<'a>(
    answers: impl Iterator<Item = (Option<&'a str>, Option<Mistake>)>,
) -> Vec<WrongAnswer<'a>> {
    let mut groups: FxHashMap<_, WrongAnswer> = FxHashMap::default();
    for (given, mistake) in answers {
        let group = groups.entry(given.map(grouping_key).ok_or(mistake)).or_default();
        group.given = group.given.filter(|old| Some(old.len()) >= given.map(str::len)).or(given);
        group.students += 1;
        group.mistakes.extend(mistake.filter(|mistake| !group.mistakes.contains(mistake)));
    }
    let mut groups: Vec<_> = groups.into_iter().collect();
    // Ties are broken by the key, so that the result does not depend on the hash map's order.
    groups.sort_unstable_by(|(a_key, a), (b_key, b)| {
        (Reverse(a.students), a_key).cmp(&(Reverse(b.students), b_key))
    });
    groups.into_iter().take(MAX_WRONG_ANSWERS).map(|(_, group)| group).collect()
}

/// A key that ignores how an answer was typed: it is equal for `4 5 × 6 –` and `45*6-`. Of the
/// answers with one key, the longest is shown, since it has the most spaces.
fn grouping_key(given: &str) -> Vec<Result<Op, char>> {
    let characters = given.chars().filter(|character| !character.is_whitespace());
    characters.map(|character| Op::of_sign(character).ok_or(fold_letter(character))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_have_exact_edges() {
        let scores = ["0", "0.29", "0.3", "0.9", "2.69", "2.7", "3", "4"];
        let scores = scores.map(|score| Number::parse(score).unwrap());
        assert_eq!(histogram(scores.iter(), &3.into()), Some([2, 1, 0, 1, 0, 0, 0, 0, 1, 3]));
        assert_eq!(histogram(scores.iter(), &Number::ZERO), None);
    }

    #[test]
    fn one_answer_typed_in_two_ways_is_one_group() {
        let groups =
            most_common(["AB*c-", "a b × c –"].into_iter().map(|given| (Some(given), None)));
        assert_eq!(
            groups,
            [WrongAnswer { given: Some("a b × c –"), mistakes: Vec::new(), students: 2 }]
        );
    }

    #[test]
    fn wrong_answers_group_by_text_or_else_by_mistake() {
        let (slip, rounding) = (Some(Mistake::Slip), Some(Mistake::Rounding));
        let answers = [("9", slip), ("7", None), ("9", rounding), ("8", slip), ("6", slip)];
        let group = |given, mistakes: &[Option<Mistake>], students| WrongAnswer {
            given,
            mistakes: mistakes.iter().flatten().copied().collect(),
            students,
        };
        assert_eq!(
            most_common(answers.into_iter().map(|(given, mistake)| (Some(given), mistake))),
            [
                group(Some("9"), &[slip, rounding], 2),
                group(Some("6"), &[slip], 1),
                group(Some("7"), &[], 1)
            ]
        );
        assert_eq!(
            most_common(answers.into_iter().map(|(_, mistake)| (None, mistake))),
            [group(None, &[slip], 3), group(None, &[], 1), group(None, &[rounding], 1)]
        );
    }
}
