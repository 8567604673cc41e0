use std::fs;

use super::{Files, assert_collects, collect, outline, outlines, write_folder, write_zip};
use crate::collect::error::ReadError;
use crate::collect::{CollectError, MAX_FILE_BYTES, collect_one};

#[test]
fn each_top_level_name_is_a_student() {
    let class = assert_collects(
        &[
            ("ada.txt", "1"),
            ("ada.pdf", "2"),
            ("b.c/deep/hw.txt", "3"),
            ("empty/", ""),
            ("Zoe\u{308}.txt", "4"),
            ("__MACOSX/._ada.txt", ""),
            (".gitkeep", ""),
        ],
        &["Zoë: Zoë.txt=4", "ada: ada.pdf=2 ada.txt=1", "b.c: hw.txt=3", "empty: ?"],
    );
    assert_eq!(class.notes, ["skipped .gitkeep: it is hidden, or an editor's backup"]);
}

#[test]
fn a_zip_is_a_class_or_one_student() {
    let scratch = tempfile::tempdir().unwrap();
    let zipped = |files: Files| outlines(&[write_zip(&scratch.path().join("cy.zip"), files)], &[]);
    assert_eq!(
        zipped(&[("all\\ada.txt", "a"), ("all\\b\\x.txt", "b")]),
        ["ada: ada.txt=a", "b: x.txt=b"]
    );
    assert_eq!(zipped(&[("all/ada.txt", "a")]), ["ada: ada.txt=a"]);
    assert_eq!(zipped(&[("ada/hw3.txt", "a")]), ["ada: hw3.txt=a"]);
    assert_eq!(zipped(&[("hw/answers.txt", "c")]), ["cy: answers.txt=c"]);
    let word = write_zip(&scratch.path().join("di.docx"), &[("word/document.xml", "")]);
    assert_eq!(collect(&[word], &[]).unwrap().submissions[0].id, "di");
}

#[test]
fn the_instructors_files_are_left_out() {
    let scratch = tempfile::tempdir().unwrap();
    let files = [("ada.txt", "a"), ("sets/hw.toml", "set"), ("out/scores.csv", "")];
    let class = write_folder(&scratch.path().join("class"), &files);
    let skip = [class.join("sets/hw.toml"), class.join("out")];
    assert_eq!(outlines(&[class], &skip), ["ada: ada.txt=a"]);
    let zip = write_zip(&scratch.path().join("all.zip"), &[("hw.toml", "set"), ("b/hw.toml", "b")]);
    assert_eq!(outlines(&[zip], &skip), ["b: hw.toml=b"]);
}

#[test]
fn an_id_in_several_paths_is_one_student() {
    let scratch = tempfile::tempdir().unwrap();
    let root = write_folder(scratch.path(), &[("a/ada.txt", "1"), ("b/ada.md", "2")]);
    let paths = [root.join("a"), root.join("b"), root.join("a")];
    assert_eq!(outlines(&paths, &[]), ["ada: ada.txt=1 ada.md=2"]);
    assert!(collect(&paths, &[]).unwrap().submissions[0].notes[0].contains("read together"));
}

#[test]
fn check_takes_a_whole_folder_as_one_student() {
    let scratch = tempfile::tempdir().unwrap();
    let root =
        write_folder(scratch.path(), &[("ada/a.txt", "1"), ("ada/b/c.txt", "2"), ("no/", "")]);
    let outline_of = |name: &str| outline(&collect_one(&root.join(name), &[]).unwrap());
    assert_eq!(
        [outline_of("ada"), outline_of("ada/a.txt"), outline_of("no")],
        ["ada: a.txt=1 c.txt=2", "a: a.txt=1", "no: ?"]
    );
}

#[test]
fn unusable_paths_are_errors() {
    let scratch = tempfile::tempdir().unwrap();
    let root = write_folder(scratch.path(), &[("class.zip", "PK\u{3}\u{4} cut short")]);
    assert!(matches!(
        collect(&[root.join("class.zip")], &[]),
        Err(CollectError::DamagedZip { .. })
    ));
    assert!(matches!(collect(&[root.join("none")], &[]), Err(CollectError::Missing(_))));
}

#[test]
fn files_are_read_whole_up_to_the_limit() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("ada.txt");
    let read = |size: u64| {
        fs::File::create(&path).unwrap().set_len(size).unwrap();
        collect_one(&path, &[]).unwrap().attempts[0].files[0].read()
    };
    for size in [0, 4095, 4096, 4097, 100_000] {
        assert_eq!(read(size).unwrap().len() as u64, size);
    }
    assert!(matches!(read(MAX_FILE_BYTES + 1), Err(ReadError::TooLarge)));
}

#[cfg(unix)]
#[test]
fn links_are_never_followed_and_loops_do_no_harm() {
    let scratch = tempfile::tempdir().unwrap();
    let root =
        write_folder(scratch.path(), &[("class/ada/hw.txt", "a"), ("class/b/", ""), ("key", "k")]);
    let class = root.join("class");
    for (target, link) in [
        (".", "ada/loop"),
        ("self", "ada/self"),
        ("../ada/hw.txt", "b/hw.txt"),
        ("../key", "c.txt"),
    ] {
        std::os::unix::fs::symlink(target, class.join(link)).unwrap();
    }
    assert_eq!(outlines(&[class], &[]), ["ada: hw.txt=a", "b: ?", "c: ?"]);
}
