//! Who may use the desk: anyone who has its secret URL, but no page from another site.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{HOST, ORIGIN};
use axum::http::{HeaderMap, StatusCode};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{Redirect, Response};
use axum::routing::{any, get};

use crate::web::guard::refuse;
use crate::web::problem::Problem;

/// A secret of 128 random bits. Every URL path of the desk starts with it.
pub(crate) struct AccessToken(String);

impl AccessToken {
    pub(crate) fn random() -> Result<Self, getrandom::Error> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes)?;
        Ok(Self(format!("{:032x}", u128::from_le_bytes(bytes))))
    }

    pub(crate) fn path(&self) -> String {
        format!("/{}/", self.0)
    }

    /// Whether the first segment of `path` is this token. The comparison takes the same time
    /// wherever the first difference is, so timing does not reveal the token.
    fn is_prefix_of(&self, path: &str) -> bool {
        let given = path.split('/').nth(1).unwrap_or_default();
        let pairs = given.bytes().zip(self.0.bytes());
        given.len() == self.0.len()
            && pairs.fold(0, |diff, (left, right)| diff | (left ^ right)) == 0
    }
}

/// Serves the desk under `/TOKEN/`, and refuses requests that lack the token or are not local.
pub(super) fn restricted(desk: Router, token: AccessToken, port: u16) -> Router {
    let unknown = any(async || Problem::not_found("There is no such page."));
    Router::new()
        .nest(&token.path(), desk)
        .route(&format!("/{}", token.0), get(Redirect::temporary(&token.path())))
        .route("/", unknown.clone())
        .route("/{*other}", unknown)
        .layer(from_fn_with_state((Arc::new(token), port), check_access))
}

async fn check_access(
    State((token, port)): State<(Arc<AccessToken>, u16)>,
    request: Request,
    next: Next,
) -> Response {
    let message = if !is_local(request.headers(), port) {
        "The desk answers only its own page, at 127.0.0.1 or localhost."
    } else if !token.is_prefix_of(request.uri().path()) {
        "Open the whole address that `yardstick review` printed. It is new at each start."
    } else {
        return next.run(request).await;
    };
    refuse(request, Problem::new(StatusCode::FORBIDDEN, message))
}

/// Whether the `Host` header, and `Origin` if there is one, name this server. Another site can
/// point its domain name at this machine (DNS rebinding), but the browser still sends that name.
fn is_local(headers: &HeaderMap, port: u16) -> bool {
    let host = headers.get(HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let (name, host_port) = host.split_once(':').unwrap_or((host, "80"));
    matches!(name, "127.0.0.1" | "localhost")
        && host_port.parse() == Ok(port)
        && headers.get(ORIGIN).is_none_or(|origin| *origin == format!("http://{host}"))
}
