//! A running `serve` or `review`, and requests to it. The benchmark uses this file too.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::process::{Child, Command, Stdio};

pub(crate) const JSON: &[(&str, &str)] = &[("Content-Type", "application/json")];

/// The process is killed when this is dropped.
pub(crate) struct RunningServer {
    child: Child,
    pub(crate) address: SocketAddr,
    /// The path of the address that it printed, such as `/`.
    pub(crate) root: String,
}

pub(crate) struct Reply {
    pub(crate) status: u16,
    /// The status line and the headers, in lower case.
    pub(crate) head: String,
    pub(crate) body: Vec<u8>,
}

impl RunningServer {
    /// Runs the command on a free port.
    pub(crate) fn start(mut command: Command) -> io::Result<Self> {
        command.args(["--port", "0", "--no-open"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn()?;
        let mut line = String::new();
        child.stdout.as_mut().map(|out| BufReader::new(out).read_line(&mut line)).transpose()?;
        let url = line.trim().trim_start_matches("http://");
        let (address, root) = url.split_at(url.find('/').unwrap_or(0));
        let address = address.parse().map_err(|_| io::Error::other("no address was printed"))?;
        Ok(Self { child, address, root: root.to_owned() })
    }

    /// `request` is a method and a full path, such as `GET /`. A `Host` header is added unless
    /// `headers` has one.
    pub(crate) fn send(
        &self,
        request: &str,
        headers: &[(&str, &str)],
        body: &[u8],
    ) -> io::Result<Reply> {
        self.send_on(TcpStream::connect(self.address)?, request, headers, body)
    }

    pub(crate) fn send_on(
        &self,
        mut stream: TcpStream,
        request: &str,
        headers: &[(&str, &str)],
        body: &[u8],
    ) -> io::Result<Reply> {
        let mut head = format!("{request} HTTP/1.1\r\nContent-Length: {}\r\n", body.len());
        if headers.iter().all(|(name, _)| *name != "Host") {
            head += &format!("Host: {}\r\n", self.address);
        }
        head.extend(headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")));
        stream.write_all(&[head.as_bytes(), b"\r\n", body].concat())?;
        Reply::read(stream)
    }
}

impl Drop for RunningServer {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Reply {
    pub(crate) fn read(stream: TcpStream) -> io::Result<Self> {
        let (mut reader, mut head) = (BufReader::new(stream), String::new());
        while reader.read_line(&mut head)? > "\r\n".len() {}
        let status = head.split(' ').nth(1).and_then(|code| code.parse().ok());
        let status = status.ok_or_else(|| io::Error::other("the reply has no status"))?;
        let mut reply = Self { status, head: head.to_lowercase(), body: Vec::new() };
        let length = reply.header("content-length").and_then(|length| length.parse().ok());
        reader.take(length.unwrap_or(0)).read_to_end(&mut reply.body)?;
        Ok(reply)
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }
}
