//! The table `[operators]`.

use toml::de::DeValue;

use crate::expr::{Declaration, Grouping, Op, Table, is_logic};
use crate::set::source::{Checker, Item};

const MAX_DECLARATIONS: usize = 256;

/// A declaration, and the TOML of its `value`, so that an error can point at it.
type OperatorEntry<'a> = (Declaration, Option<Item<'a>>);

/// Builds the set's operator table. `top` is the top-level table of the set.
pub(super) fn read_table(checker: &mut Checker, top: Item) -> Table {
    let entries =
        top.get_ref().get("operators").map(|item| read_entries(checker, item)).unwrap_or_default();
    let (mut table, mut ops) = declare_all(Table::default(), &entries);
    if wedge_means_and(top, &table) {
        (table, ops) = declare_all(Table::default().for_logic(), &entries);
    }
    let defined = ops.into_iter().zip(&entries);
    let (values, items): (Vec<(Op, &str)>, Vec<Item>) = defined
        .filter_map(|(op, (stated, item))| Some(((op, stated.value.as_deref()?), (*item)?)))
        .unzip();
    for (index, error) in table.define(&values) {
        checker.refuse(checker.within(items[index], error.span()), error.to_string(), error.fix());
    }
    table
}

fn declare_all(mut table: Table, entries: &[OperatorEntry]) -> (Table, Vec<Op>) {
    let ops = entries.iter().map(|(stated, _)| table.declare(stated.clone())).collect();
    (table, ops)
}

fn read_entries<'a>(checker: &mut Checker, item: Item<'a>) -> Vec<OperatorEntry<'a>> {
    let mut entries = Vec::new();
    for (symbol, span, row) in checker.entries(item) {
        let [precedence, grouping, operands, value] =
            checker.fields(row, ["precedence", "associativity", "operands", "value"]);
        let sides = [("left", Grouping::Left), ("right", Grouping::Right)].into_iter();
        let stated = Declaration {
            symbol: symbol.into(),
            precedence: precedence
                .and_then(|item| checker.integer(item, "precedence", -1_000_000..=1_000_000)),
            grouping: grouping.and_then(|item| checker.named(item, "associativity", sides)),
            operands: operands
                .and_then(|item| checker.integer(item, "operands", 1..=3))
                .map(|count| count as u8),
            value: value.and_then(|item| checker.text(item)).map(str::to_owned),
        };
        if entries.len() == MAX_DECLARATIONS {
            checker.refuse(span, "there are over 256 operators", "take some out");
            break;
        } else if is_symbol(symbol) || Table::default().find(symbol).is_some() {
            entries.push((stated, value));
        } else {
            let fix = "use a word, or signs other than brackets, commas and quotes";
            checker.refuse(span, format!("`{symbol}` cannot be an operator"), fix);
        }
    }
    entries
}

fn is_symbol(symbol: &str) -> bool {
    let is_sign = |character: char| {
        !character.is_alphanumeric()
            && !character.is_whitespace()
            && !character.is_control()
            && !"()[]{},;'\"._".contains(character)
    };
    let is_word =
        symbol.starts_with(char::is_alphabetic) && symbol.chars().all(char::is_alphanumeric);
    is_word || !symbol.is_empty() && symbol.chars().all(is_sign)
}

/// `p ∧ q ∧ r` does not show whether `∧` is AND or a power, so the set's other questions decide.
fn wedge_means_and(top: Item, table: &Table) -> bool {
    let sections = top.get_ref().get("section").and_then(|item| item.get_ref().as_array());
    let lists = sections
        .into_iter()
        .flatten()
        .filter_map(|section| section.get_ref().get("questions")?.get_ref().as_array());
    let mut questions = lists.flatten().filter_map(|question| match question.get_ref() {
        DeValue::Table(_) => question.get_ref().get("expression")?.get_ref().as_str(),
        text => text.as_str(),
    });
    questions.clone().any(|text| text.contains('∧')) && questions.any(|text| is_logic(text, table))
}
