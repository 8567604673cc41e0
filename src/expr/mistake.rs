//! The catalogue of mistakes. To add a misconception, give it a variant and a row.

use std::fmt;

use super::{Grouping, Kind, Method, Notation, Op, Syntax, Table};

/// A named way in which an answer departs from the reference answer.
///
/// It displays as a set and the JSON spell it, such as `ignored-precedence`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Mistake {
    /// The tree is right, with parentheses to spare.
    ExtraParentheses,
    /// It is right, but longer operands touch.
    RunTogether,
    /// Another tree, operands in order, that is equal for all values.
    Regrouped,
    /// Equal for all values, with operands out of order.
    Commuted,
    /// The right tree in another notation, or an expression for a value.
    WrongNotation,
    /// Right, but for parentheses left in postfix or prefix.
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
    /// Equal precedence groups from the right.
    GroupedRight,
    /// A chain of powers groups the other way.
    PowerGrouping,
    /// At most one operator is popped for each one read.
    PoppedOnce,
    /// All operands come first, then all operators.
    OperatorsLast,
    /// The two popped values change sides.
    SwappedOperands,
    /// Another division rule is used.
    WrongDivision,
    /// The value is rounded too far.
    Rounding,
    /// One token is changed, lost or added.
    Slip,
    /// No expression in the notation asked.
    Malformed,
}

/// The faulty ways to run the converter on a kind of question, given the right way.
type Faults = fn(&Method, Kind) -> Vec<Method>;

struct Row {
    mistake: Mistake,
    name: &'static str,
    /// What a hint opens with.
    remark: &'static str,
    /// What the student should work on.
    advice: &'static str,
    faults: Faults,
}

const fn row(
    mistake: Mistake,
    name: &'static str,
    remark: &'static str,
    advice: &'static str,
    faults: Faults,
) -> Row {
    Row { mistake, name, remark, advice, faults }
}

/// For a mistake that is not made in the converter.
const NONE: Faults = |_, _| Vec::new();
const SUMS: [Op; 2] = [Op::ADD, Op::SUBTRACT];
const PRODUCTS: [Op; 3] = [Op::MULTIPLY, Op::DIVIDE, Op::REMAINDER];

