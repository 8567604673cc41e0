//! Diagnoses the answer to a conversion. Trees are compared, never strings.

use super::replay::first_missing_subtree;
use super::{Diagnosis, Finding, Marker, MistakeSet, Outcome, difference, hint, parentheses};
use crate::expr::{Flaw, Likeness, Mistake, Notation, Op, Reading, Role, Token, Tree, likeness};
use crate::set::Question;

pub(super) fn diagnose(marker: &Marker, answer: &str, target: Notation) -> Diagnosis {
    let question = marker.question;
    let mut readings = question.read(answer, target);
    let right = readings.iter().position(|(_, tree)| tree.as_ref() == Some(&question.tree));
    if readings.is_empty() {
        return Diagnosis::Unmarkable("the answer cannot be split into tokens".into());
    }
    let (reading, tree) = readings.swap_remove(right.unwrap_or(0));
    if let Some(error) = reading.error.as_ref().filter(|error| error.flaw == Flaw::TooManyTokens) {
        return Diagnosis::Unmarkable(error.to_string());
    }
    let not_full = tree.as_ref().and_then(|_| parentheses::not_full(question, &reading.tokens));
    if right.is_some() {
        return not_full
            .or_else(|| style_mistake(question, &reading))
            .map_or(Diagnosis::Right, Diagnosis::only);
    }
    if target == Notation::Infix
        && tree
            .as_ref()
            .is_some_and(|tree| likeness(tree, &question.tree, question.rules.division).is_none())
        && is_right_with_whole_divisor(question, &reading.tokens)
    {
        let reason = "a product that is not written stands after `/`, which people read in two ways; add parentheses";
        return Diagnosis::Unmarkable(reason.into());
    }
    let mut findings = Vec::new();
    if let Some(tree) = &tree {
        let replays = marker
            .replays()
            .iter()
            .filter(|replay| matches!(&replay.outcome, Outcome::Tree(faulty) if faulty == tree));
        if let Some(likeness) = likeness(tree, &question.tree, question.rules.division) {
            let evidence = replays.map(|replay| replay.mistake).collect();
            let finding =
                not_full.unwrap_or_else(|| regrouped_or_commuted(question, tree, likeness));
            return Diagnosis::Faulty(vec![finding], evidence);
        }
        findings.extend(replays.map(|replay| hint::from_replay(question, replay)));
        if target == Notation::Infix {
            findings.extend(parentheses::missing(question, &reading.tokens, tree));
        }
    }
    findings.extend(wrong_notation(question, answer, target));
    findings.extend(parentheses::kept(question, &reading.tokens, target));
    if findings.is_empty() {
        findings.push(fallback_finding(question, &reading, tree.as_ref(), target));
    }
    Diagnosis::Faulty(findings, MistakeSet::default())
}

/// Whether the answer is right if `a / 10b` is read as `a / (10 * b)`, which is what many people
/// mean by it.
fn is_right_with_whole_divisor(question: &Question, infix: &[Token]) -> bool {
    let mut tokens = infix.to_vec();
    for (start, window) in infix.array_windows().enumerate().rev() {
        let [operator, left, times, right] = window;
        if operator.op() == Some(Op::DIVIDE)
            && left.is_operand()
            && times.is_unwritten()
            && right.is_operand()
        {
            tokens.insert(start + 4, Token::new(Role::Close, ")"));
            tokens.insert(start + 1, Token::new(Role::Open, "("));
        }
    }
    let is_right = |tree: Tree| {
        tree == question.tree || likeness(&tree, &question.tree, question.rules.division).is_some()
    };
    tokens.len() > infix.len()
        && is_right(Tree::new(&tokens, Notation::Infix, &question.conventions.method))
}

/// A mistake in how an answer with the right tree is written: a missing space or extra parentheses.
fn style_mistake(question: &Question, reading: &Reading) -> Option<Finding> {
    if let Some((first, second)) = &reading.run_together {
        let detail = format!("Put a space between `{}` and `{}`.", first.text, second.text);
        return Some(Finding::new(Mistake::RunTogether, &detail, Some(first.span.to(second.span))));
    }
    parentheses::extra(question, &reading.tokens)
}

