//! Draws an expression's tree as SVG. Each node records the step at which its token is read, and
//! the step at which its part of the answer is finished.

use maud::{Markup, html};

use crate::expr::{Converter, Direction, Notation, Token, Tree};
use crate::set::Question;

/// Sizes, in SVG units.
const COLUMN_WIDTH: usize = 52;
const ROW_HEIGHT: usize = 54;
const RADIUS: usize = 17;

#[derive(Clone, Copy)]
struct NodePosition {
    x: usize,
    y: usize,
}

pub(super) fn draw(question: &Question) -> Markup {
    let (tree, source) = (&question.tree, question.kind().source());
    let points = lay_out(tree);
    let extent =
        |coordinate: fn(&NodePosition) -> usize| points.iter().map(coordinate).max().unwrap_or(0);
    let (width, height) =
        (extent(|point| point.x) + COLUMN_WIDTH, extent(|point| point.y) + ROW_HEIGHT / 2);
    let finished = finishing_order(question);
    let values = question.arithmetic().parts(tree);
    html! {
        figure.tree {
            svg role="img" aria-label={ "The tree of " (question.spell(tree, Notation::Infix)) }
                width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } {
                @for (from, to) in tree.edges().map(|(child, parent)| (points[child], points[parent])) {
                    line x1=(from.x) y1=(from.y) x2=(to.x) y2=(to.y) {}
                }
                @for ((token, NodePosition { x, y }), value) in tree.postfix().iter().zip(&points).zip(values) {
                    g data-read=[step_of(token, question.input().zip(1..))]
                        data-done=[step_of(token, finished.iter().map(|(other, step)| (other, *step)))] {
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

/// Gives each operand a column, and centres each operator above its operands.
fn lay_out(tree: &Tree) -> Vec<NodePosition> {
    let mut points = vec![NodePosition { x: 0, y: ROW_HEIGHT / 2 }; tree.postfix().len()];
    let mut columns = 0;
    for node in 0..points.len() {
        let children = tree.children(node);
        columns += usize::from(children.is_empty());
        let sum: usize = children.iter().map(|&child| points[child].x).sum();
        points[node].x = sum.checked_div(children.len()).unwrap_or(columns * COLUMN_WIDTH);
    }
    for parent in (0..points.len()).rev() {
        for child in tree.children(parent) {
            points[child].y = points[parent].y + ROW_HEIGHT;
        }
    }
    points
}

/// Each token with the number of the step that finishes it. For infix, that is the step at which
/// the converter outputs the token.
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

/// The step that is paired with `token`. Equal tokens are told apart by their spans in the
/// question.
fn step_of<'a>(
    token: &Token,
    mut steps: impl Iterator<Item = (&'a Token, usize)>,
) -> Option<usize> {
    steps.find(|(other, _)| other.span == token.span).map(|(_, step)| step)
}
