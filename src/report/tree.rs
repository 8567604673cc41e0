//! Draws an expression's tree, with the root on top. One that is too wide, or has an operator of
//! three operands, is drawn as an outline.

use unicode_width::UnicodeWidthStr;

use super::text::WIDTH;
use crate::expr::{Notation, Tree};

pub(super) fn draw(tree: &Tree, notation: Notation) -> String {
    let labels: Vec<&str> = tree.postfix().iter().map(|token| token.spelled(notation)).collect();
    let is_binary = tree.ops().all(|op| op.arity() <= 2);
    if is_binary && labels.iter().map(|label| label.width() + 1).sum::<usize>() <= WIDTH {
        upright(tree, &labels)
    } else {
        outline(tree, &labels)
    }
}

/// Lines of one width, and the column of the root.
struct Block {
    lines: Vec<String>,
    width: usize,
    root: usize,
}

fn upright(tree: &Tree, labels: &[&str]) -> String {
    let mut stack: Vec<Block> = Vec::new();
    for (at, label) in labels.iter().enumerate() {
        let children = stack.split_off(stack.len().saturating_sub(tree.children(at).len()));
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
            [only] => {
                let top = format!(
                    "{label}{}┐{}",
                    "─".repeat(only.root + 1),
                    space(only.width - only.root - 1)
                );
                let rows = only.lines.iter().map(|line| space(size + 1) + line);
                Block {
                    lines: [top].into_iter().chain(rows).collect(),
                    width: size + 1 + only.width,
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
    while let Some((at, lead, margin)) = waiting.pop() {
        text += &format!("{lead}{}\n", labels.get(at).unwrap_or(&""));
        for (order, child) in tree.children(at).into_iter().rev().enumerate() {
            let (branch, trunk) = if order == 0 { ("└ ", "  ") } else { ("├ ", "│ ") };
            waiting.push((child, format!("{margin}{branch}"), format!("{margin}{trunk}")));
        }
    }
    text
}
