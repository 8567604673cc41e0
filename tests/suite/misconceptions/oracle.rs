//! What a student with one misconception would write. This is computed independently of Yardstick:
//! it uses recursion on a boxed tree, where Yardstick uses a stack and a queue.

use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};
use yardstick::Mistake;

use crate::support::SeededRng;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Misconception {
    NoParentheses,
    LeftToRight,
    SumsFirst,
    Pemdas,
    FromTheRight,
    PowersFromTheLeft,
    OnePop,
    OperatorsLast,
    Swaps,
    WritesNoParentheses,
    Truncates,
}

impl Misconception {
    pub(super) const ALL: [(Self, Mistake); 11] = [
        (Self::NoParentheses, Mistake::IgnoredParentheses),
        (Self::LeftToRight, Mistake::IgnoredPrecedence),
        (Self::SumsFirst, Mistake::ReversedPrecedence),
        (Self::Pemdas, Mistake::StrictPemdas),
        (Self::FromTheRight, Mistake::GroupedRight),
        (Self::PowersFromTheLeft, Mistake::PowerGrouping),
        (Self::OnePop, Mistake::PoppedOnce),
        (Self::OperatorsLast, Mistake::OperatorsLast),
        (Self::Swaps, Mistake::SwappedOperands),
        (Self::WritesNoParentheses, Mistake::MissingParentheses),
        (Self::Truncates, Mistake::WrongDivision),
    ];
}

#[derive(Clone)]
pub(super) enum Expr {
    Leaf(char),
    Node(Box<Expr>, char, Box<Expr>),
}

fn node(left: Expr, sign: char, right: Expr) -> Expr {
    Expr::Node(Box::new(left), sign, Box::new(right))
}

/// An operator's precedence, and whether it groups from the right.
fn precedence(sign: char, misconception: Option<Misconception>) -> (u8, bool) {
    let level = match (misconception, sign) {
        (Some(Misconception::LeftToRight), _) => return (1, false),
        (_, '^') => return (9, misconception != Some(Misconception::PowersFromTheLeft)),
        (Some(Misconception::SumsFirst), '+' | '-') => 7,
        (Some(Misconception::Pemdas), '+') => 2,
        (Some(Misconception::Pemdas), '*') => 4,
        (_, '+' | '-') => 1,
        _ => 3,
    };
    (level, misconception == Some(Misconception::FromTheRight))
}

/// Parses by splitting the text at the operator that is applied last.
fn parse(text: &[char], misconception: Option<Misconception>) -> Expr {
    let mut depth = 0;
    let top_level = text.iter().enumerate().filter(|(_, sign)| {
        depth += i32::from(**sign == '(') - i32::from(**sign == ')');
        depth == 0 && "+-*/^".contains(**sign)
    });
    let top_level: Vec<usize> = top_level.map(|(index, _)| index).collect();
    let Some(&loosest) = top_level.iter().min_by_key(|&&index| {
        let (level, from_right) = precedence(text[index], misconception);
        (level, if from_right { index } else { text.len() - index })
    }) else {
        return if text.len() == 1 {
            Expr::Leaf(text[0])
        } else {
            parse(&text[1..text.len() - 1], misconception)
        };
    };
    if misconception != Some(Misconception::OnePop) {
        return node(
            parse(&text[..loosest], misconception),
            text[loosest],
            parse(&text[loosest + 1..], misconception),
        );
    }
    // Each operator pops at most one operator before it. Those left over are applied from right to
    // left.
    let mut ends = top_level.iter().copied().chain([text.len()]);
    let mut last = parse(&text[..ends.next().unwrap()], misconception);
    let mut waiting: Vec<(Expr, char)> = Vec::new();
    for (&index, end) in top_level.iter().zip(ends) {
        let (level, from_right) = precedence(text[index], None);
        if let Some((left, sign)) =
            waiting.pop_if(|(_, sign)| precedence(*sign, None).0 >= level + u8::from(from_right))
        {
            last = node(left, sign, last);
        }
        waiting.push((
            std::mem::replace(&mut last, parse(&text[index + 1..end], misconception)),
            text[index],
        ));
    }
    waiting.into_iter().rev().fold(last, |right, (left, sign)| node(left, sign, right))
}

