//! The students' page, without a browser.

pub(crate) mod http;
