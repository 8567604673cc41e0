//! The two servers, without a browser.
