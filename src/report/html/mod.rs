//! `report.html`: the instructor's view of a class, in one file that works offline.
//!
//! The parts that grow with the size of the class are written one row at a time.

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
use parts::write_markup;

pub(crate) const STYLE: &str =
    concat!(include_str!("page.css"), include_str!("marks.css"), include_str!("media.css"));
const SCRIPT: &str =
    concat!(include_str!("tables.js"), include_str!("answers.js"), include_str!("students.js"));

/// The first Content Security Policy. It stops the page from fetching or sending anything.
const OPENING_POLICY: &str = "default-src 'none'; base-uri 'none'; form-action 'none'; \
                              style-src 'unsafe-inline'; script-src 'unsafe-inline'";
/// The second policy. A browser enforces both, so no script or style after this one can take
/// effect.
const CLOSING_POLICY: &str = "default-src 'none'";

pub(crate) fn write(gradebook: &Gradebook, mut out: impl Write) -> io::Result<()> {
    let statistics = gradebook.statistics();
    out.write_all(b"<!DOCTYPE html>\n<html lang=\"en\">")?;
    write_markup(&mut out, head(gradebook.set.title()))?;
    out.write_all(b"<body><main>")?;
    write_markup(&mut out, overview::headline(gradebook, &statistics))?;
    review::write(gradebook, &mut out)?;
    write_markup(&mut out, overview::histogram(gradebook, &statistics))?;
    students::write(gradebook, &mut out)?;
    write_markup(&mut out, questions::questions(gradebook, &statistics))?;
    write_markup(&mut out, traces::traces(gradebook))?;
    write_markup(&mut out, questions::misconceptions(gradebook, &statistics))?;
    out.write_all(b"</main>")?;
    write_markup(&mut out, students::dialog())?;
    data::write(gradebook, &mut out)?;
    out.write_all(b"</body></html>\n")?;
    out.flush()
}

/// The page's own style and script go between the two policies. All other text comes after both.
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
