//! The answer key, as a table for each section. It also lists the mistakes that each question
//! exposes, which are those that would change its answer.

use super::question::{asked, expected};
use super::text::{Paint, WIDTH, wrap};
use super::{steps, table};
use crate::expr::Mistake;
use crate::mark::KeyEntry;
use crate::set::Set;
use crate::text::printable;

/// Follows a mistake whose answer would be reported as `regrouped`, and not by its own name.
const REGROUPED_SIGN: &str = "†";

pub(crate) fn render(set: &Set, key: &[KeyEntry], with_steps: bool, paint: Paint) -> String {
    let bold = |text: &str| paint.bold(wrap("", text).trim_end());
    let mut text = bold(&set.title) + "\n";
    for section in &set.sections {
        let entries = &key[section.range.clone()];
        let header = ["Id", "Question", "Answer", "Pts", "Exposes"].map(str::to_owned);
        text += &format!("\n{}\n", bold(&format!("{}: {}", section.id, section.title)));
        let table = table::draw(&header, entries.iter().map(row).collect(), 3..4, WIDTH);
        text += &table;
        if table.contains(REGROUPED_SIGN) {
            text += &format!(
                "{REGROUPED_SIGN} The answer changes but keeps its value, and so is named `regrouped`.\n"
            );
        }
        for KeyEntry { question, .. } in entries.iter().filter(|_| with_steps) {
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
        format!("{mistake}{}", if is_named { "" } else { REGROUPED_SIGN })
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
