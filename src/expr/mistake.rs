//! The catalogue of mistakes. To add one, give it a variant and a row in `CATALOGUE`.

use std::fmt;

use super::{Grouping, Kind, Method, Notation, Op, Syntax, Table};

/// A named way in which an answer differs from the reference answer.
///
/// It displays as it is spelled in a set and in the JSON, such as `ignored-precedence`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Mistake {
    /// The tree is right, but some parentheses are not needed.
    ExtraParentheses,
    /// The answer is right, but there is no space next to an operand of several characters.
    RunTogether,
    /// The operands are in order but grouped differently, and the value is always the same.
    Regrouped,
    /// The operands are in a different order, and the value is always the same.
    Commuted,
    /// The tree is right but in another notation, or an expression is given instead of a value.
    WrongNotation,
    /// The answer is right, except that parentheses are left in postfix or prefix.
    KeptParentheses,
    /// Needed parentheses are left out.
    MissingParentheses,
    /// The question's parentheses are ignored.
    IgnoredParentheses,
    /// Operators are taken left to right.
    IgnoredPrecedence,
    /// `+ -` bind tighter than `* /`, or OR tighter than AND.
    ReversedPrecedence,
    /// `*` goes before `/`, and `+` before `-`.
    StrictPemdas,
    /// Operators of equal precedence are applied right to left.
    GroupedRight,
    /// A chain of powers groups the other way.
    PowerGrouping,
    /// At most one operator is popped for each one read.
    PoppedOnce,
    /// All operands come first, then all operators.
    OperatorsLast,
    /// The two popped values are swapped.
    SwappedOperands,
    /// Another division rule is used.
    WrongDivision,
    /// The value is rounded too far.
    Rounding,
    /// One token is changed, lost or added.
    Slip,
    /// The answer is not a well-formed expression in the notation that was asked for.
    Malformed,
}

/// Given the correct method and a kind of question, returns the methods that make a mistake.
type FaultyMethods = fn(&Method, Kind) -> Vec<Method>;

struct MistakeInfo {
    mistake: Mistake,
    name: &'static str,
    /// The first sentence of a hint.
    remark: &'static str,
    /// What the student should work on.
    advice: &'static str,
    faults: FaultyMethods,
}

const fn info(
    mistake: Mistake,
    name: &'static str,
    remark: &'static str,
    advice: &'static str,
    faults: FaultyMethods,
) -> MistakeInfo {
    MistakeInfo { mistake, name, remark, advice, faults }
}

/// For a mistake that is not made in the converter.
const NO_METHODS: FaultyMethods = |_, _| Vec::new();
const SUMS: [Op; 2] = [Op::ADD, Op::SUBTRACT];
const PRODUCTS: [Op; 3] = [Op::MULTIPLY, Op::DIVIDE, Op::REMAINDER];

