//! The questions as a student was given them, arranged for looking things up.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Shape;
use super::line::label_key;
use crate::expr::{Kind, Method, Notation, Op, Role, fold_letter};
use crate::set::{Prompt, Section};

/// A section as a student sees it.
pub(crate) struct Heading<'a> {
    pub(crate) id: &'a str,
    pub(crate) title: &'a str,
    pub(crate) kind: Kind,
    pub(crate) range: Range<usize>,
}

impl<'a> Heading<'a> {
    pub(crate) fn of(section: &'a Section) -> Self {
        let Section { id, title, kind, range, .. } = section;
        Self { id, title, kind: *kind, range: range.clone() }
    }
}

pub(crate) struct Paper<'a> {
    pub(super) prompts: Vec<&'a Prompt>,
    pub(super) sections: Vec<Heading<'a>>,
    pub(super) method: &'a Method,
    pub(crate) shapes: Vec<Shape>,
    pub(super) asks_for_prefix: bool,
    /// The conversions in which `=` is an operator.
    pub(super) assignments: Vec<usize>,
    by_operands: FxHashMap<u64, Vec<usize>>,
    by_id: FxHashMap<String, usize>,
    section_keys: Vec<String>,
    /// The letters of operands and of operators that are words, folded, the longest first.
    names: Vec<String>,
}

impl<'a> Paper<'a> {
    pub(crate) fn new(
        prompts: Vec<&'a Prompt>,
        sections: Vec<Heading<'a>>,
        method: &'a Method,
    ) -> Self {
        let shapes: Vec<Shape> =
            prompts.iter().map(|prompt| Shape::of(&prompt.expression)).collect();
        let mut by_operands: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        shapes
            .iter()
            .enumerate()
            .for_each(|(at, shape)| by_operands.entry(shape.operands).or_default().push(at));
        let operands = prompts.iter().flat_map(|prompt| &prompt.vocabulary.operands);
        let names =
            operands.filter(|token| token.role == Role::Name).map(|token| token.text.as_str());
        let names = names.chain(method.table.added().map(|(_, symbol)| symbol));
        let runs = names
            .flat_map(|name| name.split(|letter: char| !letter.is_alphabetic()))
            .filter(|run| !run.is_empty());
        let mut names: Vec<String> =
            runs.map(|run| run.chars().map(fold_letter).collect()).collect();
        names.sort_unstable_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        names.dedup();
        let assigns = |at: &usize| {
            prompts[*at].vocabulary.count(Op::ASSIGN) > 0 && prompts[*at].kind.target().is_some()
        };
        Self {
            asks_for_prefix: sections
                .iter()
                .any(|section| section.kind.target() == Some(Notation::Prefix)),
            assignments: (0..prompts.len()).filter(assigns).collect(),
            by_id: prompts
                .iter()
                .enumerate()
                .map(|(at, prompt)| (label_key(&prompt.id), at))
                .collect(),
            section_keys: sections.iter().map(|section| label_key(section.id)).collect(),
            by_operands,
            names,
            shapes,
            prompts,
            sections,
            method,
        }
    }

    pub(super) fn target(&self, question: usize) -> Option<Notation> {
        self.prompts[question].kind.target()
    }

    pub(super) fn question_by_key(&self, key: &str) -> Option<usize> {
        self.by_id.get(key).copied()
    }

    pub(super) fn section_by_key(&self, key: &str) -> Option<usize> {
        self.section_keys.iter().position(|own| own == key)
    }

    pub(super) fn section_of(&self, question: usize) -> usize {
        self.sections.partition_point(|section| section.range.end <= question)
    }

    /// The questions with just these operands.
    pub(super) fn sharing(&self, shape: &Shape) -> impl Iterator<Item = usize> + use<'_> {
        self.by_operands.get(&shape.operands).into_iter().flatten().copied()
    }

    /// The questions that this is, written again.
    pub(super) fn restated(&self, shape: Shape) -> impl Iterator<Item = usize> + use<'_> {
        self.sharing(&shape).filter(move |&at| self.shapes[at].spelling == shape.spelling)
    }

    /// The conversions whose answer this could be, by its operands and operators.
    pub(super) fn fitted(&self, shape: Shape) -> impl Iterator<Item = usize> + use<'_> {
        let could_answer = move |at: usize| {
            self.target(at).is_some() && self.shapes[at].spelling != shape.spelling
        };
        self.sharing(&shape).filter(move |&at| could_answer(at) && shape.fits(&self.shapes[at]))
    }

    /// Whether a text has just the operands and operators of some question.
    pub(super) fn knows(&self, text: &str) -> bool {
        let shape = Shape::of(text);
        shape.signs != 0 && self.sharing(&shape).any(|at| shape.fits(&self.shapes[at]))
    }

    pub(super) fn has_name(&self, letters: &str) -> bool {
        self.names.iter().any(|name| name.chars().eq(letters.chars().map(fold_letter)))
    }

    /// How many letters of a run belong to no operand or operator of the paper.
    pub(super) fn foreign_letters(&self, run: &str) -> usize {
        if run.len() > 4000 {
            return run.len();
        }
        let folded: String = run.chars().map(fold_letter).collect();
        let (mut rest, mut foreign) = (folded.as_str(), 0);
        while let Some(first) = rest.chars().next() {
            let signs = ["mod", "neg"]
                .into_iter()
                .chain((!self.names.is_empty() || run.len() == 1).then_some("x"));
            let known = self
                .names
                .iter()
                .map(String::as_str)
                .chain(signs)
                .filter_map(|name| rest.strip_prefix(name))
                .min_by_key(|rest| rest.len());
            foreign += usize::from(known.is_none());
            rest = known.unwrap_or(&rest[first.len_utf8()..]);
        }
        foreign
    }

    /// Whether an added operator is spelled with this sign, which then is no punctuation.
    pub(super) fn has_sign(&self, sign: &str) -> bool {
        self.method.table.added().any(|(_, symbol)| symbol.contains(sign))
    }
}
