//! The converter and the printer, on every small tree.

use super::*;

/// Every sequence of `count` trees that have `operators` operators in total, as postfix.
fn forests(count: usize, operators: usize, signs: &[Token]) -> Vec<Vec<Token>> {
    if count == 0 {
        return if operators == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let leaf = Token::new(Role::Name, "a");
    let ending = |last: &Token, operators: usize| {
        let mut all = forests(count - 1 + last.op().map_or(0, Op::arity), operators, signs);
        all.iter_mut().for_each(|tokens| tokens.push(last.clone()));
        all
    };
    let nodes = signs.iter().filter(|_| operators > 0).flat_map(|sign| ending(sign, operators - 1));
    nodes.chain(ending(&leaf, operators)).collect()
}

/// Checks every tree with up to `max_operators` operators from `symbols`, and counts the trees.
fn check_all(max_operators: usize, table: &Table, symbols: &str) -> usize {
    let sign = |symbol: &str| Token::new(Role::Operator(table.find(symbol).unwrap()), symbol);
    let signs: Vec<Token> = symbols.split(' ').map(sign).collect();
    let method = Method::new(table.clone());
    let mut count = 0;
    for mut tokens in (1..=max_operators).flat_map(|size| forests(1, size, &signs)) {
        let operands = tokens.iter_mut().filter(|token| token.is_operand());
        operands.zip(["a", "2", "b", "3", "c"]).for_each(|(token, text)| {
            *token = Token::new(if text < "a" { Role::Number } else { Role::Name }, text);
        });
        let tree = Tree::from_postfix(tokens);
        assert_reads_back(&tree, &method);
        assert_no_extra_parentheses(&tree, &method);
        count += 1;
    }
    count
}

fn assert_reads_back(tree: &Tree, method: &Method) {
    let written = Notation::ALL.map(|notation| (tree.tokens(notation, &method.table), notation));
    let full = tree.write(Notation::Infix, Parentheses::Full, &method.table);
    let Pairs { shared, spare } = Pairs::of(&full);
    assert_eq!((shared, spare), (None, None), "{}", spell(&full, Notation::Infix));
    for (tokens, notation) in written.into_iter().chain([(full, Notation::Infix)]) {
        let text = spell(&tokens, notation);
        let again = read_question(&text, notation, &method.table)
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        // `NOT -a` is read as the name `NOT` minus `a`.
        if !(notation == Notation::Infix && text.contains("NOT -")) {
            assert_eq!(&Tree::new(&again, notation, method), tree, "{text}");
        }
        if notation == Notation::Infix {
            assert_eq!(&convert(&tokens, method, Direction::Forward), tree, "{text}");
            assert_eq!(&convert(&tokens, method, Direction::Backward), tree, "backwards: {text}");
        }
    }
}

fn assert_no_extra_parentheses(tree: &Tree, method: &Method) {
    let infix = tree.tokens(Notation::Infix, &method.table);
    let mut open = Vec::new();
    for (index, token) in infix.iter().enumerate() {
        if token.role == Role::Open {
            open.push(index);
        } else if let Some(start) = open.pop_if(|_| token.role == Role::Close)
            && (start == 0 || !infix[start - 1].is_function())
        {
            let fewer = [&infix[..start], &infix[start + 1..index], &infix[index + 1..]].concat();
            let text = spell(&infix, Notation::Infix);
            assert_ne!(
                &convert(&fewer, method, Direction::Forward),
                tree,
                "a spare pair in {text}"
            );
        }
    }
}

#[test]
fn every_tree_of_four_arithmetic_operators_reads_back_and_has_no_extra_parentheses() {
    assert_eq!(check_all(4, &Table::default(), "= + - * / % ~ ^"), 8 + 120 + 2248 + 47_160);
}

#[test]
fn every_tree_of_four_logical_operators_and_functions_reads_back() {
    // Four operators of two operands, and three of one.
    assert_eq!(check_all(4, &Table::default(), "→ == ^ max NOT ! log"), 7 + 77 + 1043 + 15_785);
}

#[test]
fn every_tree_of_two_operators_from_the_whole_table_reads_back() {
    let table = Table::default();
    let symbols: Vec<&str> = table.ops().map(|op| table.row(op).symbol.as_str()).collect();
    assert!(check_all(2, &table, &symbols.join(" ")) > 2000);
}

#[test]
fn trees_read_back_with_a_changed_table() {
    let mut table = Table::default();
    table.row_mut(Op::POWER).grouping = Grouping::Left;
    for (symbol, operands, precedence) in [("@", 2, Some(45)), ("?", 1, Some(25)), ("mid", 3, None)]
    {
        let (symbol, operands) = (symbol.into(), Some(operands));
        table.declare(Declaration { symbol, operands, precedence, ..Declaration::default() });
    }
    assert!(check_all(4, &table, "- ~ ^ @ ? mid") > 10_000);
}

#[test]
fn likeness_needs_equality_for_all_values() {
    let table = Table::default();
    let like = |first: &str, second: &str, division: Division| {
        likeness(
            &read(first, Notation::Infix, &table),
            &read(second, Notation::Infix, &table),
            division,
        )
    };
    assert_eq!(like("1 * (2 / 3)", "1 * 2 / 3", Division::Exact), Some(Likeness::Regrouped));
    assert_eq!(like("1 * (2 / 3)", "1 * 2 / 3", Division::Truncate), None);
    assert_eq!(like("a / b / c", "a / (b * c)", Division::Truncate), Some(Likeness::Regrouped));
    assert_eq!(like("a - b + c", "c + a - b", Division::Floor), Some(Likeness::Commuted));
    assert_eq!(like("2 + 2", "2 * 2", Division::Exact), None);
    assert_eq!(like("5 - 3 + 3", "5 * 3 / 3", Division::Exact), None);
    assert_eq!(like("a ^ b ^ c", "(a ^ b) ^ c", Division::Exact), None);
    for (first, second, expected) in [
        ("a && (b && c)", "a AND b AND c", Some(Likeness::Regrouped)),
        ("!(a && b)", "!a || !b", Some(Likeness::Regrouped)),
        ("a < b", "b > a", Some(Likeness::Commuted)),
        ("max(a, max(b, c))", "max(max(c, a), b)", Some(Likeness::Commuted)),
        ("a == b", "b == a", Some(Likeness::Commuted)),
        ("a && b", "a * b", None),
        ("!!a", "a", None),
        ("a < b", "a <= b", None),
        ("a → b", "b → a", None),
        ("a && b || c", "a && (b || c)", None),
        ("a == b == c", "a == (b == c)", None),
        ("max(a, min(b, c))", "min(max(a, b), c)", None),
    ] {
        assert_eq!(like(first, second, Division::Exact), expected, "{first} and {second}");
    }
}
