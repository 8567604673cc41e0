//! What collecting yields.

use super::delivery::Delivery;
use super::file::{Content, File};

/// Everything that a class handed in.
#[derive(Debug)]
pub(crate) struct Collection {
    /// Sorted by id; no id occurs twice.
    pub(crate) submissions: Vec<Submission>,
    /// Every skipped file that is not litter, with the reason.
    pub(crate) notes: Vec<String>,
}

/// Everything that one student handed in.
#[derive(Debug)]
pub(crate) struct Submission {
    pub(crate) id: String,
    /// As the download has it. Canvas has only a squashed form: `quillfeatherzoë`.
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) origin: Origin,
    pub(crate) delivery: Delivery,
    pub(crate) is_test_student: bool,
    /// Newest first. Each has a file; where there is no attempt, there is a doubt.
    pub(crate) attempts: Vec<Attempt>,
    pub(crate) notes: Vec<String>,
    /// Reasons for which a person must look at this submission.
    pub(crate) doubts: Vec<String>,
}

impl Submission {
    /// One file that came on standard input, or in a request.
    pub(crate) fn piped(name: &str, bytes: Vec<u8>) -> Self {
        let file =
            File { location: name.into(), name_start: 0, content: Content::Piped(bytes.into()) };
        Self {
            id: "-".to_owned(),
            name: None,
            email: None,
            origin: Origin::Plain,
            delivery: Delivery::default(),
            is_test_student: false,
            attempts: vec![Attempt { files: vec![file] }],
            notes: Vec::new(),
            doubts: Vec::new(),
        }
    }
}

/// Files that were handed in together, and are read together.
#[derive(Debug)]
pub(crate) struct Attempt {
    pub(crate) files: Vec<File>,
}

/// The system that named a submission, which decides what its id means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Plain,
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
}
