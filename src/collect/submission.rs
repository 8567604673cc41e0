//! The result of collecting: each student's submission, and how it was handed in.

use std::time::Duration;

use super::file::{Content, File};
use super::time::Time;

/// Everything that a class handed in.
#[derive(Debug)]
pub(crate) struct Collection {
    /// Sorted by id; no id occurs twice.
    pub(crate) submissions: Vec<Submission>,
    /// A note for every skipped file, with the reason. System files such as `.DS_Store` get none.
    pub(crate) notes: Vec<String>,
}

/// Everything that one student handed in.
#[derive(Debug)]
pub(crate) struct Submission {
    pub(crate) id: String,
    /// The name as the download spells it. Canvas joins the words in lower case: `quillfeatherzoë`.
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) origin: Origin,
    pub(crate) delivery: Delivery,
    pub(crate) is_test_student: bool,
    /// Newest first. Each attempt has at least one file. If there is no attempt, `doubts` says why.
    pub(crate) attempts: Vec<Attempt>,
    pub(crate) notes: Vec<String>,
    /// Reasons why a person must look at this submission.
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

/// When and by whom the graded attempt was handed in, according to the LMS. All of it is unknown
/// for a plain folder.
#[derive(Clone, Debug, Default)]
pub(crate) struct Delivery {
    pub(crate) lateness: Lateness,
    pub(crate) time: Option<Time>,
    /// The student's or team's name, exactly as the download spells it.
    pub(crate) filed_under: Option<Box<str>>,
    /// The name of the team whose work it is.
    pub(crate) team: Option<Box<str>>,
    /// How the name of a feedback file must start for the LMS to pass it on.
    pub(crate) return_address: Option<Box<str>>,
}

/// Whether the LMS marks the work as late.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lateness {
    /// The LMS gives no mark, or none that could be read.
    #[default]
    Unmarked,
    OnTime,
    /// Includes how late it is, if the LMS says so.
    Late(Option<Duration>),
}
