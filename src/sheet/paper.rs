//! The questions as a student received them, with indexes for looking them up.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::path::{LabelPath, Ordinal, id_key, read_path};
use super::shape::{Bag, Shape};
use crate::expr::{Class, Method, Notation, Op, Role, Vocabulary, fold_letter, lex, plain};
use crate::set::{Form, Prompt, Section};
use crate::words::Meanings;

/// A lookup by spelling or by operands returns at most this many questions.
const MAX_ALIKE: usize = 64;

/// A section as a student sees it.
pub(crate) struct Heading<'a> {
    pub(crate) id: &'a str,
    pub(crate) title: &'a str,
    pub(crate) range: Range<usize>,
}

impl<'a> Heading<'a> {
    pub(crate) fn of(section: &'a Section) -> Self {
        Self { id: &section.id, title: &section.title, range: section.range.clone() }
    }
}

/// Whether the words of a heading or a cue contradict a question, say nothing about it, or match
/// it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Agreement {
    Contrary,
    Silent,
    Agrees,
}

pub(crate) struct Paper<'a> {
    pub(super) prompts: Vec<&'a Prompt>,
    pub(super) method: &'a Method,
    /// The combined vocabulary of all the questions.
    pub(super) vocabulary: Vocabulary,
    pub(crate) shapes: Vec<Shape>,
    /// The questions in each task. A task is one numbered entry of the handout: either a single
    /// question, or all the parts that `kinds` makes from one expression.
    pub(super) tasks: Vec<Vec<usize>>,
    pub(super) task_of: Vec<usize>,
    /// Each task's number within its section. It is taken from the task's id where possible,
    /// because a set may skip some numbers.
    pub(super) numbers: Vec<usize>,
    /// Each section's tasks.
    pub(super) sections: Vec<Range<usize>>,
    pub(super) section_ordinals: Vec<Option<Ordinal>>,
    pub(super) section_titles: Vec<String>,
    pub(super) ids: FxHashMap<LabelPath, usize>,
    /// The tasks whose ids are not made of numerals and single letters, such as `warm-up`.
    pub(super) free_ids: FxHashMap<String, usize>,
    /// The operands that are names, in lower case.
    pub(super) names: FxHashSet<String>,
    by_spelling: FxHashMap<Shape, Vec<usize>>,
    by_operands: FxHashMap<Bag, Vec<usize>>,
    bags: FxHashSet<Bag>,
}

impl<'a> Paper<'a> {
    pub(crate) fn new(prompts: Vec<&'a Prompt>, headings: &[Heading], method: &'a Method) -> Self {
        let vocabulary = Vocabulary::merge(prompts.iter().map(|prompt| &prompt.vocabulary));
        let questions: Vec<usize> = (0..prompts.len()).collect();
        let tasks = questions.chunk_by(|&one, &next| prompts[one].item() == prompts[next].item());
        let tasks: Vec<Vec<usize>> = tasks.map(<[usize]>::to_vec).collect();
        let task_at = |question: usize| tasks.partition_point(|task| task[0] < question);
        let names = vocabulary.operands.iter().filter(|operand| operand.role == Role::Name);
        let mut paper = Self {
            task_of: questions.iter().map(|question| task_at(question + 1) - 1).collect(),
            sections: headings
                .iter()
                .map(|heading| task_at(heading.range.start)..task_at(heading.range.end))
                .collect(),
            section_ordinals: headings
                .iter()
                .map(|heading| read_path(heading.id).and_then(LabelPath::alone))
                .collect(),
            section_titles: headings.iter().map(|heading| id_key(heading.title)).collect(),
            names: names.map(|name| name.text.chars().map(fold_letter).collect()).collect(),
            shapes: Vec::new(),
            numbers: Vec::new(),
            ids: FxHashMap::default(),
            free_ids: FxHashMap::default(),
            by_spelling: FxHashMap::default(),
            by_operands: FxHashMap::default(),
            bags: FxHashSet::default(),
            prompts,
            method,
            vocabulary,
            tasks,
        };
        questions.into_iter().for_each(|question| paper.index(question));
        let number = |task: usize| {
            let position = || {
                task + 1 - paper.sections.get(paper.section_of(task)).map_or(0, |tasks| tasks.start)
            };
            read_path(paper.prompts[paper.tasks[task][0]].item())
                .map_or_else(position, |id| id.last.number)
        };
        paper.numbers = (0..paper.tasks.len()).map(number).collect();
        paper
    }

