//! What the audit looks for: the questions' ids, and texts made of a question's own tokens.
//!
//! Each character of an operand and each operator has a weight, which is a hash. A text's weight is
//! their sum. `4 + 5 * 6`, `456*+` and `+ 4 × 5 6` weigh the same, so one pass over a line finds a
//! question's tokens in any order and spacing.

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
    /// The characters of all operands. A word with any other character is prose.
    letters: FxHashSet<char>,
    /// The questions that have each id. The key is the id's letters and digits, in lower case. The
    /// parts of an item share its id.
    pub(super) ids: FxHashMap<String, Vec<usize>>,
    /// The questions whose tokens add up to each weight.
    pub(super) weights: FxHashMap<u64, Vec<usize>>,
    pub(super) max_weight: u64,
    /// Whether some answer is words or a stack, and so neither an expression nor a number.
    pub(super) has_word_answers: bool,
}

/// A lexeme, as the search sees it.
pub(super) struct Piece {
    pub(super) span: Range<usize>,
    pub(super) kind: PieceKind,
    pub(super) weight: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PieceKind {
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
        let vocabulary =
            Vocabulary::merge(questions.iter().map(|question| &question.prompt.vocabulary));
        let letters = vocabulary.operands.iter().flat_map(|operand| alphanumerics(&operand.text));
        let has_word_answer = |question: &Question| {
            question.prompt.allows_invalid
                || question.is_truth()
                || question.prompt.form.is_about_stack()
        };
        let mut index = Self {
            questions,
            letters: letters.chain(['x']).collect(),
            vocabulary,
            ids: FxHashMap::default(),
            weights: FxHashMap::default(),
            max_weight: 0,
            has_word_answers: questions.iter().any(has_word_answer),
        };
        for (question, Question { prompt, .. }) in questions.iter().enumerate() {
            index.ids.entry(alphanumerics(prompt.item()).collect()).or_default().push(question);
            let Vocabulary { operands, ops, .. } = &prompt.vocabulary;
            let operands: u64 = operands.iter().map(|operand| operand_weight(&operand.text)).sum();
            let whole = operands + ops.iter().copied().map(operator_weight).sum::<u64>();
            // Infix may leave any of its products unwritten.
            for unwritten in 0..=prompt.vocabulary.count(Op::MULTIPLY) as u64 {
                let weight = whole - unwritten * operator_weight(Op::MULTIPLY);
                index.weights.entry(weight).or_default().push(question);
            }
            index.max_weight = index.max_weight.max(whole);
        }
        index
    }

    pub(super) fn pieces(&self, text: &str) -> Vec<Piece> {
        let mut pieces = Vec::with_capacity(text.len() / 2 + 1);
        let Some(first) = self.questions.first() else { return pieces };
        for lexeme in lex(text, first.table(), &self.vocabulary) {
            let (span, typed) = (lexeme.span.clone(), &text[lexeme.span]);
            let (kind, weight) = match lexeme.class {
                // In bold, `**8 3 - 2 ***` ends after the first of three stars.
                Class::Operator(_) if typed == "**" => {
                    let (kind, weight) = (PieceKind::Operator, operator_weight(Op::MULTIPLY));
                    let stars = span.map(|at| Piece { span: at..at + 1, kind, weight });
                    pieces.extend(stars);
                    continue;
                }
                Class::Operator(Op::ASSIGN) if self.vocabulary.count(Op::ASSIGN) == 0 => {
                    (PieceKind::Punctuation, 0)
                }
                Class::Operator(op) => (PieceKind::Operator, operator_weight(op)),
                Class::Number => (PieceKind::Number, operand_weight(typed)),
                Class::Word if self.is_prose(typed) => (PieceKind::Prose, 0),
                Class::Word => (PieceKind::Name, operand_weight(typed)),
                Class::Open => (PieceKind::Open, 0),
                Class::Close => (PieceKind::Close, 0),
                Class::Comma => (PieceKind::Separator, 0),
                Class::Other if typed == "'" => (PieceKind::Separator, 0),
                Class::Other => (PieceKind::Punctuation, 0),
            };
            pieces.push(Piece { span, kind, weight });
        }
        pieces
    }

