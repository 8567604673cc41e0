//! What a worksheet prints and where each answer goes, blank or filled in as the key.
//! `report::worksheet` writes it in each file format.

mod conventions;
mod grid;
mod instruction;

pub(crate) use grid::{Grid, Purpose, step_table};

use crate::expr::Notation;
use crate::set::{Form, Question, Section, Set, items};
use crate::text::printable;
use instruction::SharedByItems;

/// The second line of a sheet that the students' page has saved.
pub(crate) const SAVED_MARK: &str = "Saved by Yardstick. Hand this file in as it is.";

/// The end of the title of an answer key.
pub(crate) const KEY_MARK: &str = " (key)";

/// How much is filled in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filling {
    Blank,
    Answers,
    Steps,
}

/// The content of a worksheet. None of its text has control characters. In a sentence, backticks
/// enclose code.
pub(crate) struct Worksheet {
    pub(crate) title: String,
    pub(crate) name: String,
    pub(crate) student_id: Option<String>,
    /// A few sentences about how the operators work.
    pub(crate) conventions: String,
    pub(crate) parts: Vec<Part>,
}

/// One section of the set.
pub(crate) struct Part {
    pub(crate) title: String,
    /// A few sentences that say what to do.
    pub(crate) instruction: String,
    pub(crate) tasks: Vec<Task>,
}

/// One expression, and all that is asked about it.
pub(crate) struct Task {
    pub(crate) id: String,
    pub(crate) expression: String,
    /// A note in brackets with what the section's instruction does not say: the values of letters,
    /// a request about the stack, or the points.
    pub(crate) aside: String,
    /// One for each question, in the order of the set.
    pub(crate) slots: Vec<Slot>,
}

/// The space for one answer.
pub(crate) struct Slot {
    /// `Answer`. If the task has several answers, it is `Prefix`, `Postfix`, `Infix` or `Value`.
    pub(crate) label: &'static str,
    pub(crate) answer: Option<String>,
    pub(crate) grid: Option<Grid>,
}

impl Worksheet {
    pub(crate) fn new(set: &Set, variant: Option<usize>, filling: Filling) -> Self {
        let student = variant.and_then(|index| set.variants.get(index));
        let questions = set.paper_uncached(variant);
        let text = |text: &str| printable(text).into_owned();
        let part = |section: &Section| {
            let questions = &questions[section.range.clone()];
            let shared = SharedByItems::of(questions);
            Part {
                title: text(&format!("Part {}: {}", section.id, section.title)),
                instruction: instruction::instruction(section, questions, &shared),
                tasks: items(questions).map(|parts| task(parts, &shared, filling)).collect(),
            }
        };
        Self {
            title: text(&set.title) + if filling == Filling::Blank { "" } else { KEY_MARK },
            name: student.and_then(|student| student.name.as_deref()).map(text).unwrap_or_default(),
            student_id: student.map(|student| text(&student.id)),
            conventions: text(&conventions::conventions(set, &questions)),
            parts: set.sections.iter().map(part).collect(),
        }
    }
}

fn task(parts: &[Question], shared: &SharedByItems, filling: Filling) -> Task {
    let aside = instruction::aside(parts, shared);
    let slot = |question: &Question| Slot {
        label: label(question),
        answer: (filling != Filling::Blank).then(|| question.answer()),
        grid: Grid::of(question, filling),
    };
    Task {
        id: parts[0].prompt.item().to_owned(),
        expression: parts[0].expression().to_owned(),
        aside: if aside.is_empty() { aside } else { format!(" ({})", printable(&aside)) },
        slots: parts.iter().map(slot).collect(),
    }
}

fn label(question: &Question) -> &'static str {
    match Form::of(question.kind()) {
        _ if !question.prompt.is_part => "Answer",
        Form::Expression(Notation::Infix) => "Infix",
        Form::Expression(Notation::Postfix) => "Postfix",
        Form::Expression(Notation::Prefix) => "Prefix",
        _ => "Value",
    }
}
