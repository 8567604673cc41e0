//! The commands that mean the same in text and in a formula.

use super::scanner::Scanner;

/// Returns the text that a command prints, or `None` if the command is unknown. Arguments that
/// print nothing are skipped. Text arguments, such as that of `\textbf`, are left for the caller to
/// read as normal text.
pub(super) fn print<'a>(name: &'a str, scanner: &mut Scanner) -> Option<&'a str> {
    if let Some(count) = unprinted_arguments(name) {
        scanner.skip_arguments(count);
        return Some(if name.contains("space") || name.contains("phantom") { " " } else { "" });
    }
    Some(match name {
        "times" | "texttimes" => "×",
        "cdot" | "cdotp" | "textperiodcentered" | "bullet" => "·",
        "ast" | "star" | "textasteriskcentered" | "*" => "*",
        "div" | "textdiv" => "÷",
        "slash" => "/",
        "textminus" | "textendash" | "textemdash" => "-",
        "wedge" | "land" | "textasciicircum" => "^",
        "uparrow" => "↑",
        "sim" | "textasciitilde" | "neg" | "lnot" => "~",
        "bmod" | "mod" => " mod ",
        "to" | "rightarrow" | "longrightarrow" | "mapsto" | "textrightarrow" => "→",
        "Rightarrow" | "Longrightarrow" | "implies" => "⇒",
        "approx" | "simeq" => "≈",
        "equiv" => "=",
        "neq" | "ne" => "≠",
        "le" | "leq" => "≤",
        "ge" | "geq" => "≥",
        "lt" | "textless" => "<",
        "gt" | "textgreater" => ">",
        "mid" | "vert" | "textbar" => "|",
        "colon" => ":",
        "textbackslash" | "backslash" => "\\",
        "textdollar" => "$",
        "textbullet" => "•",
        "textunderscore" => "_",
        "lbrace" | "textbraceleft" => "{",
        "rbrace" | "textbraceright" => "}",
        "lbrack" => "[",
        "rbrack" => "]",
        "lparen" => "(",
        "rparen" => ")",
        "dots" | "ldots" | "cdots" => "…",
        "ss" => "ß",
        "o" => "ø",
        "O" => "Ø",
        "l" => "ł",
        "L" => "Ł",
        "aa" => "å",
        "ae" => "æ",
        "i" | "%" | "&" | "_" | "$" | "#" | "{" | "}" => name,
        "," | ";" | ":" | ">" | " " | "\n" | "quad" | "qquad" | "enspace" | "thinspace"
        | "space" | "hfill" | "hrulefill" | "dotfill" | "textvisiblespace" => " ",
        _ => return None,
    })
}

fn unprinted_arguments(name: &str) -> Option<usize> {
    Some(match name {
        "hspace" | "vspace" | "mspace" | "phantom" | "hphantom" | "vphantom" | "label" | "tag"
        | "color" | "textcolor" | "colorbox" | "cellcolor" | "rowcolor" | "sout" | "st"
        | "cancel" | "xcancel" | "bcancel" | "cline" | "cmidrule" | "pagestyle"
        | "thispagestyle" | "usepackage" | "documentclass" | "parbox" | "raisebox" | "href"
        | "pagenumbering" | "linespread" | "setlist" | "geometry" | "lstset" => 1,
        "rule" | "setlength" | "addtolength" | "multicolumn" | "multirow" | "fontsize"
        | "fcolorbox" | "addtocounter" | "resizebox" => 2,
        "newenvironment" | "renewenvironment" | "definecolor" | "addcontentsline" => 3,
        _ => return None,
    })
}

/// The combining mark of an accent command.
pub(super) fn accent(name: &str) -> Option<char> {
    const MARKS: [(&str, char); 13] = [
        ("`", '\u{300}'),
        ("'", '\u{301}'),
        ("^", '\u{302}'),
        ("~", '\u{303}'),
        ("=", '\u{304}'),
        (".", '\u{307}'),
        ("k", '\u{328}'),
        ("u", '\u{306}'),
        ("\"", '\u{308}'),
        ("r", '\u{30A}'),
        ("H", '\u{30B}'),
        ("v", '\u{30C}'),
        ("c", '\u{327}'),
    ];
    MARKS.iter().find(|(command, _)| *command == name).map(|(_, mark)| *mark)
}

/// Reads the text of `\verb|…|`. The scanner must be just after the command's name.
pub(super) fn verbatim<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    scanner.eat("*");
    match scanner.rest.chars().next() {
        Some('{') => scanner.argument(),
        Some(delimiter) => {
            let delimiter = delimiter.to_string();
            scanner.eat(&delimiter);
            scanner.until(&delimiter)
        }
        None => "",
    }
}
