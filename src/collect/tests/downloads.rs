use std::collections::HashSet;

use super::{assert_collects, outlines, write_folder, write_zip};
use crate::collect::{Lateness, collect_class};

#[test]
fn canvas_names_are_parsed_from_the_left() {
    let class = assert_collects(
        &[
            ("quillfeatherzoe\u{308}_40213_9912007_hw_3_2026.txt", "z"),
            ("van_tongeren2_LATE_40214_9912044_12_34_hw-1.txt", "b"),
            ("adeyemitomi_late_40215_text.html", "<h1>HW 3: Tomi</h1><div>t</div>"),
            ("lin_40216_link.html", "<a>"),
            ("studenttest_40217_9912050_a.txt", "s"),
            ("team_2_40218_9912051_a.txt", "g"),
            ("LATE_anon_k3Zp9_9912150_hw3.txt", "a"),
            ("emailed.txt", "e"),
        ],
        &[
            "40213: hw_3_2026.txt=z",
            "40214: 12_34_hw-1.txt=b",
            "40215: text.html=<html><body><div>t</div>",
            "40216: ?",
            "40217: a.txt=s",
            "40218: a.txt=g",
            "anon_k3Zp9: hw3.txt=a",
            "emailed: emailed.txt=e",
        ],
    );
    let late = class
        .submissions
        .iter()
        .filter(|submission| submission.delivery.lateness == Lateness::Late(None))
        .map(|submission| &submission.id);
    assert_eq!(late.collect::<Vec<_>>(), ["40214", "40215", "anon_k3Zp9"]);
    assert_eq!(class.submissions[0].name.as_deref(), Some("quillfeatherzoë"));
    assert!(class.submissions[4].is_test_student);
}

#[test]
fn a_canvas_group_may_end_in_digits_and_a_file_start_with_them() {
    assert_collects(
        &[("team_1_40213_text.html", "t"), ("group_101_40215_9912008_hw3.txt", "g")],
        &["40213: text.html=t", "40215: hw3.txt=g"],
    );
    assert_collects(
        &[
            ("ada_401_9912001_20260417_hw.txt", "a"),
            ("class_2026_40215_9912008_hw.txt", "g"),
            ("bram_402_9912003_hw.txt", "b"),
        ],
        &["401: 20260417_hw.txt=a", "402: hw.txt=b", "40215: hw.txt=g"],
    );
}

#[test]
fn the_roster_decides_which_number_is_a_canvas_id() {
    let scratch = tempfile::tempdir().unwrap();
    let class = [write_folder(scratch.path(), &[("lab_1001_40215_9912008_hw.txt", "")])];
    for id in ["1001", "40215"] {
        assert_eq!(collect_class(&class, &[], &HashSet::from([id])).unwrap().submissions[0].id, id);
    }
}

#[test]
fn numbers_in_plain_names_are_not_canvas_ids() {
    assert_collects(&[("ada_2026_10_06.txt", "a")], &["ada_2026_10_06: ada_2026_10_06.txt=a"]);
    assert_collects(
        &[("a_101_3_hw.txt", "a"), ("b_101_3_hw.txt", "b")],
        &["a_101_3_hw: a_101_3_hw.txt=a", "b_101_3_hw: b_101_3_hw.txt=b"],
    );
}

#[test]
fn a_later_canvas_download_holds_the_newer_attempt() {
    let scratch = tempfile::tempdir().unwrap();
    let old = write_zip(&scratch.path().join("old.zip"), &[("ada_401_900_hw.txt", "old")]);
    let new = write_folder(&scratch.path().join("new"), &[("ada_401_950_hw-1.txt", "new")]);
    assert_eq!(outlines(&[old, new], &[]), ["401: hw-1.txt=new | hw.txt=old"]);
}

#[test]
fn a_zipped_download_alone_in_a_folder_is_opened() {
    let scratch = tempfile::tempdir().unwrap();
    write_zip(&scratch.path().join("submissions.zip"), &[("ada_401_900_hw.txt", "a")]);
    assert_eq!(outlines(&[scratch.path().to_owned()], &[]), ["401: hw.txt=a"]);
}

#[test]
fn moodle_in_every_layout() {
    let class = assert_collects(
        &[
            ("HW/Zoë Q_5821_assignsubmission_file/hw3.txt", "z"),
            ("HW/Zoë Q_5821_assignsubmission_onlinetext/onlinetext.html", "o"),
            ("HW/Bram_7_T_5822_assignsubmission_file_/sub/hw3.txt", "b"),
            ("HW/Participant_5823_assignsubmission_file_my_hw.txt", "p"),
        ],
        &["5821: hw3.txt=z onlinetext.html=o", "5822: hw3.txt=b", "5823: my_hw.txt=p"],
    );
    let names: Vec<_> =
        class.submissions.iter().map(|submission| submission.name.as_deref()).collect();
    assert_eq!(names, [Some("Zoë Q"), Some("Bram_7_T"), None]);
}

#[test]
fn moodles_default_team_has_no_id() {
    assert_collects(
        &[
            ("Default group_assignsubmission_file/hw.txt", "d"),
            ("Red_4_assignsubmission_file/a", "r"),
        ],
        &["4: a=r", "Default group: hw.txt=d"],
    );
}

