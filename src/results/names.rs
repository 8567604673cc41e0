//! What the folder's files are called.

pub(super) const SCORES: &str = "scores.csv";
pub(super) const RESULTS: &str = "results.json";
pub(super) const REPORT: &str = "report.html";
pub(super) const REVIEW: &str = "review.toml";
/// The decisions of `review`. Every run applies it, and none writes it.
pub(super) const DESK: &str = "review-desk.toml";
pub(super) const FEEDBACK: &str = "feedback";
pub(super) const UPLOADS: [&str; 2] = ["upload.csv", "upload.xls"];
/// A hidden folder, with the lock and the record.
pub(super) const STATE: &str = ".yardstick";
pub(super) const LOCK: &str = "lock";

/// `review.toml`, `review-new.toml`, `review-new-2.toml`: where a file goes while the names before
/// are taken by the instructor's.
pub(super) fn ranked(name: &str, rank: usize) -> String {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    match rank {
        0 => name.to_owned(),
        1 => format!("{stem}-new.{extension}"),
        _ => format!("{stem}-new-{rank}.{extension}"),
    }
}

/// The rank for which `ranked` makes `found` of `name`.
pub(super) fn rank_of(name: &str, found: &str) -> Option<usize> {
    let number = found.rsplit(['-', '.']).nth(1).and_then(|digits| digits.parse().ok());
    [0, 1].into_iter().chain(number).find(|&rank| ranked(name, rank) == found)
}

/// Each student's file, in the order of the ids.
pub(super) fn feedback_files<'a>(ids: impl Iterator<Item = &'a str>) -> Vec<String> {
    let names = crate::report::text::file_names(ids, "txt");
    names.iter().map(|name| format!("{FEEDBACK}/{name}")).collect()
}

#[test]
fn only_a_ranked_name_has_a_rank() {
    let found =
        ["review.toml", "review-new.toml", "review-new-12.toml", "review-12.toml", "r.toml"];
    assert_eq!(found.map(|found| rank_of(REVIEW, found)), [Some(0), Some(1), Some(12), None, None]);
}
