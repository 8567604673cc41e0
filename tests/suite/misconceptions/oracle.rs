//! What students with one misconception write, worked out by other means than the product's:
//! recursion on a boxed tree, where the product has a stack and a queue.

use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};
use yardstick::Mistake;

use crate::support::Dice;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Habit {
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

impl Habit {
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

/// An operator's level, and whether it groups from the right.
fn rank(sign: char, habit: Option<Habit>) -> (u8, bool) {
    let level = match (habit, sign) {
        (Some(Habit::LeftToRight), _) => return (1, false),
        (_, '^') => return (9, habit != Some(Habit::PowersFromTheLeft)),
        (Some(Habit::SumsFirst), '+' | '-') => 7,
        (Some(Habit::Pemdas), '+') => 2,
        (Some(Habit::Pemdas), '*') => 4,
        (_, '+' | '-') => 1,
        _ => 3,
    };
    (level, habit == Some(Habit::FromTheRight))
}

/// Parses by parting the text at its loosest operator.
fn parse(text: &[char], habit: Option<Habit>) -> Expr {
    let mut depth = 0;
    let bare = text.iter().enumerate().filter(|(_, sign)| {
        depth += i32::from(**sign == '(') - i32::from(**sign == ')');
        depth == 0 && "+-*/^".contains(**sign)
    });
    let bare: Vec<usize> = bare.map(|(at, _)| at).collect();
    let Some(&loosest) = bare.iter().min_by_key(|&&at| {
        let (level, from_right) = rank(text[at], habit);
        (level, if from_right { at } else { text.len() - at })
    }) else {
        return if text.len() == 1 {
            Expr::Leaf(text[0])
        } else {
            parse(&text[1..text.len() - 1], habit)
        };
    };
    if habit != Some(Habit::OnePop) {
        return node(
            parse(&text[..loosest], habit),
            text[loosest],
            parse(&text[loosest + 1..], habit),
        );
    }
    // Each operator finishes at most the one before it; the rest are finished from the right.
    let mut ends = bare.iter().copied().chain([text.len()]);
    let mut last = parse(&text[..ends.next().unwrap()], habit);
    let mut waiting: Vec<(Expr, char)> = Vec::new();
    for (&at, end) in bare.iter().zip(ends) {
        let (level, from_right) = rank(text[at], None);
        if let Some((left, sign)) =
            waiting.pop_if(|(_, sign)| rank(*sign, None).0 >= level + u8::from(from_right))
        {
            last = node(left, sign, last);
        }
        waiting.push((std::mem::replace(&mut last, parse(&text[at + 1..end], habit)), text[at]));
    }
    waiting.into_iter().rev().fold(last, |right, (left, sign)| node(left, sign, right))
}

impl Expr {
    /// Letters come in order, and may be raised to powers.
    pub(super) fn random(size: usize, has_letters: bool, dice: &mut Dice) -> Self {
        fn grow(
            size: usize,
            letters: &mut Option<std::ops::RangeFrom<char>>,
            dice: &mut Dice,
        ) -> Expr {
            if size == 0 {
                return Expr::Leaf(
                    letters
                        .as_mut()
                        .and_then(Iterator::next)
                        .unwrap_or(dice.pick(&['2', '3', '4', '5', '6', '7', '8', '9'])),
                );
            }
            let (on_left, sign) = (
                dice.below(size),
                ['+', '-', '*', '/', '^'][dice.below(4 + usize::from(letters.is_some()))],
            );
            node(grow(on_left, letters, dice), sign, grow(size - 1 - on_left, letters, dice))
        }
        grow(size, &mut has_letters.then_some('a'..), dice)
    }

    pub(super) fn size(&self) -> usize {
        self.written("postfix").split(' ').count() / 2
    }

    pub(super) fn question(&self, kind: &str) -> String {
        self.written(kind.split('-').find(|word| word.ends_with("fix")).unwrap())
    }

    /// None where the student's way divides by zero.
    pub(super) fn answer(&self, kind: &str, habit: Option<Habit>) -> Option<String> {
        let target = kind.split_once("-to-").map(|(_, target)| target);
        let infix = || self.written("infix").replace(' ', "");
        let is_from_infix = kind.starts_with("infix") || kind == "evaluate-infix";
        let tree = match habit {
            Some(Habit::Swaps) if !is_from_infix => self.swapped(),
            Some(Habit::WritesNoParentheses) if target == Some("infix") => {
                return Some(self.written("infix").replace(['(', ')'], ""));
            }
            Some(Habit::OperatorsLast) if kind == "infix-to-postfix" => {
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
            Some(Habit::NoParentheses) if is_from_infix => {
                parse(&infix().replace(['(', ')'], "").chars().collect::<Vec<_>>(), None)
            }
            _ if is_from_infix => parse(&infix().chars().collect::<Vec<_>>(), habit),
            _ => self.clone(),
        };
        match target {
            Some(target) => Some(tree.written(target)),
            None => tree.value(habit == Some(Habit::Truncates)).map(|value| value.to_string()),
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
        let (level, from_right) = rank(*sign, None);
        let side = |child: &Self, is_against: bool| match child {
            Self::Node(_, inner, _)
                if notation == "infix" && rank(*inner, None).0 < level + u8::from(is_against) =>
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