#[test]
fn blackboard_in_any_language() {
    let receipt = |student: &str, field: &str| {
        format!(
            "Nimi: {student}\nTehtävä: HW\nArvosana:\n\nPalautuskenttä:\n{field}\n\nKommentit:\n\
             Ei kommentteja.\n\nTiedostot:\nEi tiedostoja.\n"
        )
    };
    let class = assert_collects(
        &[
            ("HW_z_q_yritys_2026-10-06-09-15-42.txt", &receipt("Zoë Q (z_q)", "Ei tekstiä.")),
            ("HW_z_q_yritys_2026-10-06-09-15-42_hw3.txt", "z"),
            ("HW_ta_yritys_2026-10-06-10-00-00.txt", &receipt("Tomi (ta)", "<p>t</p>\n\nB:\nu")),
            ("cy_scan_2026-10-07-10-00-00.txt", "c"),
        ],
        &[
            "cy_scan_2026-10-07-10-00-00: cy_scan_2026-10-07-10-00-00.txt=c",
            "ta: text.html=<html><body><p>t</p>\n\nB:\nu</body></html>",
            "z_q: hw3.txt=z",
        ],
    );
    assert!(class.submissions[2].notes.is_empty());
    assert_collects(&[("HW_zq_poging_2026-10-06-09-15-42_a.txt", "z")], &["zq: a.txt=z"]);
    assert_collects(&[("HW_zq__attempt_2026-10-06-09-15-42_a.txt", "z")], &["zq_: a.txt=z"]);
}

#[test]
fn a_time_in_a_plain_name_is_not_blackboards() {
    let name = "hw_ada_final_2026-10-06-09-15-42";
    let sheet = "Name: Ada (section 2)";
    assert_collects(&[(&format!("{name}.txt"), sheet)], &[&format!("{name}: {name}.txt={sheet}")]);
}

#[test]
fn brightspace_names_come_without_usernames() {
    let class = assert_collects(
        &[
            ("1-9 - clee1 Chris Lee - Oct 6, 2026 915 AM/a.txt", "c"),
            ("2-9 - N0123456 - Ann Day-Roe- Oct 6, 2026 915 AM - b.txt", "a"),
        ],
        &["1: a.txt=c", "2: b.txt=a"],
    );
    let names: Vec<_> =
        class.submissions.iter().map(|submission| submission.name.as_deref()).collect();
    assert_eq!(names, [Some("Chris Lee"), Some("Ann Day-Roe")]);
}

#[test]
fn blackboard_takes_usernames_and_typed_text_from_receipts() {
    let receipt = |student: &str, field: &str| {
        format!(
            "Name: {student}\r\n\r\nSubmission Field:\r\n{field}\r\n\r\nComments:\r\n\
             There are no student comments.\r\n\r\nFiles:\r\nNo files were attached.\r\n"
        )
    };
    let class = assert_collects(
        &[
            (
                "HW_3_z_q_attempt_2026-10-06-09-15-42.txt",
                &receipt("Zoë (Zo) Q (z_q)", "There is no text."),
            ),
            ("HW_3_z_q_attempt_2026-10-06-09-15-42_hw3.txt", "new"),
            ("HW_3_z_q_attempt_2026-10-05-23-00-00_hw3.txt", "old"),
            ("HW_3_t_a_attempt_2026-10-06-10-00-00.txt", &receipt("Tomi (t_a)", "<p>t</p>")),
            ("HW_3_n_o_attempt_2026-10-06-10-00-00.txt", &receipt("No (n_o)", "There is no text.")),
            ("HW_3_b_v_attempt_2026-10-06-10-00-00_a.txt", "b"),
        ],
        &[
            "b_v: a.txt=b",
            "n_o: ?",
            "t_a: text.html=<html><body><p>t</p></body></html>",
            "z_q: hw3.txt=new | hw3.txt=old",
        ],
    );
    assert_eq!(class.submissions[3].notes, ["2 attempts; the newest, of 2026-10-06 09:15, counts"]);
    assert_eq!(class.submissions[3].name.as_deref(), Some("Zoë (Zo) Q"));
}

#[test]
fn brightspace_attempts_are_ordered_by_the_clock() {
    let class = assert_collects(
        &[
            ("1-9 - Zoë Q - Oct 6, 2026 915 AM/a.txt", "3"),
            ("1-9 - Zoë Q - Oct 6, 2026 1205 AM/a.txt", "2"),
            ("1-9 - Zoë Q - Oct 6, 2026 104 PM/a.txt", "5"),
            ("1-9 - Zoë Q - Oct 6, 2026 1230 PM/a.txt", "4"),
            ("1-9 - Zoë Q - Sep 30, 2026 1159 PM/a.txt", "1"),
            ("2-9 - bram - Bram T - 6 October 2026 2304 - hw - 3.txt", "b"),
            ("index.html", ""),
        ],
        &["1: a.txt=5 | a.txt=4 | a.txt=3 | a.txt=2 | a.txt=1", "2: hw - 3.txt=b"],
    );
    assert_eq!(class.submissions[1].name.as_deref(), Some("Bram T"));
    assert!(class.notes[0].contains("index.html"));
}

#[test]
fn gradescope_credits_each_submitter() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: \"Zo\\xEB\"\n    :sid: 00417\n  \
        - :name: 'T O''A'\n    :sid: ''\n    :email: t@example.edu\n  :history:\n  - :id: 5\n    \
        :submitters:\n    - :name: Other\nsubmission_2:\n  :submitters:\n  - :sid: '9'\n";
    let class = assert_collects(
        &[("export/submission_1/hw.txt", "g"), ("export/submission_metadata.yml", metadata)],
        &["00417: hw.txt=g", "9: ?", "t@example.edu: hw.txt=g"],
    );
    let names: Vec<_> =
        class.submissions.iter().map(|submission| submission.name.as_deref()).collect();
    assert_eq!(names, [Some("Zoë"), None, Some("T O'A")]);
}
