//! The HTML around the body of a page. Pages use the same styles as the report.

use axum::response::Html;
use maud::{DOCTYPE, Markup, html};

use super::assets::{Asset, with_shared};
use crate::text::printable;

/// A whole page that loads the shared assets and `assets`. It ends with the element in which
/// `page.js` shows errors.
pub(super) fn page(title: &str, assets: &'static [Asset], body: Markup) -> Html<String> {
    let page = html! {
        (DOCTYPE)
        html.has-script lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (printable(title)) }
                link rel="icon" href="data:,";
                @for asset in with_shared(assets) {
                    @let address = format!("assets/{}", asset.path);
                    @if asset.is_style() {
                        link rel="stylesheet" href=(address);
                    } @else {
                        script type="module" src=(address) {}
                    }
                }
            }
            body {
                noscript { p.notice { "This page needs JavaScript." } }
                (body)
                p #problem role="alert" {}
            }
        }
    };
    Html(page.into_string())
}
