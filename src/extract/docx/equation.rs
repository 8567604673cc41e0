//! Writes a Word equation on one line, or on one line for each of its rows.

use super::styles::DocxStyles;
use crate::extract::markup::Element;
use crate::extract::write::{push_fraction, push_power, push_root};

pub(super) fn flatten(element: &Element, styles: &DocxStyles) -> String {
    let mut line = String::new();
    push(element, styles, &mut line);
    line
}

fn push(element: &Element, styles: &DocxStyles, line: &mut String) {
    let parts = |name: &str| -> Vec<String> {
        let named = element.elements().filter(|child| child.name() == name);
        named.map(|child| flatten(child, styles)).collect()
    };
    let part = |name: &str| -> String { parts(name).concat() };
    match element.name() {
        "del" | "moveFrom" => {}
        "r" if styles.run(element).effects().struck => {}
        "t" => *line += &element.text(),
        "br" => line.push('\n'),
        "f" => push_fraction(line, &part("num"), &part("den")),
        "rad" => push_root(line, &part("e")),
        "sSup" | "sSubSup" => {
            *line += &part("e");
            *line += &part("sub");
            // Word turns a typed `2 3 ^` into a power with an empty exponent.
            match part("sup") {
                raised if raised.contains(char::is_alphanumeric) => push_power(line, &raised),
                raised => *line += &format!(" ^ {raised}"),
            }
        }
        "d" => {
            let sign = |name: &str| -> Option<&str> { element.child("dPr")?.property(name) };
            *line += sign("begChr").unwrap_or("(");
            *line += &parts("e").join(sign("sepChr").unwrap_or("|"));
            *line += sign("endChr").unwrap_or(")");
        }
        "oMathPara" => *line += &parts("oMath").join("\n"),
        "eqArr" => *line += &parts("e").join("\n").replace('&', ""),
        "m" => *line += &parts("mr").join("\n"),
        "mr" => *line += &parts("e").join(" "),
        _ => element.elements().for_each(|child| push(child, styles, line)),
    }
}
