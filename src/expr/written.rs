//! Reads a number in the forms that people write, such as `3.5`, `3,5`, `7/2` and `3 1/2`.

use super::{MAX_DIGITS, Number, Op, plain};

/// One way to read a written value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Written {
    pub(crate) number: Number,
    /// How many decimal places were written. It is `None` for a fraction, which must be exact.
    pub(crate) places: Option<u32>,
    /// How many significant digits were written, or 0 if there are none after the point.
    digits: usize,
}

impl Written {
    /// Whether this matches the value: exactly, to at least `decimals` places, or apart from
    /// floating-point error.
    pub(crate) fn stands_for(&self, value: &Number, decimals: u32) -> bool {
        let Some(places) = self.places.filter(|_| self.number != *value) else {
            return self.number == *value;
        };
        // A spreadsheet shows 0.70 as 0.7.
        let lacks_trailing_zeros =
            || !self.number.is_integer() && shorten(value, decimals, Number::round) == self.number;
        places >= decimals && self.shortens(value)
            || lacks_trailing_zeros()
            || self.is_within_float_error(value, places)
    }

    /// Whether this is the value, rounded or cut off to the number of places that were written.
    pub(crate) fn shortens(&self, value: &Number) -> bool {
        let cuts: [fn(&Number) -> Number; 2] = [Number::round, Number::truncate];
        self.places.is_some_and(|places| {
            cuts.iter().any(|cut| shorten(value, places, *cut) == self.number)
        })
    }

    fn is_within_float_error(&self, value: &Number, places: u32) -> bool {
        let error = || &(&self.number - value).abs() * &Number::ten_to(13);
        // In floating point, 0.1 + 0.2 - 0.3 is `5.6e-17`.
        if value.is_zero() {
            places >= 15 && error() < Number::ONE
        } else {
            self.digits >= 15 && error() < value.abs()
        }
    }

    pub(crate) fn exact(number: Number) -> Self {
        Self { number, places: None, digits: 0 }
    }
}

fn shorten(value: &Number, places: u32, cut: fn(&Number) -> Number) -> Number {
    let scale = Number::ten_to(places);
    cut(&(value * &scale)).divide(&scale).unwrap_or(Number::ZERO)
}

/// Every way to read the text as a number: `1,500` may be 1500 or 1.5. Empty if it is not a number.
pub(crate) fn read_value(text: &str) -> Vec<Written> {
    if text.len() > 3 * MAX_DIGITS as usize {
        return Vec::new();
    }
    let canonical = |character: char| match Op::of_sign(character) {
        Some(Op::SUBTRACT) => '-',
        Some(Op::DIVIDE) => '/',
        _ => character,
    };
    let text: String = plain(text).chars().map(canonical).collect();
    let text = text.trim().trim_start_matches(['≈', '~']).trim_end_matches(['.', '#', ' ']);
    // `4 ~` and `-4` are the same answer.
    let negated = text.strip_suffix('~').map(|magnitude| format!("-{}", magnitude.trim_end()));
    read_signed(negated.as_deref().unwrap_or(text), |magnitude| {
        let readings = read_decimals(magnitude);
        if readings.is_empty() {
            fraction(magnitude)
                .or_else(|| repeating(magnitude))
                .map(Written::exact)
                .into_iter()
                .collect()
        } else {
            readings
        }
    })
}

/// Removes a sign and a pair of brackets in either order, as in `(-4)` and `-(7/2)`. It calls
/// `read` on the rest, and applies the sign to the results.
fn read_signed(text: &str, read: impl Fn(&str) -> Vec<Written>) -> Vec<Written> {
    fn bare(text: &str) -> &str {
        let inner =
            text.trim().strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
        inner.filter(|inner| !inner.contains(['(', ')'])).unwrap_or(text).trim()
    }
    let text = bare(text);
    let mut readings = read(bare(text.strip_prefix(['-', '+']).unwrap_or(text)));
    if text.starts_with('-') {
        readings.iter_mut().for_each(|reading| reading.number = -&reading.number);
    }
    readings
}

