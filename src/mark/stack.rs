//! Diagnoses the answer to a question about the stack: its state after a token, or its depth.

use super::{Diagnosis, Finding, MistakeSet, hint};
use crate::expr::{
    Algorithm, Arithmetic, Converter, Direction, Division, Evaluator, Mistake, Notation, Token,
    read_value,
};
use crate::set::{Form, Question};

pub(super) fn diagnose(question: &Question, answer: &str) -> Diagnosis {
    if question.is_answered_by(answer) {
        return Diagnosis::Right;
    }
    let named = faulty_algorithms(question)
        .filter(|(_, faulty)| reproduces(question, faulty.clone(), answer));
    let mut findings: Vec<Finding> = named
        .map(|(mistake, _)| {
            Finding::new(mistake, &format!("Next time, {}.", mistake.advice()), None)
        })
        .collect();
    if findings.is_empty() {
        findings.push(match question.prompt.form {
            Form::Stack { after } => Finding::unnamed(wrong_stack(question, after, answer), None),
            _ => wrong_depth(question, answer),
        });
    }
    Diagnosis::Faulty(findings, MistakeSet::default())
}

/// The mistakes that would change the answer.
pub(super) fn exposes(question: &Question) -> MistakeSet {
    let outcome = |algorithm: Algorithm| match question.prompt.form {
        Form::Stack { after } => Some(algorithm.stack_after(question.input().take(after))?.texts()),
        _ => Some(vec![algorithm.depth(question.input())?.to_string()]),
    };
    let right = outcome(question.algorithm());
    let differs = |faulty: Algorithm| outcome(faulty).is_some_and(|got| Some(got) != right);
    faulty_algorithms(question)
        .filter_map(|(mistake, faulty)| differs(faulty).then_some(mistake))
        .collect()
}

/// Each misconception, with the algorithm that a student who has it would run.
pub(super) fn faulty_algorithms(
    question: &Question,
) -> impl Iterator<Item = (Mistake, Algorithm<'_>)> {
    let (direction, arithmetic) = (Direction::of(question.kind()), question.arithmetic());
    let conversions = question.conventions.faults(question.kind()).iter();
    let conversions = conversions.map(move |(mistake, method)| {
        (*mistake, Algorithm::Conversion(Converter::new(method, direction)))
    });
    let divisions = Division::ALL
        .map(|division| (Mistake::WrongDivision, Arithmetic { division, ..arithmetic }, direction));
    let evaluations =
        [(Mistake::SwappedOperands, arithmetic, direction.opposite())].into_iter().chain(divisions);
    let evaluations = evaluations.filter(|_| question.kind().source() != Notation::Infix).map(
        |(mistake, arithmetic, order)| {
            (mistake, Algorithm::Evaluation(Evaluator::new(arithmetic, order)))
        },
    );
    conversions.chain(evaluations)
}

fn reproduces(question: &Question, algorithm: Algorithm, answer: &str) -> bool {
    match question.prompt.form {
        Form::Stack { after } => shows_stack_after(question, algorithm, after, answer),
        // A depth cannot identify a mistake, because too many mistakes give the same small number.
        _ => false,
    }
}

fn shows_stack_after(
    question: &Question,
    algorithm: Algorithm,
    after: usize,
    answer: &str,
) -> bool {
    let stack = algorithm.stack_after(question.input().take(after));
    stack.is_some_and(|stack| question.shows_stack(answer, &stack))
}

fn wrong_stack(question: &Question, after: usize, answer: &str) -> String {
    let source = question.kind().source();
    let token = question.input().nth(after.saturating_sub(1)).map(std::slice::from_ref);
    let end =
        if Direction::of(question.kind()) == Direction::Backward { " from the right" } else { "" };
    let place =
        format!("token {after}{end}, the {}", hint::quote(token.unwrap_or_default(), source));
    let is_after = |count: usize| shows_stack_after(question, question.algorithm(), count, answer);
    if is_after(after.saturating_sub(1)) {
        format!("That is the stack one token too soon. Go on through {place}.")
    } else if is_after(after + 1) {
        format!("That is the stack one token too late. Stop after {place}.")
    } else if source == Notation::Infix {
        format!(
            "Write down the stack after each token as far as {place}. It holds operators and open parentheses only."
        )
    } else {
        format!(
            "Write down the stack after each token as far as {place}. Each operator replaces its operands with its result."
        )
    }
}

fn wrong_depth(question: &Question, answer: &str) -> Finding {
    if read_value(answer).is_empty() {
        return Finding::new(Mistake::Malformed, "The answer should be a whole number.", None);
    }
    let counted = match question.tokens.iter().any(Token::is_parenthesis) {
        true => " A parenthesis on the stack counts too.",
        false => "",
    };
    Finding::unnamed(
        format!("Write down the stack after each token, and count the fullest.{counted}"),
        None,
    )
}
