//! Decides whether a line of a program is code, or a note that was typed without a comment marker.

use super::split::STRING_PLACEHOLDER;
use crate::extract::label::{is_label, starts_with_label};

/// Words that start a statement in which strings are only compared or looked up.
const COMPARING_KEYWORDS: [&str; 10] =
    ["if", "elif", "while", "for", "case", "switch", "import", "from", "#include", "}"];
const KEYWORDS: [&str; 27] = [
    "def",
    "class",
    "return",
    "else",
    "try",
    "except",
    "finally",
    "with",
    "pass",
    "break",
    "continue",
    "raise",
    "assert",
    "del",
    "do",
    "end",
    "function",
    "func",
    "local",
    "let",
    "var",
    "val",
    "package",
    "public",
    "private",
    "protected",
    "default",
];

/// True for `x = f(y)` and `return a + b`. False for `Q1. p - q / r`, `Postfix:` and `B1 = 11`.
pub(super) fn is_statement(code: &str) -> bool {
    if starts_with_label(code) && !code.contains(STRING_PLACEHOLDER) && !code.ends_with(';') {
        return false;
    }
    let assigns = code.split_once('=').is_some_and(|(left, _)| {
        let name = left.trim_end_matches([' ', '+', '-', '*', '/', ':']);
        let is_variable = name.chars().all(|c| is_in_name(c) || matches!(c, ',' | '.'));
        is_variable && name.starts_with(char::is_lowercase) && !is_question_id(name)
    });
    assigns
        || code.starts_with(['#', '@', STRING_PLACEHOLDER])
        || code.ends_with([';', ',', '{', '(', '[', STRING_PLACEHOLDER])
        || code.chars().all(|c| "(){}[] ".contains(c))
        || KEYWORDS.contains(&first_word(code))
        || only_compares_strings(code)
        || has_call(code)
}

pub(super) fn only_compares_strings(code: &str) -> bool {
    COMPARING_KEYWORDS.contains(&first_word(code.trim_start_matches("else ")))
}

/// The name that a value is assigned to: `a1` in `String a1 = `, or `2` in `{2: `. A single letter
/// is ignored, because it would be mistaken for a label.
pub(super) fn assigned_name(before: &str) -> Option<&str> {
    let left = before.trim_end().strip_suffix(['=', ':'])?.trim_end();
    let name = left.rsplit(|c: char| !is_in_name(c)).next()?;
    (name.len() > 1 || name.starts_with(|c: char| c.is_ascii_digit())).then_some(name)
}

fn is_question_id(name: &str) -> bool {
    is_label(name) && name.contains(|c: char| c.is_ascii_digit())
}

/// True for `print(`, `stack[`, `self.items` and Lisp's `(define`, but not the product `a(b + c)`.
fn has_call(code: &str) -> bool {
    let ends_in_name = |offset: usize| -> bool {
        code[..offset]
            .chars()
            .rev()
            .take_while(|c| is_in_name(*c))
            .filter(|c| c.is_alphabetic())
            .count()
            > 2
    };
    code.match_indices(['(', '[', '.']).any(|(offset, sign)| {
        ends_in_name(offset) && (sign != "." || code[offset + 1..].starts_with(char::is_lowercase))
    }) || code.contains("()")
        || code.contains(&format!("({STRING_PLACEHOLDER}"))
        || code.strip_prefix('(').is_some_and(|inner| {
            first_word(inner).len() > 2 && first_word(inner).chars().all(char::is_lowercase)
        })
}

fn first_word(code: &str) -> &str {
    code.split([' ', '\t', '(', ':']).next().unwrap_or(code)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
