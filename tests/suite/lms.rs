//! The file to upload to an LMS sets the grades that were earned, and leaves all others alone.

use std::io::Read;

use crate::support::{Done, ONE_WRONG, PHOTO, QUIZ, RIGHT, TestDir};

const GRADE: &str = "grade set.toml class --roster export.csv --out out --format csv";
const CANVAS: &str = "Student,ID,Section,HW (7)\n    Points Possible,,,3\n";
const MOODLE: &str = "Identifier,Full name,Status,Group,Grade,Maximum grade,Grade can be changed,\
    Last modified (submission),Last modified (grade),Feedback comments\n";
const RUSSIAN: &str = "Идентификатор,Полное имя,Статус,Группа,Оценка,Максимальная оценка,\
    Оценка может быть изменена,Последнее изменение (ответ),Последнее изменение (оценка)\n";

fn class(export: &str, files: &[(&str, &str)]) -> TestDir {
    let dir = TestDir::new();
    dir.write("export.csv", export);
    for (name, text) in files {
        dir.write(&format!("class/{name}"), text);
    }
    dir
}

fn grade(dir: &TestDir, flags: &str) -> Done {
    let done = dir.run(&format!("{GRADE}{flags}"));
    assert_eq!(done.status, 0, "{}", done.err);
    done
}

/// The two given columns of each row of `upload.csv` below the header, joined by `=`.
fn uploaded(dir: &TestDir, columns: [usize; 2]) -> Vec<String> {
    let rows = csv::Reader::from_path(dir.path("out/upload.csv")).unwrap().into_records();
    rows.map(|row| columns.map(|index| row.as_ref().unwrap()[index].trim().to_owned()).join("="))
        .collect()
}

