//! Shows how a student's files were read: each line, and under it how the reader understood it.

use super::text::{Paint, hang};
use crate::gradebook::Explanation;

const MARGIN: usize = 7;

pub(crate) fn render(files: &[Explanation], paint: Paint) -> String {
    let mut text = String::new();
    for Explanation { name, lines } in files {
        text +=
            &format!("{}\n", paint.bold(hang("How ", 0, &format!("{name} was read")).trim_end()));
        let mut last_page = None;
        for (page, line) in lines {
            if let Some(page) = *page
                && last_page != Some(page)
            {
                last_page = Some(page);
                text += &format!("Page {page}\n");
            }
            text += &hang(
                &format!("{:>5}  ", line.place.line),
                MARGIN,
                &line.text.trim().replace('\t', " | "),
            );
            for role in &line.taken_for {
                text += &hang(&format!("{:MARGIN$}  > ", ""), MARGIN + 4, role);
            }
        }
        text.push('\n');
    }
    text
}
