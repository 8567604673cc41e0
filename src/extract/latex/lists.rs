//! Computes the item labels of `enumerate` and similar environments.

use super::math::flatten_math;
use super::scanner::Scanner;
use crate::extract::write::{ListCounters, ListLevel, Numeral};

const COUNTERS: [&str; 4] = ["enumi", "enumii", "enumiii", "enumiv"];
const DEFAULT_FORMATS: [&str; 4] = ["\\arabic*.", "(\\alph*)", "\\roman*.", "\\Alph*."];

#[derive(Default)]
pub(super) struct LatexLists {
    /// For each open list, whether it is numbered.
    open: Vec<bool>,
    /// The label format of each open numbered list.
    levels: Vec<ListLevel>,
    counters: ListCounters,
    /// The number of the next item, if it has been set.
    next: Option<u32>,
    /// For each depth, the label format that the document chose, if any.
    formats: [Option<String>; 4],
    /// For each depth, the number of the last item, which the `resume` option continues from.
    last_numbers: [u32; 4],
}

impl LatexLists {
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn begin(&mut self, numbered: bool, options: &str) {
        self.open.push(numbered);
        if !numbered {
            return;
        }
        let depth = self.levels.len().min(3);
        let mut level =
            parse_level(self.formats[depth].as_deref().unwrap_or(DEFAULT_FORMATS[depth]), depth);
        let mut start = 1;
        for option in options.split(',').map(str::trim) {
            match option.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
                Some(("label", format)) => level = parse_level(format, depth),
                Some(("start", number)) => start = number.parse().unwrap_or(1),
                None if option.starts_with("resume") => {
                    start = self.last_numbers[depth].saturating_add(1)
                }
                None if !option.is_empty() && !option.ends_with("sep") && option != "wide" => {
                    level = parse_level(&from_example(option), depth);
                }
                _ => {}
            }
        }
        self.levels.push(level);
        self.next = Some(start);
    }

    pub(super) fn end(&mut self) {
        if self.open.pop() == Some(true) {
            self.levels.pop();
            self.next = None;
        }
    }

    pub(super) fn item(&mut self) -> String {
        let (Some(true), Some(depth)) = (self.open.last(), self.levels.len().checked_sub(1)) else {
            return "•".to_owned();
        };
        let number = &mut self.last_numbers[depth.min(3)];
        *number = self.next.take().unwrap_or(number.saturating_add(1));
        self.counters.next(&self.levels, depth, Some(*number))
    }

    pub(super) fn set_counter(&mut self, counter: &str, value: &str) {
        if COUNTERS.contains(&counter) {
            self.next = value.trim().parse::<u32>().ok().map(|last| last.saturating_add(1));
        }
    }

    /// Handles `\labelenumi` and similar commands, which may be set before or inside their list.
    pub(super) fn set_label_format(&mut self, counter: &str, format: &str) {
        let Some(depth) = COUNTERS.iter().position(|known| *known == counter) else { return };
        let format = &format[..format.floor_char_boundary(200)];
        match self.levels.get_mut(depth) {
            Some(open) => *open = parse_level(format, depth),
            None => self.formats[depth] = Some(format.to_owned()),
        }
    }
}

/// Parses a label format such as `\textbf{A\arabic*.}` or `(\alph{enumi})`.
fn parse_level(format: &str, depth: usize) -> ListLevel {
    let mut numeral = Numeral::Decimal;
    let mut template = format.to_owned();
    let placeholder = format!("%{}", depth + 1);
    for name in ["arabic", "alph", "Alph", "roman", "Roman"] {
        for call in [format!("\\{name}*"), format!("\\{name}{{{}}}", COUNTERS[depth])] {
            if template.contains(&call) {
                numeral = Numeral::named(name);
                template = template.replace(&call, &placeholder);
            }
        }
    }
    for (index, counter) in COUNTERS.iter().enumerate().rev() {
        for call in [format!("\\the{counter}"), format!("\\arabic{{{counter}}}")] {
            template = template.replace(&call, &format!("%{}", index + 1));
        }
    }
    ListLevel::new(numeral, 1, &flatten_math(&template.replace("\\bfseries", "")))
}

/// Turns an example label into a format, so `(a)` becomes `(\alph*)`. The counter is the last `1`,
/// `a`, `A`, `i` or `I` that is not in braces. In `A1.`, it is the digit.
fn from_example(example: &str) -> String {
    let mut scanner = Scanner { rest: example };
    let parts: Vec<&str> = std::iter::from_fn(|| {
        (!scanner.rest.is_empty()).then(|| {
            let start = scanner.rest;
            if start.starts_with('{') {
                scanner.argument();
            } else {
                scanner.next();
            }
            &start[..start.len() - scanner.rest.len()]
        })
    })
    .collect();
    let counter = parts.iter().rposition(|part| matches!(*part, "1" | "a" | "A" | "i" | "I"));
    let spell = |(index, part): (usize, &&str)| -> String {
        match *part {
            _ if Some(index) != counter => part,
            "a" => "\\alph*",
            "A" => "\\Alph*",
            "i" => "\\roman*",
            "I" => "\\Roman*",
            _ => "\\arabic*",
        }
        .to_owned()
    };
    parts.iter().enumerate().map(spell).collect()
}
