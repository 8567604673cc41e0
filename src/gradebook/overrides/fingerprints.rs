//! Fingerprints of the current questions, answers and files, to compare with those in a decision.

use std::borrow::Cow;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::collect::File;
use crate::decisions::{Fingerprint, single_spaced};
use crate::expr::Token;
use crate::gradebook::answer::Answer;
use crate::gradebook::student::Student;
use crate::set::{Form, Question, Set};

/// The answer's text as it is written in an override's `given` field.
pub(super) fn given(answer: &Answer) -> Cow<'_, str> {
    single_spaced(answer.given().unwrap_or_default())
}

/// A form that is equal for two ways of typing the same answer, such as `4 5 × 6 +` and `45*6+`, or
/// `3.5` and `7/2`.
fn normal_form(question: &Question, text: &str) -> String {
    let token_key = |token: &Token| match (token.op(), token.is_operand()) {
        (Some(op), _) => format!("{:?}", op.canonical()),
        (None, true) => token.text.to_string(),
        (None, false) => format!("{:?}", token.role),
    };
    let form = match question.prompt.form {
        Form::Expression(target) => (question.read(text, target).into_iter().next())
            .filter(|(reading, _)| reading.error.is_none() && reading.run_together.is_none())
            .map(|(reading, _)| reading.tokens.iter().map(token_key).collect::<Vec<_>>().join(" ")),
        Form::Value | Form::Depth => match &question.read_value(text)[..] {
            [only] => Some(only.number.to_string()),
            _ => None,
        },
        Form::Stack { .. } => None,
    };
    let form = form.unwrap_or_else(|| single_spaced(text).to_lowercase());
    // Whether the answer is right is part of the form, since `0.70` may have enough decimal places
    // where `0.7` does not.
    format!("{form} {}", question.is_answered_by(text))
}

/// A cache of fingerprints. Each is computed when it is first needed, so a class with no decisions
/// to make computes none.
#[derive(Debug, Default)]
pub(in crate::gradebook) struct Fingerprints {
    /// Keyed by variant and question index.
    questions: Cache<(Option<usize>, Option<usize>)>,
    /// Keyed by the student's id and the file's index.
    files: Cache<(String, usize)>,
    /// Keyed by variant, question index and text.
    answers: Cache<(Option<usize>, usize, SmolStr)>,
}

type Cache<Key> = Mutex<FxHashMap<Key, Fingerprint>>;

impl Fingerprints {
    /// The fingerprint of one question, or of all the questions if `question` is `None`.
    pub(super) fn asked(
        &self,
        set: &Set,
        variant: Option<usize>,
        question: Option<usize>,
    ) -> Fingerprint {
        cached(&self.questions, (variant, question), || match question {
            Some(index) => of_question(&set.paper(variant)[index]),
            None => Fingerprint::of_all(set.paper(variant).iter().map(of_question)),
        })
    }

    /// The fingerprint of the [`normal_form`] of an answer to a question.
    pub(super) fn answer(
        &self,
        set: &Set,
        variant: Option<usize>,
        question: usize,
        text: &str,
    ) -> Fingerprint {
        cached(&self.answers, (variant, question, text.into()), || {
            Fingerprint::of(normal_form(&set.paper(variant)[question], text).as_bytes())
        })
    }

    pub(super) fn all_files(&self, student: &Student) -> Fingerprint {
        self.of_files(student, 0..student.files.len())
    }

    pub(super) fn unread_files(&self, student: &Student) -> Fingerprint {
        self.of_files(student, student.unread.iter().copied())
    }

    fn of_files(&self, student: &Student, indexes: impl Iterator<Item = usize>) -> Fingerprint {
        Fingerprint::of_all(indexes.map(|index| {
            cached(&self.files, (student.id.clone(), index), || of_file(&student.files[index]))
        }))
    }
}

fn cached<Key: Eq + Hash>(
    cache: &Cache<Key>,
    key: Key,
    compute: impl FnOnce() -> Fingerprint,
) -> Fingerprint {
    let lock = || cache.lock().unwrap_or_else(PoisonError::into_inner);
    let known = lock().get(&key).copied();
    known.unwrap_or_else(|| {
        let fingerprint = compute();
        *lock().entry(key).or_insert(fingerprint)
    })
}

/// Spacing and the set's title do not affect the fingerprint. Variables' values and the set's rules
/// affect it only through the answer.
fn of_question(question: &Question) -> Fingerprint {
    let expression: String = question.expression().split_whitespace().collect();
    let (id, kind, points) = (question.id(), question.kind(), question.points());
    let parts = format!("{id}\n{kind}\n{expression}\n{}\n{points}", question.answer());
    Fingerprint::of(parts.as_bytes())
}

/// A file over the size limit is never read, so its fingerprint is that of its path.
fn of_file(file: &File) -> Fingerprint {
    Fingerprint::of(&file.read().unwrap_or_else(|_| file.location().into()))
}
