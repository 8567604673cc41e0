//! Converts a LaTeX formula to plain text. Typed spaces are kept, because they separate the
//! operands of a postfix answer.

use super::commands;
use super::scanner::{LatexToken, Scanner};
use crate::extract::write::{push_fraction, push_power, push_root};

/// Each level of nesting scans its argument again, so anything deeper than this is left as typed.
const MAX_DEPTH: usize = 24;

/// `-\frac{7}{2}` becomes `-7/2`, and `4\;5 \times` becomes `4 5 ×`.
pub(crate) fn flatten_math(line: &str) -> String {
    single_spaced(&rows(line))
}

/// Flattens a formula, with one line for each of its rows.
pub(super) fn rows(formula: &str) -> String {
    let text = flatten(&tildes_as_spaces(formula), 0);
    text.split('\n').map(single_spaced).collect::<Vec<String>>().join("\n")
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<&str>>().join(" ")
}

/// A tilde is a space in `4~5~+` and in `4 ~ 5 ~ +`, but a negation in `5 ~ 3 +` and in `5~`.
fn tildes_as_spaces(formula: &str) -> String {
    let is_gap = |c: char| -> bool { c == '~' || c.is_whitespace() };
    let gaps =
        || formula.trim_matches(is_gap).split(|c: char| !is_gap(c)).filter(|gap| !gap.is_empty());
    let every_gap = gaps().count() > 1 && gaps().all(|gap| gap.contains('~'));
    let mut text = String::with_capacity(formula.len());
    let mut rest = formula.trim();
    while let Some((before, _)) = rest.split_once('~') {
        let after = rest[before.len()..].trim_start_matches('~');
        text += before;
        let touches_both =
            text.ends_with(|c: char| !is_gap(c)) && after.starts_with(|c: char| !is_gap(c));
        let is_inside = !text.is_empty() && !after.is_empty();
        let follows_operator = text.ends_with(['(', '\\']);
        let is_space = is_inside && !follows_operator && (touches_both || every_gap);
        text += if is_space { " " } else { &rest[before.len()..rest.len() - after.len()] };
        rest = after;
    }
    text + rest
}

fn flatten(formula: &str, depth: usize) -> String {
    if depth > MAX_DEPTH {
        return formula.to_owned();
    }
    let mut scanner = Scanner { rest: formula };
    let mut line = String::new();
    while let Some(token) = scanner.next() {
        match token {
            LatexToken::Character('{' | '}' | '_') => {}
            LatexToken::Character('&') if !scanner.eat("&") => line.push(' '),
            LatexToken::Character('&') => line += "&&",
            LatexToken::Character('\n') => line.push(' '),
            // A `^` without braces may be the operator in a postfix answer, so it is left alone.
            LatexToken::Character('^') if scanner.rest.starts_with(['{', '\\']) => {
                match flatten(scanner.argument(), depth + 1) {
                    raised if raised.contains(char::is_alphanumeric) => {
                        push_power(&mut line, &raised)
                    }
                    sign if matches!(sign.trim(), "^" | "*") => line += &sign,
                    other => line += &format!("^{other}"),
                }
            }
            LatexToken::Character(character) => line.push(character),
            LatexToken::Command(name) => command(name, &mut scanner, depth, &mut line),
        }
    }
    line
}

fn command(name: &str, scanner: &mut Scanner, depth: usize, line: &mut String) {
    let mut argument = || -> String { flatten(scanner.argument(), depth + 1) };
    match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => {
            push_fraction(line, &argument(), &argument());
        }
        "sqrt" => push_root(line, &argument()),
        "hat" | "widehat" | "^" | "tilde" | "~" => {
            line.push(if name.contains("tilde") || name == "~" { '~' } else { '^' });
        }
        // This is a repeating decimal. Write out enough digits for any rounding.
        "overline" | "bar"
            if line.bytes().rev().take(10).find(|byte| !byte.is_ascii_digit()) == Some(b'.') =>
        {
            let period = argument();
            *line += &period.repeat(12_usize.div_ceil(period.len().max(1)));
        }
        "pmod" => *line += &format!(" mod {}", argument()),
        "verb" => *line += commands::verbatim(scanner),
        "left" | "right" => {
            scanner.eat(".");
        }
        "\\" | "newline" => {
            scanner.skip_length();
            line.push('\n');
        }
        "begin" | "end" => {
            if scanner.argument() == "array" && name == "begin" {
                scanner.skip_arguments(1);
            }
        }
        _ => match commands::print(name, scanner) {
            Some(text) => *line += text,
            None if is_formatting(name) || scanner.rest.starts_with('{') => {}
            // Keep an unknown command. It prints something, and dropping it could turn a wrong
            // answer into a right one.
            None => *line += &format!("\\{name}"),
        },
    }
}

fn is_formatting(name: &str) -> bool {
    const NAMES: [&str; 16] = [
        "!",
        "(",
        ")",
        "[",
        "]",
        "",
        "rm",
        "tt",
        "bf",
        "it",
        "sf",
        "nonumber",
        "notag",
        "hline",
        "allowbreak",
        "checkmark",
    ];
    NAMES.contains(&name)
        || name.ends_with("style")
        || ["big", "Big", "math", "text", "qed"].iter().any(|start| name.starts_with(start))
}
