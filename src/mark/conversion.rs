//! Diagnoses the answer to a conversion. Trees are compared, never strings.

use super::replay::Place;
use super::{Diagnosis, Finding, Marker, MistakeSet, Outcome, hint};
use crate::expr::{
    Direction, Flaw, Likeness, Mistake, Notation, Op, Reading, Role, Token, Tree, convert, likeness,
};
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
    if right.is_some() {
        return style(question, &reading).map_or(Diagnosis::Right, Diagnosis::only);
    }
    let mut findings = Vec::new();
    if let Some(tree) = &tree {
        let replays = marker
            .replays()
            .iter()
            .filter(|replay| matches!(&replay.outcome, Outcome::Tree(faulty) if faulty == tree));
        if let Some(likeness) = likeness(tree, &question.tree, question.rules.division) {
            let evidence = replays.map(|replay| replay.mistake).collect();
            return Diagnosis::Faulty(vec![alike(question, tree, likeness)], evidence);
        }
        findings.extend(replays.map(|replay| hint::replayed(question, replay)));
        if target == Notation::Infix {
            findings.extend(missing_parentheses(question, &reading.tokens, tree));
        }
    }
    findings.extend(wrong_notation(question, answer, target));
    findings.extend(kept_parentheses(question, &reading.tokens, target));
    if findings.is_empty() {
        findings.push(last_resort(question, &reading, tree.as_ref(), target));
    }
    Diagnosis::Faulty(findings, MistakeSet::default())
}

/// What there is to say about an answer with the right tree.
fn style(question: &Question, reading: &Reading) -> Option<Finding> {
    if let Some((first, second)) = &reading.run_together {
        let detail = format!("Put a space between `{}` and `{}`.", first.text, second.text);
        return Some(Finding::new(Mistake::RunTogether, &detail, Some(first.span.to(second.span))));
    }
    let tokens = &reading.tokens;
    let mut open = Vec::new();
    let (start, end) = tokens.iter().enumerate().find_map(|(end, token)| {
        if token.role == Role::Open {
            open.push(end);
        }
        let start = open.pop_if(|_| token.role == Role::Close)?;
        let fewer =
            signs_apart(&[&tokens[..start], &tokens[start + 1..end], &tokens[end + 1..]].concat());
        (convert(&fewer, &question.conventions.method, Direction::Forward) == question.tree)
            .then_some((start, end))
    })?;
    let detail = format!(
        "The pair round {} changes nothing.",
        hint::quote(&tokens[start + 1..end], Notation::Infix)
    );
    Some(Finding::new(
        Mistake::ExtraParentheses,
        &detail,
        Some(tokens[start].span.to(tokens[end].span)),
    ))
}

/// Infix with each negative number as a negation, which is what it becomes without its parentheses.
fn signs_apart(infix: &[Token]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(infix.len());
    for token in infix {
        let start = tokens.len();
        tokens.extend(token.unsigned());
        tokens[start..].reverse();
    }
    tokens
}

fn alike(question: &Question, tree: &Tree, likeness: Likeness) -> Finding {
    if likeness == Likeness::Regrouped {
        return Finding::new(
            Mistake::Regrouped,
            &hint::grouping(question, lost_group(question, tree)),
            None,
        );
    }
    let pair = tree.operands().zip(question.tree.operands()).find(|(own, due)| own != due);
    let detail = pair.map(|(own, due)| {
        format!(
            "The question has `{}` before `{}`, and every notation keeps that order.",
            due.text, own.text
        )
    });
    Finding::new(Mistake::Commuted, &detail.unwrap_or_default(), pair.map(|(own, _)| own.span))
}

/// The first of the question's subtrees that is nowhere in the answer's tree.
fn lost_group(question: &Question, tree: &Tree) -> Option<Place> {
    let right = &question.tree;
    let is_lost = |&(child, _): &(usize, usize)| {
        let part = &right.postfix()[right.start(child)..=child];
        part.len() > 1 && tree.postfix().windows(part.len()).all(|window| window != part)
    };
    right.edges().find(is_lost).map(|(child, parent)| Place::Edge { child, parent })
}

