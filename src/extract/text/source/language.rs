//! Which language a program is in, as far as its comments go.

/// How a language marks its comments.
#[derive(Clone, Copy)]
pub(in crate::extract::text) struct Language {
    pub(super) line: &'static str,
    pub(super) blocks: &'static [(&'static str, &'static str)],
}

const C: Language = Language { line: "//", blocks: &[("/*", "*/"), ("\"\"\"", "\"\"\"")] };
pub(in crate::extract::text) const PYTHON: Language =
    Language { line: "#", blocks: &[("\"\"\"", "\"\"\""), ("'''", "'''")] };

impl Language {
    pub(in crate::extract::text) fn of(first_line: &str, extension: &str) -> Option<Self> {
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
            "fs" | "fth" | "4th" | "forth" => Self { line: "\\ ", blocks: &[("( ", " )")] },
            _ if first_line.starts_with("#!/") => PYTHON,
            _ if starts_as_c() => C,
            _ => return None,
        })
    }
}
