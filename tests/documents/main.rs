//! The renderers and the exports, on samples that belong to no job, and on every example.

mod charts;
mod drawings;
mod files;
mod formulas;
mod reports;
mod samples;
