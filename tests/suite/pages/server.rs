//! Bad input gets a clear message, and the server keeps running.

use std::io::Write;
use std::net::{TcpListener, TcpStream};

use super::http::{JSON, Reply};
use super::{get, serve};
use crate::support::{PRACTICE, run};

const LIMIT: usize = 10 * 1024 * 1024;

#[test]
fn a_request_over_ten_megabytes_gets_413() {
    let server = serve(PRACTICE);
    for path in ["/", "/check", "/read?name=a.txt", "/nowhere"] {
        let reply = server.send(&format!("POST {path}"), JSON, &vec![b' '; LIMIT + 1]).unwrap();
        assert_eq!(reply.status, 413, "{path}");
        assert!(reply.text().contains("more than 10 MB"));
    }
    let mut stream = TcpStream::connect(server.address).unwrap();
    let head = "POST /read?name=a.txt HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n";
    write!(stream, "{head}{:x}\r\n{}", LIMIT + 1, " ".repeat(LIMIT + 1)).unwrap();
    assert_eq!(Reply::read(stream).unwrap().status, 413);

    let fitting = server.send("POST /save", JSON, &vec![b' '; LIMIT]).unwrap();
    assert_eq!(fitting.status, 400, "{}", fitting.text());
    assert_eq!(get(&server, "/").status, 200);
}

#[test]
fn a_client_that_floods_gets_429_and_its_neighbour_does_not() {
    let server = serve(PRACTICE);
    let statuses = (0..20_000).map(|_| get(&server, "/nowhere?tab=1"));
    let (before, refusal) = statuses.enumerate().find(|(_, reply)| reply.status == 429).unwrap();
    assert!(before >= 100, "{before}");
    assert_eq!(refusal.header("retry-after"), Some("1"));
    assert!(refusal.text().starts_with("Too many requests"));
    assert_eq!(get(&server, "/?tab=2").status, 200);
}

#[test]
fn a_malformed_request_is_told_what_is_wrong() {
    let server = serve(PRACTICE);
    let practice =
        r#"{"seed":1,"turn":0,"kind":"x","leaning":[],"exercise":"answer","action":"show"}"#;
    for (request, body, status, words) in [
        ("POST /check", "{", 400, "JSON"),
        ("POST /check", "{}", 422, "missing field `answers`"),
        ("POST /save", r#"{"answers":[]}"#, 409, "The questions have changed"),
        ("POST /practice", practice, 400, "no such kind"),
        ("POST /read", "A1. 2 3 +", 400, "missing field `name`"),
        ("GET /check", "", 405, "another method"),
        ("GET /assets/nothing.js", "", 404, "no such page"),
    ] {
        let reply = server.send(request, JSON, body.as_bytes()).unwrap();
        assert_eq!(reply.status, status, "{request} {body}");
        assert!(reply.text().contains(words), "{}", reply.text());
        assert!(reply.header("content-type").unwrap().starts_with("text/plain"));
    }
    let mut stream = TcpStream::connect(server.address).unwrap();
    stream.write_all(b"\0\xff nonsense\r\n\r\n").unwrap();
    assert_eq!(Reply::read(stream).unwrap().status, 400);

    let page = get(&server, "/");
    assert!(page.header("content-security-policy").unwrap().starts_with("default-src 'none'"));
    assert_eq!((page.status, page.header("set-cookie")), (200, None));
}

#[test]
fn a_taken_port_is_named() {
    let holder = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = holder.local_addr().unwrap().port();
    let done = run(&format!("serve {PRACTICE} --no-open --port {port}"), "");
    assert_eq!((done.status, done.out.as_str()), (2, ""));
    assert!(done.err.contains(&format!("port {port} is taken")), "{}", done.err);
}
