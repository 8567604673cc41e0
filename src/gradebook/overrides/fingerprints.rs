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

/// The answer's text as `given` has it.
pub(super) fn given(answer: &Answer) -> Cow<'_, str> {
    single_spaced(answer.given().unwrap_or_default())
}

/// Equal for two texts that are one answer to the question, however each is typed: `4 5 × 6 +`
/// and `45*6+`, or `3.5` and `7/2`.
fn normal_form(question: &Question, text: &str) -> String {
    let plain = |token: &Token| match (token.op(), token.is_operand()) {
        (Some(op), _) => format!("{:?}", op.canonical()),
        (None, true) => token.text.to_string(),
        (None, false) => format!("{:?}", token.role),
    };
    let form = match question.prompt.form {
        Form::Expression(target) => (question.read(text, target).into_iter().next())
            .filter(|(reading, _)| reading.error.is_none() && reading.run_together.is_none())
            .map(|(reading, _)| reading.tokens.iter().map(plain).collect::<Vec<_>>().join(" ")),
        Form::Value | Form::Depth => match &question.read_value(text)[..] {
            [only] => Some(only.number.to_string()),
            _ => None,
        },
        Form::Stack { .. } => None,
    };
    // `0.70` may have enough places where `0.7` has not.
    let form = form.unwrap_or_else(|| single_spaced(text).to_lowercase());
    format!("{form} {}", question.is_answered_by(text))
}

/// Each is worked out when first asked for, so a class with no decision to make needs none.
#[derive(Debug, Default)]
pub(in crate::gradebook) struct Fingerprints {
    /// By variant and position.
    questions: Memo<(Option<usize>, Option<usize>)>,
    /// By the student's id and the file's position.
    files: Memo<(String, usize)>,
    /// By variant, position and text.
    answers: Memo<(Option<usize>, usize, SmolStr)>,
}

type Memo<Key> = Mutex<FxHashMap<Key, Fingerprint>>;

impl Fingerprints {
    /// Of that one question, or else of all.
    pub(super) fn asked(
        &self,
        set: &Set,
        variant: Option<usize>,
        question: Option<usize>,
    ) -> Fingerprint {
        remembered(&self.questions, (variant, question), || match question {
            Some(at) => of_question(&set.paper(variant)[at]),
            None => Fingerprint::of_all(set.paper(variant).iter().map(of_question)),
        })
    }

    /// Of the [`normal_form`] of an answer to that question.
    pub(super) fn answer(
        &self,
        set: &Set,
        variant: Option<usize>,
        at: usize,
        text: &str,
    ) -> Fingerprint {
        remembered(&self.answers, (variant, at, text.into()), || {
            Fingerprint::of(normal_form(&set.paper(variant)[at], text).as_bytes())
        })
    }

    pub(super) fn all_files(&self, student: &Student) -> Fingerprint {
        self.of_files(student, 0..student.files.len())
    }

    pub(super) fn unread_files(&self, student: &Student) -> Fingerprint {
        self.of_files(student, student.unread.iter().copied())
    }

    fn of_files(&self, student: &Student, positions: impl Iterator<Item = usize>) -> Fingerprint {
        Fingerprint::of_all(positions.map(|at| {
            remembered(&self.files, (student.id.clone(), at), || of_file(&student.files[at]))
        }))
    }
}

fn remembered<Key: Eq + Hash>(
    memo: &Memo<Key>,
    key: Key,
    work_out: impl FnOnce() -> Fingerprint,
) -> Fingerprint {
    let lock = || memo.lock().unwrap_or_else(PoisonError::into_inner);
    let known = lock().get(&key).copied();
    known.unwrap_or_else(|| {
        let fingerprint = work_out();
        *lock().entry(key).or_insert(fingerprint)
    })
}

/// Spacing and the set's title are no part of it. The answer stands for values and rules.
fn of_question(question: &Question) -> Fingerprint {
    let expression: String = question.expression().split_whitespace().collect();
    let (id, kind, points) = (question.id(), question.kind(), question.points());
    let parts = format!("{id}\n{kind}\n{expression}\n{}\n{points}", question.answer());
    Fingerprint::of(parts.as_bytes())
}

/// A file past the limit is never opened, so only its name tells it from another.
fn of_file(file: &File) -> Fingerprint {
    Fingerprint::of(&file.read().unwrap_or_else(|_| file.location().into()))
}
