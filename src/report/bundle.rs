//! The project's own files that are built into the program, each with its path.

use include_dir::{Dir, include_dir};

static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");
static EXERCISES: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");
static EXAMPLE_CLASS: Dir = include_dir!("$CARGO_MANIFEST_DIR/submissions-example");

/// The example sets and class.
pub(crate) fn examples() -> Vec<(String, &'static [u8])> {
    [files("exercises", &EXERCISES), files("submissions-example", &EXAMPLE_CLASS)].concat()
}

/// Every file that is needed to build this program again.
pub(super) fn source() -> Vec<(String, &'static [u8])> {
    let manifests: Vec<(String, &'static [u8])> = vec![
        ("Cargo.toml".to_owned(), include_bytes!("../../Cargo.toml")),
        ("Cargo.lock".to_owned(), include_bytes!("../../Cargo.lock")),
    ];
    [manifests, files("src", &SOURCE), examples()].concat()
}

fn files(folder: &str, top: &'static Dir) -> Vec<(String, &'static [u8])> {
    let mut files = Vec::new();
    let mut waiting = vec![top];
    while let Some(dir) = waiting.pop() {
        waiting.extend(dir.dirs());
        files.extend(dir.files().map(|file| {
            (
                format!("{folder}/{}", file.path().to_string_lossy().replace('\\', "/")),
                file.contents(),
            )
        }));
    }
    files.sort();
    files
}
