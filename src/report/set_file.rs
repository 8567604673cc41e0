//! A set as the TOML that an author would write. What is as by default is left out.

use crate::expr::{Grouping, Number, Table, Values};
use crate::set::{Question, Rules, Section, Set, Variant};

/// A variant's list of questions stays on one line up to this length.
const LINE_LENGTH: usize = 100;
/// A number that needs more decimal places is written as a fraction.
const MOST_PLACES: u32 = 6;

/// The file of a set that was generated with this seed.
pub(crate) fn render(set: &Set, seed: u64) -> String {
    let mut blocks = vec![vec![
        format!("# Made by `yardstick generate` with `--seed {seed}`."),
        entry("title", &quoted(&set.title)),
    ]];
    let credits = set.conventions.credits.iter();
    let credits = credits.map(|(mistake, credit)| entry(mistake.name(), &number(credit)));
    for (name, entries) in [
        ("rules", rules(set.rules, Rules::default())),
        ("operators", operators(set.conventions.table())),
        ("credit", credits.collect()),
    ] {
        if !entries.is_empty() {
            blocks.push([vec![format!("[{name}]")], entries].concat());
        }
    }
    blocks.extend(set.sections.iter().map(|own| section(set, own)));
    blocks.extend(
        set.variants.iter().enumerate().map(|(at, own)| variant(set, own, &set.variant_paper(at))),
    );
    blocks.iter().map(|lines| lines.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

fn rules(own: Rules, inherited: Rules) -> Vec<String> {
    let division = (own.division != inherited.division)
        .then(|| entry("division", &quoted(own.division.name())));
    let decimals =
        (own.decimals != inherited.decimals).then(|| entry("decimals", &own.decimals.to_string()));
    division.into_iter().chain(decimals).collect()
}

fn operators(table: &Table) -> Vec<String> {
    let built_in = Table::default();
    let changed = table.ops().filter(|&op| op.is_added() || table.row(op) != built_in.row(op));
    let rows = changed.map(|op| table.row(op)).map(|row| {
        let side = if row.grouping == Grouping::Left { "left" } else { "right" };
        let fields = [
            entry("precedence", &row.precedence.to_string()),
            entry("associativity", &quoted(side)),
        ];
        format!("{} = {}", quoted(&row.symbol), inline(&fields))
    });
    rows.collect()
}

fn section(set: &Set, section: &Section) -> Vec<String> {
    let mut lines = vec!["[[section]]".to_owned(), entry("id", &quoted(&section.id))];
    if section.title != section.kind.title() {
        lines.push(entry("title", &quoted(&section.title)));
    }
    lines.push(entry("kind", &quoted(section.kind.name())));
    if section.points != Number::ONE {
        lines.push(entry("points", &number(&section.points)));
    }
    lines.extend(table_entry("rules", &rules(section.rules, set.rules)));
    lines.extend(table_entry("values", &values(&section.values, &[])));
    let items = set.questions[section.range.clone()].iter();
    let items: Vec<String> =
        items.map(|own| question(own, &section.points, &[&section.values])).collect();
    lines.push(entry("questions", &column(&items)));
    lines
}

fn variant(set: &Set, variant: &Variant, questions: &[Question]) -> Vec<String> {
    let mut lines = vec![format!("[variant.{}]", key(&variant.id))];
    for (name, text) in [("name", &variant.name), ("email", &variant.email)] {
        // A section with that id needs the key for its questions.
        let is_free = set.sections.iter().all(|section| section.id != name);
        lines.extend(text.as_ref().filter(|_| is_free).map(|text| entry(name, &quoted(text))));
    }
    for section in &set.sections {
        let pairs = questions[section.range.clone()].iter();
        let items: Vec<String> = pairs
            .zip(&set.questions[section.range.clone()])
            .map(|(own, model)| {
                question(own, model.points(), &[&model.prompt.values, &section.values])
            })
            .collect();
        let row = entry(&section.id, &format!("[{}]", items.join(", ")));
        lines.push(if row.len() <= LINE_LENGTH {
            row
        } else {
            entry(&section.id, &column(&items))
        });
    }
    lines
}

/// With the points and values that it does not inherit.
fn question(question: &Question, points: &Number, inherited: &[&Values]) -> String {
    let expression = quoted(question.expression());
    let mut fields = vec![entry("expression", &expression)];
    if question.points() != points {
        fields.push(entry("points", &number(question.points())));
    }
    fields.extend(table_entry("values", &values(&question.prompt.values, inherited)));
    if fields.len() == 1 { expression } else { inline(&fields) }
}

/// Those that are not inherited. Of `inherited`, the first that has a name decides its value.
fn values(own: &Values, inherited: &[&Values]) -> Vec<String> {
    let known = |name: &str| inherited.iter().copied().flatten().find(|(known, _)| known == name);
    let new = own.iter().filter(|pair| known(&pair.0) != Some(pair));
    new.map(|(name, value)| entry(name, &number(value))).collect()
}

fn entry(name: &str, value: &str) -> String {
    format!("{} = {value}", key(name))
}

fn table_entry(name: &str, entries: &[String]) -> Option<String> {
    (!entries.is_empty()).then(|| entry(name, &inline(entries)))
}

fn inline(entries: &[String]) -> String {
    format!("{{ {} }}", entries.join(", "))
}

fn column(items: &[String]) -> String {
    format!("[\n  {},\n]", items.join(",\n  "))
}

fn number(number: &Number) -> String {
    let decimal = number.to_decimal(MOST_PLACES);
    // TOML's own numbers end at 64 bits.
    let is_plain = decimal.len() <= 15 && Number::parse(&decimal).as_ref() == Some(number);
    if is_plain { decimal } else { quoted(&number.to_string()) }
}

fn key(name: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '-');
    if !name.is_empty() && name.chars().all(is_plain) { name.to_owned() } else { quoted(name) }
}

/// Always on one line and in double quotes, so that it also serves as a key.
pub(super) fn quoted(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() => format!("\\u{:04X}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
