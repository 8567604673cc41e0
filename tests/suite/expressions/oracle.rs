//! Random expressions, and a recursive-descent evaluator for them that shares no code with
//! Yardstick.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The binary operators, lowest precedence first. The empty level is where `NOT` belongs.
const LEVELS: [&[&str]; 10] = [
    &["↔"],
    &["→"],
    &["||"],
    &["XOR"],
    &["&&"],
    &[],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["+", "-"],
    &["*", "/", "%"],
];

fn pick<'a>(rng: &mut ChaCha8Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.next_u32() as usize % choices.len()]
}

/// A random infix expression, with spaces between its tokens and parentheses in random places.
pub(super) fn random_infix(rng: &mut ChaCha8Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(rng, &["0", "1", "2", "3", "4", "7", "9", "12", "2.25", "true", "false"])
            .into();
    }
    let (first, second) = (random_infix(rng, depth - 1), random_infix(rng, depth / 2));
    match rng.next_u32() % 14 {
        0 => format!("{} {first}", pick(rng, &["-", "!"])),
        1 => format!("( NOT ( {first} ) {} {second} )", pick(rng, &["<", "&&", "+"])),
        2 => format!("{} ( {first} )", pick(rng, &["abs", "floor", "ceil", "sqrt", "fact"])),
        3 => format!("{} ( {first} , {second} )", pick(rng, &["min", "max", "gcd", "lcm"])),
        4 => format!("( {first} ) ^ {}", pick(rng, &["2", "- 1", "0", "1 ^ 2"])),
        5 | 6 => format!("( {first} )"),
        7..=9 => format!("{first} {} {second}", pick(rng, &LEVELS.concat())),
        _ => format!("{second} {} {first}", pick(rng, &["+", "-", "*", "/", "%"])),
    }
}

/// The right answer, or `None` if the expression has no value. `Err` if it has a factorial that is
/// too large to compute.
pub(super) fn key(text: &str, division: &str) -> Result<Option<String>, ()> {
    let mut parser = Parser { tokens: text.split(' ').rev().collect(), division, gave_up: false };
    let value = parser.level(0);
    let show = |(number, is_truth): Evaluated| match is_truth {
        true => (!number.is_zero()).to_string(),
        false => number.to_string(),
    };
    if parser.gave_up { Err(()) } else { Ok(value.map(show)) }
}

/// A number, and whether it is shown as true or false.
type Evaluated = (BigRational, bool);

fn truth(holds: bool) -> Evaluated {
    (BigRational::from_integer(u8::from(holds).into()), true)
}

fn as_integer(number: &BigRational) -> Option<BigInt> {
    number.is_integer().then(|| number.to_integer())
}

struct Parser<'a> {
    /// The remaining tokens in reverse, so that the next one is last.
    tokens: Vec<&'a str>,
    division: &'a str,
    gave_up: bool,
}

impl<'a> Parser<'a> {
    fn take(&mut self, wanted: &[&str]) -> Option<&'a str> {
        self.tokens.pop_if(|next| wanted.contains(next))
    }

    fn level(&mut self, level: usize) -> Option<Evaluated> {
        let Some(signs) = LEVELS.get(level) else { return self.signed() };
        if signs.is_empty() && self.take(&["NOT"]).is_some() {
            return Some(truth(self.level(level)?.0.is_zero()));
        }
        let mut left = self.level(level + 1)?;
        while let Some(sign) = self.take(signs) {
            let right = self.level(level + usize::from(sign != "→"))?;
            left = self.binary(sign, left.0, right.0)?;
        }
        Some(left)
    }

    fn signed(&mut self) -> Option<Evaluated> {
        match self.take(&["-", "!"]) {
            Some("-") => Some((-self.signed()?.0, false)),
            Some(_) => Some(truth(self.signed()?.0.is_zero())),
            None => {
                let base = self.atom()?;
                let Some(_) = self.take(&["^"]) else { return Some(base) };
                let exponent = self.signed()?.0.to_i32()?;
                (exponent >= 0 || !base.0.is_zero()).then(|| (base.0.pow(exponent), false))
            }
        }
    }

    fn atom(&mut self) -> Option<Evaluated> {
        let token = self.tokens.pop()?;
        let number = match token {
            "true" | "false" => return Some(truth(token == "true")),
            "(" => return self.level(0).filter(|_| self.tokens.pop() == Some(")")),
            "2.25" => BigRational::new(9.into(), 4.into()),
            "min" | "max" | "gcd" | "lcm" => {
                let mut operand = || self.tokens.pop().and_then(|_| self.level(0));
                let (left, right) = (operand()?.0, operand()?.0);
                self.tokens.pop();
                return self.binary(token, left, right);
            }
            "abs" => self.atom()?.0.abs(),
            "floor" => self.atom()?.0.floor(),
            "ceil" => self.atom()?.0.ceil(),
            "sqrt" => {
                let square = Some(self.atom()?.0).filter(|number| !number.is_negative())?;
                let root = BigRational::new(square.numer().sqrt(), square.denom().sqrt());
                Some(root).filter(|root| root * root == square)?
            }
            "fact" => {
                let last = as_integer(&self.atom()?.0).filter(|number| !number.is_negative())?;
                self.gave_up |= last > 50.into();
                (1..=last.to_u8()?)
                    .fold(BigRational::one(), |product, next| product * BigInt::from(next))
            }
            digits => digits.parse().ok()?,
        };
        Some((number, false))
    }

    fn binary(&self, sign: &str, a: BigRational, b: BigRational) -> Option<Evaluated> {
        let (p, q) = (!a.is_zero(), !b.is_zero());
        let round = |exact: BigRational| {
            if self.division == "floor" { exact.floor() } else { exact.trunc() }
        };
        let number = match sign {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" | "%" if !q => return None,
            "/" if self.division == "exact" => a / b,
            "/" => round(a / b),
            "%" => &a - &b * round(&a / &b),
            "min" => a.min(b),
            "max" => a.max(b),
            "gcd" => as_integer(&a)?.gcd(&as_integer(&b)?).into(),
            "lcm" => as_integer(&a)?.lcm(&as_integer(&b)?).into(),
            _ => {
                let logic =
                    [("↔", p == q), ("→", !p | q), ("||", p | q), ("XOR", p ^ q), ("&&", p & q)];
                let order = [
                    ("==", a == b),
                    ("!=", a != b),
                    ("<", a < b),
                    ("<=", a <= b),
                    (">", a > b),
                    (">=", a >= b),
                ];
                return logic
                    .into_iter()
                    .chain(order)
                    .find(|(name, _)| *name == sign)
                    .map(|(_, holds)| truth(holds));
            }
        };
        Some((number, false))
    }
}
