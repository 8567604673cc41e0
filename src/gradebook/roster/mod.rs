//! Who is in the class, by an LMS's export of its gradebook or by a plain list.

mod column;
mod error;
mod export;
mod index;
mod join;
mod layout;
mod load;
mod name;
mod number;
mod person;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

use std::path::PathBuf;

pub(crate) use column::Column;
pub(crate) use error::RosterError;
pub(crate) use export::Export;
pub(crate) use join::{Identity, Match};
pub(crate) use name::{name_key, spellings};
pub(crate) use number::parse_number;
pub(crate) use person::Person;
pub(crate) use table::Style;

/// The class, in the order of the file.
#[derive(Debug)]
pub(crate) struct Roster {
    pub(crate) people: Vec<Person>,
    /// What an upload is made from; none for a plain list.
    pub(crate) export: Option<Export>,
    path: PathBuf,
}

impl Roster {
    /// Whether an LMS wrote the file, so that an upload can be made from it.
    pub(crate) fn is_export(&self) -> bool {
        self.export.is_some()
    }
}
