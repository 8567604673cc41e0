//! The algorithms, one token at a time and from any state.

use super::*;

fn tokens(infix: &str) -> Vec<Token> {
    read_question(infix, Notation::Infix, &Table::default()).unwrap()
}

#[test]
fn the_converter_resumes_from_a_state_that_it_could_not_reach() {
    let (method, infix) = (Method::new(Table::default()), tokens("a * b + c - d"));
    let stack = vec![infix[1].clone(), infix[3].clone()];
    let mut converter = Converter::resume(&method, Direction::Forward, stack, Vec::new());
    converter.feed(&infix[5]);
    let state =
        [&converter.stack, &converter.output].map(|tokens| spell(tokens, Notation::Postfix));
    assert_eq!(state, ["-", "+ *"]);
}

#[test]
fn the_evaluator_leaves_a_stack_that_is_too_short_as_it_is() {
    let (table, minus) = (Table::default(), &tokens("a - b")[1]);
    let arithmetic = Arithmetic::new(&table, Division::Exact, &[]);
    let stack = [9, 4].map(|number| Value::Known(number.into())).to_vec();
    let mut evaluator = Evaluator::resume(arithmetic, Direction::Backward, stack);
    assert_eq!([evaluator.feed(minus), evaluator.feed(minus)], [Ok(()), Err(EvalError::Malformed)]);
    assert_eq!(evaluator.finish().unwrap().to_string(), "-5");
}
