//! The labels of `enumerate` and its kin.

use super::math::flatten_math;
use super::scanner::Scanner;
use crate::extract::write::{Counters, Level, Numeral};

const COUNTERS: [&str; 4] = ["enumi", "enumii", "enumiii", "enumiv"];
const USUAL: [&str; 4] = ["\\arabic*.", "(\\alph*)", "\\roman*.", "\\Alph*."];

#[derive(Default)]
pub(super) struct Lists {
    /// For each open list, whether it is numbered.
    open: Vec<bool>,
    /// The open numbered lists.
    levels: Vec<Level>,
    counters: Counters,
    /// The number of the next item, where it was set.
    next: Option<u32>,
    /// At each depth, the form that the document chose, and the last number, for `resume`.
    forms: [Option<String>; 4],
    reached: [u32; 4],
}

impl Lists {
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn begin(&mut self, numbered: bool, options: &str) {
        self.open.push(numbered);
        if !numbered {
            return;
        }
        let depth = self.levels.len().min(3);
        let mut level = level(self.forms[depth].as_deref().unwrap_or(USUAL[depth]), depth);
        let mut start = 1;
        for option in options.split(',').map(str::trim) {
            match option.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
                Some(("label", form)) => level = self::level(form, depth),
                Some(("start", number)) => start = number.parse().unwrap_or(1),
                None if option.starts_with("resume") => {
                    start = self.reached[depth].saturating_add(1)
                }
                None if !option.is_empty() && !option.ends_with("sep") && option != "wide" => {
                    level = self::level(&from_example(option), depth);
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
        let reached = &mut self.reached[depth.min(3)];
        *reached = self.next.take().unwrap_or(reached.saturating_add(1));
        self.counters.next(&self.levels, depth, Some(*reached))
    }

    pub(super) fn set_counter(&mut self, counter: &str, value: &str) {
        if COUNTERS.contains(&counter) {
            self.next = value.trim().parse::<u32>().ok().map(|last| last.saturating_add(1));
        }
    }

    /// For `\labelenumi` and the like, which may be set before or within their list.
    pub(super) fn set_form(&mut self, counter: &str, form: &str) {
        let Some(depth) = COUNTERS.iter().position(|known| *known == counter) else { return };
        let form = &form[..form.floor_char_boundary(200)];
        match self.levels.get_mut(depth) {
            Some(open) => *open = level(form, depth),
            None => self.forms[depth] = Some(form.to_owned()),
        }
    }
}

/// From a form such as `\textbf{A\arabic*.}` or `(\alph{enumi})`.
fn level(form: &str, depth: usize) -> Level {
    let mut numeral = Numeral::Decimal;
    let mut template = form.to_owned();
    let own = format!("%{}", depth + 1);
    for name in ["arabic", "alph", "Alph", "roman", "Roman"] {
        for call in [format!("\\{name}*"), format!("\\{name}{{{}}}", COUNTERS[depth])] {
            if template.contains(&call) {
                numeral = Numeral::named(name);
                template = template.replace(&call, &own);
            }
        }
    }
    for (place, counter) in COUNTERS.iter().enumerate().rev() {
        for call in [format!("\\the{counter}"), format!("\\arabic{{{counter}}}")] {
            template = template.replace(&call, &format!("%{}", place + 1));
        }
    }
    Level::new(numeral, 1, &flatten_math(&template.replace("\\bfseries", "")))
}

/// `(a)` stands for `(\alph*)`. In `A1.` the digit counts, and what is in braces never does.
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
