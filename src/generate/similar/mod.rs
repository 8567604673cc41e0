//! Replaces a set's questions with similar ones: for another term, or for each student.

mod family;
mod operands;
mod reshape;
mod typing;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::dice::Dice;
use super::draw::{Strictness, distinct_operators, sorted_tokens};
use super::{GenerateError, list_briefly};
use crate::expr::{Notation, spell};
use crate::platform::parallel_map;
use crate::set::{Draft, Question, Set, Variant, Wording, items};
use family::ItemFamily;

/// The limit on the total text of all variants' questions. It is well below the size limit of a set
/// file.
const MAX_BYTES: usize = 20_000_000;

/// A student who needs a variant.
pub(crate) struct Student {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
}

/// Replaces each question by one like it, and drops the variants. It returns warnings.
pub(crate) fn renew(set: &mut Set, seed: u64) -> Vec<String> {
    let questions = draw_sheet(set, &families(set, seed), &mut Dice::new(seed, "renewal"));
    let warnings =
        unchanged_warning(set, &[items(&questions).map(|parts| parts[0].expression()).collect()])
            .into_iter()
            .collect();
    (set.questions, set.variants) = (questions, Vec::new());
    warnings
}

/// Replaces the set's variants by one for each student. It returns warnings.
pub(crate) fn add_variants(
    set: &mut Set,
    students: Vec<Student>,
    seed: u64,
) -> Result<Vec<String>, GenerateError> {
    let bytes: usize = set.questions.iter().map(|question| question.expression().len() + 4).sum();
    if bytes.saturating_mul(students.len()) > MAX_BYTES {
        return Err(GenerateError::TooManyStudents(students.len()));
    }
    let families = families(set, seed);
    let models: Arc<[Draft]> = set.questions.iter().map(Draft::of).collect();
    let variant = |Student { id, name, email }: Student| {
        let questions = draw_sheet(set, &families, &mut Dice::new(seed, &format!("student {id}")));
        let wordings = items(&questions).filter_map(Wording::of).collect();
        let mut variant = Variant::new(id, Arc::clone(&models), wordings);
        (variant.name, variant.email) = (name, email);
        variant
    };
    set.variants = parallel_map(students, variant);
    let sheets: Vec<Vec<&str>> =
        set.variants.iter().map(|variant| variant.expressions().collect()).collect();
    Ok(unchanged_warning(set, &sheets)
        .into_iter()
        .chain(same_sheet_warning(&set.variants, &sheets))
        .collect())
}

fn families(set: &Set, seed: u64) -> Vec<ItemFamily<'_>> {
    let names = operands::long_names(&set.questions);
    let of_section = parallel_map(&set.sections, |section| {
        let questions = &set.questions[section.range.clone()];
        let operators = distinct_operators(questions);
        parallel_map(items(questions), |parts| {
            let mut dice = Dice::new(seed, &format!("family {}", parts[0].prompt.item()));
            ItemFamily::new(parts, section, &operators, &names, &mut dice)
        })
    });
    of_section.into_iter().flatten().collect()
}

/// Draws one item from each family. Each differs from the other items of the sheet, and from those
/// of the set.
fn draw_sheet(set: &Set, families: &[ItemFamily], dice: &mut Dice) -> Vec<Question> {
    let tree = |question: &Question| match question.tree.postfix() {
        [] => question.expression().to_owned(),
        postfix => spell(postfix, Notation::Postfix),
    };
    let mut trees: HashSet<String> = set.questions.iter().map(tree).collect();
    let mut token_sets: HashSet<String> = HashSet::new();
    let member = |family: &ItemFamily| {
        let is_new = |question: &Question, strictness: Strictness| {
            !trees.contains(&tree(question))
                && (strictness == Strictness::Lenient
                    || !token_sets.contains(&sorted_tokens(question)))
        };
        let parts = family.member(is_new, dice).unwrap_or_else(|| family.parts.to_vec());
        trees.insert(tree(&parts[0]));
        token_sets.insert(sorted_tokens(&parts[0]));
        parts
    };
    families.iter().flat_map(member).collect()
}

/// The warning about questions for which no other was found.
fn unchanged_warning(set: &Set, sheets: &[Vec<&str>]) -> Option<String> {
    let is_unchanged = |(index, original): &(usize, &Question)| {
        sheets.iter().any(|sheet| sheet[*index] == original.expression())
    };
    let originals = items(&set.questions).map(|parts| &parts[0]).enumerate();
    let ids: Vec<&str> =
        originals.filter(is_unchanged).map(|(_, original)| original.prompt.item()).collect();
    let place = if sheets.len() > 1 { " on some or all sheets" } else { "" };
    (!ids.is_empty()).then(|| {
        format!(
            "{}: kept unchanged{place}, for want of another question like it",
            list_briefly(&ids)
        )
    })
}

/// The warning about students who have the same sheet. We do not draw again, because then a
/// student's sheet would depend on who else is listed.
fn same_sheet_warning(variants: &[Variant], sheets: &[Vec<&str>]) -> Option<String> {
    let mut owners: HashMap<&[&str], &str> = HashMap::new();
    let pairs: Vec<String> = (variants.iter().zip(sheets))
        .filter_map(|(Variant { id, .. }, sheet)| {
            let first = *owners.entry(sheet).or_insert(id);
            (first != id).then(|| format!("{} as {}", id.escape_debug(), first.escape_debug()))
        })
        .collect();
    (!pairs.is_empty()).then(|| {
        format!(
            "some students have the same sheet ({}); more or longer questions leave more room",
            list_briefly(&pairs)
        )
    })
}
