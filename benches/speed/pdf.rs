//! Compares `grade` on one thread with `pdftotext`, on PDFs of 100 pages.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::process::Command;

use crate::clock::{TimedCommand, compare};
use crate::{ROOT, YARDSTICK};

const PAGES: usize = 100;
const PROSE: &str = "The stack holds each operator until one that binds less tightly arrives, and then it is popped.";
/// Each has two pages and embedded fonts. One was made by LibreOffice, and one by pdfTeX.
const SAMPLES: [&str; 2] = ["worksheet-writer.pdf", "worksheet-typeset.pdf"];

pub(crate) fn long_files() -> Result<(), Box<dyn Error>> {
    let samples = SAMPLES.iter().cycle().take(PAGES / 2);
    let samples = samples.map(|name| format!("{ROOT}/tests/sheets/mixed/{name}"));
    if Command::new("pdfunite").args(samples).arg("joined.pdf").status().is_err() {
        eprintln!("poppler's tools are not on the PATH, so the rows on long PDFs are left out");
        return Ok(());
    }
    fs::write("report.pdf", report()?)?;
    for (what, file) in [("a report", "report.pdf"), ("joined worksheets", "joined.pdf")] {
        let ours = ["env", "RAYON_NUM_THREADS=1", YARDSTICK, "grade", "set.toml", file];
        compare(
            9,
            &[
                TimedCommand::new(&format!("`pdftotext`, {what}"), ["env", "pdftotext", file, "-"]),
                TimedCommand::new(&format!("`grade` on one thread, {what}"), ours),
            ],
        )?;
    }
    Ok(())
}

/// A page with thirty lines of text, positioned word by word, and a ruled table of twelve rows.
fn page(number: usize) -> Result<String, Box<dyn Error>> {
    let mut page = String::new();
    for line in 0..30 {
        let words = format!("{PROSE} See {}.", 30 * number + line).replace(' ', " ) -20 (");
        writeln!(page, "BT /F 11 Tf 72 {} Td [({words})] TJ ET", 740 - 14 * line)?;
    }
    for row in 0..12 {
        let cells = ["+".to_owned(), "( *".to_owned(), format!("{number} {row} -")];
        for (column, cell) in cells.iter().enumerate() {
            let (x, y, cell) = (72 + 150 * column, 290 - 18 * row, cell.replace('(', "\\("));
            writeln!(
                page,
                "{x} {y} 150 18 re S BT /F 11 Tf {} {} Td ({cell}) Tj ET",
                x + 5,
                y + 5
            )?;
        }
    }
    Ok(page)
}

fn report() -> Result<String, Box<dyn Error>> {
    let kids: Vec<String> = (0..PAGES).map(|page| format!("{} 0 R", 4 + 2 * page)).collect();
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Count {PAGES}/Kids[{}]/MediaBox[0 0 612 792]>>", kids.join(" ")),
        "<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>".to_owned(),
    ];
    for number in 0..PAGES {
        let (contents_id, page) = (objects.len() + 2, page(number)?);
        let fonts = "/Resources<</Font<</F 3 0 R>>>>";
        objects.push(format!("<</Type/Page/Parent 2 0 R{fonts}/Contents {contents_id} 0 R>>"));
        objects.push(format!("<</Length {}>>\nstream\n{page}\nendstream", page.len()));
    }
    let (mut file, mut table) = ("%PDF-1.5\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (number, object) in (1..).zip(&objects) {
        writeln!(table, "{:010} 00000 n ", file.len())?;
        writeln!(file, "{number} 0 obj\n{object}\nendobj")?;
    }
    let (size, start) = (objects.len() + 1, file.len());
    writeln!(file, "xref\n0 {size}\n{table}trailer\n<</Size {size}/Root 1 0 R>>")?;
    Ok(format!("{file}startxref\n{start}\n%%EOF\n"))
}
