//! Reads a LaTeX document's main text. Braces only group text, so we do not track their nesting.

use unicode_normalization::char::compose;

use super::lists::LatexLists;
use super::macros::without_comment;
use super::scanner::{LatexToken, Scanner};
use super::{commands, math};
use crate::extract::document::{Body, PICTURE};
use crate::extract::error::ExtractError;
use crate::extract::label::has_word;
use crate::extract::limits::MAX_NESTING;
use crate::extract::write::{HEADING, TextEffects, Writer};

const COMMENT_DOUBT: &str = "LaTeX takes the % on this line for the start of a comment";

/// Commands whose argument is printed outside the main text.
const ASIDE_COMMANDS: [&str; 15] = [
    "footnote",
    "footnotetext",
    "marginpar",
    "todo",
    "thanks",
    "title",
    "date",
    "lhead",
    "chead",
    "rhead",
    "lfoot",
    "cfoot",
    "rfoot",
    "fancyhead",
    "fancyfoot",
];

pub(super) struct LatexReader<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) out: Writer,
    pub(super) lists: LatexLists,
    pub(super) in_preamble: bool,
    /// How many columns the current cell spans.
    pub(super) column_span: usize,
    source: &'a str,
    /// The offset up to which the source's lines have been counted, and the line number there.
    counted: (usize, usize),
}

pub(super) fn read(source: &str, in_preamble: bool) -> Result<Body, ExtractError> {
    let (scanner, out, lists) =
        (Scanner { rest: source }, Writer::default(), LatexLists::default());
    let mut reader =
        LatexReader { scanner, out, lists, in_preamble, column_span: 1, source, counted: (0, 1) };
    while let Some(token) = reader.scanner.next() {
        match token {
            LatexToken::Character('%') => reader.comment(),
            LatexToken::Command("author") => reader.title_line("Name:"),
            LatexToken::Command(name) if name.starts_with("labelenum") => {
                reader.lists.set_label_format(&name["label".len()..], reader.scanner.argument());
            }
            LatexToken::Command("begin") => reader.begin(),
            LatexToken::Command(name) if ASIDE_COMMANDS.contains(&name) => {
                reader.scanner.option();
                let argument = reader.scanner.argument();
                reader.aside(argument);
            }
            _ if reader.in_preamble => {}
            LatexToken::Character(character) => reader.character(character),
            LatexToken::Command(name) => reader.command(name),
        }
        if reader.lists.depth().max(reader.out.open_rows()) > MAX_NESTING {
            return Err(ExtractError::TooNested);
        }
    }
    reader.out.finish()
}