impl Expr {
    /// A random expression with `size` operators. With `has_letters`, the operands are `a`, `b`,
    /// `c` and so on, and `^` may be used.
    pub(super) fn random(size: usize, has_letters: bool, rng: &mut SeededRng) -> Self {
        fn grow(
            size: usize,
            letters: &mut Option<std::ops::RangeFrom<char>>,
            rng: &mut SeededRng,
        ) -> Expr {
            if size == 0 {
                return Expr::Leaf(
                    letters
                        .as_mut()
                        .and_then(Iterator::next)
                        .unwrap_or(rng.pick(&['2', '3', '4', '5', '6', '7', '8', '9'])),
                );
            }
            let (left_size, sign) = (
                rng.below(size),
                ['+', '-', '*', '/', '^'][rng.below(4 + usize::from(letters.is_some()))],
            );
            node(grow(left_size, letters, rng), sign, grow(size - 1 - left_size, letters, rng))
        }
        grow(size, &mut has_letters.then_some('a'..), rng)
    }

    pub(super) fn size(&self) -> usize {
        self.written("postfix").split(' ').count() / 2
    }

    pub(super) fn question(&self, kind: &str) -> String {
        self.written(kind.split('-').find(|word| word.ends_with("fix")).unwrap())
    }

    /// The answer of a student with that misconception, or `None` if their method divides by zero.
    pub(super) fn answer(
        &self,
        kind: &str,
        misconception: Option<Misconception>,
    ) -> Option<String> {
        let target = kind.split_once("-to-").map(|(_, target)| target);
        let infix = || self.written("infix").replace(' ', "");
        let is_from_infix = kind.starts_with("infix") || kind == "evaluate-infix";
        let tree = match misconception {
            Some(Misconception::Swaps) if !is_from_infix => self.swapped(),
            Some(Misconception::WritesNoParentheses) if target == Some("infix") => {
                return Some(self.written("infix").replace(['(', ')'], ""));
            }
            Some(Misconception::OperatorsLast) if kind == "infix-to-postfix" => {
                let (operands, signs): (Vec<char>, Vec<char>) =
                    infix().replace(['(', ')'], "").chars().partition(char::is_ascii_alphanumeric);
                return Some(
                    operands
                        .iter()
                        .chain(signs.iter().rev())
                        .map(char::to_string)
                        .collect::<Vec<_>>()
                        .join(" "),
                );
            }
            Some(Misconception::NoParentheses) if is_from_infix => {
                parse(&infix().replace(['(', ')'], "").chars().collect::<Vec<_>>(), None)
            }
            _ if is_from_infix => parse(&infix().chars().collect::<Vec<_>>(), misconception),
            _ => self.clone(),
        };
        match target {
            Some(target) => Some(tree.written(target)),
            None => tree
                .value(misconception == Some(Misconception::Truncates))
                .map(|value| value.to_string()),
        }
    }

    pub(super) fn value(&self, truncates: bool) -> Option<Rational64> {
        match self {
            Self::Leaf(digit) => Some(i64::from(digit.to_digit(10)?).into()),
            Self::Node(left, sign, right) => {
                match (left.value(truncates)?, sign, right.value(truncates)?) {
                    (a, '+', b) => a.checked_add(&b),
                    (a, '-', b) => a.checked_sub(&b),
                    (a, '*', b) => a.checked_mul(&b),
                    (a, _, b) => {
                        a.checked_div(&b).map(|exact| if truncates { exact.trunc() } else { exact })
                    }
                }
            }
        }
    }

    fn swapped(&self) -> Self {
        match self {
            Self::Leaf(_) => self.clone(),
            Self::Node(left, sign, right) => node(right.swapped(), *sign, left.swapped()),
        }
    }

    fn written(&self, notation: &str) -> String {
        let Self::Node(left, sign, right) = self else {
            return if let Self::Leaf(name) = self { name.to_string() } else { String::new() };
        };
        let (level, from_right) = precedence(*sign, None);
        let side = |child: &Self, is_against_grouping: bool| match child {
            Self::Node(_, inner, _)
                if notation == "infix"
                    && precedence(*inner, None).0 < level + u8::from(is_against_grouping) =>
            {
                format!("({})", child.written(notation))
            }
            _ => child.written(notation),
        };
        let (left, right) = (side(left, from_right), side(right, !from_right));
        match notation {
            "postfix" => format!("{left} {right} {sign}"),
            "prefix" => format!("{sign} {left} {right}"),
            _ => format!("{left} {sign} {right}"),
        }
    }
}
