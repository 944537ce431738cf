//! What every job stands on: numbers and words, the working, forms, pages and the stored project.

mod every_job;
mod forms;
mod keeping;
mod numbers;
mod random;
mod sizes;
mod tabs;
mod verdicts;
mod working;