impl LatexReader<'_> {
    /// Advances the output to the current source line, unless the output line already has text.
    pub(super) fn sync_line_number(&mut self) {
        let offset = self.source.len() - self.scanner.rest.len();
        let (counted, line) = self.counted;
        let passed = self.source.get(counted..offset).unwrap_or_default();
        self.counted = (offset, line + passed.matches('\n').count());
        if !self.out.has_text() {
            self.out.move_to_line(self.counted.1);
        }
    }

    fn comment(&mut self) {
        let before = &self.source[..self.source.len() - self.scanner.rest.len() - 1];
        let follows_operand = before.trim_end_matches(' ').ends_with(char::is_alphanumeric);
        let comment = self.scanner.line();
        if !has_word(comment) && follows_operand {
            self.out.doubt(COMMENT_DOUBT);
        }
        self.aside(comment.trim_start_matches('%'));
    }

    /// Makes an aside from source text that is not printed here, and flattens its formulas.
    pub(super) fn aside(&mut self, source: &str) {
        for line in source.lines() {
            let has_markup = line.contains(['\\', '{']);
            let plain = line.replace('$', "");
            self.out.aside(&if has_markup { math::flatten_math(&plain) } else { plain });
        }
    }

    fn character(&mut self, character: char) {
        match character {
            '{' | '}' => {}
            '\n' if self.out.open_rows() > 0 => self.out.text(" "),
            '\n' => {
                self.out.end_line();
                self.sync_line_number();
            }
            ' ' | '\t' if !self.out.has_text() => {}
            '\t' => self.out.text(" "),
            '&' if self.out.open_rows() > 0 => self.end_cell(),
            '~' if !self.scanner.rest.starts_with([' ', '}', '\n']) => self.out.text(" "),
            '$' if self.scanner.eat("$") => self.formula("$$"),
            '$' => self.formula("$"),
            _ => self.out.text(character.encode_utf8(&mut [0; 4])),
        }
    }

    fn command(&mut self, name: &str) {
        match name {
            "(" => self.formula("\\)"),
            "[" => self.formula("\\]"),
            "end" => self.end(),
            "item" | "question" | "subpart" => self.item(name),
            "part" if self.lists.depth() > 0 => self.item(name),
            "part" | "chapter" | "section" | "subsection" | "subsubsection" => {
                self.title_line(HEADING)
            }
            "setcounter" => {
                self.lists.set_counter(self.scanner.argument(), self.scanner.argument())
            }
            "\\" | "tabularnewline" if self.out.open_rows() > 0 => {
                self.scanner.skip_length();
                self.end_row();
                self.start_row();
            }
            "\\" | "newline" | "par" | "linebreak" | "\n" => {
                self.scanner.skip_length();
                self.out.end_line();
            }
            "verb" | "lstinline" => self.out.text(commands::verbatim(&mut self.scanner)),
            "textsuperscript" => {
                let raised = math::flatten_math(self.scanner.argument());
                self.out.styled(&raised, TextEffects { raised: true, ..TextEffects::default() });
            }
            "frac" | "dfrac" | "nicefrac" | "sfrac" => {
                let (above, below) = (self.scanner.argument(), self.scanner.argument());
                self.out.text(&math::flatten_math(&format!("\\frac{{{above}}}{{{below}}}")));
            }
            "ensuremath" => self.out.text(&math::flatten_math(self.scanner.argument())),
            "includegraphics" | "includepdf" => {
                self.scanner.skip_arguments(1);
                self.out.text(PICTURE);
            }
            "makebox" | "framebox" => while self.scanner.option().is_some() {},
            "iffalse" => {
                let skipped = self.scanner.until("\\fi");
                self.aside(skipped);
            }
            "multicolumn" => {
                self.column_span = self.scanner.argument().parse().unwrap_or(1);
                self.scanner.argument();
            }
            _ => match commands::accent(name) {
                Some(mark) => self.accent(name, mark),
                None => self.out.text(commands::print(name, &mut self.scanner).unwrap_or_default()),
            },
        }
    }

    /// Puts an accent on the next letter. `\^{}` and `\~{}` have no letter, and print `^` and `~`.
    fn accent(&mut self, name: &str, mark: char) {
        let mut ahead = self.scanner;
        let letter = ahead.argument().trim_start_matches('\\').chars().next();
        let is_sign = matches!(name, "^" | "~") && self.scanner.rest.starts_with(' ');
        if let Some(accented) = letter.filter(|_| !is_sign).and_then(|letter| compose(letter, mark))
        {
            self.out.text(&accented.to_string());
            self.scanner = ahead;
        } else {
            if matches!(name, "^" | "~") {
                self.out.text(name);
            }
            if self.scanner.rest.starts_with('{') {
                self.out.text(&math::flatten_math(self.scanner.argument()));
            }
        }
    }

    fn item(&mut self, command: &str) {
        // In the `exam` class, the optional argument is the number of points, not a label.
        let label = match self.scanner.option() {
            Some(custom) if command == "item" => math::flatten_math(&custom.replace('$', "")),
            _ => self.lists.item(),
        };
        self.out.label(&label);
    }

    /// Reads a command such as `\section`, whose argument goes on a line of its own.
    fn title_line(&mut self, label: &str) {
        self.scanner.eat("*");
        self.scanner.option();
        self.out.end_item();
        self.sync_line_number();
        let argument = self.scanner.argument();
        // A title that contains another title is only flattened, which keeps the recursion shallow.
        let has_no_inner_title = ["\\author", "\\part", "\\chapter", "section"]
            .iter()
            .all(|name| !argument.contains(name));
        let title = if has_no_inner_title { read(argument, false).ok() } else { None };
        title.iter().flat_map(|body| &body.asides).for_each(|aside| self.out.aside(&aside.text));
        let title = title.map_or_else(|| math::flatten_math(argument), |body| body.text);
        if !title.trim().is_empty() {
            self.out.label(label);
            self.out.lines(&title, TextEffects::default());
            self.out.end_item();
        }
    }

    /// Reads a formula up to `end`. It never reads past the paragraph or list item, so an unmatched
    /// `$` cannot swallow the rest of the document.
    pub(super) fn formula(&mut self, end: &str) {
        let start = self.scanner;
        let mut length = 0;
        while !self.scanner.eat(end) {
            let rest = self.scanner.rest;
            if rest.starts_with("\n\n")
                || rest.starts_with("\\item")
                || self.scanner.next().is_none()
            {
                if end == "$" {
                    self.scanner = start;
                    return self.out.text(end);
                }
                break;
            }
            length = start.rest.len() - self.scanner.rest.len();
        }
        let formula = &start.rest[..length];
        // A comment on the formula's last line would hide the closing delimiter, so a `%` there
        // must be the operator.
        let (earlier, last) = formula.rsplit_once('\n').unwrap_or(("", formula));
        for line in earlier.lines() {
            self.aside(line[without_comment(line).len()..].trim_start_matches('%'));
        }
        let lines: Vec<&str> = earlier.lines().map(without_comment).chain([last]).collect();
        self.out.lines(&math::rows(&lines.join(" ")), TextEffects::default());
    }
}
