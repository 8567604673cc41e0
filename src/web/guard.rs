//! Protections for every request: a limit on its size, and security headers on the response.

use std::future::poll_fn;
use std::pin::Pin;
use std::time::Duration;

use axum::Router;
use axum::body::{Body, HttpBody};
use axum::extract::{DefaultBodyLimit, Request};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::{Next, from_fn, map_response};
use axum::response::{IntoResponse, Response};

use super::problem::Problem;

const MEGABYTE: usize = 1024 * 1024;
pub(super) const MAX_REQUEST_BYTES: usize = 10 * MEGABYTE;
/// How long we keep reading the body of a request that we have refused.
const DISCARD_TIMEOUT: Duration = Duration::from_secs(10);

/// Added to every response. If a handler has already set one of them, its value is kept.
const HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
         img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    ),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(super) fn guarded(router: Router) -> Router {
    with_fallbacks(router)
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(from_fn(limit_size))
        .layer(map_response(add_headers))
}

pub(super) fn with_fallbacks(router: Router) -> Router {
    router
        .fallback(async || Problem::not_found("There is no such page."))
        .method_not_allowed_fallback(async || {
            Problem::new(StatusCode::METHOD_NOT_ALLOWED, "This address takes another method.")
        })
}

/// Refuses a request that declares too large a size. If it declares no size, axum stops it while
/// reading, and we only replace the message.
async fn limit_size(request: Request, next: Next) -> Response {
    if request.body().size_hint().lower() > MAX_REQUEST_BYTES as u64 {
        return refuse(request, too_large());
    }
    match next.run(request).await {
        response if response.status() == StatusCode::PAYLOAD_TOO_LARGE => {
            too_large().into_response()
        }
        response => response,
    }
}

fn too_large() -> Problem {
    let limit = MAX_REQUEST_BYTES / MEGABYTE;
    let message = format!("That is more than {limit} MB, the most that can be sent here.");
    Problem::new(StatusCode::PAYLOAD_TOO_LARGE, message)
}

/// Sends the refusal at once, but keeps reading the request. If we closed the connection while the
/// client was still sending, it would see a broken connection instead of our message.
pub(super) fn refuse(request: Request, problem: Problem) -> Response {
    tokio::spawn(tokio::time::timeout(DISCARD_TIMEOUT, discard(request.into_body())));
    problem.into_response()
}

async fn discard(mut body: Body) {
    while let Some(Ok(_)) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await {}
}

async fn add_headers(mut response: Response) -> Response {
    for (name, value) in HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}