/// In the order of the enum, which breaks ties between mistakes.
#[rustfmt::skip]
const ROWS: [Row; 20] = [
    row(Mistake::ExtraParentheses, "extra-parentheses", "Right, with parentheses to spare.",
        "keep a pair of parentheses only where it changes what is done first", NONE),
    row(Mistake::RunTogether, "run-together", "Right, but two operands run together.",
        "put a space between operands", NONE),
    row(Mistake::Regrouped, "regrouped", "This has the same value, but does the operations in another order.",
        "keep the question's grouping, even where another has the same value", NONE),
    row(Mistake::Commuted, "commuted", "This has the same value, but the operands have changed places.",
        "keep the operands in the question's order", NONE),
    row(Mistake::WrongNotation, "wrong-notation", "This is not the form that was asked for.",
        "check which notation is asked for, or whether a value is", NONE),
    row(Mistake::KeptParentheses, "kept-parentheses", "Parentheses are left in.",
        "drop the parentheses in postfix and prefix, where the order says it all", NONE),
    row(Mistake::MissingParentheses, "missing-parentheses", "This comes of writing the infix without the parentheses that it needs.",
        "put parentheses round an operand that holds a looser operator", NONE),
    row(Mistake::IgnoredParentheses, "ignored-parentheses", "This is what comes out if the parentheses are skipped.",
        "finish what is inside parentheses first",
        |right, kind| infix(kind, Method { heeds_parentheses: false, ..right.clone() })),
    row(Mistake::IgnoredPrecedence, "ignored-precedence", "This takes the operators from left to right.",
        "finish tighter operators first, wherever they stand",
        |right, kind| [None, Some(Op::ASSIGN)].iter().flat_map(|spared| retabled(right, kind, |table| {
            let level = table.row(Op::ADD).precedence;
            for op in table.ops().filter(|&op| op != Op::NEGATE && Some(op) != *spared) {
                let row = table.row_mut(op);
                match op.syntax() {
                    Syntax::Between => (row.precedence, row.grouping) = (level, Grouping::Left),
                    Syntax::Before => row.precedence = level,
                    Syntax::Call | Syntax::PolishOnly => {}
                }
            }
        })).collect()),
    row(Mistake::ReversedPrecedence, "reversed-precedence", "This adds and subtracts before it multiplies and divides.",
        "do the tighter operator first: `*` before `+`, and AND before OR",
        |right, kind| [(&SUMS[..], &PRODUCTS[..]), (&[Op::OR], &[Op::AND])].iter().flat_map(|(loose, tight)| retabled(right, kind, |table| {
            let [low, high] = [loose[0], tight[0]].map(|op| table.row(op).precedence);
            loose.iter().for_each(|&op| table.row_mut(op).precedence = high);
            tight.iter().for_each(|&op| table.row_mut(op).precedence = low);
        })).collect()),
    row(Mistake::StrictPemdas, "strict-pemdas", "This takes PEMDAS letter by letter.",
        "treat `*` and `/` as equals, and `+` and `-` too",
        |right, kind| retabled(right, kind, |table| {
            table.ops().for_each(|op| {
                let row = table.row_mut(op);
                row.precedence = 2 * row.precedence + i64::from(op == Op::ADD || op == Op::MULTIPLY);
            });
        })),
    row(Mistake::GroupedRight, "grouped-right", "This groups equal operators from the right.",
        "take equal operators from the left",
        |right, kind| retabled(right, kind, |table| {
            table.ops().filter(|&op| op != Op::POWER).for_each(|op| table.row_mut(op).grouping = Grouping::Right);
        })),
    row(Mistake::PowerGrouping, "power-grouping", "This groups the powers the other way.",
        "mind which way a chain of powers groups",
        |right, kind| retabled(right, kind, |table| {
            let grouping = &mut table.row_mut(Op::POWER).grouping;
            *grouping = if *grouping == Grouping::Left { Grouping::Right } else { Grouping::Left };
        })),
    row(Mistake::PoppedOnce, "popped-once", "This pops one operator and stops, while another is still due.",
        "keep popping until the top of the stack binds more loosely",
        |right, kind| infix(kind, Method { most_pops: 1, ..right.clone() })),
    row(Mistake::OperatorsLast, "operators-last", "This saves every operator for the end.",
        "use each operator as soon as its operands are complete",
        |right, kind| {
            let method = |ends_as_queue| Method { heeds_parentheses: false, most_pops: 0, ends_as_queue, ..right.clone() };
            match kind.target() {
                Some(Notation::Postfix) => vec![method(false), method(true)],
                None => infix(kind, method(false)),
                Some(_) => Vec::new(),
            }
        }),
    row(Mistake::SwappedOperands, "swapped-operands", "An operator has its operands the wrong way round.",
        "put the operand that is written first on the left", NONE),
    row(Mistake::WrongDivision, "wrong-division", "This divides by another rule.",
        "check the set's rule for division", NONE),
    row(Mistake::Rounding, "rounding", "This is rounded too far.",
        "give a fraction, or enough decimal places", NONE),
    row(Mistake::Slip, "slip", "One token is off.",
        "check the answer against the question, token by token", NONE),
    row(Mistake::Malformed, "malformed", "This is not well formed.",
        "check that every operator has its operands, with none left over", NONE),
];

fn infix(kind: Kind, method: Method) -> Vec<Method> {
    if kind.source() == Notation::Infix { vec![method] } else { Vec::new() }
}

fn retabled(right: &Method, kind: Kind, change: impl Fn(&mut Table)) -> Vec<Method> {
    let mut method = right.clone();
    change(&mut method.table);
    infix(kind, method)
}

impl Mistake {
    /// Whether it shows a wrong idea, unlike a slip or an answer that is not an expression at all.
    pub(crate) fn is_misconception(self) -> bool {
        !matches!(self, Self::Slip | Self::Malformed)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        ROWS.iter().map(|row| row.mistake)
    }

    pub(crate) fn name(self) -> &'static str {
        ROWS[self as usize].name
    }

    pub(crate) fn remark(self) -> &'static str {
        ROWS[self as usize].remark
    }

    pub(crate) fn advice(self) -> &'static str {
        ROWS[self as usize].advice
    }

    /// Whether it is a matter of style, which earns full credit unless a set says otherwise.
    pub(crate) fn is_cosmetic(self) -> bool {
        matches!(self, Self::ExtraParentheses | Self::RunTogether)
    }

    pub(crate) fn faults(self, right: &Method, kind: Kind) -> Vec<Method> {
        (ROWS[self as usize].faults)(right, kind)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[test]
fn rows_are_in_the_order_of_the_enum() {
    assert!(Mistake::all().enumerate().all(|(at, mistake)| at == mistake as usize));
}