/// The rows are in the order of the enum. That order also breaks ties between mistakes.
#[rustfmt::skip]
const CATALOGUE: [MistakeInfo; 20] = [
    info(Mistake::ExtraParentheses, "extra-parentheses", "Right, with parentheses to spare.",
        "keep a pair of parentheses only where it changes what is done first", NO_METHODS),
    info(Mistake::RunTogether, "run-together", "Right, but two operands run together.",
        "put a space between operands", NO_METHODS),
    info(Mistake::Regrouped, "regrouped", "This has the same value, but does the operations in another order.",
        "keep the question's grouping, even where another has the same value", NO_METHODS),
    info(Mistake::Commuted, "commuted", "This has the same value, but the operands have changed places.",
        "keep the operands in the question's order", NO_METHODS),
    info(Mistake::WrongNotation, "wrong-notation", "This is not the form that was asked for.",
        "check which notation is asked for, or whether a value is", NO_METHODS),
    info(Mistake::KeptParentheses, "kept-parentheses", "Parentheses are left in.",
        "drop the parentheses in postfix and prefix, where the order says it all", NO_METHODS),
    info(Mistake::MissingParentheses, "missing-parentheses", "This comes of writing the infix without the parentheses that it needs.",
        "put parentheses round an operand that holds a looser operator", NO_METHODS),
    info(Mistake::IgnoredParentheses, "ignored-parentheses", "This is what comes out if the parentheses are skipped.",
        "finish what is inside parentheses first",
        |correct, kind| if_from_infix(kind, Method { respects_parentheses: false, ..correct.clone() })),
    info(Mistake::IgnoredPrecedence, "ignored-precedence", "This takes the operators from left to right.",
        "finish tighter operators first, wherever they stand",
        |correct, kind| [None, Some(Op::ASSIGN)].iter().flat_map(|unchanged| with_changed_table(correct, kind, |table| {
            let level = table.row(Op::ADD).precedence;
            for op in table.ops().filter(|&op| op != Op::NEGATE && Some(op) != *unchanged) {
                let row = table.row_mut(op);
                match op.syntax() {
                    Syntax::Between => (row.precedence, row.grouping) = (level, Grouping::Left),
                    Syntax::Before => row.precedence = level,
                    Syntax::Call | Syntax::PolishOnly => {}
                }
            }
        })).collect()),
    info(Mistake::ReversedPrecedence, "reversed-precedence", "This adds and subtracts before it multiplies and divides.",
        "do the tighter operator first: `*` before `+`, and AND before OR",
        |correct, kind| [(&SUMS[..], &PRODUCTS[..]), (&[Op::OR], &[Op::AND])].iter().flat_map(|(loose, tight)| with_changed_table(correct, kind, |table| {
            let [low, high] = [loose[0], tight[0]].map(|op| table.row(op).precedence);
            loose.iter().for_each(|&op| table.row_mut(op).precedence = high);
            tight.iter().for_each(|&op| table.row_mut(op).precedence = low);
        })).collect()),
    info(Mistake::StrictPemdas, "strict-pemdas", "This takes PEMDAS letter by letter.",
        "treat `*` and `/` as equals, and `+` and `-` too",
        |correct, kind| with_changed_table(correct, kind, |table| {
            table.ops().for_each(|op| {
                let row = table.row_mut(op);
                row.precedence = 2 * row.precedence + i64::from(op == Op::ADD || op == Op::MULTIPLY);
            });
        })),
    info(Mistake::GroupedRight, "grouped-right", "This groups equal operators from the right.",
        "take equal operators from the left",
        |correct, kind| with_changed_table(correct, kind, |table| {
            table.ops().filter(|&op| op != Op::POWER).for_each(|op| table.row_mut(op).grouping = Grouping::Right);
        })),
    info(Mistake::PowerGrouping, "power-grouping", "This groups the powers the other way.",
        "mind which way a chain of powers groups",
        |correct, kind| with_changed_table(correct, kind, |table| {
            let grouping = &mut table.row_mut(Op::POWER).grouping;
            *grouping = if *grouping == Grouping::Left { Grouping::Right } else { Grouping::Left };
        })),
    info(Mistake::PoppedOnce, "popped-once", "This pops one operator and stops, while another is still due.",
        "keep popping until the top of the stack binds more loosely",
        |correct, kind| if_from_infix(kind, Method { max_pops: 1, ..correct.clone() })),
    info(Mistake::OperatorsLast, "operators-last", "This saves every operator for the end.",
        "use each operator as soon as its operands are complete",
        |correct, kind| {
            let method = |ends_as_queue| Method { respects_parentheses: false, max_pops: 0, ends_as_queue, ..correct.clone() };
            match kind.target() {
                Some(Notation::Postfix) => vec![method(false), method(true)],
                None => if_from_infix(kind, method(false)),
                Some(_) => Vec::new(),
            }
        }),
    info(Mistake::SwappedOperands, "swapped-operands", "An operator has its operands the wrong way round.",
        "put the operand that is written first on the left", NO_METHODS),
    info(Mistake::WrongDivision, "wrong-division", "This divides by another rule.",
        "check the set's rule for division", NO_METHODS),
    info(Mistake::Rounding, "rounding", "This is rounded too far.",
        "give a fraction, or enough decimal places", NO_METHODS),
    info(Mistake::Slip, "slip", "One token is off.",
        "check the answer against the question, token by token", NO_METHODS),
    info(Mistake::Malformed, "malformed", "This is not well formed.",
        "check that every operator has its operands, with none left over", NO_METHODS),
];

fn if_from_infix(kind: Kind, method: Method) -> Vec<Method> {
    if kind.source() == Notation::Infix { vec![method] } else { Vec::new() }
}

fn with_changed_table(correct: &Method, kind: Kind, change: impl Fn(&mut Table)) -> Vec<Method> {
    let mut method = correct.clone();
    change(&mut method.table);
    if_from_infix(kind, method)
}

impl Mistake {
    /// Whether it shows a misunderstanding. A slip or a malformed answer does not.
    pub(crate) fn is_misconception(self) -> bool {
        !matches!(self, Self::Slip | Self::Malformed)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        CATALOGUE.iter().map(|info| info.mistake)
    }

    pub(crate) fn name(self) -> &'static str {
        CATALOGUE[self as usize].name
    }

    pub(crate) fn remark(self) -> &'static str {
        CATALOGUE[self as usize].remark
    }

    pub(crate) fn advice(self) -> &'static str {
        CATALOGUE[self as usize].advice
    }

    /// Whether it is a matter of style, which earns full credit unless a set says otherwise.
    pub(crate) fn is_cosmetic(self) -> bool {
        matches!(self, Self::ExtraParentheses | Self::RunTogether)
    }

    pub(crate) fn faults(self, correct: &Method, kind: Kind) -> Vec<Method> {
        (CATALOGUE[self as usize].faults)(correct, kind)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[test]
fn the_catalogue_is_in_the_order_of_the_enum() {
    assert!(Mistake::all().enumerate().all(|(index, mistake)| index == mistake as usize));
}
