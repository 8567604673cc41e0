//! Requests in, pages out, for `review` and `serve`.
