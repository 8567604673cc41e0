//! The key as a table for each section, with what each question exposes.

use super::question::{asked, expected};
use super::text::{Paint, WIDTH, wrap};
use super::{steps, table};
use crate::expr::Mistake;
use crate::mark::KeyEntry;
use crate::set::Set;
use crate::text::printable;

const UNNAMED: &str = "†";

pub(crate) fn render(set: &Set, key: &[KeyEntry], with_steps: bool, paint: Paint) -> String {
    let bold = |text: &str| paint.bold(wrap("", text).trim_end());
    let mut text = bold(&set.title) + "\n";
    for section in &set.sections {
        let own = &key[section.range.clone()];
        let header = ["Id", "Question", "Answer", "Pts", "Exposes"].map(str::to_owned);
        text += &format!("\n{}\n", bold(&format!("{}: {}", section.id, section.title)));
        let table = table::draw(&header, own.iter().map(row).collect(), 3..4, WIDTH);
        text += &table;
        if table.contains(UNNAMED) {
            text += &format!(
                "{UNNAMED} The answer changes but keeps its value, and so is named `regrouped`.\n"
            );
        }
        for KeyEntry { question, .. } in own.iter().filter(|_| with_steps) {
            text += &format!(
                "\n{}\n{}",
                bold(&format!("{}. {}", question.id(), asked(question))),
                steps::table(question, WIDTH)
            );
        }
    }
    text
}

fn row(entry: &KeyEntry) -> Vec<String> {
    let question = entry.question;
    let name = |&(mistake, is_named): &(Mistake, bool)| {
        format!("{mistake}{}", if is_named { "" } else { UNNAMED })
    };
    let exposes: Vec<String> = entry.exposes.iter().map(name).collect();
    let cells = [
        question.id().to_owned(),
        asked(question),
        expected(question),
        question.points().to_points(),
    ];
    cells.iter().map(|cell| printable(cell).into_owned()).chain([exposes.join("\n")]).collect()
}
