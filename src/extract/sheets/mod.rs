//! Spreadsheets, and the delimited text that they save.

mod attached;
mod cell;
mod delimited;
mod xlsx;

pub(super) use cell::{MAX_GAP, Value, is_error, write_cell};
pub(super) use delimited::{looks_delimited, read_delimited};
pub(super) use xlsx::read_xlsx;
