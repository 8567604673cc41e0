//! Handles the environments that `\begin` and `\end` open and close.

use super::body::LatexReader;
use crate::extract::document::PICTURE;
use crate::extract::write::TextEffects;

enum Environment {
    Document,
    List {
        numbered: bool,
    },
    /// Holds the number of arguments before the first row.
    Table(usize),
    Verbatim,
    Formula,
    Drawing,
    Comment,
    /// Any other environment. Holds the number of arguments to skip, because they print nothing.
    Block(usize),
}

fn environment(name: &str) -> Environment {
    match name.trim_end_matches('*') {
        "document" => Environment::Document,
        "enumerate" | "compactenum" | "inparaenum" | "questions" | "parts" | "subparts" => {
            Environment::List { numbered: true }
        }
        "itemize" | "compactitem" | "description" => Environment::List { numbered: false },
        "tabular" if name.ends_with('*') => Environment::Table(2),
        "tabular" | "longtable" | "tblr" => Environment::Table(1),
        "tabularx" | "tabulary" => Environment::Table(2),
        "verbatim" | "Verbatim" | "lstlisting" | "minted" | "alltt" => Environment::Verbatim,
        "equation" | "align" | "gather" | "multline" | "eqnarray" | "flalign" | "displaymath"
        | "math" => Environment::Formula,
        "tikzpicture" | "forest" | "picture" => Environment::Drawing,
        "comment" => Environment::Comment,
        "minipage" | "multicols" | "spacing" => Environment::Block(1),
        _ => Environment::Block(0),
    }
}

impl LatexReader<'_> {
    pub(super) fn begin(&mut self) {
        let name = self.scanner.argument();
        let end = format!("\\end{{{name}}}");
        match environment(name) {
            Environment::Document => self.in_preamble = false,
            _ if self.in_preamble => {}
            Environment::List { numbered } => {
                self.lists.begin(numbered, self.scanner.option().unwrap_or_default())
            }
            Environment::Table(arguments) => {
                self.scanner.skip_arguments(arguments);
                self.start_row();
            }
            Environment::Verbatim => {
                self.scanner.option();
                self.scanner.skip_arguments(usize::from(name == "minted"));
                if self.scanner.eat("\n") {
                    self.out.end_line();
                    self.sync_line_number();
                }
                self.out.lines(self.scanner.until(&end), TextEffects::default());
            }
            Environment::Formula => self.formula(&end),
            Environment::Drawing => {
                let drawing = self.scanner.until(&end);
                self.aside(drawing);
                self.out.text(PICTURE);
            }
            Environment::Comment => {
                let comment = self.scanner.until(&end);
                self.aside(comment);
            }
            Environment::Block(arguments) => {
                if matches!(name, "table" | "figure") {
                    self.scanner.option();
                }
                self.scanner.skip_arguments(arguments);
            }
        }
    }

    pub(super) fn end(&mut self) {
        match environment(self.scanner.argument()) {
            Environment::Document => {
                let after = std::mem::take(&mut self.scanner.rest);
                self.aside(after);
            }
            Environment::List { .. } => {
                self.out.end_item();
                self.lists.end();
            }
            Environment::Table(_) => self.end_row(),
            _ => {}
        }
    }

    /// Starts a table row, which gets the line number of its first cell in the source.
    pub(super) fn start_row(&mut self) {
        loop {
            self.scanner.rest = self.scanner.rest.trim_start();
            if !["\\hline", "\\toprule", "\\midrule"].iter().any(|rule| self.scanner.eat(rule)) {
                break;
            }
        }
        self.out.end_item();
        self.sync_line_number();
        self.out.start_row();
    }

    pub(super) fn end_cell(&mut self) {
        self.out.end_wide_cell(std::mem::replace(&mut self.column_span, 1));
    }

    pub(super) fn end_row(&mut self) {
        self.end_cell();
        self.out.end_row();
    }
}
