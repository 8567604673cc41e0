//! How often a client may ask.
//!
//! A whole class may sit behind one address, so the page adds `?tab=N` to its requests, and each
//! tab counts as a client. Anyone can make up such numbers, so an address has a limit as well.

use std::collections::{HashMap, VecDeque};
use std::net::{IpAddr, SocketAddr};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use axum::Router;
use axum::extract::{ConnectInfo, Request, State};
use axum::http::header::{REFRESH, RETRY_AFTER};
use axum::http::{StatusCode, Uri};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use axum::routing::any_service;

use crate::web::guard::{refuse, with_fallbacks};
use crate::web::problem::Problem;

const WINDOW: Duration = Duration::from_secs(1);
const MOST_OF_A_CLIENT: usize = 100;
/// As many pages as a client may open, each with its scripts and styles, and their first requests.
const MOST_OF_AN_ADDRESS: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Asker {
    Client(IpAddr, Option<u32>),
    Address(IpAddr),
}

/// The requests that were let in during the last second.
#[derive(Default)]
struct Recent {
    log: VecDeque<(Instant, Asker)>,
    counts: HashMap<Asker, usize>,
}

impl Recent {
    fn admit(&mut self, askers: &[Asker], now: Instant) -> bool {
        while let Some((_, asker)) = self.log.pop_front_if(|(then, _)| now - *then >= WINDOW) {
            if let Some(count) = self.counts.remove(&asker).filter(|&count| count > 1) {
                self.counts.insert(asker, count - 1);
            }
        }
        let has_room = |asker: &Asker| {
            let most = match asker {
                Asker::Client(..) => MOST_OF_A_CLIENT,
                Asker::Address(_) => MOST_OF_AN_ADDRESS,
            };
            self.counts.get(asker).is_none_or(|&count| count < most)
        };
        if !askers.iter().all(has_room) {
            return false;
        }
        for &asker in askers {
            self.log.push_back((now, asker));
            *self.counts.entry(asker).or_default() += 1;
        }
        true
    }
}

/// The router is wrapped whole, so that a request for no page counts too.
pub(super) fn limited(router: Router) -> Router {
    let whole = any_service(with_fallbacks(router));
    let router = Router::new().route("/", whole.clone()).route("/{*path}", whole);
    router.layer(from_fn_with_state(Arc::default(), limit))
}

async fn limit(
    State(recent): State<Arc<Mutex<Recent>>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    request: Request,
    next: Next,
) -> Response {
    let askers = askers(peer.ip(), request.uri());
    if recent.lock().unwrap_or_else(PoisonError::into_inner).admit(&askers, Instant::now()) {
        return next.run(request).await;
    }
    let message = "Too many requests at once. Try again in a second.";
    let refusal = refuse(request, Problem::new(StatusCode::TOO_MANY_REQUESTS, message));
    // With `Refresh`, a browser that wanted the page asks again by itself.
    ([(RETRY_AFTER, "1"), (REFRESH, "1")], refusal).into_response()
}

/// A browser fetches scripts and styles without a tab's number, and does not try them again.
fn askers(address: IpAddr, uri: &Uri) -> Vec<Asker> {
    let mut pairs = uri.query().unwrap_or_default().split('&');
    let tab = pairs.find_map(|pair| pair.strip_prefix("tab=")?.parse().ok());
    let client = (!uri.path().starts_with("/assets/")).then_some(Asker::Client(address, tab));
    client.into_iter().chain([Asker::Address(address)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admitted(recent: &mut Recent, uris: impl Iterator<Item = String>, now: Instant) -> usize {
        let home = IpAddr::from([127, 0, 0, 1]);
        uris.filter(|uri| recent.admit(&askers(home, &uri.parse().unwrap()), now)).count()
    }

    #[test]
    fn a_client_gets_a_hundred_in_any_second() {
        let (mut recent, start) = (Recent::default(), Instant::now());
        for (millis, asked, expected) in
            [(0, 60, 60), (900, 60, 40), (1000, 99, 60), (2000, 150, 100)]
        {
            let uris = std::iter::repeat_n("/".to_owned(), asked);
            assert_eq!(
                admitted(&mut recent, uris, start + Duration::from_millis(millis)),
                expected
            );
        }
    }

    #[test]
    fn made_up_tabs_stop_at_the_limit_of_their_address() {
        let uris = (0..3000).map(|tab| format!("/check?tab={tab}"));
        assert_eq!(admitted(&mut Recent::default(), uris, Instant::now()), 2000);
    }
}