fn regrouped_or_commuted(question: &Question, tree: &Tree, likeness: Likeness) -> Finding {
    if likeness == Likeness::Regrouped {
        return Finding::new(
            Mistake::Regrouped,
            &hint::grouping(question, first_missing_subtree(question, tree)),
            None,
        );
    }
    let pair =
        tree.operands().zip(question.tree.operands()).find(|(given, expected)| given != expected);
    let detail = pair.map(|(given, expected)| {
        format!(
            "The question has `{}` before `{}`, and every notation keeps that order.",
            expected.text, given.text
        )
    });
    Finding::new(Mistake::Commuted, &detail.unwrap_or_default(), pair.map(|(given, _)| given.span))
}

fn wrong_notation(question: &Question, answer: &str, target: Notation) -> Option<Finding> {
    let others = Notation::ALL.into_iter().rev().filter(|&notation| notation != target);
    let mut others = others.filter(|&notation| could_be(answer, notation));
    let used = others.find(|&notation| question.has_tree(answer, notation))?;
    let place = match target {
        Notation::Infix => "between",
        Notation::Postfix => "after",
        Notation::Prefix => "before",
    };
    Some(Finding::new(
        Mistake::WrongNotation,
        &format!("It is {used}; in {target} each operator stands {place} its operands."),
        None,
    ))
}

/// Whether the answer could be in this notation, judging only by its first or last character. This
/// quick check saves parsing most wrong answers in two more notations.
pub(crate) fn could_be(answer: &str, notation: Notation) -> bool {
    let is_digit = |end: Option<char>| end.is_some_and(|end| end.is_ascii_digit());
    let (first, last) = (answer.chars().next(), answer.chars().next_back());
    match notation {
        Notation::Prefix => !is_digit(first),
        Notation::Postfix => !is_digit(last),
        Notation::Infix => last.and_then(Op::of_sign).is_none_or(|op| op == Op::ASSIGN),
    }
}

/// Explains an answer that no misconception fits: as a slip, as malformed, or by pointing at the
/// largest part that is wrong.
fn fallback_finding(
    question: &Question,
    reading: &Reading,
    tree: Option<&Tree>,
    target: Notation,
) -> Finding {
    let (given, expected) = (
        &reading.tokens[..],
        question.tree.write(target, question.parentheses(), question.table()),
    );
    let first_difference = common_prefix_length(given.iter(), expected.iter());
    if is_one_edit(given, &expected) {
        return hint::slip(given, first_difference, given.len().cmp(&expected.len()), target);
    }
    // Compare infix by its tree too, so that one changed token still counts as a slip when the
    // answer has extra parentheses.
    if let Some(tree) = tree.filter(|tree| {
        target == Notation::Infix && is_one_edit(tree.postfix(), question.tree.postfix())
    }) && let Some(changed) = tree
        .postfix()
        .get(common_prefix_length(tree.postfix().iter(), question.tree.postfix().iter()))
        && let Some(at) =
            given.iter().position(|token| token.span == changed.span && token == changed)
    {
        return hint::slip(
            given,
            at,
            tree.postfix().len().cmp(&question.tree.postfix().len()),
            target,
        );
    }
    match (tree, &reading.error) {
        (Some(tree), _) => difference::explain(question, tree, target),
        (None, error) => {
            let detail = error.as_ref().map(|error| format!("It should be {target}, but {error}."));
            Finding::new(
                Mistake::Malformed,
                &detail.unwrap_or_default(),
                error.as_ref().map(|error| error.span),
            )
        }
    }
}

fn common_prefix_length<'a>(
    given: impl Iterator<Item = &'a Token>,
    expected: impl Iterator<Item = &'a Token>,
) -> usize {
    given.zip(expected).take_while(|(given, expected)| given == expected).count()
}

/// Whether the two differ by exactly one token that was added, dropped or changed.
fn is_one_edit(given: &[Token], expected: &[Token]) -> bool {
    let start = common_prefix_length(given.iter(), expected.iter());
    let end = common_prefix_length(given[start..].iter().rev(), expected[start..].iter().rev());
    given.len().max(expected.len()) - start - end == 1
}
