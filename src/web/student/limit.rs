//! Limits how many requests a client may send each second.
//!
//! A whole class may share one IP address, so the page adds `?tab=N` to its requests, and each tab
//! counts as a client. Anyone can make up tab numbers, so each IP address has a limit as well.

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
const MAX_PER_CLIENT: usize = 100;
/// Enough for `MAX_PER_CLIENT` page loads, each with its scripts, its styles and its first
/// requests.
const MAX_PER_ADDRESS: usize = 2000;

/// What a request is counted against. A client is an IP address with a tab number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Counter {
    Client(IpAddr, Option<u32>),
    Address(IpAddr),
}

/// The requests that were accepted during the last second.
#[derive(Default)]
struct RecentRequests {
    log: VecDeque<(Instant, Counter)>,
    counts: HashMap<Counter, usize>,
}

impl RecentRequests {
    fn admit(&mut self, counters: &[Counter], now: Instant) -> bool {
        while let Some((_, counter)) = self.log.pop_front_if(|(time, _)| now - *time >= WINDOW) {
            if let Some(count) = self.counts.remove(&counter).filter(|&count| count > 1) {
                self.counts.insert(counter, count - 1);
            }
        }
        let has_room = |counter: &Counter| {
            let max = match counter {
                Counter::Client(..) => MAX_PER_CLIENT,
                Counter::Address(_) => MAX_PER_ADDRESS,
            };
            self.counts.get(counter).is_none_or(|&count| count < max)
        };
        if !counters.iter().all(has_room) {
            return false;
        }
        for &counter in counters {
            self.log.push_back((now, counter));
            *self.counts.entry(counter).or_default() += 1;
        }
        true
    }
}

/// Wraps the whole router, so that requests for pages that do not exist are counted too.
pub(super) fn limited(router: Router) -> Router {
    let service = any_service(with_fallbacks(router));
    let router = Router::new().route("/", service.clone()).route("/{*path}", service);
    router.layer(from_fn_with_state(Arc::default(), limit))
}

async fn limit(
    State(recent): State<Arc<Mutex<RecentRequests>>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    request: Request,
    next: Next,
) -> Response {
    let counters = counters(peer.ip(), request.uri());
    if recent.lock().unwrap_or_else(PoisonError::into_inner).admit(&counters, Instant::now()) {
        return next.run(request).await;
    }
    let message = "Too many requests at once. Try again in a second.";
    let refusal = refuse(request, Problem::new(StatusCode::TOO_MANY_REQUESTS, message));
    // `Refresh` makes a browser that was loading the page try again by itself.
    ([(RETRY_AFTER, "1"), (REFRESH, "1")], refusal).into_response()
}

/// Requests for scripts and styles count only against the IP address, because a browser sends them
/// without a tab number and does not retry them.
fn counters(address: IpAddr, uri: &Uri) -> Vec<Counter> {
    let mut pairs = uri.query().unwrap_or_default().split('&');
    let tab = pairs.find_map(|pair| pair.strip_prefix("tab=")?.parse().ok());
    let client = (!uri.path().starts_with("/assets/")).then_some(Counter::Client(address, tab));
    client.into_iter().chain([Counter::Address(address)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admitted(
        recent: &mut RecentRequests,
        uris: impl Iterator<Item = String>,
        now: Instant,
    ) -> usize {
        let localhost = IpAddr::from([127, 0, 0, 1]);
        uris.filter(|uri| recent.admit(&counters(localhost, &uri.parse().unwrap()), now)).count()
    }

    #[test]
    fn a_client_gets_a_hundred_in_any_second() {
        let (mut recent, start) = (RecentRequests::default(), Instant::now());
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
        assert_eq!(admitted(&mut RecentRequests::default(), uris, Instant::now()), 2000);
    }
}
