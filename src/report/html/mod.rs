//! `report.html`: the instructor's view of a class, in one file that works offline.
//!
//! Whatever grows with the class is written a row at a time.

mod data;
mod overview;
pub(crate) mod parts;
mod questions;
mod review;
mod students;
mod traces;

use std::io::{self, Write};

use maud::{Markup, PreEscaped, html};

use crate::gradebook::Gradebook;
use crate::text::printable;
use parts::put;

pub(crate) const STYLE: &str =
    concat!(include_str!("page.css"), include_str!("marks.css"), include_str!("media.css"));
const SCRIPT: &str =
    concat!(include_str!("tables.js"), include_str!("answers.js"), include_str!("students.js"));

/// Nothing is ever fetched or sent.
const OPENING_POLICY: &str = "default-src 'none'; base-uri 'none'; form-action 'none'; \
                              style-src 'unsafe-inline'; script-src 'unsafe-inline'";
/// Policies add up, so no script or style that follows this one can take effect.
const CLOSING_POLICY: &str = "default-src 'none'";

pub(crate) fn write(gradebook: &Gradebook, mut out: impl Write) -> io::Result<()> {
    let statistics = gradebook.statistics();
    out.write_all(b"<!DOCTYPE html>\n<html lang=\"en\">")?;
    put(&mut out, head(gradebook.set.title()))?;
    out.write_all(b"<body><main>")?;
    put(&mut out, overview::headline(gradebook, &statistics))?;
    review::write(gradebook, &mut out)?;
    put(&mut out, overview::histogram(gradebook, &statistics))?;
    students::write(gradebook, &mut out)?;
    put(&mut out, questions::questions(gradebook, &statistics))?;
    put(&mut out, traces::traces(gradebook))?;
    put(&mut out, questions::misconceptions(gradebook, &statistics))?;
    out.write_all(b"</main>")?;
    put(&mut out, students::dialog())?;
    data::write(gradebook, &mut out)?;
    out.write_all(b"</body></html>\n")?;
    out.flush()
}

/// The page's own style and script stand between the two policies, and all other text after both.
fn head(title: &str) -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta http-equiv="Content-Security-Policy" content=(OPENING_POLICY);
            meta name="viewport" content="width=device-width, initial-scale=1";
            style { (PreEscaped(STYLE)) }
            script { "'use strict';\n" (PreEscaped(SCRIPT)) }
            meta http-equiv="Content-Security-Policy" content=(CLOSING_POLICY);
            title { (printable(title)) " · class report" }
        }
    }
}
