//! Scripts and styles, built into the binary.
//!
//! `src/web/PATH` is served as `assets/PATH`, so the same relative `import` works both in the
//! browser and in the type checker.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

use crate::report::html::STYLE;

#[derive(Clone, Copy)]
pub(super) struct Asset {
    pub(super) path: &'static str,
    pub(super) text: &'static str,
}

/// Embeds the files at these paths, which are relative to `src/web`.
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

/// The assets that both pages use, followed by `page_assets`.
pub(super) fn with_shared(page_assets: &'static [Asset]) -> impl Iterator<Item = &'static Asset> {
    [&REPORT_STYLE].into_iter().chain(SHARED).chain(page_assets)
}

pub(super) fn routes<S: Clone + Send + Sync + 'static>(page_assets: &'static [Asset]) -> Router<S> {
    with_shared(page_assets).fold(Router::new(), |router, asset| {
        let media_type = if asset.is_style() { "text/css" } else { "text/javascript" };
        let reply = ([(CONTENT_TYPE, format!("{media_type}; charset=utf-8"))], asset.text);
        router.route(&format!("/assets/{}", asset.path), get(reply))
    })
}
