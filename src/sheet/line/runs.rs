//! The runs of letters and of digits that labels and ids are made of.

use crate::expr::fold_letter;

/// An id with its case, punctuation and leading zeros aside: `A.01` is `a1`.
pub(in crate::sheet) fn label_key(id: &str) -> String {
    let mut key = String::new();
    runs(id).for_each(|(_, run, _)| push_run(&mut key, run));
    key
}

pub(super) fn push_run(key: &mut String, run: &str) {
    let is_number = run.starts_with(|letter: char| letter.is_ascii_digit());
    if key.ends_with(|last: char| last.is_ascii_digit() == is_number) {
        key.push('.');
    }
    let run = if is_number && run.len() > 1 { run.trim_start_matches('0') } else { run };
    key.extend(run.chars().map(fold_letter));
}

/// Each run of digits or of letters, with the gap before it and all the text after it.
pub(super) fn runs(text: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (gap, from) = rest.split_at(rest.find(char::is_alphanumeric)?);
        let is_number = from.starts_with(|letter: char| letter.is_ascii_digit());
        let end = from
            .find(|letter: char| !letter.is_alphanumeric() || letter.is_ascii_digit() != is_number);
        let (run, after) = from.split_at(end.unwrap_or(from.len()));
        rest = after;
        Some((gap, run, after))
    })
}
