//! Fresh questions in the places of a set's own: for another term, or for each student.

mod difficulty;
mod family;
mod operands;
mod reshape;
mod typing;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::dice::Dice;
use super::draw::{Taste, ingredients, signs};
use super::{GenerateError, listed};
use crate::expr::{Notation, spell};
use crate::platform::parallel_map;
use crate::set::{Draft, Question, Set, Variant, Wording, items};
use family::Family;

/// The text of all variants' questions, which leaves room to spare in a set file.
const MOST_BYTES: usize = 20_000_000;

/// Someone who is to have a variant.
pub(crate) struct Student {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
}

/// Replaces each question by one like it, and drops the variants. It returns warnings.
pub(crate) fn renew(set: &mut Set, seed: u64) -> Vec<String> {
    let questions = sheet(set, &families(set, seed), &mut Dice::new(seed, "renewal"));
    let warnings = kept(set, &[items(&questions).map(|parts| parts[0].expression()).collect()])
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
    if bytes.saturating_mul(students.len()) > MOST_BYTES {
        return Err(GenerateError::TooManyStudents(students.len()));
    }
    let families = families(set, seed);
    let models: Arc<[Draft]> = set.questions.iter().map(Draft::of).collect();
    let variant = |Student { id, name, email }: Student| {
        let questions = sheet(set, &families, &mut Dice::new(seed, &format!("student {id}")));
        let wordings = items(&questions).filter_map(Wording::of).collect();
        let mut variant = Variant::new(id, Arc::clone(&models), wordings);
        (variant.name, variant.email) = (name, email);
        variant
    };
    set.variants = parallel_map(students, variant);
    let sheets: Vec<Vec<&str>> =
        set.variants.iter().map(|own| own.expressions().collect()).collect();
    Ok(kept(set, &sheets).into_iter().chain(shared(&set.variants, &sheets)).collect())
}

fn families(set: &Set, seed: u64) -> Vec<Family<'_>> {
    let names = operands::long_names(&set.questions);
    let of_section = parallel_map(&set.sections, |section| {
        let questions = &set.questions[section.range.clone()];
        let signs = signs(questions);
        parallel_map(items(questions), |parts| {
            let mut dice = Dice::new(seed, &format!("family {}", parts[0].prompt.item()));
            Family::new(parts, section, &signs, &names, &mut dice)
        })
    });
    of_section.into_iter().flatten().collect()
}

/// An item for each family, unlike all others of the sheet and of the set.
fn sheet(set: &Set, families: &[Family], dice: &mut Dice) -> Vec<Question> {
    let tree = |question: &Question| match question.tree.postfix() {
        [] => question.expression().to_owned(),
        postfix => spell(postfix, Notation::Postfix),
    };
    let mut trees: HashSet<String> = set.questions.iter().map(tree).collect();
    let mut mixes: HashSet<String> = HashSet::new();
    let member = |family: &Family| {
        let is_new = |question: &Question, taste: Taste| {
            !trees.contains(&tree(question))
                && (taste == Taste::Lenient || !mixes.contains(&ingredients(question)))
        };
        let parts = family.member(is_new, dice).unwrap_or_else(|| family.parts.to_vec());
        trees.insert(tree(&parts[0]));
        mixes.insert(ingredients(&parts[0]));
        parts
    };
    families.iter().flat_map(member).collect()
}

/// The warning about questions for which no other was found.
fn kept(set: &Set, sheets: &[Vec<&str>]) -> Option<String> {
    let is_kept = |(at, original): &(usize, &Question)| {
        sheets.iter().any(|sheet| sheet[*at] == original.expression())
    };
    let originals = items(&set.questions).map(|parts| &parts[0]).enumerate();
    let ids: Vec<&str> = originals.filter(is_kept).map(|(_, own)| own.prompt.item()).collect();
    let place = if sheets.len() > 1 { " on some or all sheets" } else { "" };
    (!ids.is_empty()).then(|| {
        format!("{}: kept unchanged{place}, for want of another question like it", listed(&ids))
    })
}

/// The warning about equal sheets. Drawing them again would make one depend on who else is listed.
fn shared(variants: &[Variant], sheets: &[Vec<&str>]) -> Option<String> {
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
            listed(&pairs)
        )
    })
}
