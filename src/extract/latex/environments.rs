//! What `\begin` and `\end` open and close.

use super::body::Reader;
use crate::extract::document::PICTURE;
use crate::extract::write::Look;

enum Kind {
    Document,
    List {
        numbered: bool,
    },
    /// With so many arguments before its first row.
    Table(usize),
    Verbatim,
    Formula,
    Drawing,
    Comment,
    /// Any other, with so many arguments that print nothing.
    Block(usize),
}

fn kind(name: &str) -> Kind {
    match name.trim_end_matches('*') {
        "document" => Kind::Document,
        "enumerate" | "compactenum" | "inparaenum" | "questions" | "parts" | "subparts" => {
            Kind::List { numbered: true }
        }
        "itemize" | "compactitem" | "description" => Kind::List { numbered: false },
        "tabular" if name.ends_with('*') => Kind::Table(2),
        "tabular" | "longtable" | "tblr" => Kind::Table(1),
        "tabularx" | "tabulary" => Kind::Table(2),
        "verbatim" | "Verbatim" | "lstlisting" | "minted" | "alltt" => Kind::Verbatim,
        "equation" | "align" | "gather" | "multline" | "eqnarray" | "flalign" | "displaymath"
        | "math" => Kind::Formula,
        "tikzpicture" | "forest" | "picture" => Kind::Drawing,
        "comment" => Kind::Comment,
        "minipage" | "multicols" | "spacing" => Kind::Block(1),
        _ => Kind::Block(0),
    }
}

impl Reader<'_> {
    pub(super) fn begin(&mut self) {
        let name = self.scanner.argument();
        let end = format!("\\end{{{name}}}");
        match kind(name) {
            Kind::Document => self.in_preamble = false,
            _ if self.in_preamble => {}
            Kind::List { numbered } => {
                self.lists.begin(numbered, self.scanner.option().unwrap_or_default())
            }
            Kind::Table(arguments) => {
                self.scanner.skip_arguments(arguments);
                self.start_row();
            }
            Kind::Verbatim => {
                self.scanner.option();
                self.scanner.skip_arguments(usize::from(name == "minted"));
                if self.scanner.eat("\n") {
                    self.out.end_line();
                    self.catch_up();
                }
                self.out.lines(self.scanner.until(&end), Look::default());
            }
            Kind::Formula => self.formula(&end),
            Kind::Drawing => {
                let drawing = self.scanner.until(&end);
                self.aside(drawing);
                self.out.text(PICTURE);
            }
            Kind::Comment => {
                let comment = self.scanner.until(&end);
                self.aside(comment);
            }
            Kind::Block(arguments) => {
                if matches!(name, "table" | "figure") {
                    self.scanner.option();
                }
                self.scanner.skip_arguments(arguments);
            }
        }
    }

    pub(super) fn end(&mut self) {
        match kind(self.scanner.argument()) {
            Kind::Document => {
                let after = std::mem::take(&mut self.scanner.rest);
                self.aside(after);
            }
            Kind::List { .. } => {
                self.out.end_item();
                self.lists.end();
            }
            Kind::Table(_) => self.end_row(),
            _ => {}
        }
    }

    /// A row has the number of the line on which its first cell stands.
    pub(super) fn start_row(&mut self) {
        loop {
            self.scanner.rest = self.scanner.rest.trim_start();
            if !["\\hline", "\\toprule", "\\midrule"].iter().any(|rule| self.scanner.eat(rule)) {
                break;
            }
        }
        self.out.end_item();
        self.catch_up();
        self.out.start_row();
    }

    pub(super) fn end_cell(&mut self) {
        self.out.end_wide_cell(std::mem::replace(&mut self.span, 1));
    }

    pub(super) fn end_row(&mut self) {
        self.end_cell();
        self.out.end_row();
    }
}