/// Whether putting the needed parentheses back, beside those that it has, makes the answer right.
fn missing_parentheses(question: &Question, answer: &[Token], tree: &Tree) -> Option<Finding> {
    let (answer, needed) = (
        signs_apart(answer),
        signs_apart(&question.tree.tokens(Notation::Infix, question.table())),
    );
    let (mut answer, mut needed) = (answer.into_iter().peekable(), needed.into_iter().peekable());
    let mut mended = Vec::new();
    loop {
        for role in [Role::Close, Role::Open] {
            for tokens in [&mut answer, &mut needed] {
                mended.extend(std::iter::from_fn(|| tokens.next_if(|token| token.role == role)));
            }
        }
        match (answer.next(), needed.next()) {
            (Some(own), Some(due)) if own == due => mended.push(own),
            (None, None) => break,
            _ => return None,
        }
    }
    let is_mended =
        convert(&mended, &question.conventions.method, Direction::Forward) == question.tree;
    is_mended.then(|| {
        Finding::new(
            Mistake::MissingParentheses,
            &hint::grouping(question, lost_group(question, tree)),
            None,
        )
    })
}

fn wrong_notation(question: &Question, answer: &str, target: Notation) -> Option<Finding> {
    let others = Notation::ALL.into_iter().rev().filter(|&notation| notation != target);
    let mut others = others.filter(|&notation| could_be(answer, notation));
    let used = others.find(|&notation| {
        question
            .read(answer, notation)
            .iter()
            .any(|(_, tree)| tree.as_ref() == Some(&question.tree))
    })?;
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

/// A look at the two ends spares reading most wrong answers in two more notations.
pub(super) fn could_be(answer: &str, notation: Notation) -> bool {
    let is_digit = |end: Option<char>| end.is_some_and(|end| end.is_ascii_digit());
    let (first, last) = (answer.chars().next(), answer.chars().next_back());
    match notation {
        Notation::Prefix => !is_digit(first),
        Notation::Postfix => !is_digit(last),
        Notation::Infix => last.and_then(Op::of_sign).is_none_or(|op| op == Op::ASSIGN),
    }
}

fn kept_parentheses(question: &Question, answer: &[Token], target: Notation) -> Option<Finding> {
    let first =
        answer.iter().find(|token| token.is_parenthesis()).filter(|_| target != Notation::Infix)?;
    let bare = answer.iter().filter(|token| !token.is_parenthesis()).cloned().collect();
    // Flat trees compare token by token, whatever notation their tokens are in.
    let is_right = Tree::from_postfix(bare)
        == Tree::from_postfix(question.tree.tokens(target, question.table()));
    let detail = format!(
        "In {target} the order alone says what is done first, so the `{}` has no place.",
        first.text
    );
    is_right.then(|| Finding::new(Mistake::KeptParentheses, &detail, Some(first.span)))
}

/// A slip, a malformed answer, or the place where the answer leaves the right course.
fn last_resort(
    question: &Question,
    reading: &Reading,
    tree: Option<&Tree>,
    target: Notation,
) -> Finding {
    let (own, due) = (&reading.tokens[..], question.tree.tokens(target, question.table()));
    let same = agreement(own.iter(), due.iter());
    if is_one_edit(own, &due) {
        return hint::slip(own, same, own.len().cmp(&due.len()), target);
    }
    // In infix a changed token is still a slip where there are parentheses to spare.
    if let Some(tree) = tree.filter(|tree| {
        target == Notation::Infix && is_one_edit(tree.postfix(), question.tree.postfix())
    }) && let Some(changed) =
        tree.postfix().get(agreement(tree.postfix().iter(), question.tree.postfix().iter()))
        && let Some(at) =
            own.iter().position(|token| token.span == changed.span && token == changed)
    {
        return hint::slip(
            own,
            at,
            tree.postfix().len().cmp(&question.tree.postfix().len()),
            target,
        );
    }
    match &reading.error {
        Some(error) => Finding::new(
            Mistake::Malformed,
            &format!("It should be {target}, but {error}."),
            Some(error.span),
        ),
        None => hint::astray(
            question,
            own,
            same,
            tree.and_then(|tree| lost_group(question, tree)),
            target,
        ),
    }
}

fn agreement<'a>(
    own: impl Iterator<Item = &'a Token>,
    due: impl Iterator<Item = &'a Token>,
) -> usize {
    own.zip(due).take_while(|(own, due)| own == due).count()
}

fn is_one_edit(own: &[Token], due: &[Token]) -> bool {
    let start = agreement(own.iter(), due.iter());
    let end = agreement(own[start..].iter().rev(), due[start..].iter().rev());
    own.len().max(due.len()) - start - end == 1
}
