//! How every format's paragraphs, lists, tables and formulas are written as plain lines.

mod formula;
mod numbering;
mod symbol;
mod writer;

pub(super) use formula::{push_fraction, push_power, push_root};
pub(super) use numbering::{Counters, LEVELS, Level, Numeral, bullet};
pub(super) use symbol::SymbolFont;
pub(super) use writer::{HEADING, Look, MAX_SPAN, Writer};
