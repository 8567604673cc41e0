//! Lines of text become the answer given to each question.
//!
//! The reader sees prompts and never a reference answer, so it cannot shop among a student's lines
//! for the right one. It works in steps: each line is cleaned and taken apart (`line`), lines are
//! grouped into items (`group`), items are placed with questions (`place`), each item's final
//! answer is picked (`pick`), and what is left in doubt is settled (`settle`, `leftover`).

mod dated;
mod group;
mod item;
mod leftover;
mod line;
mod paper;
mod pick;
mod place;
mod quick;
mod settle;
mod shape;
pub(crate) mod trace;

use smol_str::SmolStr;

pub(crate) use paper::{Heading, Paper};
pub(crate) use shape::Shape;

use crate::extract::Document;

/// How one student's documents were read.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Sheet {
    pub(crate) header: Header,
    /// One for each question.
    pub(crate) answers: Vec<Found>,
    /// Lines that look like answers and belong to no question.
    pub(crate) unplaced: Vec<(Place, String)>,
}

/// Who the sheet says it is from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub(crate) name: Option<String>,
    pub(crate) id: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    /// Which of the documents.
    pub(crate) document: u32,
    /// Counted from 1.
    pub(crate) line: u32,
}

/// A student's text, and where it stands.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Quote {
    pub(crate) text: SmolStr,
    pub(crate) place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Found {
    Blank,
    Answer(SmolStr, Place),
    /// The likeliest reading, which must not cost points unseen: if it is wrong, a person looks.
    Likely(SmolStr, Place, Box<str>),
    /// A person must look, for this reason.
    Unclear(SmolStr, Place, Box<str>),
}

impl Found {
    pub(crate) fn text(&self) -> Option<&SmolStr> {
        match self {
            Self::Blank => None,
            Self::Answer(text, _) | Self::Likely(text, ..) | Self::Unclear(text, ..) => Some(text),
        }
    }

    pub(crate) fn place(&self) -> Option<Place> {
        match self {
            Self::Blank => None,
            Self::Answer(_, place) | Self::Likely(_, place, _) | Self::Unclear(_, place, _) => {
                Some(*place)
            }
        }
    }
}

/// Reads sheets that answer one paper, and remembers the plain lines that it has met.
pub(crate) struct Reader<'a> {
    paper: &'a Paper<'a>,
    memory: quick::Memory,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(paper: &'a Paper<'a>) -> Self {
        Self { paper, memory: quick::Memory::default() }
    }

    pub(crate) fn read(&mut self, documents: &[Document]) -> Sheet {
        self.memory.read(documents, self.paper).unwrap_or_else(|| read_fully(documents, self.paper))
    }
}

fn read_fully(documents: &[Document], paper: &Paper) -> Sheet {
    let (header, lines) = line::read_lines(documents, paper);
    if lines.len() > line::MAX_LINES {
        let found = Found::Unclear(
            SmolStr::default(),
            Place::default(),
            "the text is over the limit of 200,000 lines".into(),
        );
        return Sheet { header, answers: vec![found; paper.prompts.len()], unplaced: Vec::new() };
    }
    let mut items = group::group(&lines, paper);
    place::place(&mut items, paper);
    Sheet { header, ..settle::settle(&items, &lines, documents, paper) }
}

/// The shape of every expression in the documents, wherever it stands.
pub(crate) fn shapes(documents: &[Document], paper: &Paper) -> Vec<Shape> {
    let (_, lines) = line::read_lines(documents, paper);
    lines
        .iter()
        .flat_map(|line| &line.parts)
        .filter(|part| !part.is_value)
        .map(|part| part.shape)
        .collect()
}

#[cfg(test)]
mod tests;
