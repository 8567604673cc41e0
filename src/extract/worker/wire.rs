//! The messages on a worker's pipes. The worker receives a job and a file, and replies in JSON.

use std::io::{self, BufRead, Read};

use serde::{Deserialize, Serialize};

/// The environment variable that tells a process that it is a worker.
pub(super) const ROLE_VARIABLE: &str = "YARDSTICK_WORKER";
/// A worker sends this first. If another program uses our library, its `main` may print something
/// before the greeting.
pub(super) const GREETING: &str = concat!("yardstick worker ", env!("CARGO_PKG_VERSION"), "\n");

#[derive(Deserialize, Serialize)]
pub(in crate::extract) struct Job<N> {
    pub(in crate::extract) name: N,
    pub(in crate::extract) task: Task,
}

#[derive(Deserialize, Serialize)]
pub(in crate::extract) enum Task {
    Text,
    Pictures,
    Picture { document: String, index: usize },
}

/// Builds a message in which each part is preceded by its length.
pub(super) fn frames(parts: &[&[u8]]) -> Vec<u8> {
    let mut message = Vec::new();
    for part in parts {
        message.extend((part.len() as u64).to_le_bytes());
        message.extend_from_slice(part);
    }
    message
}

pub(super) fn read_frame(pipe: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    pipe.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length);
    let mut part = Vec::new();
    if pipe.take(length).read_to_end(&mut part)? as u64 == length {
        Ok(part)
    } else {
        Err(io::ErrorKind::UnexpectedEof.into())
    }
}

pub(super) fn await_greeting(pipe: &mut impl BufRead) -> io::Result<()> {
    let mut line = Vec::new();
    while !line.ends_with(GREETING.as_bytes()) {
        line.clear();
        if pipe.read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{GREETING, await_greeting, frames, read_frame};

    #[test]
    fn output_before_the_greeting_is_skipped() {
        let output =
            [b"Course tools 2\nready: ", GREETING.as_bytes(), &frames(&[b"a\nb"])].concat();
        let mut pipe = &output[..];
        await_greeting(&mut pipe).unwrap();
        assert_eq!(read_frame(&mut pipe).unwrap(), b"a\nb");
        assert!(await_greeting(&mut &b"usage: course grade\n"[..]).is_err());
    }

    #[test]
    fn an_incomplete_reply_is_an_error() {
        assert!(read_frame(&mut &frames(&[b"whole"])[..10]).is_err());
    }
}
