//! A damaged file must always be either read or refused, and must never crash the parser.

use proptest::collection::vec;
use proptest::prelude::{ProptestConfig, any};
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use proptest::{prop_assert, prop_assert_eq, proptest};

use super::{ExtractError, extracted, fixture, zip};
use crate::extract::flatten_math;
use crate::extract::package::Package;

const SAMPLES: [&str; 9] = [
    "lists.rtf",
    "lists.pdf",
    "table.pdf",
    "typeset.tex",
    "lists.docx",
    "formulas.docx",
    "formulas.odt",
    "cells.ods",
    "cells.xlsx",
];
const NAMES: [&str; 8] =
    ["a.txt", "a.tex", "a.html", "a.csv", "a.json", "a.toml", "a.java", "a.py"];
const PIECES: [&str; 44] = [
    "{",
    "}",
    "[",
    "]",
    "\\",
    "$",
    "%",
    "^",
    "~",
    "&",
    "#",
    "\"",
    "'",
    ",",
    ":",
    "=",
    " ",
    "\n",
    "é",
    "Ã",
    "—",
    "1",
    "A1. ",
    "/*",
    "*/",
    "//",
    "*",
    "<p>",
    "<td>",
    "<ol><li>",
    "\\frac",
    "\\item",
    "\\\\",
    "\\verb",
    "\\def\\a#1",
    "\\a",
    "\\end",
    "\\begin{enumerate}",
    "\\begin{tabular}",
    "\\section",
    "\\labelenumi",
    "{\\rtf1",
    "\\u",
    "\\'",
];

fn damage(mut bytes: Vec<u8>, changes: &[(Index, u8)]) -> Vec<u8> {
    for (position, byte) in changes {
        let offset = position.index(bytes.len().max(1));
        bytes.get_mut(offset).into_iter().for_each(|old| *old = *byte);
    }
    bytes
}

/// Damages a zip's members and repacks them. Otherwise the checksum would catch the damage before
/// the parser saw it.
fn damage_parts(bytes: &[u8], changes: &[(Index, u8)]) -> Option<Vec<u8>> {
    let mut package = Package::open(bytes, usize::MAX).ok()?;
    let parts = package.names().into_iter().enumerate().map(|(index, name)| {
        let part = package.member(index).unwrap();
        let is_content =
            ["document.xml", "content.xml", "sheet1.xml"].iter().any(|end| name.ends_with(end));
        (name, if is_content { damage(part, &changes[..1]) } else { part })
    });
    Some(zip(&parts.collect::<Vec<_>>()))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_sample_is_read_or_refused(name in select(&SAMPLES), changes in vec(any::<(Index, u8)>(), 1..12)) {
        let sample = fixture(name);
        for bytes in damage_parts(&sample, &changes).into_iter().chain([damage(sample, &changes)]) {
            let all = extracted(name, bytes);
            prop_assert!(all.documents.len() + all.unread.len() > 0);
            prop_assert!(all.unread.iter().all(|unread| unread.reason != ExtractError::Crashed));
        }
    }

    #[test]
    fn random_markup_is_read_or_refused(pieces in vec(select(&PIECES), 0..40)) {
        let text = pieces.concat();
        prop_assert!(!flatten_math(&text).contains('\n'));
        for name in NAMES {
            let all = extracted(name, &text);
            prop_assert_eq!(all.documents.len() + all.unread.len(), 1);
            prop_assert!(all.unread.iter().all(|unread| unread.reason != ExtractError::Crashed));
        }
    }
}
