//! The comments and docstrings of a program, each on its own line number.

use crate::extract::label::{is_label, starts_with_label};

/// How a language marks its comments.
#[derive(Clone, Copy)]
pub(super) struct Language {
    line: &'static str,
    blocks: &'static [(&'static str, &'static str)],
}

const C: Language = Language { line: "//", blocks: &[("/*", "*/"), ("\"\"\"", "\"\"\"")] };
pub(super) const PYTHON: Language =
    Language { line: "#", blocks: &[("\"\"\"", "\"\"\""), ("'''", "'''")] };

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
            "hs" => Self { line: "--", blocks: &[("{-", "-}")] },
            "lua" | "sql" => Self { line: "--", blocks: &[("--[[", "]]"), ("/*", "*/")] },
            "lisp" | "scm" | "rkt" | "clj" | "asm" => Self { line: ";", blocks: &[("#|", "|#")] },
            _ if first_line.starts_with("#!/") => PYTHON,
            _ if starts_as_c() => C,
            _ => return None,
        })
    }
}

/// Gives nothing where the file is better read as text: it has no comments, or is no program.
pub(super) fn comments(source: &str, language: Language) -> Option<String> {
    let (comments, code) = split(source, language);
    let statements = || code.lines().map(str::trim).filter(|line| !line.is_empty());
    let answers = statements().filter(|line| is_answer(line)).count();
    (!comments.trim().is_empty() && answers * 2 <= statements().count()).then_some(comments)
}

/// The lines of a piece of code that look like answers and not like statements.
pub(super) fn answers(source: &str) -> String {
    let lines = source.lines().map(|line| line.trim_start_matches(['#', ' ']));
    lines.filter(|line| is_answer(line)).map(|line| line.replace('"', "") + "\n").collect()
}

/// `A1. 2 3 +` and `a1 = "2 3 +"` are; `x = 1` is not.
fn is_answer(line: &str) -> bool {
    starts_with_label(line)
        || line.split_once('=').is_some_and(|(name, _)| {
            is_label(name.trim()) && name.contains(|c: char| c.is_ascii_digit())
        })
}

/// The comments, and the code between them.
fn split(source: &str, language: Language) -> (String, String) {
    let (mut comments, mut code) = (String::new(), String::new());
    let mut rest = source;
    let mut column = 0;
    while let Some(first) = rest.chars().next() {
        let length = if let Some((open, close)) =
            language.blocks.iter().find(|(open, _)| rest.starts_with(open))
        {
            let inside = &rest[open.len()..];
            let block = inside.split(close).next().unwrap_or(inside);
            comments +=
                &if *open == "/*" { undecorated(block, column + 1) } else { block.to_owned() };
            comments.push(' ');
            rest.len().min(open.len() + block.len() + close.len())
        } else if let Some(inside) = rest.strip_prefix(language.line) {
            let comment = inside.split('\n').next().unwrap_or(inside);
            // `///`, `//!` and `##` are markers too, but in `// / a b` the stroke is an operator.
            comments +=
                comment.trim_start_matches(|c: char| c == '!' || language.line.contains(c)).trim();
            language.line.len() + comment.len()
        } else if let Some(literal) = literal(rest) {
            code += literal;
            // A program may print its answers.
            let inside = literal[1..].trim_end_matches(first).trim_end_matches("\\n");
            if starts_with_label(inside)
                && inside.trim().contains(' ')
                && !inside.contains(['{', '%'])
            {
                comments += inside;
                comments.push(' ');
            }
            literal.len()
        } else {
            code.push(first);
            comments.extend((first == '\n').then_some('\n'));
            first.len_utf8()
        };
        let (passed, later) = rest.split_at(length);
        column = passed.rfind('\n').map_or(column + length, |at| length - at - 1);
        rest = later;
    }
    (comments.lines().map(|line| line.trim().to_owned() + "\n").collect(), code)
}

/// The string or character that starts here, if it ends soon and on this line.
fn literal(code: &str) -> Option<&str> {
    const LONGEST: usize = 500;
    let quote = code.bytes().next().filter(|first| matches!(first, b'"' | b'\''))?;
    let mut escaped = false;
    let length =
        code.bytes().skip(1).take(LONGEST).take_while(|byte| *byte != b'\n').position(|byte| {
            let closes = byte == quote && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        })?;
    code.get(..length + 2)
}

/// A leading star is decoration only where the block is drawn so: `* + a b` may be an answer.
fn undecorated(block: &str, star_column: usize) -> String {
    let lines: Vec<&str> = block.split('\n').collect();
    let later = || lines.iter().skip(1).filter(|line| !line.trim().is_empty());
    let is_starred = |line: &str| -> bool { line.trim_start().starts_with('*') };
    let is_aligned =
        |line: &str| -> bool { is_starred(line) && line.find('*') == Some(star_column) };
    let all_starred = later().count() > 1 && later().all(|line| is_starred(line));
    let mostly_aligned = later().filter(|line| is_aligned(line)).count() * 2 > later().count();
    let strip = |(index, line): (usize, &&str)| -> String {
        let bare = line.trim_start().strip_prefix('*').unwrap_or(line);
        let decorated = match index {
            0 => line.starts_with('*'),
            _ => all_starred || (mostly_aligned && is_aligned(line)) || starts_with_label(bare),
        };
        let is_rule = bare.trim().bytes().all(|byte| byte == b'*');
        if is_rule {
            ""
        } else if decorated {
            bare
        } else {
            line
        }
        .to_owned()
    };
    lines.iter().enumerate().map(strip).collect::<Vec<String>>().join("\n")
}
