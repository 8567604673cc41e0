//! What the audit looks for: the questions' ids, and texts made of a question's own tokens.
//!
//! Each operand's character and each operator has a weight. `4 + 5 * 6`, `456*+` and `+ 4 × 5 6`
//! weigh the same, so one pass over a line finds a question's tokens in any order and spacing.

use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::expr::{Class, Notation, Op, Vocabulary, fold_letter, lex, plain};
use crate::mark::could_be;
use crate::set::{Form, Question};

pub(crate) struct Index<'a> {
    pub(super) questions: &'a [Question],
    vocabulary: Vocabulary,
    /// A word with any other character is prose.
    letters: FxHashSet<char>,
    /// By their letters and digits, in lower case. The parts of an item share its id.
    pub(super) ids: FxHashMap<String, Vec<usize>>,
    pub(super) weights: FxHashMap<u64, Vec<usize>>,
    pub(super) heaviest: u64,
    /// Whether some answer is words or a stack, and so neither an expression nor a number.
    pub(super) has_worded: bool,
}

/// A lexeme, as the search sees it.
pub(super) struct Piece {
    pub(super) span: Range<usize>,
    pub(super) kind: Kind,
    pub(super) weight: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Operator,
    Open,
    Close,
    /// A comma or a quote, as in `['4', '5', '+']`.
    Separator,
    Prose,
    Punctuation,
}

impl<'a> Index<'a> {
    pub(crate) fn new(questions: &'a [Question]) -> Self {
        let vocabulary = Vocabulary::merge(questions.iter().map(|own| &own.prompt.vocabulary));
        let letters = vocabulary.operands.iter().flat_map(|operand| characters(&operand.text));
        let is_worded = |own: &Question| {
            own.prompt.allows_invalid || own.is_truth() || own.prompt.form.is_about_stack()
        };
        let mut index = Self {
            questions,
            letters: letters.chain(['x']).collect(),
            vocabulary,
            ids: FxHashMap::default(),
            weights: FxHashMap::default(),
            heaviest: 0,
            has_worded: questions.iter().any(is_worded),
        };
        for (at, Question { prompt, .. }) in questions.iter().enumerate() {
            index.ids.entry(characters(prompt.item()).collect()).or_default().push(at);
            let Vocabulary { operands, ops, .. } = &prompt.vocabulary;
            let operands: u64 = operands.iter().map(|own| operand_weight(&own.text)).sum();
            let whole = operands + ops.iter().copied().map(operator_weight).sum::<u64>();
            // Infix may leave any of its products unwritten.
            for unwritten in 0..=prompt.vocabulary.count(Op::MULTIPLY) as u64 {
                let weight = whole - unwritten * operator_weight(Op::MULTIPLY);
                index.weights.entry(weight).or_default().push(at);
            }
            index.heaviest = index.heaviest.max(whole);
        }
        index
    }

    pub(super) fn pieces(&self, text: &str) -> Vec<Piece> {
        let mut pieces = Vec::with_capacity(text.len() / 2 + 1);
        let Some(first) = self.questions.first() else { return pieces };
        for lexeme in lex(text, first.table(), &self.vocabulary) {
            let (span, own) = (lexeme.span.clone(), &text[lexeme.span]);
            let (kind, weight) = match lexeme.class {
                // In bold, `**8 3 - 2 ***` ends after the first of three stars.
                Class::Operator(_) if own == "**" => {
                    let (kind, weight) = (Kind::Operator, operator_weight(Op::MULTIPLY));
                    let stars = span.map(|at| Piece { span: at..at + 1, kind, weight });
                    pieces.extend(stars);
                    continue;
                }
                Class::Operator(Op::ASSIGN) if self.vocabulary.count(Op::ASSIGN) == 0 => {
                    (Kind::Punctuation, 0)
                }
                Class::Operator(op) => (Kind::Operator, operator_weight(op)),
                Class::Number => (Kind::Number, operand_weight(own)),
                Class::Word if self.is_prose(own) => (Kind::Prose, 0),
                Class::Word => (Kind::Name, operand_weight(own)),
                Class::Open => (Kind::Open, 0),
                Class::Close => (Kind::Close, 0),
                Class::Comma => (Kind::Separator, 0),
                Class::Other if own == "'" => (Kind::Separator, 0),
                Class::Other => (Kind::Punctuation, 0),
            };
            pieces.push(Piece { span, kind, weight });
        }
        pieces
    }

