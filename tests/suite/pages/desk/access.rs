//! Who may use the desk, and how it responds to bad requests.

use std::net::TcpListener;

use serde_json::json;

use super::{DECISIONS, ESI, JSON, Review, answer, assert_refused, class, points};
use crate::support::PHOTO;

#[test]
fn nothing_is_read_or_written_without_the_token() {
    let class = class();
    let (desk, other) = (Review::start(&class, ""), Review::start(&class, ""));
    assert!(desk.0.address.ip().is_loopback());
    assert!(desk.0.root.len() > 32 && desk.0.root != other.0.root);
    let body = json!({ "choice": points("B1", "1") }).to_string();
    for root in ["/", "//", &other.0.root, &format!("{}/", &desk.0.root[..20])] {
        for path in ["", "view?view=queue", "work?student=esi", "file?student=esi&file=0"] {
            let reply = desk.0.send(&format!("GET {root}{path}"), &[], b"").unwrap();
            assert_refused(&reply, 403, "the whole address");
        }
        let reply = desk.0.send(&format!("POST {root}decide?{ESI}"), JSON, body.as_bytes());
        assert_refused(&reply.unwrap(), 403, "the whole address");
    }
    assert!(!class.path(DECISIONS).exists());
    assert_eq!(desk.get("").status, 200);
}

#[test]
fn another_host_or_origin_is_refused() {
    let class = class();
    let desk = Review::start(&class, "");
    let (request, port) = (format!("POST {}decide?{ESI}", desk.0.root), desk.0.address.port());
    let body = json!({ "choice": points("B1", "1") }).to_string();
    let send = |name: &str, value: &str| {
        desk.0.send(&request, &[JSON[0], (name, value)], body.as_bytes()).unwrap()
    };
    for (name, value) in [
        ("Host", format!("example.invalid:{port}")),
        ("Host", format!("localhost.example.invalid:{port}")),
        ("Host", "127.0.0.1".into()),
        ("Origin", "http://example.invalid".into()),
        ("Origin", "http://127.0.0.1:1".into()),
        ("Origin", "null".into()),
    ] {
        assert_refused(&send(name, &value), 403, "only its own page");
    }
    assert!(!class.path(DECISIONS).exists());
    assert_eq!(send("Origin", &format!("http://{}", desk.0.address)).status, 200);
}

#[test]
fn a_malformed_request_gets_a_reason_and_decides_nothing() {
    let class = class();
    let desk = Review::start(&class, "");
    for (address, choice, status, words) in [
        (ESI, points("B1", "2"), 400, "from 0 to 1"),
        (ESI, points("B1", "-1"), 400, "from 0 to 1"),
        (ESI, points("B1", "1/0"), 400, "from 0 to 1"),
        (ESI, points("Z9", "1"), 404, "no question `Z9`"),
        (ESI, answer("B1", " "), 400, "it is empty"),
        (ESI, answer("B1", "11 or 16"), 400, "cannot be marked"),
        (ESI, json!({ "kind": "credit", "mistake": "slip", "value": "1" }), 400, "in this view"),
        (ESI, json!({ "kind": "take_back", "entries": ["x"] }), 409, "meanwhile"),
        (ESI, json!({ "kind": "dance" }), 422, "dance"),
        ("view=student&student=nobody", points("B1", "1"), 404, "no student `nobody`"),
        ("view=sheet&student=ada", points("B1", "1"), 409, "meanwhile"),
        ("view=finish", points("B1", "1"), 400, "in this view"),
        ("view=student", points("B1", "1"), 400, "student"),
    ] {
        assert_refused(&desk.attempt(address, choice), status, words);
    }
    let decide = format!("POST {}decide?{ESI}", desk.0.root);
    assert_refused(&desk.0.send(&decide, JSON, b"{\xff").unwrap(), 400, "JSON");
    assert_refused(&desk.0.send(&decide, JSON, &vec![b' '; 11 << 20]).unwrap(), 413, "10 MB");
    assert_refused(&desk.get("file?student=esi&file=1"), 404, "no such file");
    assert_refused(&desk.get("picture?student=esi&file=0&index=3"), 404, "picture");
    assert_refused(&desk.undo(), 409, "nothing to undo");
    assert!(!class.path(DECISIONS).exists());
    assert_eq!(desk.view("view=queue")["address"], ESI);
}

#[test]
fn a_file_is_text_or_a_picture_and_never_a_page() {
    let class = class();
    let script = "<script>alert(1)</script>";
    class.write("class/kit.txt", format!("Name: <i>Kit\nA1. 4 5 6 * +\nB1. 11 {script}\n"));
    class
        .write("class/lena.jpg", format!("<svg xmlns='http://www.w3.org/2000/svg'>{script}</svg>"));
    let desk = Review::start(&class, "");
    let shown = desk.get("work?student=kit").text() + &desk.panel("view=student&student=kit");
    assert!(
        shown.contains("&lt;script&gt;") && !shown.contains("<script") && !shown.contains("<i>")
    );
    assert_eq!(desk.get("picture?student=lena&file=0&document=lena.jpg").status, 404);
    let copy = desk.get("file?student=lena&file=0");
    assert_eq!(copy.header("content-type"), Some("application/octet-stream"));
    assert_eq!(copy.header("content-disposition"), Some("attachment"));
    let photo = desk.get("picture?student=ines&file=0&document=ines.jpg");
    assert_eq!((photo.header("content-type"), &photo.body[..]), (Some("image/jpeg"), PHOTO));
}

#[test]
fn a_taken_port_is_named_before_anything_is_written() {
    let (class, taken) = (class(), TcpListener::bind("127.0.0.1:0").unwrap());
    let port = taken.local_addr().unwrap().port();
    let done = class.run(&format!("review set.toml class --out out --no-open --port {port}"));
    assert!(
        done.status == 2 && done.err.contains(&format!("port {port} is taken")),
        "{}",
        done.err
    );
    assert!(done.out.is_empty() && !class.path("out").exists());
}