fn feedback_zip(dir: &TestDir) -> Vec<(String, String)> {
    let file = std::fs::File::open(dir.path("out/feedback.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(file).unwrap();
    let length = zip.len();
    let entry = |index: usize| {
        let (mut member, mut text) = (zip.by_index(index).unwrap(), String::new());
        member.read_to_string(&mut text).unwrap();
        (member.name().unwrap().into_owned(), text)
    };
    (0..length).map(entry).collect()
}

#[test]
fn only_graded_students_have_a_row() {
    let rows = "\"Fernwick, Ada\",11,S,1\n\"Oakhollow, Bram\",12,S,\n\"Marrowby, Cleo\",13,S,EX\n\
        \"Larkmoor, Esi\",14,S,\n\"Quill, Zoë\",15,S,2\n";
    let files = [("fernwickada_11_901_hw.txt", RIGHT), ("marrowbycleo_13_903_hw.txt", RIGHT)];
    let dir = class(&format!("{CANVAS}{rows}"), &files);
    dir.write("class/oakhollowbram_12_902_hw.jpg", PHOTO);
    let done = grade(&dir, "");
    assert_eq!(uploaded(&dir, [1, 3]), ["=3", "11=3"]);
    for message in ["from 1 to 3", "(13) is excused", "leaves out 1 student under review"] {
        assert!(done.err.contains(message), "{message}: {}", done.err);
    }
    grade(&dir, " --missing-zero");
    assert_eq!(uploaded(&dir, [1, 3]), ["=3", "11=3", "14=0"]);
}

#[test]
fn a_canvas_group_has_one_row_and_no_zeros() {
    let rows = "\"Fernwick, Ada\",40213,S,\n\"Oakhollow, Bram\",40214,S,\n";
    let dir = class(&format!("{CANVAS}{rows}"), &[("group_101_40213_9912007_hw.txt", RIGHT)]);
    let refused = dir.run(&format!("{GRADE} --missing-zero"));
    assert!(refused.status == 2 && refused.err.contains("group work"), "{}", refused.err);
    assert!(!dir.path("out").exists());
    assert!(grade(&dir, "").err.contains("Canvas group work"));
    assert_eq!(uploaded(&dir, [1, 3]), ["=3", "40213=3"]);
}

#[test]
fn a_team_in_a_russian_moodle_gets_its_own_grade() {
    // The number of the team Альфа is also Esi's.
    let row = |id: u32, name: &str, team: &str| {
        format!("Участник{id},{name},Отправлено для оценивания,{team},,\"3,00\",Да,-,-\n")
    };
    let rows = [row(6, "Ada Fernwick", "Альфа"), row(5, "Esi Larkmoor", "R&D_2")].concat();
    let files = [
        ("Альфа_5_assignsubmission_file/hw.txt", RIGHT),
        ("Ramp;D 2_9_assignsubmission_file/hw.txt", ONE_WRONG),
    ];
    let dir = class(&format!("{RUSSIAN}{rows}"), &files);
    assert!(!grade(&dir, "").err.contains("modified more recently"));
    assert_eq!(uploaded(&dir, [0, 4]), ["Участник6=3", "Участник5=2"]);
}

#[test]
fn drafts_lateness_locks_and_regrades_are_read_from_a_translated_worksheet() {
    let rows = "Участник1,Ada Fernwick,Черновик (не отправлен),,,\"3,00\",Да,-,-\n\
        Участник2,Bram Oakhollow,Отправлено для оценивания - 1 дн. 3 час. опоздание,,\"1,00\",\"3,00\",Нет,-,-\n\
        Участник3,Cleo Marrowby,Сдано,,,\"3,00\",Да,-,-\nУчастник4,Esi Larkmoor,Сдано,,,\"3,00\",Да,-,-\n";
    let dir = class(&format!("{RUSSIAN}{rows}"), &[]);
    for who in ["Ada Fernwick_1", "Bram Oakhollow_2", "Cleo Marrowby_3", "Esi Larkmoor_4"] {
        dir.write(&format!("class/{who}_assignsubmission_file/hw.txt"), RIGHT);
    }
    dir.write("set.toml", format!("{QUIZ}[late]\npenalty = 0.25\nper_day = true\n"));
    let done = grade(&dir, "");
    assert_eq!(uploaded(&dir, [0, 4]), ["Участник2=1,5", "Участник3=3", "Участник4=3"]);
    assert!(done.out.contains("1,Ada Fernwick,review"), "{}", done.out);
    assert_eq!(done.err.matches("is not understood (`Сдано`)").count(), 1, "{}", done.err);
    for message in ["will skip the grade of Bram Oakhollow", "modified more recently"] {
        assert!(done.err.contains(message), "{message}: {}", done.err);
    }
}

#[test]
fn a_moodle_comment_is_kept_and_our_feedback_is_replaced() {
    let row = |comment: &str| {
        format!(
            "{MOODLE}Participant 1,Ada Fernwick,Submitted for grading,,,3,Yes,-,-,\"{comment}\"\n"
        )
    };
    let files = [("Ada Fernwick_1_assignsubmission_file/hw.txt", ONE_WRONG)];
    let dir = class(&row("a < b \\ Yardstick feedback: old End of Yardstick feedback."), &files);
    assert!(grade(&dir, "").err.contains("formatting and links are lost"));
    let comment = uploaded(&dir, [4, 9]).remove(0);
    assert!(comment.starts_with("2=<p>a &lt; b &#92;</p><p>Yardstick feedback:"), "{comment}");
    assert!(comment.contains("A1") && !comment.contains(" old "), "{comment}");
}

#[test]
fn moodle_gets_the_maximum_for_a_score_above_it() {
    let export = format!("{MOODLE}Participant 1,Ada Fernwick,Submitted for grading,,,2,Yes,-,-,\n");
    let dir = class(&export, &[("Ada Fernwick_1_assignsubmission_file/hw.txt", RIGHT)]);
    dir.write("set.toml", format!("{QUIZ}bonus = true\n"));
    let done = grade(&dir, "");
    assert!(done.out.contains("graded,3,2,") && done.err.contains("above the maximum"));
    assert_eq!(uploaded(&dir, [0, 4]), ["Participant 1=2"]);
}

#[test]
fn an_id_that_a_spreadsheet_made_a_number_is_restored() {
    let export = format!("{CANVAS}\"Fernwick, Ada\",40213.0,S,\n");
    let dir = class(&export, &[("fernwickada_40213_9912007_hw.txt", RIGHT)]);
    grade(&dir, "");
    assert_eq!(uploaded(&dir, [1, 3]), ["=3", "40213=3"]);
}

#[test]
fn a_brightspace_username_tells_apart_two_students_with_the_same_name() {
    let export = "Username,Last Name,First Name,HW Points Grade <Numeric MaxPoints:3>,End-of-Line Indicator\n\
        #clee1,Lee,Chris,,#\n#clee2,Lee,Chris,,#\n";
    let files = [
        ("70412-31877 - clee2 Chris Lee - Oct 6, 2026 915 AM/hw.txt", RIGHT),
        ("70413-31877 - clee1 Chris Lee - Oct 6, 2026 920 AM/hw.txt", ONE_WRONG),
    ];
    let dir = class(export, &files);
    grade(&dir, "");
    assert_eq!(uploaded(&dir, [0, 1]), ["#clee1=2", "#clee2=3"]);
    assert_eq!(feedback_zip(&dir)[0].0, files[0].0.replace("hw.txt", "feedback.txt"));
}

#[test]
fn a_dutch_blackboard_download_finds_its_students() {
    let export = "Achternaam,Voornaam,Gebruikersnaam,HW [Totaal aantal punten: 3 Score] |55\nQuill,Zoë,z_quill,\n";
    let files = [
        ("HW_z_quill_poging_2026-10-06-09-15-42.txt", "Naam: Zoë Quill (z_quill)\nOpdracht: HW\n"),
        ("HW_z_quill_poging_2026-10-06-09-15-42_hw.txt", ONE_WRONG),
    ];
    let dir = class(export, &files);
    grade(&dir, "");
    assert_eq!(uploaded(&dir, [2, 3]), ["z_quill=2"]);
    assert!(!dir.path("out/feedback.zip").exists());
}

#[test]
fn a_roster_workbooks_hidden_sheet_is_ignored_and_its_dates_stay_dates() {
    let dir = TestDir::new();
    let copy = |name: &str| {
        dir.write("roster.xlsx", std::fs::read(format!("tests/fixtures/rosters/{name}")).unwrap());
        dir.run("grade set.toml class --roster roster.xlsx --out out --format csv")
    };
    dir.write("class/Zoë Quillfeather_5821_assignsubmission_file/hw.txt", RIGHT);
    let scores = copy("hidden-sheet.xlsx").out;
    assert!(scores.contains("Zoë Quillfeather,graded,3") && !scores.contains("Old"), "{scores}");
    copy("dates.xlsx");
    assert!(dir.read("out/upload.csv").contains("2026-10-06"), "{}", dir.read("out/upload.csv"));
}

#[test]
fn feedback_goes_back_under_the_downloads_names_and_only_to_the_graded() {
    let files = [
        ("fernwickada_11_901_hw.txt", ONE_WRONG),
        ("larkmooresi_14_text.html", "<div>B1. 11</div>"),
    ];
    let dir = class("", &files);
    dir.write("class/oakhollowbram_12_902_hw.jpg", PHOTO);
    let done = dir.run("grade set.toml class --out out");
    let expected = ("fernwickada_11_901_feedback.txt".to_owned(), dir.read("out/feedback/11.txt"));
    assert!(!expected.1.contains("Answer:"), "the key looks like the student's own answer");
    assert_eq!(feedback_zip(&dir), [expected]);
    assert!(done.err.contains("feedback.zip cannot reach 1 student"), "{}", done.err);
}
