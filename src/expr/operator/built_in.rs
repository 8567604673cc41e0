//! The operators that every set starts with. To add an operator, just add a row here.

use smol_str::SmolStr;

use super::Family::{Arithmetic, Arrow, Comparison, Function, Logic};
use super::Grouping::{Left, Right};
use super::Law::{Chains, Commutes, Ordered};
use super::Meaning::{Missing, Numeric, RightSide, Truth};
use super::{Family, Grouping, Law, Meaning, OperatorRow, Syntax};
use crate::expr::arithmetic::{factorial, gcd, lcm, power, quotient, remainder, square_root};

/// A call binds tighter than any operator that a set may declare.
pub(in crate::expr) const CALL_PRECEDENCE: i64 = 2_000_000;

const DASHES: &[&str] =
    &["-", "‐", "‑", "‒", "–", "—", "―", "−", "⁃", "˗", "⸺", "⸻", "➖", "─", "━"];
const TIMES: &[&str] = &["*", "×", "·", "∗", "⋅", "∙", "•", "⁎", "✕", "✖", "⨯"];

/// In each closure, `x` holds the values of the operands, left first.
#[rustfmt::skip]
pub(in crate::expr) static ROWS: &[OperatorRow] = &[
    between(Arithmetic, &["="],                     10, Right, Ordered,  RightSide),
    between(Arithmetic, &["+", "➕"],               20, Left,  Chains,   Numeric(|x, _| Ok(&x[0] + &x[1]))),
    between(Arithmetic, DASHES,                     20, Left,  Ordered,  Numeric(|x, _| Ok(&x[0] - &x[1]))),
    between(Arithmetic, TIMES,                      30, Left,  Chains,   Numeric(|x, _| Ok(&x[0] * &x[1]))),
    between(Arithmetic, &["/", "÷", "⁄", "∕", "➗"], 30, Left,  Ordered,  Numeric(|x, rule| quotient(&x[0], &x[1], rule))),
    between(Arithmetic, &["%", "mod"],              30, Left,  Ordered,  Numeric(|x, rule| remainder(&x[0], &x[1], rule))),
    before(Arithmetic,  &["~", "∼", "˜", "neg", "u-"], 40,               Numeric(|x, _| Ok(-&x[0]))),
    between(Arithmetic, &["^", "**", "$", "↑", "ˆ", "∧"], 50, Right, Ordered, Numeric(|x, _| power(&x[0], &x[1]))),

    between(Arrow,      &["↔", "<->", "⟷"],         11, Left,  Chains,   Truth(|x| x[0].is_true() == x[1].is_true())),
    between(Arrow,      &["→", "⟶"],                12, Right, Ordered,  Truth(|x| !x[0].is_true() || x[1].is_true())),
    between(Logic,      &["||", "OR", "∨", "⋁"],    13, Left,  Chains,   Truth(|x| x[0].is_true() || x[1].is_true())),
    between(Logic,      &["XOR", "⊕", "⊻"],         14, Left,  Chains,   Truth(|x| x[0].is_true() != x[1].is_true())),
    between(Logic,      &["&&", "AND", "∧", "⋀"],   15, Left,  Chains,   Truth(|x| x[0].is_true() && x[1].is_true())),
    before(Logic,       &["NOT"],                   16,                  Truth(|x| !x[0].is_true())),
    between(Comparison, &["=="],                    17, Left,  Commutes, Truth(|x| x[0] == x[1])),
    between(Comparison, &["!=", "≠"],               17, Left,  Commutes, Truth(|x| x[0] != x[1])),
    between(Comparison, &["<"],                     18, Left,  Ordered,  Truth(|x| x[0] < x[1])),
    between(Comparison, &["<=", "≤", "⩽", "≦"],     18, Left,  Ordered,  Truth(|x| x[0] <= x[1])),
    between(Comparison, &[">"],                     18, Left,  Ordered,  Truth(|x| x[0] > x[1])),
    between(Comparison, &[">=", "≥", "⩾", "≧"],     18, Left,  Ordered,  Truth(|x| x[0] >= x[1])),
    before(Logic,       &["!", "¬"],                40,                  Truth(|x| !x[0].is_true())),

    function(&["abs"],       1, Ordered, Numeric(|x, _| Ok(x[0].abs()))),
    function(&["sqrt", "√"], 1, Ordered, Numeric(|x, _| square_root(&x[0]))),
    function(&["floor"],     1, Ordered, Numeric(|x, _| Ok(x[0].floor()))),
    function(&["ceil"],      1, Ordered, Numeric(|x, _| Ok(x[0].ceil()))),
    function(&["fact"],      1, Ordered, Numeric(|x, _| factorial(&x[0]))),
    function(&["min"],       2, Chains,  Numeric(|x, _| Ok((&x[0]).min(&x[1]).clone()))),
    function(&["max"],       2, Chains,  Numeric(|x, _| Ok((&x[0]).max(&x[1]).clone()))),
    function(&["gcd"],       2, Chains,  Numeric(|x, _| gcd(&x[0], &x[1]))),
    function(&["lcm"],       2, Chains,  Numeric(|x, _| lcm(&x[0], &x[1]))),
    function(&["log"],       1, Ordered, Missing),
    function(&["ln"],        1, Ordered, Missing),
    function(&["exp"],       1, Ordered, Missing),
    function(&["sin"],       1, Ordered, Missing),
    function(&["cos"],       1, Ordered, Missing),
    function(&["tan"],       1, Ordered, Missing),
];

/// The row for every function that a question uses but no table lists, such as `foo` in
/// `foo(a, b)`.
pub(in crate::expr) static UNLISTED: OperatorRow = function(&[""], 0, Ordered, Missing);

type Spellings = &'static [&'static str];

const fn between(
    family: Family,
    spellings: Spellings,
    precedence: i64,
    grouping: Grouping,
    law: Law,
    meaning: Meaning,
) -> OperatorRow {
    let symbol = SmolStr::new_static(spellings[0]);
    let syntax = Syntax::Between;
    OperatorRow {
        symbol,
        spellings,
        syntax,
        operands: 2,
        precedence,
        grouping,
        family,
        law,
        meaning,
    }
}

const fn before(
    family: Family,
    spellings: Spellings,
    precedence: i64,
    meaning: Meaning,
) -> OperatorRow {
    let mut row = between(family, spellings, precedence, Right, Ordered, meaning);
    (row.syntax, row.operands) = (Syntax::Before, 1);
    row
}

const fn function(spellings: Spellings, operands: u8, law: Law, meaning: Meaning) -> OperatorRow {
    let mut row = between(Function, spellings, CALL_PRECEDENCE, Left, law, meaning);
    (row.syntax, row.operands) = (Syntax::Call, operands);
    row
}
