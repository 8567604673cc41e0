//! Arguments that several commands take.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Failure;
use crate::gradebook::find_variant;
use crate::set::Set;
use crate::set::source::nearest;

/// Parses one of the choices by its name.
pub(super) fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [T; N],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(name)).try_map(move |text| {
        choices.into_iter().find(|&choice| name(choice) == text).ok_or("there is no such choice")
    })
}

/// The variant that `--student` asks for. If the set has no variants, this is `None` for every
/// student, since all get the same questions.
pub(super) fn variant(set: &Set, student: Option<&str>) -> Result<Option<usize>, Failure> {
    let Some(student) = student.filter(|_| !set.variants.is_empty()) else { return Ok(None) };
    let unknown = || {
        let similar_id = nearest(student, set.variants.iter().map(|variant| variant.id.as_str()));
        let suggestion = similar_id
            .map(|similar_id| format!("; did you mean `{similar_id}`?"))
            .unwrap_or_default();
        Failure::Usage(format!("the set has no variant for the student `{student}`{suggestion}"))
    };
    find_variant(set, &[student]).map(Some).ok_or_else(unknown)
}
