//! What is stacked or raised on the page, written on one line with the same meaning.

/// `7/2`, `(a+b)/c`, `3 1/2`, and `2*(a/b)` where a bare `/` would group otherwise.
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

/// `^3` or `^(n+1)`. What is raised for its looks alone, as in `1st`, stays as it is.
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

/// `(a+b)` is; `(a)+(b)` is not.
fn is_enclosed(part: &str) -> bool {
    let mut depth = 0_isize;
    let closed_at = part.bytes().position(|byte| {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        depth == 0
    });
    part.starts_with('(') && closed_at == Some(part.len() - 1)
}
