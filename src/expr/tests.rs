use super::*;

/// Every tree of exactly that many operators, over the letters in order.
fn trees(count: usize, table: &Table, ops: &[Op]) -> Vec<Vec<Token>> {
    if count == 0 {
        return vec![vec![Token::new(Role::Name, "a")]];
    }
    let mut all = Vec::new();
    for &op in ops {
        let sign = [Token::new(Role::Operator(op), &table.row(op).symbol)];
        for on_left in 0..if op.arity() == 1 { 1 } else { count } {
            let lefts = if op.arity() == 1 { vec![vec![]] } else { trees(on_left, table, ops) };
            let rights = trees(count - 1 - on_left, table, ops);
            all.extend(
                lefts
                    .iter()
                    .flat_map(|left| rights.iter().map(|right| [left, right, &sign[..]].concat())),
            );
        }
    }
    all
}

fn each_tree(most: usize, table: &Table, ops: &[Op], mut check: impl FnMut(&Tree)) -> usize {
    let mut count = 0;
    for mut tokens in (1..=most).flat_map(|size| trees(size, table, ops)) {
        let operands = tokens.iter_mut().filter(|token| token.is_operand());
        operands.zip(["a", "2", "b", "3", "c"]).for_each(|(token, text)| {
            *token = Token::new(if text < "a" { Role::Number } else { Role::Name }, text);
        });
        check(&Tree::from_postfix(tokens));
        count += 1;
    }
    count
}

fn read(text: &str, notation: Notation, table: &Table) -> Tree {
    let tokens =
        read_question(text, notation, table).unwrap_or_else(|error| panic!("{text}: {error}"));
    Tree::new(&tokens, notation, &Method::new(table.clone()))
}

fn assert_prints_exactly(tree: &Tree, table: &Table) {
    for notation in Notation::ALL {
        let text = spell(&tree.tokens(notation, table), notation);
        assert_eq!(&read(&text, notation, table), tree, "{text}");
    }
    let method = Method::new(table.clone());
    let infix = tree.tokens(Notation::Infix, table);
    let text = spell(&infix, Notation::Infix);
    assert_eq!(&convert(&infix, &method, Direction::Backward), tree, "backwards: {text}");
    let mut open = Vec::new();
    for (at, token) in infix.iter().enumerate() {
        match token.role {
            Role::Open => open.push(at),
            Role::Close => {
                let mut fewer = infix.clone();
                fewer.remove(at);
                fewer.remove(open.pop().unwrap());
                assert_ne!(
                    &convert(&fewer, &method, Direction::Forward),
                    tree,
                    "a spare pair in {text}"
                );
            }
            _ => {}
        }
    }
}

#[test]
fn every_tree_of_four_operators_reads_back_and_has_no_spare_pair() {
    let table = Table::default();
    let ops: Vec<Op> = table.ops().collect();
    // Seven binary operators and negation make this many trees of each size.
    let count = 8 + 120 + 2248 + 47_160;
    assert_eq!(each_tree(4, &table, &ops, |tree| assert_prints_exactly(tree, &table)), count);
}

#[test]
fn a_changed_table_prints_as_exactly() {
    let mut table = Table::default();
    table.row_mut(Op::POWER).grouping = Grouping::Left;
    let ops = [
        Op::SUBTRACT,
        Op::NEGATE,
        Op::POWER,
        table.add("@", 45).unwrap(),
        table.add("&&", 15).unwrap(),
    ];
    assert!(each_tree(4, &table, &ops, |tree| assert_prints_exactly(tree, &table)) > 5000);
}

fn value(infix: &str, division: Division) -> Result<String, EvalError> {
    let tree = read(infix, Notation::Infix, &Table::default());
    Arithmetic { division, values: &[] }.evaluate(&tree).map(|number| number.to_string())
}

#[test]
fn division_and_remainder_follow_the_rule() {
    let under = |infix: &str| Division::ALL.map(|division| value(infix, division).unwrap());
    assert_eq!(under("-7 / 2"), ["-7/2", "-3", "-4"]);
    assert_eq!(under("-7 % 2"), ["-1", "-1", "1"]);
    assert_eq!(under("7 mod -2"), ["1", "1", "-1"]);
}

