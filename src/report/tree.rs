//! Draws an expression's tree with the root on top. A tree that is too wide, or that has an
//! operator with three operands, is drawn as an indented outline instead.

use unicode_width::UnicodeWidthStr;

use super::text::WIDTH;
use crate::expr::{Notation, Tree};

pub(super) fn draw(tree: &Tree, notation: Notation) -> String {
    let labels: Vec<&str> = tree.postfix().iter().map(|token| token.spelled(notation)).collect();
    let is_binary = tree.ops().all(|op| op.arity() <= 2);
    if is_binary && labels.iter().map(|label| label.width() + 1).sum::<usize>() <= WIDTH {
        top_down(tree, &labels)
    } else {
        outline(tree, &labels)
    }
}

/// A drawn subtree. Its lines all have the same width, and `root` is the column of its root.
struct Block {
    lines: Vec<String>,
    width: usize,
    root: usize,
}

fn top_down(tree: &Tree, labels: &[&str]) -> String {
    let mut stack: Vec<Block> = Vec::new();
    for (node, label) in labels.iter().enumerate() {
        let children = stack.split_off(stack.len().saturating_sub(tree.children(node).len()));
        let (size, space) = (label.width(), |count: usize| " ".repeat(count));
        stack.push(match &children[..] {
            [left, right] => {
                let (before, after) = (left.width - left.root, right.root + 1);
                let top = format!(
                    "{}┌{}{label}{}┐{}",
                    space(left.root),
                    "─".repeat(before),
                    "─".repeat(after),
                    space(right.width - after)
                );
                let side = |block: &Block, row: usize| {
                    block.lines.get(row).cloned().unwrap_or_else(|| space(block.width))
                };
                let rows = (0..left.lines.len().max(right.lines.len()))
                    .map(|row| side(left, row) + &space(size + 2) + &side(right, row));
                Block {
                    lines: [top].into_iter().chain(rows).collect(),
                    width: left.width + size + 2 + right.width,
                    root: left.width + 1 + size / 2,
                }
            }
            [child] => {
                let top = format!(
                    "{label}{}┐{}",
                    "─".repeat(child.root + 1),
                    space(child.width - child.root - 1)
                );
                let rows = child.lines.iter().map(|line| space(size + 1) + line);
                Block {
                    lines: [top].into_iter().chain(rows).collect(),
                    width: size + 1 + child.width,
                    root: size / 2,
                }
            }
            _ => Block { lines: vec![format!("{label:1}")], width: size.max(1), root: size / 2 },
        });
    }
    stack
        .iter()
        .flat_map(|block| &block.lines)
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}

fn outline(tree: &Tree, labels: &[&str]) -> String {
    let mut text = String::new();
    let mut waiting = vec![(labels.len().saturating_sub(1), String::new(), String::new())];
    while let Some((node, lead, margin)) = waiting.pop() {
        text += &format!("{lead}{}\n", labels.get(node).unwrap_or(&""));
        for (order, child) in tree.children(node).into_iter().rev().enumerate() {
            let (branch, trunk) = if order == 0 { ("└ ", "  ") } else { ("├ ", "│ ") };
            waiting.push((child, format!("{margin}{branch}"), format!("{margin}{trunk}")));
        }
    }
    text
}
