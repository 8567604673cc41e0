//! Arguments that several commands take.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Failure;
use crate::expr::{Division, Kind};
use crate::gradebook::find_variant;
use crate::set::Set;
use crate::set::source::nearest;

pub(super) fn kind() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::ALL.map(Kind::name))
        .try_map(|name| Kind::from_name(&name).ok_or("unknown kind"))
}

pub(super) fn division() -> impl TypedValueParser<Value = Division> {
    let named = |name: String| {
        Division::ALL.into_iter().find(|division| division.name() == name).ok_or("unknown division")
    };
    PossibleValuesParser::new(Division::ALL.map(Division::name)).try_map(named)
}

/// The variant that `--student` asks for. Where a set has none, everyone has its own questions.
pub(super) fn variant(set: &Set, student: Option<&str>) -> Result<Option<usize>, Failure> {
    let Some(student) = student.filter(|_| !set.variants.is_empty()) else { return Ok(None) };
    let unknown = || {
        let near = nearest(student, set.variants.iter().map(|variant| variant.id.as_str()));
        let mend = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        Failure::Usage(format!("the set has no variant for the student `{student}`{mend}"))
    };
    find_variant(set, &[student]).map(Some).ok_or_else(unknown)
}
