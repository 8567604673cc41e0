//! The tables `[rules]`, `[operators]` and `[credit]`.

use crate::expr::{Division, Grouping, Mistake, Names, Number, Parentheses, Table};
use crate::set::source::{Checker, Item};
use crate::set::{Conventions, Rules};

pub(super) fn rules(checker: &mut Checker, item: Option<Item>, inherited: Rules) -> Rules {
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

/// From the top table of a set.
pub(super) fn of_set(checker: &mut Checker, top: Item) -> Conventions {
    conventions(checker, top.get_ref().get("operators"), top.get_ref().get("credit"))
}

pub(super) fn conventions(
    checker: &mut Checker,
    operators: Option<Item>,
    credit: Option<Item>,
) -> Conventions {
    let table = operators.map(|item| table(checker, item)).unwrap_or_default();
    Conventions::new(table, credit.map(|item| credits(checker, item)).unwrap_or_default())
}

fn table(checker: &mut Checker, item: Item) -> Table {
    let mut table = Table::default();
    for (symbol, span, row) in checker.entries(item) {
        let [stated, grouping] = checker.fields(row, ["precedence", "associativity"]);
        let precedence =
            stated.and_then(|item| checker.integer(item, "precedence", -1_000_000..=1_000_000));
        let names = [("left", Grouping::Left), ("right", Grouping::Right)];
        let grouping =
            grouping.and_then(|item| checker.named(item, "associativity", names.into_iter()));
        let op = table.find(symbol).or_else(|| {
            if !is_symbol(symbol) {
                let mend = "use a word, or signs other than brackets, commas and quotes";
                return checker.fault(span, format!("`{symbol}` cannot be an operator"), mend);
            }
            if stated.is_none() {
                let mend = "add one, as in `precedence = 15`; `+` has 20 and `*` has 30";
                checker.refuse(
                    span.clone(),
                    format!("the new operator `{symbol}` has no precedence"),
                    mend,
                );
            }
            table
                .add(symbol, 0)
                .or_else(|| checker.fault(span, "there are over 256 operators", "take some out"))
        });
        if let Some(row) = op.map(|op| table.row_mut(op)) {
            row.precedence = precedence.unwrap_or(row.precedence);
            row.grouping = grouping.unwrap_or(row.grouping);
        }
    }
    table
}

fn is_symbol(symbol: &str) -> bool {
    let is_sign = |sign: char| {
        !sign.is_alphanumeric()
            && !sign.is_whitespace()
            && !sign.is_control()
            && !"()[]{},;'\"._".contains(sign)
    };
    !symbol.is_empty() && (symbol.chars().all(char::is_alphabetic) || symbol.chars().all(is_sign))
}

pub(super) fn credits(checker: &mut Checker, item: Item) -> Vec<(Mistake, Number)> {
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