    fn is_prose(&self, word: &str) -> bool {
        word.chars().nth(1).is_some()
            && !alphanumerics(word).all(|character| self.letters.contains(&character))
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

    /// Whether any question gives the letter this value, as in `where A = 7`.
    pub(super) fn has_given_value(&self, letter: &str, value: &str) -> bool {
        let mut values = self.questions.iter().flat_map(|question| &question.prompt.values);
        values.any(|(name, given)| name.eq_ignore_ascii_case(letter) && given.to_string() == value)
    }

    /// Whether a text is well formed in some notation.
    pub(super) fn is_expression(&self, question: usize, text: &str) -> bool {
        let readings = |notation: Notation| self.questions[question].read(text, notation);
        Notation::ALL
            .into_iter()
            .filter(|&notation| could_be(text, notation))
            .flat_map(readings)
            .any(|(_, tree)| tree.is_some())
    }

    /// How many of the question's operands the text has outside its prose, and how many there are.
    pub(super) fn operands_in(&self, question: usize, text: &str) -> (usize, usize) {
        let pieces = self.pieces(text);
        let operands = pieces.iter().filter(|piece| piece.is_operand());
        let mut unmatched: String =
            operands.flat_map(|piece| alphanumerics(&text[piece.span.clone()])).collect();
        let expected = &self.questions[question].prompt.vocabulary.operands;
        let found = expected.iter().filter(|operand| {
            let operand: String = alphanumerics(&operand.text).collect();
            unmatched
                .find(&operand)
                .map(|at| unmatched.replace_range(at..at + operand.len(), ""))
                .is_some()
        });
        (found.count(), expected.len())
    }

    pub(super) fn has_most_operands(&self, question: usize, text: &str) -> bool {
        let (found, expected) = self.operands_in(question, text);
        2 * found > expected
    }
}

impl Piece {
    pub(super) fn is_operand(&self) -> bool {
        matches!(self.kind, PieceKind::Number | PieceKind::Name)
    }
}

pub(super) fn is_conversion(question: &Question) -> bool {
    matches!(question.prompt.form, Form::Expression(_))
}

/// Whether two texts differ only in spaces.
pub(super) fn same_text(one: &str, other: &str) -> bool {
    let is_visible = |character: &char| !character.is_whitespace();
    plain(one).chars().filter(is_visible).eq(plain(other).chars().filter(is_visible))
}

/// The letters and digits of the text, in lower case.
pub(super) fn alphanumerics(text: &str) -> impl Iterator<Item = char> + use<> {
    let text = SmolStr::from(plain(text));
    let mut offset = 0;
    let characters = std::iter::from_fn(move || {
        text[offset..].chars().next().inspect(|character| offset += character.len_utf8())
    });
    characters.filter(|character| character.is_alphanumeric()).map(fold_letter)
}

/// An `x` may mean times, so it weighs the same as `*`.
fn operand_weight(text: &str) -> u64 {
    let of = |character: char| match character {
        'x' => operator_weight(Op::MULTIPLY),
        character => weight(character),
    };
    alphanumerics(text).map(of).sum()
}

/// Operators that can be typed the same way weigh the same: `**` is a power or two products, and
/// `-` is a subtraction or a negation.
fn operator_weight(op: Op) -> u64 {
    match op.canonical() {
        Op::POWER => 2 * weight(Op::MULTIPLY),
        Op::NEGATE => weight(Op::SUBTRACT),
        op => weight(op),
    }
}

/// A number from 2³¹ to 2³². If two texts weigh the same by chance, the only cost is the time to
/// mark them.
fn weight(token: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(token);
    hash.wrapping_mul(hash) >> 32 | 1 << 31
}
