//! The HTTP server, which listens on a port until Ctrl-C is pressed.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::Router;
use thiserror::Error;
use tokio::net::{TcpListener, TcpSocket};
use tokio::runtime::{Builder, Runtime};

use super::guard;

/// A browser stores a student's typed answers separately for each port, so we always try the same
/// port first.
const DEFAULT_PORT: u16 = 8642;
const ANY_PORT: u16 = 0;
/// How many connections may wait to be accepted. This is enough for a whole class; the usual 128
/// would drop some.
const BACKLOG: u32 = 1024;
/// Threads for marking and for reading files. Further requests wait their turn.
const MAX_BLOCKING_THREADS: usize = 32;

#[derive(Debug, Error)]
pub(crate) enum ServerError {
    #[error("port {0} is taken; choose another with --port, or a free one with --port 0")]
    PortTaken(u16),
    #[error("{0} is no address of this machine; --host 0.0.0.0 listens on all that it has")]
    UnknownHost(IpAddr),
    #[error("cannot listen on {0}: {1}")]
    Listen(SocketAddr, io::Error),
    #[error("cannot run the server: {0}")]
    Run(#[from] io::Error),
}

/// A server whose port is already open. Requests wait until [`Server::run`] is called.
pub(crate) struct Server {
    listener: TcpListener,
    address: SocketAddr,
    runtime: Runtime,
}

impl Server {
    /// If no port is given, uses the default port, or any free one if that fails.
    pub(crate) fn bind(host: IpAddr, port: Option<u16>) -> Result<Self, ServerError> {
        let runtime = Builder::new_multi_thread()
            .max_blocking_threads(MAX_BLOCKING_THREADS)
            .enable_all()
            .build()?;
        let listener = runtime.block_on(async {
            match port {
                Some(port) => listen(host, port),
                None => listen(host, DEFAULT_PORT).or_else(|_| listen(host, ANY_PORT)),
            }
        })?;
        Ok(Self { address: listener.local_addr()?, listener, runtime })
    }

    /// The address that a browser on this machine should open.
    pub(crate) fn address(&self) -> SocketAddr {
        let host = Some(self.address.ip()).filter(|host| !host.is_unspecified());
        SocketAddr::new(host.unwrap_or(Ipv4Addr::LOCALHOST.into()), self.address.port())
    }

    /// Handles requests until Ctrl-C, then lets the work in progress finish. A handler can get the
    /// client's address as `ConnectInfo<SocketAddr>`.
    pub(crate) fn run(self, router: Router) -> Result<(), ServerError> {
        let service = guard::guarded(router).into_make_service_with_connect_info::<SocketAddr>();
        self.runtime.spawn(axum::serve(self.listener, service).into_future());
        Ok(self.runtime.block_on(shutdown_signal())?)
    }
}

/// Waits for Ctrl-C, or for a service manager to ask the process to stop.
#[cfg(unix)]
async fn shutdown_signal() -> io::Result<()> {
    use std::task::Poll;
    use tokio::signal::unix::{SignalKind, signal};

    let mut signals = [signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?];
    std::future::poll_fn(|context| {
        let is_received = signals.iter_mut().any(|signal| signal.poll_recv(context).is_ready());
        if is_received { Poll::Ready(Ok(())) } else { Poll::Pending }
    })
    .await
}

#[cfg(not(unix))]
use tokio::signal::ctrl_c as shutdown_signal;

fn listen(host: IpAddr, port: u16) -> Result<TcpListener, ServerError> {
    let address = SocketAddr::new(host, port);
    let open = || -> io::Result<TcpListener> {
        let socket = if host.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
        // On Unix this lets the server restart at once. On Windows it would let us share a port
        // that is already in use.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        socket.listen(BACKLOG)
    };
    open().map_err(|cause| match cause.kind() {
        io::ErrorKind::AddrInUse => ServerError::PortTaken(port),
        io::ErrorKind::AddrNotAvailable => ServerError::UnknownHost(host),
        _ => ServerError::Listen(address, cause),
    })
}
