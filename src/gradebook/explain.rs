//! Shows how each line of a student's work was understood. It uses only the reader, which does not
//! know the answers, so it cannot give one away.

use super::grader::MarkScheme;
use crate::extract::Document;
use crate::set::Set;
use crate::sheet::{Explained, Place, Reader};

/// One file, or one member of a zip.
pub(crate) struct Explanation {
    pub(crate) name: String,
    /// Each line, with its page number if the file is a PDF.
    pub(crate) lines: Vec<(Option<usize>, Explained)>,
}

pub(crate) fn explain(
    set: &Set,
    documents: &[Document],
    variant: Option<usize>,
) -> Vec<Explanation> {
    let mut explained =
        Reader::new(&MarkScheme::new(set, variant).paper).explain(documents).into_iter().peekable();
    let explain_file = |(index, document): (u32, &Document)| {
        let mut lines: Vec<Explained> =
            std::iter::from_fn(|| explained.next_if(|line| line.place.document == index)).collect();
        lines.extend(document.asides.iter().map(|aside| Explained {
            place: Place { document: index, line: aside.line as u32 },
            text: aside.text.clone(),
            taken_for: vec!["code or other text beside the body, for no question".to_owned()],
        }));
        lines.sort_by_key(|line| line.place.line);
        let paged = lines.into_iter().map(|line| (line.place.page(documents), line));
        Explanation { name: document.name.clone(), lines: paged.collect() }
    };
    (0..).zip(documents).map(explain_file).collect()
}
