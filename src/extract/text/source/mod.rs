//! Reads a program. Its comments, strings and plain notes become the text, and keep their line
//! numbers. Its code becomes asides.

mod split;
mod statement;

use super::plain;
use crate::extract::document::{Body, DoubtfulLine};
use crate::extract::label::{is_label, starts_with_label};
use split::{STRING_PLACEHOLDER, SourceLine, split};
use statement::{assigned_name, is_statement, only_compares_strings};

const COMPUTED: &str = "the program fills in this line when it runs, and programs are not run";

/// How a language marks its comments.
#[derive(Clone, Copy)]
pub(super) struct Language {
    line_comment: &'static str,
    block_comments: &'static [(&'static str, &'static str)],
}

const C: Language =
    Language { line_comment: "//", block_comments: &[("/*", "*/"), ("\"\"\"", "\"\"\"")] };
pub(super) const PYTHON: Language =
    Language { line_comment: "#", block_comments: &[("\"\"\"", "\"\"\""), ("'''", "'''")] };

impl Language {
    pub(super) fn of(first_line: &str, extension: &str) -> Option<Self> {
        let starts_as_c = || -> bool {
            first_line.starts_with("#include")
                || first_line.starts_with("public class ")
                || (first_line.ends_with(';')
                    && ["package ", "import ", "using "]
                        .iter()
                        .any(|word| first_line.starts_with(word)))
        };
        Some(match extension {
            "java" | "c" | "h" | "cc" | "cpp" | "cxx" | "hpp" | "cs" | "js" | "mjs" | "jsx"
            | "ts" | "rs" | "go" | "kt" | "scala" | "swift" | "dart" | "php" => C,
            "py" | "rb" | "sh" | "pl" | "r" | "jl" => PYTHON,
            "hs" => Self { line_comment: "--", block_comments: &[("{-", "-}")] },
            "lua" | "sql" => {
                Self { line_comment: "--", block_comments: &[("--[[", "]]"), ("/*", "*/")] }
            }
            "lisp" | "scm" | "rkt" | "clj" | "asm" => {
                Self { line_comment: ";", block_comments: &[("#|", "|#")] }
            }
            "fs" | "fth" | "4th" | "forth" => {
                Self { line_comment: "\\ ", block_comments: &[("( ", " )")] }
            }
            _ if first_line.starts_with("#!/") => PYTHON,
            _ if starts_as_c() => C,
            _ => return None,
        })
    }
}

pub(super) fn read(source: &str, language: Language) -> Body {
    let (mut text, mut extras) = (String::new(), Body::default());
    for ((number, typed), line) in (1..).zip(source.lines()).zip(split(source, language)) {
        let code = line.code.trim();
        if code.is_empty() {
            text += line.comment.trim();
        } else if is_statement(code) {
            let string_text =
                if only_compares_strings(code) { String::new() } else { text_of_strings(&line) };
            if !string_text.is_empty() && is_computed(&line) {
                extras
                    .doubtful_lines
                    .push(DoubtfulLine { line: number, reason: COMPUTED.to_owned() });
            }
            extras.add_asides(number, &code_for_aside(&line, &string_text));
            let gap =
                if string_text.is_empty() || line.comment.trim().is_empty() { "" } else { " // " };
            text += &[&string_text, line.comment.trim()].join(gap);
        } else {
            // This is a note, not code, so the `//` in `A1. 8 4 2 //` does not start a comment.
            text += typed.trim();
        }
        text.push('\n');
    }
    let mut body = plain(text);
    body.doubtful_lines.append(&mut extras.doubtful_lines);
    Body { asides: extras.asides, ..body }
}

/// The text in a statement's strings. `print("B1.", 11)` gives `B1. 11`, and both `a1 = "a b +"`
/// and `"a1": "a b +"` give `a1: a b +`. If the strings only contain symbols, as in `push("(")`,
/// the result is empty.
fn text_of_strings(line: &SourceLine) -> String {
    if !line.strings.iter().any(|string| unquoted(string).contains(char::is_alphanumeric)) {
        return String::new();
    }
    let mut gaps = line.code.split(STRING_PLACEHOLDER);
    let name = gaps.next().and_then(assigned_name);
    let mut string_text = name.map(|name| format!("{name}: ")).unwrap_or_default();
    for (string, gap) in line.strings.iter().zip(gaps) {
        let string = unquoted(string);
        string_text += &string;
        string_text += if gap.trim_start().starts_with(':') { ": " } else { " " };
        if introduces_value(&string) && code_in_gap(gap).parse::<f64>().is_ok() {
            string_text += &format!("{} ", code_in_gap(gap));
        }
    }
    string_text.trim().to_owned()
}

/// Whether part of the text is only known when the program runs, as in
/// `print("A1.", convert(question))`, `f"A1. {result}"` and `printf("A1. %s", result)`.
fn is_computed(line: &SourceLine) -> bool {
    let gaps = line.code.split(STRING_PLACEHOLDER);
    gaps.clone().zip(&line.strings).zip(gaps.skip(1)).any(|((before, string), after)| {
        let has_expression =
            code_in_gap(after).contains(char::is_alphabetic) && code_in_gap(after) != "endl";
        (before.ends_with(['f', '$']) && string.contains('{'))
            || (has_expression
                && (introduces_value(&unquoted(string)) || string.contains(['{', '%'])))
    })
}

/// Whether the string introduces a value that follows it, like `A1`, `Result:` or `x =`.
fn introduces_value(string: &str) -> bool {
    string.ends_with([':', '=', '>'])
        || (!string.contains(' ') && (starts_with_label(string) || is_label(string)))
}

/// Code between strings, without the punctuation that joins it to them.
fn code_in_gap(gap: &str) -> &str {
    gap.trim_matches(|c: char| c.is_whitespace() || ",:;+<(){}[]".contains(c))
}

/// The statement's code. If its strings are already in `string_text`, they are replaced by `""`.
fn code_for_aside(line: &SourceLine, string_text: &str) -> String {
    let strings =
        line.strings.iter().map(|string| if string_text.is_empty() { string } else { "\"\"" });
    line.code
        .split(STRING_PLACEHOLDER)
        .zip(strings.chain([""]))
        .flat_map(<[&str; 2]>::from)
        .collect()
}

fn unquoted(literal: &str) -> String {
    literal[1..literal.len() - 1].replace("\\n", " ").replace("\\t", " ").trim().to_owned()
}
