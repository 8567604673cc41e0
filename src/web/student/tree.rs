//! An expression's tree as a picture. Each node says at which step it is read, and at which its
//! part of the answer is finished.

use maud::{Markup, html};

use crate::expr::{Converter, Direction, Notation, Token, Tree};
use crate::set::Question;

/// In the picture's own units.
const COLUMN: usize = 52;
const ROW: usize = 54;
const RADIUS: usize = 17;

#[derive(Clone, Copy)]
struct Point {
    x: usize,
    y: usize,
}

pub(super) fn draw(question: &Question) -> Markup {
    let (tree, source) = (&question.tree, question.kind().source());
    let points = lay_out(tree);
    let extent = |of: fn(&Point) -> usize| points.iter().map(of).max().unwrap_or(0);
    let (width, height) = (extent(|own| own.x) + COLUMN, extent(|own| own.y) + ROW / 2);
    let finished = finishing_order(question);
    let values = question.arithmetic().parts(tree);
    html! {
        figure.tree {
            svg role="img" aria-label={ "The tree of " (question.spell(tree, Notation::Infix)) }
                width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } {
                @for (from, to) in tree.edges().map(|(child, parent)| (points[child], points[parent])) {
                    line x1=(from.x) y1=(from.y) x2=(to.x) y2=(to.y) {}
                }
                @for ((token, Point { x, y }), value) in tree.postfix().iter().zip(&points).zip(values) {
                    g data-read=[step_of(token, question.input().zip(1..))]
                        data-done=[step_of(token, finished.iter().map(|(own, step)| (own, *step)))] {
                        circle cx=(x) cy=(y) r=(RADIUS) {}
                        text x=(x) y=(y) { (token.spelled(source)) }
                        @if let Some(value) = value.ok().filter(|_| question.is_evaluation() && !token.is_operand()) {
                            text.value x=(x + RADIUS + 3) y=(y - RADIUS / 2) { (value) }
                        }
                    }
                }
            }
            figcaption { "Tree: " @if source == Notation::Infix { span.waiting { "waiting" } " " } span.done { "done" } }
        }
    }
}

/// A column for each operand, and each operator above the middle of its own.
fn lay_out(tree: &Tree) -> Vec<Point> {
    let mut points = vec![Point { x: 0, y: ROW / 2 }; tree.postfix().len()];
    let mut columns = 0;
    for at in 0..points.len() {
        let children = tree.children(at);
        columns += usize::from(children.is_empty());
        let sum: usize = children.iter().map(|&child| points[child].x).sum();
        points[at].x = sum.checked_div(children.len()).unwrap_or(columns * COLUMN);
    }
    for parent in (0..points.len()).rev() {
        for child in tree.children(parent) {
            points[child].y = points[parent].y + ROW;
        }
    }
    points
}

/// Each token with the step that finishes it. In infix, that is when the converter sends it on.
fn finishing_order(question: &Question) -> Vec<(Token, usize)> {
    if question.kind().source() != Notation::Infix {
        return question.input().cloned().zip(1..).collect();
    }
    let direction = Direction::of(question.kind());
    let mut converter = Converter::new(&question.conventions.method, direction);
    let mut steps = Vec::new();
    for (token, step) in question.input().map(Some).chain([None]).zip(1..) {
        match token {
            Some(token) => converter.feed(token),
            None => converter.finish(),
        }
        steps.resize(converter.output.len(), step);
    }
    converter.output.into_iter().zip(steps).collect()
}

/// Equal tokens are told apart by where they stand in the question.
fn step_of<'a>(
    token: &Token,
    mut steps: impl Iterator<Item = (&'a Token, usize)>,
) -> Option<usize> {
    steps.find(|(own, _)| own.span == token.span).map(|(_, step)| step)
}
