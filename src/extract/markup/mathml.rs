//! A MathML formula on one line, or on one for each row.

use super::tree::Element;
use crate::extract::write::{push_fraction, push_power, push_root};

pub(in crate::extract) fn flatten_mathml(element: &Element) -> String {
    let mut line = String::new();
    push(element, &mut line);
    line
}

fn push(element: &Element, line: &mut String) {
    let part = |index: usize| -> String {
        element.elements().nth(index).map(flatten_mathml).unwrap_or_default()
    };
    let parts = || -> Vec<String> { element.elements().map(flatten_mathml).collect() };
    match element.name() {
        "annotation" | "annotation-xml" | "mphantom" => {}
        "mspace" => line.push(' '),
        "mtext" | "ms" => *line += &element.text().replace('\n', " "),
        "mi" | "mn" | "mo" => push_token(line, element.text().trim()),
        "mfrac" => push_fraction(line, &part(0), &part(1)),
        "msqrt" => push_root(line, &parts().concat()),
        "msub" => push_token(line, &parts().concat()),
        "msup" => {
            push_token(line, &part(0));
            push_power(line, &part(1));
        }
        "mfenced" => {
            *line += element.attribute("open").unwrap_or("(");
            *line += &parts().join(" ");
            *line += element.attribute("close").unwrap_or(")");
        }
        "mtable" => *line += &parts().join("\n"),
        "mtr" => *line += &parts().join(" "),
        _ => element.elements().for_each(|child| push(child, line)),
    }
}

/// Two numbers side by side stay two numbers.
fn push_token(line: &mut String, token: &str) {
    if line.ends_with(char::is_alphanumeric) && token.starts_with(char::is_alphanumeric) {
        line.push(' ');
    }
    *line += token;
}
