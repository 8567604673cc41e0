//! Feedback files, named for an LMS's bulk return.
