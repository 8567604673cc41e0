//! The cases that are left for a person to decide. Students with the same problem share one case.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::fingerprints::given;
use crate::gradebook::Gradebook;
use crate::gradebook::student::{Status, Student};
use crate::mark::Verdict;

/// The longest answer, in bytes, that an override quotes as `given`. For a longer one it records
/// the fingerprint of the student's files.
pub(super) const MAX_GIVEN_LEN: usize = 1_000;
/// Once a case has this many reasons, further students add no more.
const MAX_REASONS: usize = 5;

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) topic: Topic,
    /// Indexes into the gradebook's students. There is at least one.
    pub(crate) students: Vec<usize>,
    pub(crate) reasons: Vec<String>,
    /// Whether the case has several students, and they include everyone who gave this answer to the
    /// question.
    pub(super) is_everyone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Topic {
    /// Who on the roster handed it in.
    Identity,
    /// The whole submission, such as a photo.
    Work,
    Question(usize),
}

/// Two students have the same key if one decision settles the case for both.
#[derive(PartialEq, Eq, Hash)]
enum CaseKey<'a> {
    Alone(usize),
    /// A team, by the name of its one submission in the download.
    Team(&'a str),
    Answer {
        variant: Option<usize>,
        given: Cow<'a, str>,
        doubt: Vec<&'a str>,
    },
}

impl Gradebook<'_> {
    /// The open cases, ordered by the first student of each.
    pub(crate) fn cases(&self) -> Vec<Case> {
        let mut cases: Vec<Case> = Vec::new();
        let mut case_indexes: FxHashMap<(Topic, CaseKey), usize> = FxHashMap::default();
        for (student_index, student) in self.students.iter().enumerate() {
            for (topic, reasons) in topics(student) {
                let key_topic = if self.is_held_whole(student_index) { Topic::Work } else { topic };
                let key = (topic, case_key(student_index, student, key_topic));
                let case_index = *case_indexes.entry(key).or_insert(cases.len());
                if case_index == cases.len() {
                    cases.push(Case {
                        topic,
                        students: vec![],
                        reasons: vec![],
                        is_everyone: false,
                    });
                }
                let case = &mut cases[case_index];
                case.students.push(student_index);
                for reason in reasons {
                    let has_room = case.students.len() == 1 || case.reasons.len() < MAX_REASONS;
                    if has_room && case.reasons.iter().all(|known| known != reason) {
                        case.reasons.push(reason.to_owned());
                    }
                }
            }
        }
        self.flag_cases_for_everyone(&mut cases);
        cases
    }

    /// Whether all of a student's answers were held for the same reason, as happens when they
    /// answer a different set. After some are decided, the rest are still not grouped with other
    /// students' answers.
    pub(crate) fn is_held_whole(&self, student: usize) -> bool {
        let count = self.set.questions.len();
        let is_held_alike = |question: usize| {
            let answer = self.as_read(student, question);
            answer.verdict() == Verdict::Review && answer.hint() == self.as_read(student, 0).hint()
        };
        count > 1 && (0..count).all(is_held_alike)
    }

    /// Sets `is_everyone` on each case.
    fn flag_cases_for_everyone(&self, cases: &mut [Case]) {
        let shared = |case: &Case| match case.topic {
            Topic::Question(question) if case.students.len() > 1 => {
                Some((question, quotable_answer(&self.students[case.students[0]], question)?))
            }
            _ => None,
        };
        let mut counts: FxHashMap<(usize, Cow<str>), usize> =
            cases.iter().filter_map(shared).map(|key| (key, 0)).collect();
        let questions: BTreeSet<usize> = counts.keys().map(|(question, _)| *question).collect();
        for student in self.students.iter().filter(|student| student.decision.is_none()) {
            for &question in
                questions.iter().filter(|&&question| student.answers[question].decision().is_none())
            {
                let count = quotable_answer(student, question)
                    .and_then(|text| counts.get_mut(&(question, text)));
                count.into_iter().for_each(|count| *count += 1);
            }
        }
        for case in cases {
            let count = shared(case).and_then(|key| counts.get(&key).copied());
            case.is_everyone = count == Some(case.students.len());
        }
    }
}

/// Each topic that is open for the student, with its reasons.
fn topics(student: &Student) -> Vec<(Topic, Vec<&str>)> {
    if student.status != Status::Review && !student.is_unmatched {
        return Vec::new();
    }
    let private = student.notes.iter().filter(|note| note.is_private);
    let private: Vec<&str> = private.map(|note| note.text.as_str()).collect();
    let (mut whole, mut questions) = (Vec::new(), Vec::new());
    for concern in student.concerns() {
        match concern.question {
            Some(question) => questions.push((Topic::Question(question), vec![concern.reason])),
            None => whole.push(concern.reason),
        }
    }
    let mut topics = Vec::new();
    if student.is_unmatched {
        whole.retain(|reason| !private.contains(reason));
        topics.push((Topic::Identity, private));
    } else if !whole.is_empty() {
        whole.extend(private);
    }
    topics.extend((!whole.is_empty()).then_some((Topic::Work, whole)));
    topics.append(&mut questions);
    topics
}

fn case_key(student_index: usize, student: &Student, topic: Topic) -> CaseKey<'_> {
    if let Topic::Question(question) = topic
        && let Some(given) = quotable_answer(student, question)
    {
        // A reason that has candidates includes their line numbers, which differ between students.
        // So the candidates' texts are compared instead.
        let answer = &student.answers[question];
        let doubt = match answer.candidates() {
            [] => answer.hint().into_iter().collect(),
            candidates => candidates.iter().map(|quote| &*quote.text).collect(),
        };
        return CaseKey::Answer { variant: student.variant, given, doubt };
    }
    let delivery = &student.delivery;
    let team = delivery
        .team
        .as_ref()
        .and(delivery.return_address.as_deref().or(delivery.filed_under.as_deref()));
    team.map_or(CaseKey::Alone(student_index), CaseKey::Team)
}

/// The answer's text, if a decision could depend on that text alone: there is no trace or unread
/// file, and the text is neither empty nor too long to quote.
fn quotable_answer(student: &Student, question: usize) -> Option<Cow<'_, str>> {
    let answer = &student.answers[question];
    let is_text_only = student.unread.is_empty() && answer.trace().is_none();
    Some(given(answer)).filter(|text| is_text_only && (1..=MAX_GIVEN_LEN).contains(&text.len()))
}
