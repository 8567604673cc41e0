//! Listening on a port, until Ctrl-C.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::Router;
use thiserror::Error;
use tokio::net::{TcpListener, TcpSocket};
use tokio::runtime::{Builder, Runtime};

use super::guard;

/// A browser keeps typed work for one port, so the same one is tried first each time.
const USUAL_PORT: u16 = 8642;
const ANY_PORT: u16 = 0;
/// Connections that may wait to be taken: a whole class, where the usual 128 would drop some.
const BACKLOG: u32 = 1024;
/// Threads for marking and for reading files. Further requests wait their turn.
const WORKING_THREADS: usize = 32;

#[derive(Debug, Error)]
pub(crate) enum ServerError {
    #[error("port {0} is taken; choose another with --port, or a free one with --port 0")]
    Taken(u16),
    #[error("{0} is no address of this machine; --host 0.0.0.0 listens on all that it has")]
    Foreign(IpAddr),
    #[error("cannot listen on {0}: {1}")]
    Listen(SocketAddr, io::Error),
    #[error("cannot run the server: {0}")]
    Run(#[from] io::Error),
}

/// A port that is open. Requests wait there until [`Server::run`].
pub(crate) struct Server {
    listener: TcpListener,
    address: SocketAddr,
    runtime: Runtime,
}

impl Server {
    /// Without a port it takes the usual one, or else any that is free.
    pub(crate) fn bind(host: IpAddr, port: Option<u16>) -> Result<Self, ServerError> {
        let runtime = Builder::new_multi_thread()
            .max_blocking_threads(WORKING_THREADS)
            .enable_all()
            .build()?;
        let listener = runtime.block_on(async {
            match port {
                Some(port) => listen(host, port),
                None => listen(host, USUAL_PORT).or_else(|_| listen(host, ANY_PORT)),
            }
        })?;
        Ok(Self { address: listener.local_addr()?, listener, runtime })
    }

    /// The address at which this machine's browser finds it.
    pub(crate) fn address(&self) -> SocketAddr {
        let host = Some(self.address.ip()).filter(|host| !host.is_unspecified());
        SocketAddr::new(host.unwrap_or(Ipv4Addr::LOCALHOST.into()), self.address.port())
    }

    /// Answers until Ctrl-C, and lets the work that has begun finish. A handler may ask for the
    /// client's address, as `ConnectInfo<SocketAddr>`.
    pub(crate) fn run(self, router: Router) -> Result<(), ServerError> {
        let service = guard::guarded(router).into_make_service_with_connect_info::<SocketAddr>();
        self.runtime.spawn(axum::serve(self.listener, service).into_future());
        Ok(self.runtime.block_on(interruption())?)
    }
}

/// Ctrl-C, or a service manager's request to end.
#[cfg(unix)]
async fn interruption() -> io::Result<()> {
    use std::task::Poll;
    use tokio::signal::unix::{SignalKind, signal};

    let mut signals = [signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?];
    std::future::poll_fn(|context| {
        let has_come = signals.iter_mut().any(|signal| signal.poll_recv(context).is_ready());
        if has_come { Poll::Ready(Ok(())) } else { Poll::Pending }
    })
    .await
}

#[cfg(not(unix))]
use tokio::signal::ctrl_c as interruption;

fn listen(host: IpAddr, port: u16) -> Result<TcpListener, ServerError> {
    let address = SocketAddr::new(host, port);
    let open = || -> io::Result<TcpListener> {
        let socket = if host.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
        // On Unix this allows a restart at once; on Windows it would share a taken port.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        socket.listen(BACKLOG)
    };
    open().map_err(|cause| match cause.kind() {
        io::ErrorKind::AddrInUse => ServerError::Taken(port),
        io::ErrorKind::AddrNotAvailable => ServerError::Foreign(host),
        _ => ServerError::Listen(address, cause),
    })
}
