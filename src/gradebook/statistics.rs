//! Statistics for the whole class. Scores that are not final are left out, and so are test
//! students.

use std::cmp::Reverse;

use super::{Gradebook, Status, Student};
use crate::expr::{Mistake, Number};
use crate::mark::{MistakeSet, Verdict};

pub(crate) struct Statistics {
    /// How many students have a final score.
    pub(crate) count: usize,
    pub(crate) mean: Option<Number>,
    pub(crate) median: Option<Number>,
    /// For each question, the mean share of its points among the answers that are marked.
    pub(crate) shares: Vec<Option<f64>>,
    /// How many students lost points to each mistake, the most common first.
    pub(crate) mistakes: Vec<(Mistake, usize)>,
}

impl Gradebook<'_> {
    /// The real students who handed in something.
    pub(crate) fn counted(&self) -> impl Iterator<Item = &Student> + Clone {
        self.students
            .iter()
            .filter(|student| student.status != Status::Missing && !student.is_test_student)
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let mut scores: Vec<&Number> = self
            .counted()
            .filter(|student| student.status == Status::Graded)
            .map(Student::score)
            .collect();
        scores.sort_unstable();
        let mean = |scores: &[&Number]| {
            scores.iter().copied().sum::<Number>().divide(&Number::from(scores.len() as i64))
        };
        let middle =
            scores.get(scores.len().saturating_sub(1) / 2..=scores.len() / 2).unwrap_or_default();
        let mut sums = vec![(0.0, 0_u32); self.set.questions.len()];
        let mut mistakes: Vec<(Mistake, usize)> =
            Mistake::all().map(|mistake| (mistake, 0)).collect();
        // A total that was set for work handed in on paper says nothing about single questions.
        for student in
            self.counted().filter(|student| !student.files.is_empty() || student.decision.is_none())
        {
            for ((question, answer), (sum, count)) in self.answers(student).zip(&mut sums) {
                if let Some(share) = answer.share(question) {
                    (*sum, *count) = (*sum + share, *count + 1);
                }
            }
            let faulty =
                student.answers.iter().filter(|answer| answer.verdict() != Verdict::Correct);
            let made: MistakeSet = faulty.filter_map(|answer| answer.mistake()).collect();
            made.iter().for_each(|mistake| mistakes[mistake as usize].1 += 1);
        }
        mistakes.retain(|(_, count)| *count > 0);
        mistakes.sort_by_key(|(_, count)| Reverse(*count));
        Statistics {
            count: scores.len(),
            mean: mean(&scores),
            median: mean(middle),
            shares: sums
                .into_iter()
                .map(|(sum, count)| (count > 0).then(|| sum / f64::from(count)))
                .collect(),
            mistakes,
        }
    }
}
