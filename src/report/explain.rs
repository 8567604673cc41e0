//! How a student's files were read: each line, and under it what it was taken for.

use super::text::{Paint, hang};
use crate::gradebook::Explanation;

const MARGIN: usize = 7;

pub(crate) fn render(files: &[Explanation], paint: Paint) -> String {
    let mut text = String::new();
    for Explanation { name, lines } in files {
        text +=
            &format!("{}\n", paint.bold(hang("How ", 0, &format!("{name} was read")).trim_end()));
        let mut page = None;
        for (own, line) in lines {
            if let Some(own) = own.filter(|own| page.replace(*own) != Some(*own)) {
                text += &format!("Page {own}\n");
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