#[test]
fn arithmetic_is_exact() {
    for (infix, expected) in [
        ("0.1 + 0.2", "3/10"),
        ("-2^2", "-4"),
        ("(-2)²", "4"),
        ("2 ** -2", "1/4"),
        ("(-8) ^ (2 / 3)", "4"),
        ("(-1) ^ (9 ^ 99)", "-1"),
        ("2 ^ 64 + 1", "18446744073709551617"),
        ("-9223372036854775807 - 1 - 1", "-9223372036854775809"),
        ("x = [２ + 3] × 4 #", "20"),
    ] {
        assert_eq!(value(infix, Division::Exact).unwrap(), expected, "{infix}");
    }
}

#[test]
fn what_has_no_value_is_an_error() {
    let error = |infix: &str| value(infix, Division::Exact).unwrap_err();
    assert!(matches!(error("1 % (2 - 2)"), EvalError::ByZero(_)));
    assert!(matches!(error("0 ^ -1"), EvalError::ByZero(_)));
    assert!(matches!(error("2 ^ 0.5"), EvalError::NotRational(_)));
    assert!(matches!(error("(-4) ^ 0.5"), EvalError::NotRational(_)));
    assert!(matches!(error("9 ^ 9 ^ 9 ^ 9"), EvalError::TooLong(_)));
    assert!(matches!(error("10 ^ 10000"), EvalError::TooLong(_)));
    assert_eq!(value("10 ^ 9999", Division::Exact).unwrap().len(), 10_000);
}

#[test]
fn questions_are_split_by_their_own_spacing() {
    let table = Table::default();
    for (question, expected) in [
        ("AB+C*", "A B + C *"),
        ("AB+ =", "A B +"),
        ("34,5,+", "34 5 +"),
        ("abc**", "a b c * *"),
        ("ab**", "a b **"),
        ("a b ** c d ** * *", "malformed"),
        ("6 -3 +", "6 -3 +"),
        ("52-3*", "5 2 - 3 *"),
        ("x a u- =", "x a u- ="),
    ] {
        let tokens = read_question(question, Notation::Postfix, &table);
        assert_eq!(
            tokens.map_or("malformed".into(), |tokens| spell(&tokens, Notation::Postfix)),
            expected
        );
    }
}

#[test]
fn likeness_needs_equality_for_all_values() {
    let table = Table::default();
    let like = |one: &str, other: &str, division: Division| {
        likeness(
            &read(one, Notation::Infix, &table),
            &read(other, Notation::Infix, &table),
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
}

#[test]
fn values_are_read_in_every_usual_form() {
    let stands = |text: &str, top: i64, bottom: i64| {
        let value = Number::from(top).divide(&bottom.into()).unwrap();
        read_value(text).iter().any(|written| written.stands_for(&value, 2))
    };
    for text in ["3.5", "3,5", "7/2", "14 / 4", "3 1/2", "+3.50", "3½", "-7/-2", "35e-1", "(3.5)"]
    {
        assert!(stands(text, 7, 2), "{text}");
    }
    for text in [
        "-0.67",
        "−.666",
        "-0,6667",
        "-0.666…",
        "-(2/3)",
        "-0.(6)",
        "-0.66\u{305}",
        "-0.6666666666666666",
    ] {
        assert!(stands(text, -2, 3), "{text}");
    }
    assert!(stands("30,001", 30_001, 1) && stands("1.234.567", 1_234_567, 1));
    assert!(stands("11.700000000000001", 117, 10) && stands("5.551115123125783e-17", 0, 1));
    for (text, top, bottom) in [
        ("0.7", 2, 3),
        ("0.68", 2, 3),
        ("11.004", 11, 1),
        ("3.500", 3500, 1),
        ("1 1", 11, 1),
        ("--4", 4, 1),
        ("1/0", 0, 1),
    ] {
        assert!(!stands(text, top, bottom), "{text}");
    }
}

#[test]
fn points_round_half_up_once() {
    let points =
        |top: i64, bottom: i64| Number::from(top).divide(&bottom.into()).unwrap().to_points();
    assert_eq!(
        [points(2, 3), points(1, 8), points(35, 2), points(1, 1000), points(100, 1)],
        ["0.67", "0.13", "17.5", "0", "100"]
    );
}
