//! Where something is in a student's files, and how a message refers to it.

use smol_str::SmolStr;

use crate::extract::Document;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    /// An index into the student's documents.
    pub(crate) document: u32,
    /// The line number, counted from 1. Zero means that the text is outside the document's body.
    pub(crate) line: u32,
}

/// A student's text, and where it is.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Quote {
    pub(crate) text: SmolStr,
    pub(crate) place: Place,
}

impl Place {
    /// The page that the line is on, counted from 1, if the document is a PDF.
    pub(crate) fn page(self, documents: &[Document]) -> Option<usize> {
        let first_lines = &documents.get(self.document as usize)?.pages;
        let page = first_lines.partition_point(|&first| first <= self.line as usize);
        (page > 0).then_some(page)
    }

    /// Describes the place for a message: `hw3.pdf, page 2, line 40`.
    pub(crate) fn describe(self, documents: &[Document]) -> String {
        let within = page_and_line(self.page(documents), self.line as usize);
        match documents.get(self.document as usize) {
            Some(document) if self.line == 0 => format!("{}, beside the text", document.name),
            Some(document) => format!("{}, {within}", document.name),
            None => within,
        }
    }
}

impl Quote {
    /// Gives the text with its place: `` `4 5 +` (hw3.pdf, page 2, line 40) ``.
    pub(crate) fn cite(&self, documents: &[Document]) -> String {
        format!("`{}` ({})", self.text, self.place.describe(documents))
    }
}

/// Returns `line 4`, or `page 2, line 40` for a PDF.
pub(crate) fn page_and_line(page: Option<usize>, line: usize) -> String {
    page.map_or_else(|| format!("line {line}"), |page| format!("page {page}, line {line}"))
}
