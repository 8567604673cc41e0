//! The tables `[rules]`, `[operators]` and `[credit]`.

mod operators;

use crate::expr::{Division, Mistake, Names, Number, Parentheses};
use crate::set::source::{Checker, Item};
use crate::set::{Conventions, Rules};

pub(super) fn read_rules(checker: &mut Checker, item: Option<Item>, inherited: Rules) -> Rules {
    let Some(item) = item else { return inherited };
    let [division, decimals, names, parentheses] =
        checker.fields(item, ["division", "decimals", "names", "parentheses"]);
    let choices = Division::ALL.into_iter().map(|division| (division.name(), division));
    let division = division.and_then(|item| checker.named(item, "division", choices));
    let choices = Names::ALL.into_iter().map(|names| (names.name(), names));
    let names = names.and_then(|item| checker.named(item, "rule for names", choices));
    let choices = Parentheses::ALL.into_iter().map(|rule| (rule.name(), rule));
    let parentheses =
        parentheses.and_then(|item| checker.named(item, "rule for parentheses", choices));
    let decimals = decimals.and_then(|item| checker.integer(item, "decimals", 0..=100));
    Rules {
        division: division.unwrap_or(inherited.division),
        decimals: decimals.map_or(inherited.decimals, |decimals| decimals as u32),
        names: names.unwrap_or(inherited.names),
        parentheses: parentheses.unwrap_or(inherited.parentheses),
    }
}

/// Reads `[operators]` and `[credit]`. `top` is the top-level table of the set.
pub(super) fn read_conventions(checker: &mut Checker, top: Item) -> Conventions {
    let table = operators::read_table(checker, top);
    Conventions::new(
        table,
        top.get_ref().get("credit").map(|item| read_credits(checker, item)).unwrap_or_default(),
    )
}

pub(super) fn read_credits(checker: &mut Checker, item: Item) -> Vec<(Mistake, Number)> {
    let mut credits = Vec::new();
    for (name, span, value) in checker.entries(item) {
        let mistake = checker.choose(
            name,
            span,
            "mistake",
            Mistake::all().map(|mistake| (mistake.name(), mistake)),
        );
        let credit = checker.number(value);
        if credit.as_ref().is_some_and(|credit| credit.is_negative() || *credit > Number::ONE) {
            checker.refuse(
                value.span(),
                "a credit lies between 0 and 1",
                "write the share of the points, such as 0.5",
            );
        }
        credits.extend(mistake.zip(credit));
    }
    credits
}
