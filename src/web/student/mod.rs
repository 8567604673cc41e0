//! The students' page, for `serve`.

use axum::Router;
use axum::routing::get;
use maud::html;

use super::assets::{self, Asset};
use super::page::page;
use crate::set::Set;

const ASSETS: &[Asset] = assets::built_in![];

pub(crate) fn router(set: Set) -> Router {
    let page = page(set.title(), ASSETS, html! { main { h1 { (set.title()) } } });
    Router::new().route("/", get(page)).merge(assets::routes(ASSETS))
}
