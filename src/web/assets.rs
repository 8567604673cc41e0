//! Scripts and styles, built into the binary.
//!
//! `src/web/PATH` is served as `assets/PATH`, so one relative `import` serves the browser and the
//! type checker alike.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

use crate::report::html::STYLE;

#[derive(Clone, Copy)]
pub(super) struct Asset {
    pub(super) path: &'static str,
    pub(super) text: &'static str,
}

/// The files at these paths below `src/web`.
macro_rules! built_in {
    ($($path:literal),* $(,)?) => {
        &[$($crate::web::assets::Asset {
            path: $path,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/web/", $path)),
        }),*]
    };
}
pub(super) use built_in;

const REPORT_STYLE: Asset = Asset { path: "report.css", text: STYLE };
const SHARED: &[Asset] = built_in!["shared/controls.css", "shared/page.js"];

impl Asset {
    pub(super) fn is_style(&self) -> bool {
        self.path.ends_with(".css")
    }
}

/// What both pages have, and then a page's own.
pub(super) fn with_shared(own: &'static [Asset]) -> impl Iterator<Item = &'static Asset> {
    [&REPORT_STYLE].into_iter().chain(SHARED).chain(own)
}

pub(super) fn routes<S: Clone + Send + Sync + 'static>(own: &'static [Asset]) -> Router<S> {
    with_shared(own).fold(Router::new(), |router, asset| {
        let kind = if asset.is_style() { "text/css" } else { "text/javascript" };
        let reply = ([(CONTENT_TYPE, format!("{kind}; charset=utf-8"))], asset.text);
        router.route(&format!("/assets/{}", asset.path), get(reply))
    })
}
