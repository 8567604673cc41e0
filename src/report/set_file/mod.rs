//! Writes a set as the TOML that an author would write. Settings that have their default value are
//! left out.

mod section;
mod syntax;

pub(super) use syntax::{number, quoted};

use crate::expr::{Declaration, Grouping, Mistake, Number, Table};
use crate::set::{Late, Rules, Set};
use syntax::{entry, inline_table};

/// The file of a set that was generated with this seed.
pub(crate) fn render(set: &Set, seed: u64) -> String {
    let mut text = format!("# Made by `yardstick generate` with `--seed {seed}`.\n");
    text += &format!("{}\n", entry("title", &quoted(&set.title)));
    let tables = [
        ("rules", rules(set.rules, Rules::default())),
        ("operators", operators(set.conventions.table())),
        ("credit", credits(&set.conventions.credits)),
        ("late", set.late.as_ref().map(late).unwrap_or_default()),
    ];
    let non_empty = tables.into_iter().filter(|(_, entries)| !entries.is_empty());
    let blocks = non_empty
        .map(|(name, entries)| [vec![format!("[{name}]")], entries].concat())
        .chain(set.sections.iter().map(|section| section::section(set, section)))
        .chain((0..set.variants.len()).map(|variant| section::variant(set, variant)));
    text.extend(blocks.map(|lines| format!("\n{}\n", lines.join("\n"))));
    text
}

/// The entries for the rules that differ from the inherited ones.
fn rules(actual: Rules, inherited: Rules) -> Vec<String> {
    let entries = |rules: Rules| {
        [
            entry("division", &quoted(rules.division.name())),
            entry("decimals", &rules.decimals.to_string()),
            entry("names", &quoted(rules.names.name())),
            entry("parentheses", &quoted(rules.parentheses.name())),
        ]
    };
    let inherited = entries(inherited);
    entries(actual).into_iter().filter(|line| !inherited.contains(line)).collect()
}

fn operators(table: &Table) -> Vec<String> {
    let line = |declaration: &Declaration| {
        let side = |grouping: Grouping| if grouping == Grouping::Left { "left" } else { "right" };
        let fields = [
            declaration.operands.map(|count| entry("operands", &count.to_string())),
            declaration.precedence.map(|level| entry("precedence", &level.to_string())),
            declaration.grouping.map(|grouping| entry("associativity", &quoted(side(grouping)))),
            declaration.value.as_ref().map(|value| entry("value", &quoted(value))),
        ];
        entry(&declaration.symbol, &inline_table(&fields.into_iter().flatten().collect::<Vec<_>>()))
    };
    table.declarations().iter().map(line).collect()
}

fn credits(credits: &[(Mistake, Number)]) -> Vec<String> {
    credits.iter().map(|(mistake, credit)| entry(mistake.name(), &number(credit))).collect()
}

fn late(late: &Late) -> Vec<String> {
    let due = late.due.map(|due| entry("due", &due.to_string()));
    let per_day = late.per_day.then(|| entry("per_day", "true"));
    [entry("penalty", &number(&late.penalty))].into_iter().chain(due).chain(per_day).collect()
}