/// `7/2`, `7/-2` and `3 1/2`.
fn fraction(text: &str) -> Option<Number> {
    let integer = |text: &str| Number::parse(text).filter(|_| !text.contains(['.', '-']));
    let signed_integer = |text: &str| {
        let readings = read_signed(text, |magnitude| {
            integer(magnitude).map(Written::exact).into_iter().collect()
        });
        readings.into_iter().next().map(|reading| reading.number)
    };
    let (top, bottom) = text.split_once('/')?;
    let Some((whole, top)) = top.trim().split_once(' ') else {
        return signed_integer(top)?.divide(&signed_integer(bottom)?);
    };
    let rest = integer(top.trim())?.divide(&integer(bottom.trim())?)?;
    (rest < Number::ONE).then_some(&integer(whole)? + &rest)
}

/// `0.1(6)`, or the same with a line over each digit that repeats.
fn repeating(text: &str) -> Option<Number> {
    const OVERLINES: [char; 2] = ['\u{304}', '\u{305}'];
    let overlined = || text.split_at_checked(text.find(OVERLINES)?.checked_sub(1)?);
    let (start, period) =
        text.strip_suffix(')').and_then(|text| text.split_once('(')).or_else(overlined)?;
    let (start, period) = (start.replace(',', "."), period.replace(OVERLINES, ""));
    let places = start.split_once('.')?.1.len() as u32;
    let top =
        Number::parse(&period).filter(|_| !period.contains(['.', '-']) && text.len() < 100)?;
    let bottom = &(&Number::ten_to(period.len() as u32) - &Number::ONE) * &Number::ten_to(places);
    Some(&Number::parse(&start)? + &top.divide(&bottom)?)
}

fn read_decimals(text: &str) -> Vec<Written> {
    let (digits, exponent) =
        text.split_once(['e', 'E']).or_else(|| split_power_of_ten(text)).unwrap_or((text, "0"));
    let Some(exponent) = exponent.parse::<i32>().ok().filter(|n| n.unsigned_abs() <= MAX_DIGITS)
    else {
        return Vec::new();
    };
    let mut readings: Vec<Written> =
        ['.', ','].into_iter().filter_map(|point| decimal(digits, point, exponent)).collect();
    readings.dedup();
    readings
}

/// The digits and the exponent of `1.2*10^4` or `1.2 x 10^(-4)`.
fn split_power_of_ten(text: &str) -> Option<(&str, &str)> {
    let is_sign_of = |op: Op| {
        move |character: char| !character.is_ascii_digit() && Op::of_sign(character) == Some(op)
    };
    let (digits, power) = text.split_once(|character| {
        is_sign_of(Op::MULTIPLY)(character) || matches!(character, 'x' | 'X')
    })?;
    let after_ten = power.trim_start().strip_prefix("10")?.trim_start();
    let exponent =
        after_ten.strip_prefix("**").or(after_ten.strip_prefix(is_sign_of(Op::POWER)))?.trim();
    let inner = exponent.strip_prefix(['(', '{']).and_then(|rest| rest.strip_suffix([')', '}']));
    Some((digits.trim_end(), inner.unwrap_or(exponent)))
}

/// Removes the spaces from decimal places that are written in groups of three, as in `3.142 857`.
/// Returns `None` if they are grouped in any other way.
fn join_digit_groups(places: &str) -> Option<String> {
    let Some((full, last)) = places.rsplit_once(' ') else { return Some(places.to_owned()) };
    (full.split(' ').all(|group| group.len() == 3) && last.len() <= 3)
        .then(|| places.replace(' ', ""))
}

fn decimal(text: &str, point: char, exponent: i32) -> Option<Written> {
    let (whole, fraction) = text.split_once(point).unwrap_or((text, ""));
    let fraction = join_digit_groups(fraction)?;
    let mut groups = whole.split([',', '.', ' ', '\'', '’', '_']);
    let first = groups.next()?;
    let rest: Vec<&str> = groups.collect();
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.iter().all(|group| group.len() == 3);
    // `3.500` is three and a half. Points separate thousands only where that is clear, as in
    // `3.500,0` and `3.500.000`.
    let is_decimal_point = rest.len() == 1 && whole.contains('.') && fraction.is_empty();
    if !rest.is_empty() && (!is_grouped || is_decimal_point) || first.starts_with('-') {
        return None;
    }
    let plain = format!("{first}{}.{fraction}", rest.concat());
    let (mantissa, scale) = (Number::parse(&plain)?, Number::ten_to(exponent.unsigned_abs()));
    let significant = plain.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0');
    Some(Written {
        number: if exponent < 0 { mantissa.divide(&scale)? } else { &mantissa * &scale },
        places: Some((fraction.len() as u32).saturating_add_signed(-exponent)),
        digits: if fraction.is_empty() { 0 } else { significant.count() },
    })
}