    fn is_prose(&self, word: &str) -> bool {
        word.chars().nth(1).is_some()
            && !characters(word).all(|letter| self.letters.contains(&letter))
    }

    /// Whether a text with the question's tokens is the question itself.
    pub(super) fn restates(&self, question: usize, text: &str) -> bool {
        let question = &self.questions[question];
        let source = question.kind().source();
        let is_answer =
            || question.prompt.form == Form::Expression(source) && question.is_answered_by(text);
        same_text(text, question.expression())
            || could_be(text, source) && question.has_tree(text, source) && !is_answer()
    }

    /// Whether a question gives a letter this value.
    pub(super) fn gives(&self, letter: &str, value: &str) -> bool {
        let mut values = self.questions.iter().flat_map(|own| &own.prompt.values);
        values.any(|(name, own)| name.eq_ignore_ascii_case(letter) && own.to_string() == value)
    }

    /// Whether a text is well formed in some notation.
    pub(super) fn is_expression(&self, question: usize, text: &str) -> bool {
        let readings = |notation: Notation| self.questions[question].read(text, notation);
        Notation::ALL
            .into_iter()
            .filter(|&own| could_be(text, own))
            .flat_map(readings)
            .any(|(_, tree)| tree.is_some())
    }

    /// How many of the question's operands the text has outside its prose, and how many there are.
    pub(super) fn operands_in(&self, question: usize, text: &str) -> (usize, usize) {
        let pieces = self.pieces(text);
        let operands = pieces.iter().filter(|piece| piece.is_operand());
        let mut left: String =
            operands.flat_map(|piece| characters(&text[piece.span.clone()])).collect();
        let due = &self.questions[question].prompt.vocabulary.operands;
        let found = due.iter().filter(|operand| {
            let operand: String = characters(&operand.text).collect();
            left.find(&operand).map(|at| left.replace_range(at..at + operand.len(), "")).is_some()
        });
        (found.count(), due.len())
    }

    pub(super) fn has_most_operands(&self, question: usize, text: &str) -> bool {
        let (found, due) = self.operands_in(question, text);
        2 * found > due
    }
}

impl Piece {
    pub(super) fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Name)
    }
}

pub(super) fn is_conversion(question: &Question) -> bool {
    matches!(question.prompt.form, Form::Expression(_))
}

/// Whether two texts differ only in spaces.
pub(super) fn same_text(one: &str, other: &str) -> bool {
    let is_ink = |letter: &char| !letter.is_whitespace();
    plain(one).chars().filter(is_ink).eq(plain(other).chars().filter(is_ink))
}

/// Its letters and digits, in lower case.
pub(super) fn characters(text: &str) -> impl Iterator<Item = char> + use<> {
    let text = SmolStr::from(plain(text));
    let mut at = 0;
    let letters =
        std::iter::from_fn(move || text[at..].chars().next().inspect(|own| at += own.len_utf8()));
    letters.filter(|letter| letter.is_alphanumeric()).map(fold_letter)
}

/// An `x` may be times, so it weighs as much.
fn operand_weight(text: &str) -> u64 {
    let of = |letter: char| match letter {
        'x' => operator_weight(Op::MULTIPLY),
        letter => weight(letter),
    };
    characters(text).map(of).sum()
}

/// What may be typed alike weighs alike: `**` is a power or two products, and `-` is either minus.
fn operator_weight(op: Op) -> u64 {
    match op.canonical() {
        Op::POWER => 2 * weight(Op::MULTIPLY),
        Op::NEGATE => weight(Op::SUBTRACT),
        op => weight(op),
    }
}

/// From 2³¹ to 2³². Texts that weigh the same by chance only cost the time to mark them.
fn weight(token: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(token);
    hash.wrapping_mul(hash) >> 32 | 1 << 31
}
