//! Who is in the class, by an LMS's export of its gradebook or by a plain list.

mod class;
mod column;
mod error;
mod export;
mod finder;
mod identity;
mod index;
mod join;
mod layout;
mod load;
mod name;
mod number;
mod person;
mod status;
mod table;
mod team;
#[cfg(test)]
mod tests;
mod workbook;

pub(crate) use class::Roster;
pub(crate) use column::Column;
pub(crate) use error::RosterError;
pub(crate) use export::Export;
pub(crate) use finder::Match;
pub(crate) use identity::Identity;
pub(crate) use name::{name_key, spellings};
pub(crate) use number::parse_number;
pub(crate) use person::Person;
pub(crate) use status::{Progress, Standing};
pub(crate) use table::Style;
