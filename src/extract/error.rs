//! The reasons why a file, or a part of one, could not be read.

use thiserror::Error;

use super::limits::{
    MAX_BYTES, MAX_FILES, MAX_MEMORY_BYTES, MAX_NESTING, MAX_TEXT_BYTES, MAX_UNPACKED_BYTES,
    MAX_ZIP_DEPTH,
};

const TYPE_THEM: &str = "type the answers, or enter them as overrides";
const SAVE_AS: &str = "save it as docx, PDF or plain text";
const SAVE_AGAIN: &str = "save it anew, or as plain text";
const ONLY_ANSWERS: &str = "hand in the answers alone";

/// Each message is written to follow the file's name.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum ExtractError {
    #[error("it is empty: hand in the file with the answers")]
    Empty,
    #[error("it is {0}, which holds no text: hand in the file with the answers")]
    NoDocument(&'static str),
    #[error("it is a photo, and pictures are not read: {TYPE_THEM}")]
    Photo,
    #[error("it is a scan or a drawing with no text in it, and pictures are not read: {TYPE_THEM}")]
    Scan,
    #[error("it is a damaged or incomplete {0}: save it anew and hand it in again")]
    Damaged(&'static str),
    #[error(
        "{count} of its pages could not be read in full, the first being page {first}: save it anew and hand it in again"
    )]
    DamagedPages { first: usize, count: usize },
    #[error("it has a file attached, which is not read: hand in that file itself")]
    Attachment,
    #[error("it is locked with a password: save it without one")]
    Locked,
    #[error("it is {0}, which is not read: {SAVE_AS}")]
    Unsupported(&'static str),
    #[error("it is {0}, which is not unpacked: hand in the files themselves, or an ordinary zip")]
    OtherArchive(&'static str),
    #[error("it is only a link to a file, and links are not followed: hand in the file itself")]
    Link,
    #[error("it is, or unpacks to, more than the limit of {} MB: {ONLY_ANSWERS}", MAX_BYTES >> 20)]
    TooLarge,
    #[error(
        "it unpacks to more than the limit of {} MB in all: {ONLY_ANSWERS}",
        MAX_UNPACKED_BYTES >> 20
    )]
    TooMuchUnpacked,
    #[error(
        "it takes the submission's text past the limit of {} MB: {ONLY_ANSWERS}",
        MAX_TEXT_BYTES >> 20
    )]
    TooMuchText,
    #[error("it takes the submission past the limit of {MAX_FILES} files: {ONLY_ANSWERS}")]
    TooManyFiles,
    #[error("it is a zip within zips, past the limit of {MAX_ZIP_DEPTH} deep: {ONLY_ANSWERS}")]
    TooDeep,
    #[error("its markup is nested past the limit of {MAX_NESTING} deep: save it as plain text")]
    TooNested,
    #[error(
        "its code, comments and the like are past the limit of {} MB, and the rest of them is not read: {ONLY_ANSWERS}",
        MAX_TEXT_BYTES >> 20
    )]
    TooManyAsides,
    #[error("reading it takes more than the limit of {seconds} s: {SAVE_AGAIN}")]
    TooSlow { seconds: u64 },
    #[error("reading it takes more than the limit of {} MB of memory: {SAVE_AGAIN}", MAX_MEMORY_BYTES >> 20)]
    TooMuchMemory,
    #[error("the parser crashed on it: {SAVE_AGAIN}")]
    Crashed,
    #[error("it has no such picture")]
    NoPicture,
}
