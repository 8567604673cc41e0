//! What is left for a person to decide. Students whose case is the same share one.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::fingerprints::given;
use crate::gradebook::Gradebook;
use crate::gradebook::student::{Status, Student};
use crate::mark::Verdict;

/// An entry quotes no longer answer. The student's files stand for it.
pub(super) const LONGEST_GIVEN: usize = 1_000;
const MOST_REASONS: usize = 5;

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) topic: Topic,
    /// Positions in the gradebook; at least one.
    pub(crate) students: Vec<usize>,
    pub(crate) reasons: Vec<String>,
    /// Whether they are several, and all whose answer to the question has this text.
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

/// Equal for two students whom one decision settles.
#[derive(PartialEq, Eq, Hash)]
enum Likeness<'a> {
    Alone(usize),
    /// The name that the download has the team's one submission under.
    Team(&'a str),
    Answer {
        variant: Option<usize>,
        given: Cow<'a, str>,
        doubt: Vec<&'a str>,
    },
}

impl Gradebook<'_> {
    /// In the order of each case's first student.
    pub(crate) fn cases(&self) -> Vec<Case> {
        let mut cases: Vec<Case> = Vec::new();
        let mut places: FxHashMap<(Topic, Likeness), usize> = FxHashMap::default();
        for (at, student) in self.students.iter().enumerate() {
            for (topic, reasons) in topics(student) {
                let about = if self.is_held_whole(at) { Topic::Work } else { topic };
                let key = (topic, likeness(at, student, about));
                let place = *places.entry(key).or_insert(cases.len());
                if place == cases.len() {
                    cases.push(Case {
                        topic,
                        students: vec![],
                        reasons: vec![],
                        is_everyone: false,
                    });
                }
                let case = &mut cases[place];
                case.students.push(at);
                for reason in reasons {
                    let has_room = case.students.len() == 1 || case.reasons.len() < MOST_REASONS;
                    if has_room && case.reasons.iter().all(|known| known != reason) {
                        case.reasons.push(reason.to_owned());
                    }
                }
            }
        }
        self.find_everyone(&mut cases);
        cases
    }

    /// Whether one reason held all of a student's answers, as it does those to another set. What
    /// is left of them stays that student's own case once some are decided.
    pub(crate) fn is_held_whole(&self, student: usize) -> bool {
        let count = self.set.questions.len();
        let is_held_alike = |at: usize| {
            let answer = self.as_read(student, at);
            answer.verdict() == Verdict::Review && answer.hint() == self.as_read(student, 0).hint()
        };
        count > 1 && (0..count).all(is_held_alike)
    }

    fn find_everyone(&self, cases: &mut [Case]) {
        let shared = |case: &Case| match case.topic {
            Topic::Question(at) if case.students.len() > 1 => {
                Some((at, quotable(&self.students[case.students[0]], at)?))
            }
            _ => None,
        };
        let mut counts: FxHashMap<(usize, Cow<str>), usize> =
            cases.iter().filter_map(shared).map(|key| (key, 0)).collect();
        let questions: BTreeSet<usize> = counts.keys().map(|(at, _)| *at).collect();
        for student in self.students.iter().filter(|student| student.decision.is_none()) {
            for &at in questions.iter().filter(|&&at| student.answers[at].decision().is_none()) {
                let count = quotable(student, at).and_then(|text| counts.get_mut(&(at, text)));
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
            Some(at) => questions.push((Topic::Question(at), vec![concern.reason])),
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

fn likeness(at: usize, student: &Student, topic: Topic) -> Likeness<'_> {
    if let Topic::Question(question) = topic
        && let Some(given) = quotable(student, question)
    {
        // A reason that comes with candidates says on which lines they stand.
        let answer = &student.answers[question];
        let doubt = match answer.candidates() {
            [] => answer.hint().into_iter().collect(),
            candidates => candidates.iter().map(|quote| &*quote.text).collect(),
        };
        return Likeness::Answer { variant: student.variant, given, doubt };
    }
    let delivery = &student.delivery;
    let team = delivery
        .team
        .as_ref()
        .and(delivery.return_address.as_deref().or(delivery.filed_under.as_deref()));
    team.map_or(Likeness::Alone(at), Likeness::Team)
}

/// The answer's text, where that is all that a decision about it would judge.
fn quotable(student: &Student, question: usize) -> Option<Cow<'_, str>> {
    let answer = &student.answers[question];
    let is_all = student.unread.is_empty() && answer.trace().is_none();
    Some(given(answer)).filter(|text| is_all && (1..=LONGEST_GIVEN).contains(&text.len()))
}