    fn index(&mut self, question: usize) {
        let (prompt, task) = (self.prompts[question], self.task_of[question]);
        match read_path(prompt.item()) {
            Some(path) => self.ids.entry(path.folded()).or_insert(task),
            None => self.free_ids.entry(id_key(prompt.item())).or_insert(task),
        };
        // A final `=` only marks the end of the expression, unless the question has an assignment.
        let marker = if prompt.vocabulary.count(Op::ASSIGN) == 0 { '=' } else { '#' };
        let text = plain(prompt.expression.trim_end().trim_end_matches(marker));
        let (mut shape, mut with_values) = (Shape::default(), Shape::default());
        let mut unwritten = prompt.vocabulary.count(Op::MULTIPLY);
        for lexeme in lex(&text, &self.method.table, &self.vocabulary) {
            let token = &text[lexeme.span];
            shape.push(token, lexeme.class);
            match prompt.values.iter().find(|(name, _)| *name == token) {
                Some((_, value)) => with_values.push(&value.to_string(), Class::Number),
                None => with_values.push(token, lexeme.class),
            }
            unwritten =
                unwritten.saturating_sub((lexeme.class == Class::Operator(Op::MULTIPLY)).into());
        }
        self.bags.extend([shape.bag(), shape.bag() + self.shape(&"* ".repeat(unwritten)).bag()]);
        let add = |alike: &mut Vec<usize>| {
            if alike.len() < MAX_ALIKE && alike.last() != Some(&question) {
                alike.push(question);
            }
        };
        add(self.by_operands.entry(shape.operand_bag()).or_default());
        add(self.by_spelling.entry(shape.clone()).or_default());
        add(self.by_spelling.entry(with_values).or_default());
        self.shapes.push(shape);
    }

    pub(crate) fn shape(&self, text: &str) -> Shape {
        Shape::of(text, &self.method.table, &self.vocabulary)
    }

    /// Whether these are exactly the operands and operators of some question.
    pub(super) fn has_bag(&self, bag: Bag) -> bool {
        self.bags.contains(&bag)
    }

    pub(super) fn matches_a_question(&self, text: &str) -> bool {
        self.has_bag(self.shape(text).bag())
    }

    /// The questions that a text with this shape restates.
    pub(super) fn restated(&self, shape: &Shape) -> &[usize] {
        self.by_spelling.get(shape).map_or(&[], Vec::as_slice)
    }

    /// The questions that have exactly the same operands as this shape, in any order.
    pub(super) fn with_same_operands(&self, shape: &Shape) -> &[usize] {
        self.by_operands.get(&shape.operand_bag()).map_or(&[], Vec::as_slice)
    }

    pub(super) fn section_of(&self, task: usize) -> usize {
        self.sections.partition_point(|section| section.end <= task)
    }

    pub(super) fn section_with_id(&self, ordinal: Ordinal) -> Option<usize> {
        self.section_ordinals
            .iter()
            .position(|id| id.map(Ordinal::folded) == Some(ordinal.folded()))
    }

    /// Whether the `topic` of a heading matches a question. The order of the words is ignored,
    /// because `postfix from infix` means the same as `infix to postfix`. So the direction of a
    /// conversion has to be decided from the item's content.
    pub(super) fn agreement(&self, topic: Meanings, question: usize) -> Agreement {
        let prompt = self.prompts[question];
        let source = Meanings::from(prompt.kind.source());
        let others = topic.intersection(Meanings::NOTATIONS).difference(source);
        match (prompt.kind.target().map(Meanings::from), topic.has(Meanings::VALUE)) {
            (Some(target), false) if topic.has(target) => Agreement::Agrees,
            (Some(target), true) if others.has(target) => Agreement::Silent,
            (Some(_), true) => Agreement::Contrary,
            (None, true) if others.is_empty() || topic.has(source) => Agreement::Agrees,
            _ if others.is_empty() => Agreement::Silent,
            _ => Agreement::Contrary,
        }
    }

    /// Whether any question gives this letter a value.
    pub(super) fn gives_value_to(&self, letter: &str) -> bool {
        let mut values = self.prompts.iter().flat_map(|prompt| &prompt.values);
        values.any(|(name, _)| name.eq_ignore_ascii_case(letter))
    }

    pub(super) fn converts(&self, question: usize) -> bool {
        matches!(self.prompts[question].form, Form::Expression(_))
    }

    /// Whether two questions ask exactly the same thing.
    pub(super) fn are_identical(&self, one: usize, other: usize) -> bool {
        let asks = |question: usize| {
            (
                self.prompts[question].kind,
                self.prompts[question].form,
                &self.prompts[question].values,
                &self.shapes[question],
            )
        };
        asks(one) == asks(other)
    }
}

impl From<Notation> for Meanings {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Infix => Meanings::INFIX,
            Notation::Postfix => Meanings::POSTFIX,
            Notation::Prefix => Meanings::PREFIX,
        }
    }
}
