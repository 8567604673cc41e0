//! Made-up classes, the same in every run.

use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use yardstick::{Question, Set};

/// What a sheet contains besides the answers.
#[derive(Clone, Copy)]
pub(crate) enum Layout<'a> {
    Plain,
    /// The blank worksheet, to be filled in.
    Worksheet(&'a str),
    /// A copy of the question, two lines of working, and the answer without an `Answer:` label.
    Working,
}

/// A fifth of the answers are wrong, and every third student types without spaces.
pub(crate) fn write_sheets(
    set: &Set,
    layout: Layout,
    folder: &Path,
    size: usize,
) -> io::Result<()> {
    fs::create_dir(folder)?;
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    for student in 0..size {
        let name = format!("Name: Student {student}");
        let (mut text, mut blanks) = match layout {
            Layout::Worksheet(sheet) => (String::new(), sheet.split_inclusive("Answer: ")),
            _ => (format!("{name}\n\n"), "".split_inclusive("")),
        };
        for question in set.questions() {
            let answer =
                if below(5) == 0 { wrong_answer(question, &mut below) } else { question.answer() };
            let answer = if student % 3 == 0 { answer.replace(' ', "") } else { answer };
            let (id, asked) = (question.id(), question.expression());
            text += &match layout {
                Layout::Plain => format!("{id}. {answer}\n"),
                Layout::Worksheet(_) => {
                    blanks.next().unwrap_or_default().replace("Name: ", &name) + &answer
                }
                Layout::Working => {
                    let (left, right) = (2 + below(30), 2 + below(30));
                    format!(
                        "{id}. {asked}\nfirst the tightest operator\nstep: push {left}, push {right}\n= {answer}\n\n"
                    )
                }
            };
        }
        fs::write(folder.join(format!("s{student:06}.txt")), text)?;
    }
    Ok(())
}

/// A wrong answer: a different value, or an expression with tokens moved, changed, lost or added.
fn wrong_answer(question: &Question, below: &mut impl FnMut(usize) -> usize) -> String {
    let right = question.answer();
    if let Ok(value) = right.parse::<i64>() {
        return if below(4) == 0 {
            -value
        } else {
            value + [1, -1][below(2)] * (1 + below(30) as i64)
        }
        .to_string();
    }
    let spaced = right.replace('(', "( ").replace(')', " )");
    let mut tokens: Vec<&str> = spaced.split(' ').collect();
    let (index, other, sign) =
        (below(tokens.len()), below(tokens.len()), ["+", "-", "*", "/"][below(4)]);
    match below(7) {
        0 => tokens.swap(index, other),
        1 => tokens[index] = sign,
        2 => drop(tokens.remove(index)),
        3 => tokens.insert(index, sign),
        4 => tokens.sort_by_key(|token| token.parse::<u8>().is_err()),
        5 => tokens.retain(|token| !"()".contains(token)),
        _ => tokens[index.min(other)..=index.max(other)].rotate_left(1),
    }
    let answer = tokens.join(" ").replace("( ", "(").replace(" )", ")");
    if answer == right { wrong_answer(question, below) } else { answer }
}

/// Writes a zip in which half the students hand in the example Word file, and half the example PDF.
pub(crate) fn write_documents(
    examples: &Path,
    path: &Path,
    size: usize,
) -> Result<(), Box<dyn Error>> {
    let samples = [
        ("docx", fs::read(examples.join("finn.docx"))?),
        ("pdf", fs::read(examples.join("gita.pdf"))?),
    ];
    let mut zip = zip::ZipWriter::new(fs::File::create(path)?);
    for (student, (extension, bytes)) in samples.iter().cycle().take(size).enumerate() {
        zip.start_file(
            format!("s{student:06}.{extension}"),
            zip::write::SimpleFileOptions::default(),
        )?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish().map(drop)?)
}

pub(crate) fn write_key(set: &Set, path: &Path) -> io::Result<()> {
    fs::write(
        path,
        set.questions()
            .iter()
            .map(|question| format!("{}\t{}\n", question.id(), question.answer()))
            .collect::<String>(),
    )
}

pub(crate) fn write_roster(path: &Path, size: usize) -> io::Result<()> {
    fs::write(
        path,
        format!("id\n{}", (0..size).map(|student| format!("s{student:06}\n")).collect::<String>()),
    )
}
