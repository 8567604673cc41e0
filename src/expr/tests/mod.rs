mod reading;
mod steps;
mod trees;
mod values;

use super::*;

fn read(text: &str, notation: Notation, table: &Table) -> Tree {
    let tokens =
        read_question(text, notation, table).unwrap_or_else(|error| panic!("{text}: {error}"));
    Tree::new(&tokens, notation, &Method::new(table.clone()))
}

fn vocabulary(infix: &str) -> Vocabulary {
    Vocabulary::new(&read_question(infix, Notation::Infix, &Table::default()).unwrap())
}
