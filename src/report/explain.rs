//! How each line of a sheet was read.
