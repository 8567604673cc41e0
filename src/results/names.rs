//! What the folder's files are called.

pub(super) const SCORES: &str = "scores.csv";
pub(super) const RESULTS: &str = "results.json";
pub(super) const REPORT: &str = "report.html";
pub(super) const REVIEW: &str = "review.toml";
/// The decisions made at the review desk (`yardstick review`). Every grading run applies this file,
/// and none writes it.
pub(super) const DESK_DECISIONS: &str = "review-desk.toml";
pub(super) const FEEDBACK: &str = "feedback";
pub(super) const UPLOADS: [&str; 2] = ["upload.csv", "upload.xls"];
/// A hidden folder, with the lock and the record.
pub(super) const STATE_FOLDER: &str = ".yardstick";
pub(super) const LOCK: &str = "lock";

/// The name to use when the earlier ones are taken by the instructor's files. The numbers 0, 1 and
/// 2 give `review.toml`, `review-new.toml` and `review-new-2.toml`.
pub(super) fn numbered(name: &str, number: usize) -> String {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    match number {
        0 => name.to_owned(),
        1 => format!("{stem}-new.{extension}"),
        _ => format!("{stem}-new-{number}.{extension}"),
    }
}

/// The reverse of `numbered`: the number that turns `name` into `found`, if there is one.
pub(super) fn number_of(name: &str, found: &str) -> Option<usize> {
    let parsed = found.rsplit(['-', '.']).nth(1).and_then(|digits| digits.parse().ok());
    [0, 1].into_iter().chain(parsed).find(|&number| numbered(name, number) == found)
}

/// Each student's file, in the order of the ids.
pub(super) fn feedback_files<'a>(ids: impl Iterator<Item = &'a str>) -> Vec<String> {
    let names = crate::report::text::file_names(ids, "txt");
    names.iter().map(|name| format!("{FEEDBACK}/{name}")).collect()
}

#[test]
fn only_a_numbered_name_has_a_number() {
    let found =
        ["review.toml", "review-new.toml", "review-new-12.toml", "review-12.toml", "r.toml"];
    assert_eq!(
        found.map(|found| number_of(REVIEW, found)),
        [Some(0), Some(1), Some(12), None, None]
    );
}
