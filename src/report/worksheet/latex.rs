//! The worksheet in LaTeX, for stock pdflatex.

use unicode_normalization::UnicodeNormalization;

use super::{Task, Worksheet, spans};
use crate::expr::{Op, plain};

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=22mm]{geometry}
\usepackage{longtable}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\begin{document}
\raggedright
";

pub(crate) fn render(sheet: &Worksheet) -> String {
    let name = if sheet.name.is_empty() { r"\hrulefill".to_owned() } else { prose(&sheet.name) };
    let mut text = format!(
        "{PREAMBLE}\n{{\\Large\\bfseries {}}}\n\n\\bigskip\nName: {name}\n\n",
        prose(&sheet.title)
    );
    text.extend(sheet.student_id.iter().map(|id| format!("Student ID: {}\n\n", prose(id))));
    text += &format!("{}\n", spans(&sheet.conventions, prose, code));
    for part in &sheet.parts {
        text += &format!(
            "\n\\subsection*{{{}}}\n{}\\par\\nopagebreak\n",
            prose(&part.title),
            prose(&part.instruction)
        );
        text.extend(part.tasks.iter().map(task));
    }
    text + "\n\\end{document}\n"
}

fn task(task: &Task) -> String {
    let (room, answer) = task
        .answer
        .as_deref()
        .map_or(("\\medskip", r"\hrulefill".to_owned()), |answer| ("", code(answer)));
    let (id, expression, aside) = (prose(&task.id), code(&task.expression), prose(&task.aside));
    let mut text = format!(
        "\n\\textbf{{{id}.}} {expression}{aside}\\par\\nopagebreak{room}\n\\hspace*{{2em}}Answer: {answer}\n"
    );
    if let Some((header, rows)) = &task.steps {
        let widths: &[&str] =
            if header.len() == 4 { &[".08", ".42", ".17", ".22"] } else { &[".08", ".5", ".33"] };
        let columns: String =
            widths.iter().map(|width| format!("p{{{width}\\linewidth}}")).collect();
        text += &format!(
            "\n{{\\small\\begin{{longtable}}{{{columns}}}\n\\hline\n{} \\\\\n\\hline\n\\endhead\n",
            header.join(" & ")
        );
        for row in rows {
            let cell = |(at, cell): (usize, &String)| {
                if at == 1 { spans(cell, prose, code) } else { code(cell) }
            };
            text += &format!(
                "{} \\\\\n",
                row.iter().enumerate().map(cell).collect::<Vec<_>>().join(" & ")
            );
        }
        text += "\\hline\n\\end{longtable}}\n";
    }
    text
}

fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", prose(&plain(text)))
}

fn prose(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.nfc() {
        // These fonts join `--`, `<<` and `,,` into other signs.
        if "-<>,'`".contains(letter) && escaped.ends_with([letter, '!', '?']) {
            escaped.push_str("{}");
        }
        escaped.push_str(&escape(letter));
    }
    escaped
}

/// A letter that the fonts lack loses its accent, or becomes a question mark.
fn escape(letter: char) -> String {
    let named = match (letter, Op::of_sign(letter)) {
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => return format!("\\{letter}"),
        ('\\', _) => r"\textbackslash{}",
        (_, Some(Op::NEGATE)) => r"\textasciitilde{}",
        ('↑', _) => r"$\uparrow$",
        (_, Some(Op::POWER)) => r"\textasciicircum{}",
        _ if letter.is_ascii() => return letter.to_string(),
        ('·' | '⋅' | '∙', _) => r"$\cdot$",
        ('÷', _) => r"$\div$",
        (_, Some(Op::MULTIPLY)) => r"$\times$",
        (_, Some(Op::DIVIDE)) => "/",
        (_, Some(Op::SUBTRACT)) => "-",
        ('→', _) => r"$\rightarrow$",
        ('À'..='ž' | '‘' | '’' | '“' | '”', _) if !"ĦħŦŧĸĿŀŉ".contains(letter) => {
            return letter.to_string();
        }
        _ => {
            return [letter]
                .into_iter()
                .nfkd()
                .next()
                .filter(char::is_ascii)
                .map_or("?".to_owned(), escape);
        }
    };
    named.to_owned()
}
