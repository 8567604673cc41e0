//! Writes fractions, powers and roots on one line, without changing their meaning.

/// Appends a fraction, as in `7/2`, `(a+b)/c` or `3 1/2`. It adds brackets, as in `2*(a/b)`, if the
/// operator before the fraction would otherwise change the grouping.
pub(in crate::extract) fn push_fraction(line: &mut String, numerator: &str, denominator: &str) {
    let fraction = format!("{}/{}", grouped(numerator), grouped(denominator));
    let before = line.trim_end();
    if before.ends_with(['*', '×', '·', '⋅', '∗', '/', '÷', '%', '^']) {
        *line += &format!("({fraction})");
        return;
    }
    if line.ends_with(char::is_alphanumeric) {
        line.push(' ');
    }
    *line += &fraction;
}

/// Appends an exponent, such as `^3` or `^(n+1)`. A superscript that is only for style, as in
/// `1st`, is appended unchanged.
pub(in crate::extract) fn push_power(line: &mut String, raised: &str) {
    let trimmed = raised.trim();
    if matches!(trimmed, "st" | "nd" | "rd" | "th") || !trimmed.contains(char::is_alphanumeric) {
        *line += raised;
        return;
    }
    line.push('^');
    *line += &grouped(trimmed);
    *line += &raised[raised.trim_end().len()..];
}

pub(in crate::extract) fn push_root(line: &mut String, radicand: &str) {
    line.push('√');
    *line += &grouped(radicand);
}

fn grouped(part: &str) -> String {
    let part = part.trim();
    let unsigned = part.strip_prefix(['-', '−', '–']).unwrap_or(part);
    if unsigned.chars().all(|c| c.is_alphanumeric() || c == '.') || is_enclosed(part) {
        part.to_owned()
    } else {
        format!("({part})")
    }
}

/// True for `(a+b)`, but false for `(a)+(b)`.
fn is_enclosed(part: &str) -> bool {
    let mut depth = 0_isize;
    let closed_at = part.bytes().position(|byte| {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        depth == 0
    });
    part.starts_with('(') && closed_at == Some(part.len() - 1)
}
