//! Expands the commands that a document defines, without changing any line numbers.

use std::collections::HashMap;

use super::scanner::{LatexToken, Scanner};
use crate::extract::error::ExtractError;
use crate::extract::limits::MAX_TEXT_BYTES;

/// How deeply definitions may use other definitions. This also stops a definition that uses itself.
const MAX_DEPTH: usize = 6;

#[derive(Default)]
struct Expander {
    /// Maps each command's name to its number of arguments and its replacement text.
    definitions: HashMap<String, (usize, String)>,
    text: String,
    expanded_bytes: usize,
}

pub(super) fn expand(source: &str) -> Result<String, ExtractError> {
    let mut expander = Expander::default();
    expander.run(source, 0)?;
    Ok(expander.text)
}

impl Expander {
    fn run(&mut self, source: &str, depth: usize) -> Result<(), ExtractError> {
        let mut scanner = Scanner { rest: source };
        loop {
            let start = scanner.rest;
            let consumed =
                |scanner: &Scanner| -> &str { &start[..start.len() - scanner.rest.len()] };
            match scanner.next() {
                None => return Ok(()),
                Some(LatexToken::Character('%')) => {
                    scanner.line();
                    self.text += consumed(&scanner);
                }
                Some(LatexToken::Command(
                    "newcommand" | "renewcommand" | "providecommand" | "def",
                )) => {
                    self.define(&mut scanner);
                    self.text.extend(consumed(&scanner).matches('\n'));
                }
                Some(LatexToken::Command(name))
                    if depth < MAX_DEPTH && self.definitions.contains_key(name) =>
                {
                    let text = self.call(name, &mut scanner)?;
                    self.run(&text, depth + 1)?;
                }
                Some(_) => self.text += consumed(&scanner),
            }
        }
    }

    fn define(&mut self, scanner: &mut Scanner) {
        scanner.eat("*");
        let name = scanner.argument().trim().trim_start_matches('\\');
        let mut count = scanner.option().and_then(|count| count.parse().ok()).unwrap_or(0);
        while scanner.eat("#") {
            scanner.next();
            count += 1;
        }
        let default = scanner.option();
        let lines = scanner.argument().lines().map(|line| without_comment(line).trim());
        let mut text = lines.collect::<Vec<&str>>().join(" ");
        // A document sets its list labels by defining a command such as `\labelenumi`, which it
        // never calls. Pass the definition on to the reader.
        if name.starts_with("labelenum") {
            self.text += &format!("\\{name}{{{text}}}");
        } else if default.is_none() {
            // The braces keep the expanded text from merging with the letters that follow it.
            text += "{}";
            self.definitions.insert(name.to_owned(), (count.min(9), text));
        }
    }

    fn call(&mut self, name: &str, scanner: &mut Scanner) -> Result<String, ExtractError> {
        let Some((count, body)) = self.definitions.get(name) else { return Ok(String::new()) };
        let arguments: Vec<&str> = (0..*count).map(|_| scanner.argument()).collect();
        let mut text = String::new();
        for (index, piece) in body.split('#').enumerate() {
            let argument_index = piece
                .bytes()
                .next()
                .filter(|_| index > 0)
                .and_then(|digit| digit.checked_sub(b'1'));
            let argument = argument_index
                .and_then(|argument_index| arguments.get(usize::from(argument_index)));
            let parts = argument.map_or(["", piece], |argument| [argument, &piece[1..]]);
            self.expanded_bytes += 1 + parts[0].len() + parts[1].len();
            if self.expanded_bytes > MAX_TEXT_BYTES {
                return Err(ExtractError::TooMuchText);
            }
            text.extend(parts);
        }
        Ok(text)
    }
}

pub(super) fn without_comment(line: &str) -> &str {
    let start = line.match_indices('%').find(|(offset, _)| !line[..*offset].ends_with('\\'));
    start.map_or(line, |(offset, _)| &line[..offset])
}
