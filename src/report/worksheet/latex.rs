//! The worksheet in LaTeX, for stock pdflatex.

use unicode_normalization::UnicodeNormalization;

use super::format_sentence;
use crate::expr::{Op, plain};
use crate::worksheet::{Grid, Purpose, Slot, Task, Worksheet};

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=22mm]{geometry}
\usepackage{longtable}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\interlinepenalty=10000
\begin{document}
\raggedright
\frenchspacing
";

/// A trace with at most this many rows is never split across pages.
const MAX_ROWS_ON_ONE_PAGE: usize = 30;

pub(crate) fn render(sheet: &Worksheet) -> String {
    let name = if sheet.name.is_empty() { r"\hrulefill".to_owned() } else { prose(&sheet.name) };
    let mut text = format!(
        "{PREAMBLE}\n{{\\Large\\bfseries {}}}\n\n\\bigskip\nName: {name}\n\n",
        prose(&sheet.title)
    );
    text.extend(sheet.student_id.iter().map(|id| format!("Student ID: {}\n\n", prose(id))));
    text += &format!("{}\n", format_sentence(&sheet.conventions, prose, code));
    for part in &sheet.parts {
        text += &format!(
            "\n\\subsection*{{{}}}\n{}\\par\\nopagebreak\n",
            prose(&part.title),
            format_sentence(&part.instruction, prose, code)
        );
        text.extend(part.tasks.iter().map(task));
    }
    text + "\n\\end{document}\n"
}

fn task(task: &Task) -> String {
    let (id, expression, aside) = (prose(&task.id), code(&task.expression), prose(&task.aside));
    let slots: Vec<String> = task.slots.iter().map(slot).collect();
    format!("\n\\textbf{{{id}.}} {expression}{aside}\\par\\nopagebreak{}", slots.join("\\par"))
}

fn slot(slot: &Slot) -> String {
    let (space_above, answer) = match &slot.answer {
        Some(answer) => ("", code(answer)),
        None => ("\\medskip", r"\hrulefill".to_owned()),
    };
    let table = slot.grid.as_ref().map(table).unwrap_or_default();
    format!("{space_above}\n\\hspace*{{2em}}{}: {answer}\n{table}", slot.label)
}

fn table(grid: &Grid) -> String {
    let widths: &[&str] = match (grid.header.len(), grid.is_prose(1)) {
        (4, _) => &[".08", ".42", ".17", ".22"],
        (3, true) => &[".08", ".5", ".33"],
        (3, false) => &[".08", ".3", ".44"],
        _ => &[".08", ".6"],
    };
    // A table that students write in needs lines around its cells, and taller rows.
    let (bar, rule, row_height) = match grid.purpose {
        Purpose::Trace => ("|", "\\hline\n", "\\renewcommand{\\arraystretch}{1.3}"),
        Purpose::Explanation => ("", "", ""),
    };
    let columns: String =
        widths.iter().map(|width| format!("p{{{width}\\linewidth}}{bar}")).collect();
    let cell = |(column, cell): (usize, &String)| match cell.as_str() {
        "" => String::new(),
        _ if grid.is_prose(column) => format_sentence(cell, prose, code),
        _ => code(cell),
    };
    let line = |row: &Vec<String>| {
        format!("{} \\\\\n", row.iter().enumerate().map(cell).collect::<Vec<_>>().join(" & "))
    };
    let (header, rows) = (grid.header.join(" & "), grid.rows.iter().map(line));
    let stays_on_one_page = grid.purpose == Purpose::Trace && rows.len() <= MAX_ROWS_ON_ONE_PAGE;
    let (lead, environment, repeat_header) = match stays_on_one_page {
        true => ("\\nopagebreak\\hspace*{2em}", "tabular", ""),
        false => ("", "longtable", "\\endhead\n"),
    };
    format!(
        "\n{lead}{{\\small{row_height}\\begin{{{environment}}}{{{bar}{columns}}}\n\\hline\n{header} \\\\\n\\hline\n\
         {repeat_header}{}\\hline\n\\end{{{environment}}}}}\n",
        rows.collect::<Vec<_>>().join(rule)
    )
}

fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", prose(&plain(text)))
}

fn prose(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.nfc() {
        // These fonts would join `--`, `<<` and `,,` into single symbols, and `{}` prevents that.
        if "-<>,'`".contains(character) && escaped.ends_with([character, '!', '?']) {
            escaped.push_str("{}");
        }
        escaped.push_str(&escape(character));
    }
    escaped
}

/// The LaTeX for one character. One that the fonts lack loses its accent, or becomes a question
/// mark.
fn escape(character: char) -> String {
    let named = match (character, Op::of_sign(character)) {
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => return format!("\\{character}"),
        ('\\', _) => r"\textbackslash{}",
        (_, Some(Op::NEGATE)) => r"\textasciitilde{}",
        ('↑', _) => r"$\uparrow$",
        (_, Some(Op::POWER)) => r"\textasciicircum{}",
        _ if character.is_ascii() => return character.to_string(),
        ('·' | '⋅' | '∙', _) => r"$\cdot$",
        ('÷', _) => r"$\div$",
        (_, Some(Op::MULTIPLY)) => r"$\times$",
        (_, Some(Op::DIVIDE)) => "/",
        (_, Some(Op::SUBTRACT)) => "-",
        ('→', _) => r"$\rightarrow$",
        ('↔', _) => r"$\leftrightarrow$",
        ('¬', _) => r"$\neg$",
        ('∧', _) => r"$\wedge$",
        ('∨', _) => r"$\vee$",
        ('⊕', _) => r"$\oplus$",
        ('≠', _) => r"$\neq$",
        ('≤', _) => r"$\leq$",
        ('≥', _) => r"$\geq$",
        ('À'..='ž' | '‘' | '’' | '“' | '”', _) if !"ĦħŦŧĸĿŀŉ".contains(character) =>
        {
            return character.to_string();
        }
        _ => {
            return [character]
                .into_iter()
                .nfkd()
                .next()
                .filter(char::is_ascii)
                .map_or("?".to_owned(), escape);
        }
    };
    named.to_owned()
}
