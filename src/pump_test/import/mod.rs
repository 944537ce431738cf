//! Readings from outside: a spreadsheet with a row for each reading, or a logger's record.

pub mod logger;
pub mod table;
