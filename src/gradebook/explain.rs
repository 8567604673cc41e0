//! What each line of a student's work was taken for. Only the reader is asked, so no answer is given away.

use super::grader::Scheme;
use crate::extract::Document;
use crate::set::Set;
use crate::sheet::{Explained, Place, Reader};

/// One file, or one member of a zip.
pub(crate) struct Explanation {
    pub(crate) name: String,
    /// Each with its page, in a PDF.
    pub(crate) lines: Vec<(Option<usize>, Explained)>,
}

pub(crate) fn explain(
    set: &Set,
    documents: &[Document],
    variant: Option<usize>,
) -> Vec<Explanation> {
    let mut read =
        Reader::new(&Scheme::new(set, variant).paper).explain(documents).into_iter().peekable();
    let file = |(document, own): (u32, &Document)| {
        let mut lines: Vec<Explained> =
            std::iter::from_fn(|| read.next_if(|line| line.place.document == document)).collect();
        lines.extend(own.asides.iter().map(|aside| Explained {
            place: Place { document, line: aside.line as u32 },
            text: aside.text.clone(),
            taken_for: vec!["code or other text beside the body, for no question".to_owned()],
        }));
        lines.sort_by_key(|line| line.place.line);
        let paged = lines.into_iter().map(|line| (line.place.page(documents), line));
        Explanation { name: own.name.clone(), lines: paged.collect() }
    };
    (0..).zip(documents).map(file).collect()
}
